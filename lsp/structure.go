package lsp

import (
	"maps"
	"slices"
	"strings"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
	"bnfls/lsp/internal/workspace"
)

const ruleKind = protocol.SymbolKindFunction

func (d *document) symbolInformation(entry analysis.Entry) protocol.SymbolInformation {
	return protocol.SymbolInformation{Name: entry.Name, Kind: ruleKind, Location: d.location(entry.Span)}
}

func (r *request) documentSymbols(d *document, _ *protocol.DocumentSymbolParams) (any, error) {
	if !r.client.TextDocument.DocumentSymbol.HierarchicalDocumentSymbolSupport {
		return mapped(d.snapshot().Outline(), d.symbolInformation), nil
	}
	return mapped(d.snapshot().Outline(), func(entry analysis.Entry) protocol.DocumentSymbol {
		return protocol.DocumentSymbol{Name: entry.Name, Detail: &entry.Detail, Kind: ruleKind, Range: d.rangeOf(entry.Span), SelectionRange: d.rangeOf(entry.Head)}
	}), nil
}

// workspaceSymbols searches the open files first, and then the rest of the workspace.
func (r *request) workspaceSymbols(_ *glsp.Context, params *protocol.WorkspaceSymbolParams) ([]protocol.SymbolInformation, error) {
	const most = 5000
	var files [][]protocol.SymbolInformation
	for _, uri := range slices.Sorted(maps.Keys(r.documents)) {
		if d := r.documents[uri]; !workspace.IsCopy(uri) {
			files = append(files, mapped(d.snapshot().Outline(), d.symbolInformation))
		}
	}
	found, query := []protocol.SymbolInformation{}, strings.ToLower(strings.Trim(params.Query, "<>"))
	for _, symbols := range append(files, r.closedSymbols()...) {
		for _, symbol := range symbols {
			if len(found) < most && hasInOrder(strings.ToLower(symbol.Name), query) {
				found = append(found, symbol)
			}
		}
	}
	return found, nil
}

func (s *server) closedSymbols() (files [][]protocol.SymbolInformation) {
	s.lock.Lock()
	defer s.lock.Unlock()
	for _, path := range slices.Sorted(maps.Keys(s.index.files)) {
		if s.openAt(path) == nil {
			files = append(files, s.index.files[path].symbols)
		}
	}
	return files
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

func (r *request) foldingRanges(d *document, _ *protocol.FoldingRangeParams) ([]protocol.FoldingRange, error) {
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

func (r *request) selectionRanges(d *document, params *protocol.SelectionRangeParams) ([]protocol.SelectionRange, error) {
	return mapped(params.Positions, func(at protocol.Position) protocol.SelectionRange {
		var inner *protocol.SelectionRange
		for _, span := range slices.Backward(d.snapshot().Enclosing(d.offset(at))) {
			inner = &protocol.SelectionRange{Range: d.rangeOf(span), Parent: inner}
		}
		return *inner
	}), nil
}
