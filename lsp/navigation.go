package lsp

import (
	"slices"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
)

func (r *request) definition(d *document, params *protocol.DefinitionParams) (any, error) {
	offset := d.offset(params.Position)
	if found, ok := d.snapshot().DefinitionElsewhere(offset); ok {
		other, err := r.beside(d, found.FileName, found.Snapshot)
		if err != nil {
			return nil, err
		}
		return []protocol.Location{other.location(found.Span)}, nil
	}
	found := slices.DeleteFunc(d.snapshot().Occurrences(offset), func(o analysis.Occurrence) bool { return !o.Defines })
	return mapped(found, func(o analysis.Occurrence) protocol.Location { return d.location(o.Span) }), nil
}

func (r *request) references(d *document, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	found := []protocol.Location{}
	for _, file := range d.snapshot().References(d.offset(params.Position)) {
		other, err := r.beside(d, file.FileName, file.Snapshot)
		if err != nil {
			return nil, err
		}
		for _, o := range file.Places {
			if !o.Defines || params.Context.IncludeDeclaration {
				found = append(found, other.location(o.Span))
			}
		}
	}
	return found, nil
}

func (r *request) highlights(d *document, params *protocol.DocumentHighlightParams) ([]protocol.DocumentHighlight, error) {
	occurrences := d.snapshot().Occurrences(d.offset(params.Position))
	if occurrences == nil {
		return nil, nil // an empty list would keep the editor from highlighting equal words in Markdown
	}
	return mapped(occurrences, func(o analysis.Occurrence) protocol.DocumentHighlight {
		kind := protocol.DocumentHighlightKindRead
		if o.Defines {
			kind = protocol.DocumentHighlightKindWrite
		}
		return protocol.DocumentHighlight{Range: d.rangeOf(o.Span), Kind: &kind}
	}), nil
}

func (d *document) hierarchyItem(entry analysis.Entry) protocol.CallHierarchyItem {
	return protocol.CallHierarchyItem{
		Name: entry.Name, Kind: ruleKind, Detail: &entry.Detail, URI: d.uri, Range: d.rangeOf(entry.Span), SelectionRange: d.rangeOf(entry.Head),
	}
}

func (r *request) prepareCallHierarchy(d *document, params *protocol.CallHierarchyPrepareParams) ([]protocol.CallHierarchyItem, error) {
	if entry, ok := d.snapshot().RuleAt(d.offset(params.Position)); ok {
		return []protocol.CallHierarchyItem{d.hierarchyItem(entry)}, nil
	}
	return nil, nil
}

func (r *request) incomingCalls(d *document, params *protocol.CallHierarchyIncomingCallsParams) ([]protocol.CallHierarchyIncomingCall, error) {
	return mapped(d.snapshot().Calls(params.Item.Name, false), func(call analysis.Call) protocol.CallHierarchyIncomingCall {
		return protocol.CallHierarchyIncomingCall{From: d.hierarchyItem(call.Entry), FromRanges: mapped(call.At, d.rangeOf)}
	}), nil
}

func (r *request) outgoingCalls(d *document, params *protocol.CallHierarchyOutgoingCallsParams) ([]protocol.CallHierarchyOutgoingCall, error) {
	return mapped(d.snapshot().Calls(params.Item.Name, true), func(call analysis.Call) protocol.CallHierarchyOutgoingCall {
		return protocol.CallHierarchyOutgoingCall{To: d.hierarchyItem(call.Entry), FromRanges: mapped(call.At, d.rangeOf)}
	}), nil
}
