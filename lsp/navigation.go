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

func (r *request) locations(params protocol.TextDocumentPositionParams, keep func(analysis.Occurrence) bool) ([]protocol.Location, error) {
	d, offset, err := r.at(params)
	if err != nil {
		return nil, err
	}
	found := slices.DeleteFunc(d.snapshot().Occurrences(offset), func(o analysis.Occurrence) bool { return !keep(o) })
	return mapped(found, func(o analysis.Occurrence) protocol.Location { return d.location(o.Span) }), nil
}

func (r *request) definition(_ *glsp.Context, params *protocol.DefinitionParams) (any, error) {
	d, offset, err := r.at(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	if found, ok := d.snapshot().DefinitionElsewhere(offset); ok {
		other, lines := d.siblings.uriOf(found.FileName), found.Snapshot.Mapper()
		return []protocol.Location{{URI: other, Range: protocol.Range{Start: positionIn(lines, found.Span.Start), End: positionIn(lines, found.Span.End)}}}, nil
	}
	return r.locations(params.TextDocumentPositionParams, func(o analysis.Occurrence) bool { return o.Defines })
}

func (r *request) references(_ *glsp.Context, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	return r.locations(params.TextDocumentPositionParams, func(o analysis.Occurrence) bool { return !o.Defines || params.Context.IncludeDeclaration })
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
