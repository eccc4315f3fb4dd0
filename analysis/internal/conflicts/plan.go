package conflicts

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
	"bnfls/engine/rewrite"
)

// plan fits new levels of precedence in between the declared ones, whose order stays.
type plan struct {
	*version
	declarer     body.Declarer
	all, targets []target
	keepsShift   bool

	// levels run from the loosest on.
	levels  []*level
	ofToken map[symbol]*level
	ofAlt   map[*grammar.Alt]*level
	marks   map[*grammar.Alt]string
	taken   map[string]bool
	// guessed are the infix operators that are not well known.
	guessed []string
}

type level struct {
	body.Level
	// rank is the place in the usual order, or 0 if that is not known.
	rank int
	// name is a made-up one that the level has, for %prec.
	name string
}

// The ranks of what must give way to every token, and to none.
const loosest, tightest = math.MinInt32, math.MaxInt32

func newPlan(v *version, declarer body.Declarer, all, targets []target, keepsShift bool) *plan {
	p := &plan{
		version: v, declarer: declarer, all: all, targets: targets, keepsShift: keepsShift,
		ofToken: map[symbol]*level{}, ofAlt: map[*grammar.Alt]*level{}, marks: map[*grammar.Alt]string{}, taken: map[string]bool{},
	}
	p.readLevels()
	for _, t := range targets {
		if t.IsBetweenOperators {
			p.placeOperator(t.Token, t.Shifts[0].Alt)
		}
	}
	for _, t := range targets {
		for _, reduced := range t.Reduces {
			if p.ofAlt[reduced.Alt] == nil && v.precedenceOf(reduced.Alt).Level == 0 {
				p.placeAlt(t, reduced)
			}
		}
	}
	p.placeOtherTokens()
	return p
}

func (p *plan) readLevels() {
	for s := range symbol(len(p.Grammar.Symbols)) {
		declared, has := p.Grammar.Precedence[s]
		if !has {
			continue
		}
		for len(p.levels) < declared.Level {
			p.levels = append(p.levels, &level{Level: body.Level{Declared: len(p.levels) + 1}})
		}
		l := p.levels[declared.Level-1]
		l.Assoc, p.ofToken[s] = declared.Assoc, l
		rank := p.knownRank(s, rewrite.InfixLeft).rank
		if name := strings.ToUpper(p.Grammar.Symbols[s].Name); strings.Contains(name, "UMINUS") || strings.Contains(name, "UNARY") || name == "NEG" {
			rank = rankOfSign("-", rewrite.Prefix)
		}
		l.rank = cmp.Or(l.rank, rank)
	}
}

// levelFor finds or makes the level of a rank: after the last level that is known to be looser.
func (p *plan) levelFor(u usual) *level {
	at := -1
	for i, l := range p.levels {
		switch {
		case l.rank == u.rank && (l.Assoc == u.assoc || l.Declared > 0 && u.assoc != grammar.AssocUnset && l.Assoc != grammar.AssocUnset && l.Assoc != grammar.AssocNone):
			return l
		case l.rank != 0 && l.rank <= u.rank && l.rank != loosest:
			at = i + 1
		}
	}
	if at < 0 {
		at = slices.IndexFunc(p.levels, func(l *level) bool { return l.rank > u.rank && l.rank != 0 })
	}
	switch {
	case u.rank == loosest:
		at = 0
	case at < 0:
		at = len(p.levels)
	}
	p.levels = slices.Insert(p.levels, at, &level{Level: body.Level{Assoc: u.assoc}, rank: u.rank})
	return p.levels[at]
}

func (p *plan) put(token symbol, l *level) {
	p.ofToken[token], l.Names = l, append(l.Names, p.Grammar.Symbols[token].Spelling)
}

func (p *plan) usualOf(alt *grammar.Alt, token symbol) usual {
	u := p.rankAt(alt, token)
	if p.keepsShift && slices.ContainsFunc(p.all, func(t target) bool { return t.alt() == alt && t.of.Reason == cause.List }) {
		u.assoc = grammar.AssocRight
	}
	return u
}

// placeOperator ranks a token by an alternative that goes on with it, and an infix one if there is any.
func (p *plan) placeOperator(token symbol, alt *grammar.Alt) {
	if p.ofToken[token] != nil {
		return
	}
	for _, t := range p.all {
		for i := 0; t.Token == token && t.IsBetweenOperators && i < len(t.Shifts); i++ {
			if other := t.Shifts[i].Alt; isInfix(other) && len(other.Items) > 2 {
				alt = other
			}
		}
	}
	p.put(token, p.levelFor(p.usualOf(alt, token)))
	if isInfix(alt) && len(alt.Items) > 2 && p.knownRank(token, rewrite.InfixLeft).rank == 0 {
		p.guessed = append(p.guessed, p.Grammar.Symbols[token].Spelling)
	}
}

func (p *plan) placeAlt(t target, reduced lalr.Action) {
	alt := reduced.Alt
	switch {
	case p.correctMark(alt):
	case !t.IsBetweenOperators:
		p.give(alt, p.levelFor(usual{rank: loosest}), p.nameFor("LOWER_THAN_", t.Token, reduced.Rule))
	case isInfix(alt) && len(alt.Items) == 2:
		p.give(alt, p.levelFor(p.usualOf(alt, grammar.None)), "ADJACENT")
	case isInfix(alt) || p.Grammar.Rule(alt.Items[0].Symbol) != nil && len(alt.Items) == 3 && p.knownSign(alt):
		sign := p.firstSign(alt.Items[1])
		p.placeOperator(sign, alt)
		if p.ofAlt[alt] = p.ofToken[sign]; p.carrier(alt) != sign {
			p.marks[alt] = p.Grammar.Symbols[sign].Spelling
		}
	case t.of.Reason == cause.Dangling || p.keepsShift:
		p.give(alt, p.levelFor(usual{rank: loosest}), "LOWER_THAN_OPERATORS")
	default:
		u, name := usual{rank: rankOfSign("-", rewrite.Prefix)}, "UNARY"
		if signs := p.signsOf(alt.Items[0]); len(signs) == 1 {
			u = p.rankOfToken(signs[0], rewrite.Prefix)
		}
		p.give(alt, p.levelFor(u), name)
	}
}

// knownSign holds for an alternative such as e → place '=' e, whose sign is also an infix operator.
func (p *plan) knownSign(alt *grammar.Alt) bool {
	return p.ofToken[alt.Items[1].Symbol] != nil && p.carrier(alt) == alt.Items[1].Symbol && p.knownRank(alt.Items[1].Symbol, rewrite.InfixLeft).assoc == grammar.AssocRight
}

// correctMark mends a %prec whose name has the letters, but for one, of a declared name that nothing uses.
func (p *plan) correctMark(alt *grammar.Alt) bool {
	written := p.File.Source(p.declarer.Mark(alt))
	for s := range symbol(len(p.Grammar.Symbols)) {
		name := p.Grammar.Symbols[s].Name
		if _, has := p.Grammar.Precedence[s]; has && len(written) > 2 && isSlip(written, name) && strings.Count(p.File.Text, name) == 1 {
			p.ofAlt[alt], p.marks[alt] = p.ofToken[s], name
			return true
		}
	}
	return false
}

func isSlip(a, b string) bool {
	a, b = strings.ToUpper(a), strings.ToUpper(b)
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 1 && len(b) <= 1 || len(a) == 2 && b == a[1:]+a[:1]
}

// give puts an alternative on a level: by its own token if that plays no other part, or else by %prec.
func (p *plan) give(alt *grammar.Alt, l *level, name string) {
	p.ofAlt[alt] = l
	own := p.carrier(alt)
	isFree := own != grammar.None && (own == p.lastTerminal(alt) || !p.declarer.Mark(alt).IsZero()) && !slices.ContainsFunc(p.all, func(t target) bool {
		return t.Token == own || slices.ContainsFunc(t.Reduces, func(a lalr.Action) bool { return a.Alt != alt && p.carrier(a.Alt) == own })
	})
	// A bracket with a level would puzzle a reader, and a common token with one would hide later conflicts.
	const mostUses = 3
	uses := 0
	for _, rule := range p.Grammar.Rules {
		grammar.EachSymbol(rule.Alts, func(item grammar.Item) {
			if item.Symbol == own {
				uses++
			}
		})
	}
	if isFree && uses <= mostUses && p.ofToken[own] == nil && (len(alt.Items) <= 2 || p.Grammar.Symbols[own].Kind == grammar.Token && !isBracket(p.Grammar.Symbols[own].Name)) {
		p.put(own, l)
		return
	}
	if l.name == "" {
		l.name = name
		for i := 2; p.taken[l.name] || strings.Contains(p.File.Text, l.name); i++ {
			l.name = name + "_" + strconv.Itoa(i)
		}
		p.taken[l.name], l.Names = true, append(l.Names, l.name)
	}
	p.marks[alt] = l.name
}

func isBracket(name string) bool {
	name = strings.ToUpper(name)
	return strings.Contains(name, "PAR") || strings.Contains(name, "BRAC") || name == "RP"
}

// nameFor names a level after the token that it is set against, if that is one word, or else after a rule.
func (p *plan) nameFor(prefix string, token, rule symbol) string {
	name := p.Grammar.Symbols[token].Name
	name = cmp.Or(map[string]string{",": "COMMA", ";": "SEMICOLON"}[name], name)
	isOdd := func(c rune) bool { return c > 'z' || c != '_' && !unicode.IsLetter(c) && !unicode.IsDigit(c) }
	if strings.ContainsFunc(name, isOdd) || slices.ContainsFunc(p.targets, func(t target) bool { return !t.IsBetweenOperators && t.Token != token }) {
		return "END_OF_" + strings.ToUpper(strings.Join(strings.FieldsFunc(p.Grammar.Symbols[rule].Name, isOdd), "_"))
	}
	return prefix + strings.ToUpper(name)
}

// placeOtherTokens puts each token that is no operator just above the alternatives that must give way to it.
func (p *plan) placeOtherTokens() {
	above := map[*level]*level{}
	for _, t := range p.targets {
		if p.ofToken[t.Token] != nil {
			continue
		}
		if i := slices.IndexFunc(p.all, func(o target) bool { return o.Token == t.Token && o.IsBetweenOperators }); i >= 0 {
			p.placeOperator(t.Token, p.all[i].Shifts[0].Alt)
			continue
		}
		highest := -1
		for _, other := range p.targets {
			for i := 0; other.Token == t.Token && other.ShiftSuffices && i < len(other.Reduces); i++ {
				highest = max(highest, slices.Index(p.levels, p.levelOfAlt(other.Reduces[i].Alt)))
			}
		}
		var below *level
		if highest >= 0 {
			below = p.levels[highest]
		}
		if above[below] == nil {
			above[below] = &level{}
			p.levels = slices.Insert(p.levels, highest+1, above[below])
		}
		p.put(t.Token, above[below])
	}
}

func (p *plan) levelOfAlt(alt *grammar.Alt) *level {
	return cmp.Or(p.ofAlt[alt], p.ofToken[p.carrier(alt)])
}

// verdict says what the plan makes of a token against an alternative. Neither is an error.
func (p *plan) verdict(token symbol, alt *grammar.Alt) (shifts, reduces bool) {
	own, other := p.levelOfAlt(alt), p.ofToken[token]
	switch {
	case own == nil || other == nil || own == other && own.Assoc == grammar.AssocUnset:
		return true, true
	case own == other:
		return own.Assoc == grammar.AssocRight, own.Assoc == grammar.AssocLeft
	}
	shifts = slices.Index(p.levels, own) < slices.Index(p.levels, other)
	return shifts, !shifts
}

// firstSpill finds a conflict that the plan settles though it is no target, or settles the wrong way.
func (p *plan) firstSpill() (target, bool) {
	isTarget := map[*lalr.Conflict]bool{}
	for _, t := range p.targets {
		isTarget[t.Conflict] = true
	}
	for _, t := range p.all {
		for i := 0; len(t.Shifts) > 0 && i < len(t.Reduces); i++ {
			shifts, reduces := p.verdict(t.Token, t.Reduces[i].Alt)
			isRight := shifts != reduces && (t.IsBetweenOperators || shifts && t.ShiftSuffices)
			if t.Reduces[i].Kind == lalr.Reduce && (!shifts || !reduces) && (!isTarget[t.Conflict] || !isRight) {
				return t, true
			}
		}
	}
	return target{}, false
}

// bar takes out of the plan the conflicts that make it settle an unrelated one, the spill: those that give
// the spill's token a level or, if the file has declared that, those that give its alternatives one. It
// reports whether there were any.
func (p *plan) bar(spill target, barred map[*lalr.Conflict]bool) bool {
	before := len(barred)
	_, wasDeclared := p.Grammar.Precedence[spill.Token]
	for _, t := range p.targets {
		shares := func(a lalr.Action) bool {
			return p.carrier(a.Alt) == t.Token || slices.ContainsFunc(t.Reduces, func(own lalr.Action) bool { return own.Alt == a.Alt })
		}
		if !wasDeclared && (t.Token == spill.Token || p.carrier(t.alt()) == spill.Token) || wasDeclared && slices.ContainsFunc(spill.Reduces, shares) {
			barred[t.Conflict] = true
		}
	}
	return len(barred) > before
}

func (p *plan) proposal() proposal {
	result := proposal{Change: lalr.Change{KeepsRules: true}, counts: map[string]int{}}
	var levels []body.Level
	var order, rules []string
	for _, l := range p.levels {
		if levels = append(levels, l.Level); len(l.Names) > 0 {
			order = append(order, map[grammar.Assoc]string{grammar.AssocLeft: "left ", grammar.AssocRight: "right "}[l.Assoc]+strings.Join(l.Names, " "))
		}
	}
	for _, t := range p.targets {
		if result.Mends = append(result.Mends, *t.Conflict); !slices.Contains(rules, p.Spell(t.Reduces[0].Rule)) {
			rules = append(rules, p.Spell(t.Reduces[0].Rule))
		}
	}
	const longestOrder, mostRules = 160, 4
	result.edits, result.title = p.declarer.Declare(levels, p.marks), "Add %prec in "+document.Listed(rules, mostRules)
	if len(order) > 0 {
		result.title = "Declare the precedence " + grammar.SetOff(document.Clip(strings.Join(order, " < "), longestOrder)) + " for " + document.Listed(rules, mostRules)
	}
	if len(p.guessed) > 0 && len(p.ofToken) > 1 {
		result.title += rewrite.OnGuess(p.guessed)
	}
	return result
}
