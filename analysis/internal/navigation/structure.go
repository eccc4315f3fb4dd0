package navigation

import (
	"slices"
	"strings"
	"sync"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// Fold is a range of whole lines that an editor can collapse.
type Fold struct {
	FirstLine, LastLine int
	IsComment           bool
}

// Folds covers the rules and the blocks of comment or prose that take several lines.
func Folds(doc *document.Document) []Fold {
	var folds []Fold
	lines := doc.Mapper()
	for _, entry := range Outline(doc) {
		folds = append(folds, Fold{lines.LineOf(entry.Span.Start), lines.LineOf(entry.Span.End), false})
	}
	rules := len(folds)
	for i, t := range doc.File.Tokens {
		first := lines.LineOf(t.Start)
		isRemark := t.Kind == syntax.Comment || t.Kind == syntax.Prose && !isOtherLanguage(doc, t)
		if !isRemark || i > 0 && lines.LineOf(doc.File.Tokens[i-1].End) == first {
			continue
		}
		if last := len(folds) - 1; last >= rules && folds[last].LastLine == first-1 {
			folds[last].LastLine = lines.LineOf(t.End)
		} else {
			folds = append(folds, Fold{first, lines.LineOf(t.End), true})
		}
	}
	slices.SortStableFunc(folds, func(a, b Fold) int { return a.FirstLine - b.FirstLine })
	return slices.DeleteFunc(folds, func(f Fold) bool { return f.FirstLine == f.LastLine })
}

// Enclosing lists the ever larger pieces around offset: token, items, alternatives, body, definition, file.
func Enclosing(doc *document.Document, offset int) []syntax.Span {
	cursor := syntax.Span{Start: offset, End: offset}
	spans := []syntax.Span{{End: len(doc.File.Text)}}
	narrow := func(span syntax.Span) bool {
		outer := spans[len(spans)-1]
		inside := span.Start < span.End && span.Contains(cursor) && outer.Contains(span)
		if inside && span != outer {
			spans = append(spans, span)
		}
		return inside
	}
	var descend func(alts []grammar.Alt)
	descend = func(alts []grammar.Alt) {
		narrow(syntax.Span{Start: alts[0].Span.Start, End: alts[len(alts)-1].Span.End})
		if i := slices.IndexFunc(alts, func(alt grammar.Alt) bool { return narrow(alt.Span) }); i >= 0 {
			items := alts[i].Items
			if j := slices.IndexFunc(items, func(item grammar.Item) bool { return narrow(item.Span) }); j >= 0 && items[j].Group != nil {
				descend(items[j].Group.Alts)
			}
		}
	}
	if d := doc.File.DefinitionAt(offset); d != nil && narrow(d.Span) {
		descend(d.Alts)
	}
	if t, ok := doc.SymbolAt(offset); ok {
		narrow(t.Span)
	}
	slices.Reverse(spans)
	return spans
}

// Role is how a piece of text is coloured.
type Role int

// The roles.
const (
	RoleRule Role = iota
	RoleToken
	RoleLiteral
	RoleClass
	RoleComment
	RoleOperator
	RoleKeyword
	RoleLabel
)

// Highlight is a piece of text with its role. It may span lines.
type Highlight struct {
	syntax.Span
	Role    Role
	Defines bool
}

var roles = sync.OnceValue(func() map[syntax.TokenKind]Role {
	return map[syntax.TokenKind]Role{
		syntax.Comment: RoleComment, syntax.Prose: RoleComment, syntax.Declaration: RoleKeyword, syntax.Label: RoleLabel,
		syntax.Head: RoleRule, syntax.Name: RoleRule, syntax.Literal: RoleLiteral, syntax.Class: RoleClass, syntax.Opaque: RoleClass,
		syntax.Empty: RoleKeyword, syntax.Sign: RoleOperator, syntax.Bar: RoleOperator, syntax.Terminator: RoleOperator,
		syntax.Open: RoleOperator, syntax.Close: RoleOperator, syntax.Operator: RoleOperator, syntax.Comma: RoleOperator,
	}
})

// isOtherLanguage holds for code in a grammar and for the Markdown around one, which other tools know better.
func isOtherLanguage(doc *document.Document, t syntax.Token) bool {
	if t.Kind != syntax.Declaration {
		return t.Kind == syntax.Prose && doc.File.IsMarkdown()
	}
	return tool.IsEpilogue(doc, t) || strings.ContainsAny(doc.File.Source(t.Span), "{}\r\n")
}

// Highlights shows how the text that touches span was read.
func Highlights(doc *document.Document, span syntax.Span) []Highlight {
	if doc.File.Limit != nil || doc.File.Foreign != nil {
		return nil
	}
	var highlights []Highlight
	for _, t := range doc.File.Tokens {
		role, ok := roles()[t.Kind]
		if !ok || t.End <= span.Start || t.Start >= span.End || isOtherLanguage(doc, t) {
			continue
		}
		if t.Kind == syntax.Name && doc.Grammar.Rule(t.Symbol) == nil {
			role = RoleToken
		}
		highlights = append(highlights, Highlight{t.Span, role, t.Kind == syntax.Head})
	}
	return highlights
}

// InlayHint is a remark to show at an offset.
type InlayHint struct {
	Offset int
	Label  string
}

// InlayHints marks the start, and each use of a nullable rule, within span.
func InlayHints(doc *document.Document, span syntax.Span) []InlayHint {
	var hints []InlayHint
	for _, t := range doc.File.TokensIn(span) {
		switch {
		case t.Kind == syntax.Head && t.Symbol == doc.Grammar.Start && t.Span == doc.Grammar.Rule(t.Symbol).Head:
			hints = append(hints, InlayHint{t.End, "start"})
		case t.Kind == syntax.Name && doc.Nullable()[t.Symbol]:
			hints = append(hints, InlayHint{t.End, "ε"})
		}
	}
	return hints
}
