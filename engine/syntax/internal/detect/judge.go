package detect

import (
	"cmp"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// reading is the sample under one dialect, with what was seen in it.
type reading struct {
	dialect.Dialect
	scan.Source
	file  *parse.File
	rules *parse.Table
	flaws tally
	cost  int
	usage dialect.Usage

	capitals bool
	// signs has the first byte of each unquoted sign, and lastSigns of each that ends a rule.
	signs, lastSigns [256]bool
	// quoted and bare have the one-character terminals that are written so.
	quoted, bare [256]bool
	// first is where each sign is first seen.
	first map[byte]scan.Span
	// letters is the first run of small letters that could as well be a word.
	letters scan.Span

	strings, bars, slashes, tightBars, bareSigns, spacedSymbols, tightSymbols int
	plainStrings, postfixes, infixes, lookaheads                              int
	hasBackslash, hasParenGroup                                               bool
	open                                                                      []openBracket
}

func (s *search) judge(f *parse.File) *reading {
	r := &reading{Dialect: f.Dialect, Source: scan.Source(f.Text), file: f, rules: s.rules, capitals: s.capitals, first: map[byte]scan.Span{}}
	r.flaws[syntaxError] = len(f.Errors)
	strays := map[string]bool{}
	for _, at := range f.Strays {
		strays[f.Source(at)] = true
	}
	r.flaws[straySign], r.flaws[strayAgain] = len(strays), len(f.Strays)-len(strays)
	for i := range f.Definitions {
		d := &f.Definitions[i]
		body := f.TokensIn(scan.Span{Start: d.Sign.End, End: d.End})
		r.seeBody(body)
		r.seeEnd(d, body, slices.ContainsFunc(s.parts, func(part scan.Span) bool { return r.At(part.End) == '|' && part.Contains(d.Span) }))
	}
	r.seeComments()
	r.usage.Percent = s.plan.Outline.HasPercent
	r.flaws.addIf(s.plan.Outline.HasMarkup && r.HasAngleNames() && !r.Reads.BangProse, markupOfOtherKind)
	r.judgeTerminals()
	r.judgeSigns()
	r.judgeBrackets()
	s.judgeShape(r)
	r.flaws.addIf(r.flaws[slashIsOnlyChoice] > 0 && r.flaws[ruleWithNoEnd] > 0, slashIsOnlyWayOut)
	r.cost = r.flaws.cost()
	return r
}

// quotingCost is the part of the cost that no other choice can lower.
func (r *reading) quotingCost() (cost int) {
	for _, f := range []flaw{stringsAmongBare, needlessQuotedSign, needlessQuotedWord, spacedInCompact, quotedWithNoStrings} {
		cost += r.flaws[f] * weights[f]
	}
	return cost
}

// leastCostAsBare is what the strings of this reading would count against one with bare terminals.
func (r *reading) leastCostAsBare() int {
	if r.plainStrings == 0 || !r.QuotesTerminals() {
		return 0
	}
	return weights[stringsAmongBare] + r.plainStrings*weights[needlessQuotedWord]
}

// endsLikeYaccOrISO holds for a : b ; and a = b ; whose terminals are names where they are not quoted.
func (r *reading) endsLikeYaccOrISO() bool {
	return (r.Sign == ":" || r.Sign == "=") && r.Terminator == ";" || r.Sign == ":" && r.usage.Percent
}

func (r *reading) judgeTerminals() {
	switch r.Terminals {
	case dialect.Quoted:
		showsQuoting := r.strings > 0 || r.usage.Classes || r.endsLikeYaccOrISO() || r.Commas == dialect.On
		r.flaws.addIf(!showsQuoting, quotedWithNoStrings)
		if r.strings > 0 {
			r.flaws[oddClass] = 0
		}
	case dialect.Compact:
		r.flaws[spacedInCompact] = r.spacedSymbols
	default:
		r.flaws.addIf(r.strings > 0, stringsAmongBare)
		r.flaws.addIf(r.endsLikeYaccOrISO() || r.capitals && r.spacedSymbols == 0 && r.tightSymbols > 0, nothingSpaced)
		for c, isQuoted := range r.quoted {
			r.flaws.addIf(isQuoted && r.bare[c], signBothWays)
		}
	}
}

func (r *reading) judgeSigns() {
	isABNF, isQuoted := r.Kind == dialect.ABNF, r.QuotesTerminals()
	r.flaws.addIf(r.Fixed.Terminals != "" || r.Braces == dialect.AsGroup, rareKind)
	r.flaws.addIf(r.Bar == "/" && !isABNF && !r.Reads.Cuts, slashAsBar)
	r.flaws.addIf(r.Bar == "/" && r.slashes == 0 && r.bars > 0, slashAsBar)
	r.flaws.addIf(r.Bar == "|" && r.bars == 0 && r.slashes > 0, slashAsBar)
	r.flaws[secondKindOfBar] = min(r.bars, r.slashes)
	repeatsHeads := len(r.file.Definitions) > len(r.file.Grammar.Rules)
	r.flaws.addIf(r.bare['/'] && r.bars == 0 && r.capitals && !repeatsHeads, slashIsOnlyChoice)
	r.flaws.addIf(!isQuoted && r.Terminator != dialect.None && r.Sign != "=" && r.Sign != ":", terminatorAmongBare)
	r.flaws.addIf(!isQuoted && r.Postfix != dialect.Off, postfixAmongBare)
	if r.postfixes == 0 {
		r.flaws[infixAsOnlyPostfix] = r.infixes
	}
	r.flaws.addIf(r.Escapes == dialect.Off && r.Fixed.Escapes == "", escapesOff)
	r.flaws.addIf(r.Escapes == dialect.On && r.usage.Codes, codesWithEscapes)
}

// judgeShape counts what makes a poor grammar, as a wrong reading of brackets or slashes tends to.
// Such faults are also what people come to have found, so they never count against quotes that are
// there to see, and a kind that leaves no bracket in doubt gets the score of the plainest reading.
func (s *search) judgeShape(r *reading) {
	switch {
	case r.QuotesTerminals() && r.strings > 0:
	case r.Terminals == dialect.Compact || r.Fixed.Brackets != "":
		if s.plainest != nil {
			copy(r.flaws[ruleOnCycle:repeatsNothing+1], s.plainest.flaws[ruleOnCycle:])
		}
	default:
		r.countPoorShapes()
		s.plainest = cmp.Or(s.plainest, r)
	}
}

func (r *reading) countPoorShapes() {
	// One fault spreads to the rules around it, so more of them say no more.
	const mostOnCycles = 2
	g := r.file.Grammar
	plain := grammar.Lower(g)
	nullable, _ := plain.Nullable()
	for _, loop := range g.Units(nullable).Loops() {
		r.flaws[ruleOnCycle] = min(r.flaws[ruleOnCycle]+len(loop), mostOnCycles)
	}
	productive := plain.Productive()
	r.flaws.addIf(slices.ContainsFunc(g.Rules, func(rule *grammar.Rule) bool { return !productive[rule.Symbol] }), ruleWithNoEnd)
	r.flaws.addIf(slices.ContainsFunc(plain.Helpers, func(h grammar.Helper) bool { return h.Group.Repeats() && nullable.Choice(h.Group.Alts) }), repeatsNothing)
}

// looksOrdered holds for the signs of a parsing expression grammar.
func (r *reading) looksOrdered() bool {
	if r.Fixed.Terminals != "" || r.HasAngleNames() || !r.QuotesTerminals() && r.bareSigns > 0 {
		return false
	}
	switch r.Sign {
	case "<-", "←":
		return r.bars == 0 || r.lookaheads > 0
	case ":":
		return r.lookaheads > 0 && r.Terminator == dialect.None
	}
	return r.QuotesTerminals() && r.Bar == "/" && r.postfixes+r.lookaheads > 0
}
