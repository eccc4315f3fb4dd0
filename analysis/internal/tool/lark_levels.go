package tool

import (
	"slices"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

type larkEditor struct{ body.Plain }

func (lark) Editor(doc *document.Document) body.Editor { return larkEditor{body.Plain{Document: doc}} }

// WriteLevels marks each level with ?, so that the way down leaves no node. An alternative whose node
// had the name of the rule keeps it by an alias.
func (e larkEditor) WriteLevels(d *syntax.Definition, names []string, levels [][]body.Body) (string, bool) {
	modifiers := e.File.Text[d.Start:d.Head.Start]
	hasComments := slices.ContainsFunc(e.File.TokensIn(d.Span), func(t syntax.Token) bool { return t.Kind == syntax.Comment })
	if strings.Trim(modifiers, "?!") != "" || strings.TrimSpace(e.File.Text[d.Head.End:d.Sign.Start]) != "" || names[0][0] == '_' {
		return "", false
	}
	newline := body.Newline(e.File.Text)
	var rules []string
	for i, level := range levels {
		var alts []string
		for _, b := range level {
			text := b.Text("")
			if b.Rule != grammar.None && !b.HasCode() && (!strings.Contains(modifiers, "?") || i > 0 && !e.hasOneChild(b, modifiers)) {
				text += " -> " + names[0]
			}
			if hasComments && b.Rule != grammar.None {
				text += e.commentAfter(d, b)
			}
			alts = append(alts, text)
		}
		head := strings.ReplaceAll(modifiers, "?", "") + "?" + names[i]
		rules = append(rules, head+": "+strings.Join(alts, newline+strings.Repeat(" ", len(head))+"| "))
	}
	return strings.Join(rules, newline), true
}

// hasOneChild reports whether ? may take the node of an alternative out of the tree. Lark drops
// strings and the terminals that start with _.
func (e larkEditor) hasOneChild(b body.Body, modifiers string) bool {
	children := 0
	for _, item := range b.Items() {
		if item.Group != nil {
			return true
		}
		if info := e.Grammar.Symbols[item.Symbol]; strings.Contains(modifiers, "!") || info.Kind != grammar.Literal && (!info.Lexical || info.Name[0] != '_') {
			children++
		}
	}
	return children == 1
}

// commentAfter is the comments between an alternative and the next.
func (e larkEditor) commentAfter(d *syntax.Definition, b body.Body) (text string) {
	for i := 0; i+1 < len(d.Alts) && len(b.Parts) > 0; i++ {
		if !d.Alts[i].Span.Contains(b.Parts[0].Item.Span) {
			continue
		}
		for _, t := range e.File.TokensIn(syntax.Span{Start: d.Alts[i].Span.End, End: d.Alts[i+1].Span.Start}) {
			if t.Kind == syntax.Comment {
				text += "  " + e.File.Source(t.Span)
			}
		}
	}
	return text
}
