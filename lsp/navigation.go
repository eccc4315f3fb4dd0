package lsp

import (
	"slices"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
)

// at resolves a request's document and position.
func (r *request) at(params protocol.TextDocumentPositionParams) (*document, int, error) {
	d, err := r.document(params.TextDocument.URI)
	if err != nil {
		return nil, 0, err
	}
	return d, d.offset(params.Position), nil
}

func (r *request) definition(_ *glsp.Context, params *protocol.DefinitionParams) (any, error) {
	d, offset, err := r.at(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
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

func (r *request) references(_ *glsp.Context, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	d, offset, err := r.at(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	found := []protocol.Location{}
	for _, file := range d.snapshot().References(offset) {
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

func (r *request) highlights(_ *glsp.Context, params *protocol.DocumentHighlightParams) ([]protocol.DocumentHighlight, error) {
	d, offset, err := r.at(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	occurrences := d.snapshot().Occurrences(offset)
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

func (r *request) prepareCallHierarchy(_ *glsp.Context, params *protocol.CallHierarchyPrepareParams) ([]protocol.CallHierarchyItem, error) {
	d, offset, err := r.at(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	if entry, ok := d.snapshot().RuleAt(offset); ok {
		return []protocol.CallHierarchyItem{d.hierarchyItem(entry)}, nil
	}
	return nil, nil
}

func (r *request) incomingCalls(_ *glsp.Context, params *protocol.CallHierarchyIncomingCallsParams) ([]protocol.CallHierarchyIncomingCall, error) {
	d, err := r.document(params.Item.URI)
	if err != nil {
		return nil, err
	}
	return mapped(d.snapshot().Calls(params.Item.Name, false), func(call analysis.Call) protocol.CallHierarchyIncomingCall {
		return protocol.CallHierarchyIncomingCall{From: d.hierarchyItem(call.Entry), FromRanges: mapped(call.At, d.rangeOf)}
	}), nil
}

func (r *request) outgoingCalls(_ *glsp.Context, params *protocol.CallHierarchyOutgoingCallsParams) ([]protocol.CallHierarchyOutgoingCall, error) {
	d, err := r.document(params.Item.URI)
	if err != nil {
		return nil, err
	}
	return mapped(d.snapshot().Calls(params.Item.Name, true), func(call analysis.Call) protocol.CallHierarchyOutgoingCall {
		return protocol.CallHierarchyOutgoingCall{To: d.hierarchyItem(call.Entry), FromRanges: mapped(call.At, d.rangeOf)}
	}), nil
}
