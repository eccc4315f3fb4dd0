package lsp

import (
	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
)

var completionKinds = [...]protocol.CompletionItemKind{
	analysis.RoleRule: protocol.CompletionItemKindFunction, analysis.RoleToken: protocol.CompletionItemKindEnum,
	analysis.RoleLiteral: protocol.CompletionItemKindValue, analysis.RoleKeyword: protocol.CompletionItemKindKeyword,
}

func (r *request) completion(d *document, params *protocol.CompletionParams) (any, error) {
	offset := d.offset(params.Position)
	completions := d.snapshot().Complete(offset)
	replaced, typed := d.rangeOf(completions.Span), d.text[completions.Span.Start:offset]
	return protocol.CompletionList{IsIncomplete: completions.IsCut, Items: mapped(completions.Items, func(c analysis.Completion) protocol.CompletionItem {
		item := protocol.CompletionItem{
			Label: c.Text, Kind: new(completionKinds[c.Role]), Detail: &c.Detail, TextEdit: protocol.TextEdit{Range: replaced, NewText: c.Text},
		}
		// Typing "ex" should find <expr> too.
		if c.Role == analysis.RoleRule && c.Text[0] == '<' && (typed == "" || typed[0] != '<') {
			item.FilterText = new(c.Text[1:])
		}
		return item
	})}, nil
}
