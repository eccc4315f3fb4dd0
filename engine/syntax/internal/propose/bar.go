package propose

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// bar proposes, in a file with no bar, the sign or word that stands where one would: between two
// pieces of a rule wherever it occurs, and best of all at the break between two of its lines.
func bar(p *Page) []Proposal {
	if slices.ContainsFunc(p.read.Tokens, p.isLoneBar) || len(p.read.Definitions) > len(p.read.Grammar.Rules) {
		return nil
	}
	var atBreaks, inside ballot[string]
	breaks, ruledOut := 0, map[string]bool{}
	for n, l := range p.lines {
		goesOn := n+1 < len(p.lines) && p.continuesRule(p.lines[n+1])
		if goesOn {
			breaks++
		}
		for i, f := range l {
			switch text, isLast := p.In(f.Span), i == len(l)-1; {
			case !f.isInRule() && !p.continuesRule(l) || !p.couldBeBar(f):
			case isLast && !goesOn, i > 0 && l[i-1].kind == parse.Sign:
				ruledOut[text] = true
			case i == 0 || isLast:
				atBreaks.vote(text, f.Span)
				fallthrough
			default:
				inside.vote(text, f.Span)
			}
		}
	}
	mark, places := atBreaks.winner()
	isAtBreaks := len(places) >= 2 && 4*len(places) >= 3*breaks
	if !isAtBreaks {
		mark, places = inside.winner()
	}
	isStray := len(places) > 0 && slices.Contains(p.read.Strays, places[0])
	if ruledOut[mark] || !isAtBreaks && (len(places) < 3 || !p.partsWords(inside.places[mark]) && !p.isInMostRules(places)) {
		return nil
	}
	return []Proposal{{
		Settings: map[string]string{"bar": mark}, Places: inside.places[mark], Unsure: !isAtBreaks && !isStray,
		Message: grammar.SetOff(mark) + " is not read as a bar, but stands where one would, and the file has no other",
	}}
}

// isLoneBar is false for the halves of || and the like.
func (p *Page) isLoneBar(t parse.Token) bool {
	isOtherSign := func(i int) bool { return p.At(i) > ' ' && !p.IsWordStart(i) && !scan.OneOf(p.At(i), `"'()[]{}<>`) }
	return t.Kind == parse.Bar && (!isOtherSign(t.Start-1) && !isOtherSign(t.End) || t.End-t.Start > 1)
}

func (p *Page) continuesRule(l line) bool {
	if l.isHead() || l[0].kind == parse.Terminator || l[0].kind == parse.Sign {
		return false
	}
	return l[0].isInRule() || p.Indent(l[0].Start) > 0 && slices.ContainsFunc(l, func(f field) bool { return f.hasString || p.namesRule(f) })
}

// couldBeBar leaves out the signs that have a job already.
func (p *Page) couldBeBar(f field) bool {
	switch f.kind {
	case parse.Head, parse.Label, parse.Sign, parse.Comma, parse.Open, parse.Close, parse.Terminator, parse.Empty, parse.Class:
		return false
	}
	isBracket := f.End == f.Start+1 && scan.OneOf(p.At(f.Start), `()[]{}`)
	return f.isSign() && !isBracket || f.isWord() && !p.namesRule(f)
}

// partsWords holds for a or b or c: the mark stands twice in a row with one piece between.
func (p *Page) partsWords(places []scan.Span) bool {
	for i := 1; i < len(places); i++ {
		if between := fieldAt(p.Source, p.Blanks(places[i-1].End)); p.Blanks(between.End) == places[i].Start {
			return true
		}
	}
	return false
}

func (p *Page) isInMostRules(places []scan.Span) bool {
	rules := map[*parse.Definition]bool{}
	for _, at := range places {
		rules[p.read.DefinitionAt(at.Start)] = true
	}
	return len(rules) > 1 && 2*len(rules) >= len(p.read.Definitions)
}
