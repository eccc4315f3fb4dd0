package lsp

import (
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
)

func (r *request) hover(d *document, params *protocol.HoverParams) (*protocol.Hover, error) {
	h := d.soFar().Hover(d.offset(params.Position))
	if h == nil {
		return nil, nil
	}
	content := protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: plainHover(h)}
	if formats := r.client.TextDocument.Hover.ContentFormat; slices.Index(formats, protocol.MarkupKindMarkdown) == 0 {
		content = protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: markdownHover(h)}
	}
	return &protocol.Hover{Contents: content, Range: new(d.rangeOf(h.Span))}, nil
}

func plainHover(h *analysis.Hover) string {
	lines := []string{h.Code, ""}
	for _, fact := range h.Facts {
		lines = append(lines, fact.Label+": "+fact.Value)
	}
	for _, info := range h.Explained {
		lines = append(lines, "", string(info.Code)+": "+info.On+" "+info.Why)
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}

// markdownHover puts all of the user's text in code, where no markup can take effect.
func markdownHover(h *analysis.Hover) string {
	var blocks, facts []string
	if h.Code != "" {
		fence, language := fenceFor(h.Code, 3), "text"
		if h.IsGrammar {
			language = "bnf"
		}
		blocks = append(blocks, fence+language+"\n"+h.Code+"\n"+fence)
	}
	for _, fact := range h.Facts {
		facts = append(facts, "- "+fact.Label+": "+codeSpan(fact.Value))
	}
	if len(facts) > 0 {
		blocks = append(blocks, strings.Join(facts, "\n"))
	}
	for _, info := range h.Explained {
		blocks = append(blocks, "**"+string(info.Code)+"**: "+info.On+" "+info.Why)
	}
	return strings.Join(blocks, "\n\n")
}

// fenceFor is a run of backticks longer than any in text.
func fenceFor(text string, shortest int) string {
	run := 0
	for i := range len(text) {
		if run++; text[i] != '`' {
			run = 0
		}
		shortest = max(shortest, run+1)
	}
	return strings.Repeat("`", shortest)
}

func codeSpan(text string) string {
	fence, text := fenceFor(text, 1), strings.NewReplacer("\n", `\n`, "\r", `\r`).Replace(text)
	if len(fence) > 1 {
		text = " " + text + " "
	}
	return fence + text + fence
}
