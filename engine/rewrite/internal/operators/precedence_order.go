package operators

import (
	"cmp"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/work"
)

// level is one level of an expression.
type level struct {
	fixity    work.Fixity
	operators []*operator
	// signs are for messages, and word names the level's rule.
	signs []string
	word  string
	// names are the signs as a comment would name them.
	names []string
	// rank is its place in the usual order, or 0.
	rank int
}

// ordering is the levels of an expression, loosest first, and where they come from.
type ordering struct {
	levels  []*level
	sources []string
	// guesses are the signs whose level is a guess.
	guesses []string
}

// placement is one sign of an operator, on its way to a level.
type placement struct {
	*operator
	leaf *sign
	// names are those by which a comment can mean it.
	names    []string
	spelling string
	usual    usualLevel
	// isGuess says that nothing but its company or its place among the alternatives gives it a level.
	isGuess bool
}

func (o *ordering) put(l *level, p placement, source string) {
	p.leaf.level, l.names = l, append(l.names, p.names...)
	if !slices.Contains(l.operators[max(0, len(l.operators)-1):], p.operator) {
		l.operators = append(l.operators, p.operator)
	}
	l.signs, l.word, l.rank = append(l.signs, p.spelling), cmp.Or(l.word, p.usual.word), cmp.Or(l.rank, p.usual.rank)
	if !slices.Contains(o.sources, source) {
		o.sources = append(o.sources, source)
	}
}

func (o *ordering) insert(at int, fixity work.Fixity) *level {
	o.levels = slices.Insert(o.levels, at, &level{fixity: fixity})
	return o.levels[at]
}

// orderOf takes each operator's level from a comment, else from the usual order, else from its place
// among the alternatives.
func orderOf(w *work.Grammar, e *expression) *ordering {
	named, groupsRight := map[string]bool{}, map[string]bool{}
	for _, l := range slices.Concat(w.Orders...) {
		for _, sign := range l.Signs {
			named[sign], groupsRight[sign] = true, groupsRight[sign] || l.Fixity == work.InfixRight
		}
	}
	isNamed := func(s symbol) bool { return s == e.rule || named[w.Symbols[s].Name] }
	var all []placement
	for _, op := range e.operators {
		for _, leaf := range divide(w, op.sign, isNamed, 0) {
			all = append(all, placement{operator: op, leaf: leaf, names: namesOf(w, leaf), spelling: spellSign(w, leaf)})
		}
	}
	hasInfix := map[string]bool{}
	for _, p := range all {
		if isInfix(p.fixity) && p.names != nil {
			hasInfix[strings.ToLower(p.names[0])] = true
		}
	}
	for i, p := range all {
		// A comment that has = or ^ group to the right has said what it is, whatever its company.
		isRight := p.names != nil && groupsRight[p.names[0]]
		all[i].usual = usualLevelOf(w, p.operator, p.leaf, p.names, func(name string) bool { return hasInfix[name] && !isRight })
	}
	joinComparisons(all)
	joinUnknown(all)
	o := &ordering{}
	if isSettled(w, e) {
		orderAsSettled(w, e, o, all)
	}
	orderByComment(w, o, slices.DeleteFunc(slices.Clone(all), func(p placement) bool { return p.leaf.level != nil }))
	for _, p := range all {
		if p.leaf.level == nil && (p.isGuess || p.usual.rank == 0) {
			o.guesses = append(o.guesses, p.spelling)
		}
		if p.leaf.level == nil && p.usual.rank > 0 {
			o.put(o.usualPlace(p.usual), p, "the usual order")
		}
	}
	orderByAlternatives(w, o, all)
	o.mergeUnary()
	for _, l := range o.levels {
		l.word = cmp.Or(l.word, strings.ToLower(polish.WordFor(w, l.operators[0].sign.items)))
	}
	return o
}

// namesOf gives the name of a sign's first terminal, after that of a run such as "<" "=".
func namesOf(w *work.Grammar, leaf *sign) []string {
	if leaf.key < 0 || leaf.items[leaf.key].Group != nil {
		return nil
	}
	names, run := []string{w.Symbols[leaf.items[leaf.key].Symbol].Name}, ""
	for _, it := range leaf.items[leaf.key:] {
		if it.Group != nil || w.Symbols[it.Symbol].Kind == grammar.Nonterminal {
			break
		}
		run += w.Symbols[it.Symbol].Name
	}
	return append([]string{cmp.Or(run, names[0])}, names...)
}

func spellSign(w *work.Grammar, leaf *sign) string {
	spelling := ""
	grammar.EachSymbol([]alt{{Items: leaf.items[max(leaf.key, 0):]}}, func(it item) { spelling = cmp.Or(spelling, w.Symbols[it.Symbol].Spelling) })
	if leaf.key < 0 || spelling == "" {
		return "juxtaposition"
	}
	return spelling
}

// usualPlace returns the level for a well-known operator, among levels that may come from a comment.
func (o *ordering) usualPlace(usual usualLevel) *level {
	at := len(o.levels)
	for i, l := range slices.Backward(o.levels) {
		switch {
		case l.rank == usual.rank && fits(l.fixity, usual.fixity):
			return l
		case l.rank > usual.rank || l.rank == 0 && usual.rank < rankOfUnary:
			at = i
		case l.rank > 0:
			return o.insert(at, usual.fixity)
		}
	}
	return o.insert(at, usual.fixity)
}

// orderByAlternatives makes each infix operator that is left just tighter than the one written
// before it. Those of one alternative share a level.
func orderByAlternatives(w *work.Grammar, o *ordering, all []placement) {
	var previous *level
	shared := map[*operator]*level{}
	for _, p := range all {
		if !isInfix(p.fixity) {
			continue
		}
		if p.leaf.level == nil && shared[p.operator] == nil {
			at := slices.Index(o.levels, previous) + 1
			if previous == nil {
				if at = slices.IndexFunc(o.levels, func(l *level) bool { return l.rank != rankOfBinders }); at < 0 {
					at = len(o.levels)
				}
			}
			shared[p.operator] = o.insert(at, work.InfixLeft)
			w.Spend(len(o.levels) / levelsPerSymbol)
		}
		if p.leaf.level == nil {
			o.put(shared[p.operator], p, "the order of the alternatives")
		}
		previous = p.leaf.level
	}
}

// levelsPerSymbol is how many levels can be moved in the time that writing one symbol takes.
const levelsPerSymbol = 64

// mergeUnary joins neighbouring levels of prefix operators, or of postfix ones: their order changes no tree.
func (o *ordering) mergeUnary() {
	merged := o.levels[:1]
	for _, l := range o.levels[1:] {
		into := merged[len(merged)-1]
		if isInfix(l.fixity) || l.fixity != into.fixity {
			merged = append(merged, l)
			continue
		}
		for _, op := range l.operators {
			if op.sign.move(l, into); !slices.Contains(into.operators, op) {
				into.operators = append(into.operators, op)
			}
		}
		into.signs, into.word = append(into.signs, l.signs...), l.word
	}
	o.levels = merged
}

func (s *sign) move(from, to *level) {
	if s.level == from {
		s.level = to
	}
	for _, part := range s.parts {
		part.move(from, to)
	}
}

// describe reads: in the usual order: left "+" "-" < left "*".
func (o *ordering) describe() string {
	const mostSigns, mostLevels = 6, 16
	levels := make([]string, len(o.levels))
	for i, l := range o.levels {
		var signs []string
		for _, sign := range l.signs {
			if len(signs) <= mostSigns && !slices.Contains(signs, sign) {
				signs = append(signs, sign)
			}
		}
		if len(signs) > mostSigns {
			signs = append(signs[:mostSigns], "…")
		}
		levels[i] = string(l.fixity) + " " + strings.Join(signs, " ")
	}
	if len(levels) > mostLevels {
		levels = slices.Concat(levels[:mostLevels-1], []string{"…"}, levels[len(levels)-1:])
	}
	text := "in " + strings.Join(o.sources, " and ") + ": " + grammar.SetOff(strings.Join(levels, " < "))
	// One operator alone has no order to guess.
	if len(o.guesses) > 0 && (len(o.levels) > 1 || len(o.levels[0].signs) > 1) {
		text += OnGuess(o.guesses)
	}
	return text
}

// OnGuess ends the description of an order in which the level of some signs is a guess.
func OnGuess(signs []string) string {
	const mostSigns = 3
	if len(signs) > mostSigns {
		signs = append(signs[:mostSigns:mostSigns], "…")
	}
	return " (a guess for " + grammar.SetOff(strings.Join(signs, " ")) + ", which a `bnfls: precedence` comment corrects)"
}

func isInfix(f work.Fixity) bool { return f == work.InfixLeft || f == work.InfixRight }

// fits reports whether a level of this fixity can hold an operator of the other.
func fits(f, other work.Fixity) bool { return f == other || isInfix(f) && isInfix(other) }
