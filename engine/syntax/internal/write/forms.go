package write

import (
	"fmt"
	"strconv"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// Forms says which kinds of group a file already uses, and which more its notation could write.
type Forms struct {
	Group, Option, Repeat, Plus bool
	CanGroup, CanRepeat         bool
}

// Forms reports the groups that would not look foreign in this file.
func (f *Editor) Forms() Forms {
	h, n := f.habits(), f.Dialect
	if n.Writes.NoGroups && n.Strict && !h.hasGroups || n.Reads.Stacked || f.IsLaTeX {
		return Forms{}
	}
	repeats := h.star != "" || h.plus != ""
	forms := Forms{Repeat: repeats, Plus: h.plus != "" || n.Writes.PrefixCounts, CanGroup: n.Parens == dialect.AsGroup || n.Braces == dialect.AsGroup}
	isEBNF := h.hasGroups || n.Writes.Groups || n.Commas == dialect.On
	forms.Group = isEBNF && (forms.CanGroup || n.Parens == dialect.Mixed)
	forms.Option = h.option != "" || forms.CanGroup && (repeats || isEBNF && !h.hasGroups) || n.Writes.Groups
	if h.bareParens > 0 && n.Braces == dialect.AsTerminal {
		forms = Forms{Option: h.option == "[", CanGroup: forms.CanGroup}
	}
	// Braces can be given a meaning in any file where they have none yet.
	forms.CanRepeat = forms.CanGroup || n.Braces == dialect.AsRepeat || n.Braces == dialect.Mixed || n.Terminals != dialect.Compact && !strings.ContainsAny(f.Text, "{}")
	return forms
}

// emptyText spells ε. Where the file has no habit, it is what the notation's own tools accept.
func (p *speller) emptyText() string {
	switch n := p.Dialect; {
	case p.empty != "":
		return p.empty
	case n.Writes.Empty == dialect.EmptyQuotes:
	case p.emptyIsKnown && n.Writes.Empty != dialect.EmptyRemarked && n.TrailingBar == dialect.AsEmpty:
		return p.empty
	case n.Empty != dialect.Auto && n.Empty != dialect.None:
		return n.Empty
	case (n.Writes.Empty == dialect.EmptyRemarked || n.Writes.Empty == dialect.EmptyNothing) && n.TrailingBar == dialect.AsEmpty:
		return ""
	}
	return p.visibleEmpty()
}

func (p *speller) visibleEmpty() string {
	// PonyGE2 would write out an ε, and its files are the ones with no blanks between names.
	if p.Dialect.Terminals == dialect.Quoted && !p.hasOwnQuotes() || p.Dialect.Names == dialect.Angle && p.itemGap == "" {
		return p.quote + p.quote
	}
	return scan.Pick(p.ascii, "epsilon", "ε")
}

func (p *speller) group(g *grammar.Group, column int) string {
	n := p.Dialect
	isStar, isPlus := g.Min == 0 && g.Max == grammar.Unbounded, g.Min == 1 && g.Max == grammar.Unbounded
	isOption := g.Min == 0 && g.Max == 1
	postfixWorks := n.Postfix != dialect.Off && (n.Parens != dialect.AsTerminal || p.isAtom(g.Alts))
	bracketsWork, bracesWork := n.Brackets == dialect.AsOption || n.Brackets == dialect.Mixed, n.Braces == dialect.AsRepeat && n.Fixed.Braces != dialect.AsTerminal && !n.Writes.OnlyPostfix
	// A file that has neither form follows the tradition of its defining sign.
	likesBrackets := p.option == "[" || p.option == "" && (p.star == "{" || p.star == "" && p.plus == "" && n.Sign == "=")
	likesBraces := p.star == "{" || p.star == "" && p.plus != "+" && (likesBrackets || p.plus != "")
	switch {
	case g.IsPlain() && len(g.Alts) == 1 && n.Terminals != dialect.Quoted && len(g.Alts[0].Items) > 0:
		return p.alt(g.Alts[0], column)
	case g.IsPlain():
		return p.enclose(p.groupBracket(), g.Alts, column)
	case isOption && p.optSuffix != "" && len(g.Alts) == 1 && len(g.Alts[0].Items) == 1 && g.Alts[0].Items[0].Group == nil:
		return p.alt(g.Alts[0], column) + p.optSuffix
	case n.Reads.Stacked && len(g.Alts) == 1:
		return scan.Pick(isOption, "[", "{") + p.alt(g.Alts[0], column+1) + scan.Pick(isOption, "]", "}")
	case n.Braces == dialect.Mixed && (isOption || isStar || isPlus):
		return p.enclose('{', g.Alts, column) + scan.Pick(isOption, "?", scan.Pick(isStar, "*", "+"))
	case isOption && bracketsWork && (likesBrackets || !postfixWorks):
		return p.enclose('[', g.Alts, column)
	case n.Writes.PrefixCounts:
		return abnfCount(g) + p.atom(g.Alts, column+len(abnfCount(g)))
	case isStar && n.Reads.Ellipsis:
		return "[" + p.padding['['] + p.atom(g.Alts, column+2) + "..." + p.padding['['] + "]"
	case isStar && (bracesWork && likesBraces || !postfixWorks):
		p.usedBraces = p.usedBraces || !bracesWork
		return p.enclose('{', g.Alts, column)
	case isPlus && (p.plus == "-" || p.plus == "+" && p.star == "{" && !p.isAtom(g.Alts) && n.Commas == dialect.On):
		return p.enclose('{', g.Alts, column) + p.plus
	case isPlus:
		return p.atom(g.Alts, column) + scan.Pick(p.plus == "..." || n.Reads.Ellipsis, "...", "+")
	case isStar || isOption:
		return p.atom(g.Alts, column) + scan.Pick(isStar, "*", "?")
	case g.Min == g.Max && n.Sign == "=":
		return fmt.Sprintf("%d * %s", g.Min, p.atom(g.Alts, column))
	case g.Min == g.Max:
		return fmt.Sprintf("%s{%d}", p.atom(g.Alts, column), g.Min)
	}
	return fmt.Sprintf("%s{%d,%s}", p.atom(g.Alts, column), g.Min, scan.Pick(g.Max == grammar.Unbounded, "", strconv.Itoa(g.Max)))
}

func abnfCount(g *grammar.Group) string {
	if g.Min == g.Max {
		return strconv.Itoa(g.Min)
	}
	return scan.Pick(g.Min == 0, "", strconv.Itoa(g.Min)) + "*" + scan.Pick(g.Max == grammar.Unbounded, "", strconv.Itoa(g.Max))
}

func (p *speller) groupBracket() byte {
	if p.Dialect.Parens == dialect.AsTerminal && (p.Dialect.Braces == dialect.AsGroup || p.Dialect.Braces == dialect.Mixed) {
		return '{'
	}
	return '('
}

// isAtom reports whether an operator can attach to alts with no brackets.
func (p *speller) isAtom(alts []grammar.Alt) bool {
	if len(alts) != 1 || len(alts[0].Items) != 1 || alts[0].Items[0].Group != nil {
		return false
	}
	switch info := p.infos[alts[0].Items[0].Symbol]; info.Kind {
	case grammar.Opaque:
		return false
	case grammar.Literal:
		open, _ := scan.Source(info.Spelling).QuoteAt(0)
		return open > 0 || info.Spelling[0] == '%' && len(info.Spelling) > 1
	case grammar.Class:
		return !scan.OneOf(info.Spelling[0], `"'`)
	}
	return true
}

func (p *speller) atom(alts []grammar.Alt, column int) string {
	if p.isAtom(alts) {
		return p.alt(alts[0], column)
	}
	return p.enclose(p.groupBracket(), alts, column)
}

func (f *Editor) hasOwnQuotes() bool { return f.Names.Marks != nil && f.Names.Marks.Quotes.Open != "" }
