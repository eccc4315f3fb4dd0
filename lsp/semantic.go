package lsp

import (
	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
)

// semanticLegend lists its types in the order of analysis.Role.
var semanticLegend = protocol.SemanticTokensLegend{
	TokenTypes:     []string{"function", "enumMember", "string", "regexp", "comment", "operator", "keyword", "number"},
	TokenModifiers: []string{"definition"},
}

func (r *request) allSemanticTokens(d *document, _ *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	return d.semanticTokens(d.whole()), nil
}

func (r *request) someSemanticTokens(d *document, params *protocol.SemanticTokensRangeParams) (any, error) {
	return d.semanticTokens(d.span(params.Range)), nil
}

// semanticTokens cuts tokens at line ends, since few clients take tokens that span lines.
func (d *document) semanticTokens(span analysis.Span) *protocol.SemanticTokens {
	data, lines := []protocol.UInteger{}, d.mapper()
	var previous protocol.Position
	for _, h := range d.snapshot().Highlights(span) {
		var modifiers protocol.UInteger
		if h.Defines {
			modifiers = 1
		}
		for line, last := lines.LineOf(h.Start), lines.LineOf(h.End); line <= last; line++ {
			start, end := lines.Line(line)
			piece := d.rangeOf(analysis.Span{Start: max(start, h.Start), End: min(end, h.End)})
			if piece.Start == piece.End {
				continue
			}
			if piece.Start.Line != previous.Line {
				previous.Character = 0
			}
			data = append(data, piece.Start.Line-previous.Line, piece.Start.Character-previous.Character,
				piece.End.Character-piece.Start.Character, protocol.UInteger(h.Role), modifiers)
			previous = piece.Start
		}
	}
	return &protocol.SemanticTokens{Data: data}
}
