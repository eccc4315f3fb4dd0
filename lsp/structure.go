package lsp

import (
	"maps"
	"slices"
	"strings"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
)

const ruleKind = protocol.SymbolKindFunction

func (d *document) symbolInformation(entry analysis.Entry) protocol.SymbolInformation {
	return protocol.SymbolInformation{Name: entry.Name, Kind: ruleKind, Location: d.location(entry.Span)}
}

func (r *request) documentSymbols(_ *glsp.Context, params *protocol.DocumentSymbolParams) (any, error) {
	d, err := r.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	if !r.client.TextDocument.DocumentSymbol.HierarchicalDocumentSymbolSupport {
		return mapped(d.snapshot().Outline(), d.symbolInformation), nil
	}
	return mapped(d.snapshot().Outline(), func(entry analysis.Entry) protocol.DocumentSymbol {
		return protocol.DocumentSymbol{Name: entry.Name, Detail: &entry.Detail, Kind: ruleKind, Range: d.rangeOf(entry.Span), SelectionRange: d.rangeOf(entry.Head)}
	}), nil
}

// workspaceSymbols searches the open files.
func (r *request) workspaceSymbols(_ *glsp.Context, params *protocol.WorkspaceSymbolParams) ([]protocol.SymbolInformation, error) {
	const most = 5000
	found, query := []protocol.SymbolInformation{}, strings.ToLower(strings.Trim(params.Query, "<>"))
	for _, uri := range slices.Sorted(maps.Keys(r.documents)) {
		d := r.documents[uri]
		for _, entry := range d.snapshot().Outline() {
			if len(found) < most && hasInOrder(strings.ToLower(entry.Name), query) {
				found = append(found, d.symbolInformation(entry))
			}
		}
	}
	return found, nil
}

// hasInOrder is the relaxed match that the protocol asks for; the editor ranks the results.
func hasInOrder(name, query string) bool {
	for _, c := range query {
		var ok bool
		if _, name, ok = strings.Cut(name, string(c)); !ok {
			return false
		}
	}
	return true
}

func (r *request) foldingRanges(_ *glsp.Context, params *protocol.FoldingRangeParams) ([]protocol.FoldingRange, error) {
	d, err := r.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	folds := d.snapshot().Folds()
	if limit := r.client.TextDocument.FoldingRange.RangeLimit; limit > 0 {
		folds = folds[:min(len(folds), limit)]
	}
	return mapped(folds, func(fold analysis.Fold) protocol.FoldingRange {
		result := protocol.FoldingRange{StartLine: protocol.UInteger(fold.FirstLine), EndLine: protocol.UInteger(fold.LastLine)}
		if fold.IsComment {
			result.Kind = new(string(protocol.FoldingRangeKindComment))
		}
		return result
	}), nil
}

func (r *request) selectionRanges(_ *glsp.Context, params *protocol.SelectionRangeParams) ([]protocol.SelectionRange, error) {
	d, err := r.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return mapped(params.Positions, func(at protocol.Position) protocol.SelectionRange {
		var inner *protocol.SelectionRange
		for _, span := range slices.Backward(d.snapshot().Enclosing(d.offset(at))) {
			inner = &protocol.SelectionRange{Range: d.rangeOf(span), Parent: inner}
		}
		return *inner
	}), nil
}
