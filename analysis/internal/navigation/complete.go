package navigation

import (
	"slices"
	"strings"
	"unicode"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// Completion is text that could replace Completions.Span.
type Completion struct {
	Text, Detail string
	Role         Role
}

// Completions is what could be written at a place.
type Completions struct {
	Span  syntax.Span
	Items []Completion
	// IsCut says that some were left out, so that typing on can bring others.
	IsCut bool
}

// Complete offers rules and known terminals in a rule, and directives in a comment.
func Complete(doc *document.Document, offset int) Completions {
	lineStart, _ := doc.Mapper().Line(doc.Mapper().LineOf(offset))
	const farthest = 256
	before := doc.File.Text[max(lineStart, offset-farthest):offset]
	if _, directive, ok := strings.Cut(before, "bnfls:"); ok && (isInGrammar(doc, offset) || len(doc.File.Fences) > 0 && strings.Contains(before, "<!--")) {
		return completeDirective(doc, directive, offset)
	}
	if !isInGrammar(doc, offset) {
		return Completions{Span: syntax.Span{Start: offset, End: offset}}
	}
	typed := before[len(strings.TrimRightFunc(before, isNameRune)):]
	c, current := Completions{Span: syntax.Span{Start: offset - len(typed), End: offset}}, tokenBefore(doc, offset)
	switch text := doc.File.Source(current.Span); {
	case text == "":
	case current.Kind == syntax.Comment:
		if strings.HasPrefix("bnfls", typed) && strings.Trim(doc.File.Text[current.Start:max(current.Start, c.Span.Start)], "#/;*(- \t") == "" {
			c.Items = []Completion{{"bnfls: ", "a setting or an example", RoleKeyword}}
		}
		return c
	case current.Kind == syntax.Declaration && isOtherLanguage(doc, current), current.Kind == syntax.Literal && offset == current.End && isQuoted(text):
		return c
	case strings.ContainsAny(text[:1], `<"'`) && current.Start >= lineStart && (offset < current.End || current.Kind != syntax.Name && current.Kind != syntax.Head):
		// Replace the whole name or string, with a closing mark that the editor may have added.
		if c.Span.Start = current.Start; current.Kind != syntax.Invalid && !strings.ContainsAny(text, "\r\n") {
			c.Span.End = current.End
		}
	}
	if c.Span.Start > 0 && doc.File.Text[c.Span.Start-1] == '<' && doc.File.Notation.HasAngleNames() {
		c.Span.Start--
	}
	c.Items = symbolCompletions(doc, current)
	if isBareWord := typed != "" && c.Span.Start == offset-len(typed); isBareWord && !doc.File.Notation.QuotesTerminals() {
		c.spareTerminal(typed)
	}
	const most = 5000
	if len(c.Items) > most {
		c.Items = slices.DeleteFunc(c.Items, func(item Completion) bool { return !strings.Contains(item.Text, typed) })
		c.Items, c.IsCut = c.Items[:min(len(c.Items), most)], true
	}
	return c
}

// isInGrammar fails outside the grammar fences of a Markdown file.
func isInGrammar(doc *document.Document, offset int) bool {
	return !doc.File.IsMarkdown() || slices.ContainsFunc(doc.File.Fences, func(fence syntax.Span) bool {
		// A fence that is never closed ends with the file, and the cursor can stand there.
		return fence.Start <= offset && (offset < fence.End || offset == fence.End && offset == len(doc.File.Text))
	})
}

// tokenBefore holds the character before offset. It is zero if that is a blank.
func tokenBefore(doc *document.Document, offset int) syntax.Token {
	if i := len(doc.File.TokensIn(syntax.Span{End: offset - 1})); offset > 0 && i < len(doc.File.Tokens) && doc.File.Tokens[i].Start < offset {
		return doc.File.Tokens[i]
	}
	return syntax.Token{}
}

func isQuoted(text string) bool {
	return len(text) > 1 && strings.ContainsAny(text[:1], `"'`) && text[len(text)-1] == text[0]
}

// spareTerminal is for files in which a bare word can be a finished terminal. Editors match loosely,
// and would turn the terminal a into the rule A, or id into id_list.
func (c *Completions) spareTerminal(typed string) {
	isKnown := slices.ContainsFunc(c.Items, func(item Completion) bool { return item.Text == typed && item.Role != RoleRule })
	c.Items = slices.DeleteFunc(c.Items, func(item Completion) bool {
		return isKnown && item.Role == RoleRule || !strings.HasPrefix(strings.TrimLeft(item.Text, "<⟨"), typed)
	})
	c.IsCut = true
}

func isNameRune(r rune) bool {
	return r == '_' || r == '-' || unicode.IsLetter(r) || unicode.IsDigit(r)
}

func symbolCompletions(doc *document.Document, current syntax.Token) []Completion {
	uses := 0
	for _, t := range doc.File.Tokens {
		if t.Symbol == current.Symbol {
			uses++
		}
	}
	var items []Completion
	for i, info := range doc.Grammar.Symbols {
		switch of := grammar.Symbol(i); {
		case info.Kind == grammar.Nonterminal:
			items = append(items, Completion{info.Spelling, entryOf(doc, of).Detail, RoleRule})
		case info.Kind == grammar.Opaque, of == current.Symbol && current.End > 0 && uses == 1:
			// A half-typed word is no suggestion for itself.
		case info.Kind == grammar.Token:
			items = append(items, Completion{info.Spelling, "token", RoleToken})
		default:
			items = append(items, Completion{info.Spelling, "terminal", RoleLiteral})
		}
	}
	for _, name := range doc.File.Declared {
		if _, used := doc.File.Named(name); !used && !doc.File.Notation.HasAngleNames() {
			items = append(items, Completion{name, "token", RoleToken})
		}
	}
	return items
}

func completeDirective(doc *document.Document, text string, offset int) Completions {
	typed := text[strings.LastIndexAny(text, " \t=,")+1:]
	c := Completions{Span: syntax.Span{Start: offset - len(typed), End: offset}}
	words := strings.Fields(text[:len(text)-len(typed)])
	offer := func(text, detail string, role Role) { c.Items = append(c.Items, Completion{text, detail, role}) }
	switch {
	case len(words) > 0 && (words[0] == document.VerbAccept || words[0] == document.VerbReject || words[0] == document.VerbPrecedence):
	case len(words) > 0 && words[0] == document.VerbIgnore:
		for _, info := range codes.All() {
			offer(string(info.Code), info.On, RoleKeyword)
		}
	case strings.HasSuffix(text, "start="+typed):
		for _, rule := range doc.Grammar.Rules {
			name := doc.Grammar.Symbols[rule.Symbol].Name
			if strings.Contains(name, " ") {
				name = "<" + name + ">"
			}
			offer(name, "", RoleRule)
		}
	case strings.HasSuffix(text, "="+typed):
		for _, key := range document.Keys() {
			for i := 0; i < len(key.Values) && words[len(words)-1] == key.Name+"="; i++ {
				offer(key.Values[i], "", RoleKeyword)
			}
		}
	default:
		if len(words) == 0 {
			offer(document.VerbIgnore+" ", "Silence a code in the next rule.", RoleKeyword)
			offer(document.VerbAccept+" ", "A sentence that the grammar must accept.", RoleKeyword)
			offer(document.VerbReject+" ", "A sentence that the grammar must reject.", RoleKeyword)
			offer(document.VerbPrecedence+" ", `The operators, loosest first: left "+" "-" < left "*" < right "^".`, RoleKeyword)
		}
		for _, key := range document.Keys() {
			offer(key.Name+"=", key.Doc, RoleKeyword)
		}
	}
	return c
}
