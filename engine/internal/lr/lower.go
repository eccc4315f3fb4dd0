package lr

import (
	"maps"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
)

// A rule for a group would have to be reduced in the middle of an alternative, on a lookahead that
// may not be enough. So each added rule runs on to the end of the alternative instead, and nothing
// is reduced before the alternative is over:
//
//	A → α ( β | γ ) δ    A → α H    H → β K | γ K    K → δ
//	A → α [ β ] δ        A → α H    H → β K | K      K → δ
//	A → α { β } δ        A → α H    H → β H | δ
//
// Every sentence keeps its number of trees. The cost is the size of the grammar, with each counted
// repetition written out.

type lowering struct {
	*Grammar
	*budget.Meter
	infos []grammar.Info
	// letters has what stands for each terminal that does not stand for itself.
	letters map[symbol][]symbol
	// spelled has the characters of each string, where no lexer reads it whole.
	spelled map[symbol][]symbol
	made    [][]draft
	// These describe the alternative being lowered.
	rule symbol
	alt  *grammar.Alt
}

// piece is a symbol of a body, and what is written for it.
type piece struct {
	symbol  symbol
	written grammar.Item
}

type draft struct {
	body   []piece
	origin Origin
}

func added(s symbol, at grammar.Span) piece {
	return piece{s, grammar.Item{Symbol: grammar.None, Span: at}}
}

func lower(written *grammar.Grammar, options Options, m *budget.Meter) *Grammar {
	l := &lowering{Grammar: &Grammar{Written: written}, Meter: m, rule: grammar.None}
	for s, info := range written.Symbols {
		if l.declare(info); info.Kind == grammar.Nonterminal && info.Lexical && !slices.Contains(options.Roots, symbol(s)) {
			l.infos[s].Kind = grammar.Token
		} else if info.Kind == grammar.Nonterminal {
			l.owners[s] = symbol(s)
		}
	}
	l.Accept = l.declare(grammar.Info{})
	l.End = l.declare(grammar.Info{Kind: grammar.Token, Name: "end of input", Spelling: "end of input"})
	l.letters = map[symbol][]symbol{}
	for s, info := range written.Symbols {
		if info.AtEnd {
			l.letters[symbol(s)] = []symbol{l.End}
		}
	}
	lowerAlt := func() { l.add(l.rule, l.alt.Span, l.withActions(l.sequence(l.alt.Items, nil))) }
	if options.AsGenerated && written.MultipliesOut {
		lowerAlt = newMultiplier(l).lowerAlt
	} else {
		if options.AsGenerated && written.Exact {
			l.spelled = maps.Collect(SpellStrings(written.Symbols, l.declare))
		}
		l.splitClasses()
	}
	for _, root := range options.Roots {
		l.add(l.Accept, grammar.Span{}, []piece{added(root, grammar.Span{}), added(l.End, grammar.Span{})})
	}
	for _, rule := range written.Rules {
		for i := 0; i < len(rule.Alts) && l.owners[rule.Symbol] != grammar.None; i++ {
			l.rule, l.alt = rule.Symbol, &rule.Alts[i]
			lowerAlt()
		}
	}
	if !m.OK() {
		return nil
	}
	l.finish()
	return l.Grammar
}

func (l *lowering) declare(info grammar.Info) symbol {
	l.infos, l.made, l.owners = append(l.infos, info), append(l.made, nil), append(l.owners, l.rule)
	return symbol(len(l.infos) - 1)
}

func (l *lowering) add(head symbol, choice grammar.Span, body []piece) {
	// A symbol takes about as long to lower as this many steps of the automaton.
	const stepsPerSymbol = 16
	l.Spend(stepsPerSymbol * (len(body) + 1))
	l.made[head] = append(l.made[head], draft{body, Origin{Alt: l.alt, Choice: choice}})
}

// withActions puts an empty rule where each mid-rule action stands, as Bison does.
func (l *lowering) withActions(body []piece) []piece {
	if l.alt.Marks == nil {
		return body
	}
	for _, position := range slices.Backward(l.alt.Marks.Actions) {
		at := grammar.Span{Start: l.alt.Span.End, End: l.alt.Span.End}
		if position < len(l.alt.Items) {
			at = l.alt.Items[position].Span
		}
		action := l.declare(grammar.Info{})
		l.add(action, at, nil)
		l.made[action][0].origin.Action = true
		body = slices.Insert(body, min(position, len(body)), added(action, at))
	}
	return body
}

// sequence returns a body for items followed by rest.
func (l *lowering) sequence(items []grammar.Item, rest []piece) []piece {
	// The body grows at its front, so it is kept backwards.
	backwards := append(make([]piece, 0, len(items)+len(rest)), rest...)
	slices.Reverse(backwards)
	for _, item := range slices.Backward(l.byCharacter(items)) {
		switch letters, isSplit := l.letters[item.Symbol]; {
		case item.Group == nil && !isSplit:
			backwards = append(backwards, piece{item.Symbol, item})
		case len(letters) == 1:
			backwards = append(backwards, piece{letters[0], item})
		default:
			slices.Reverse(backwards)
			if isSplit {
				backwards = l.class(item, letters, backwards)
			} else {
				backwards = l.group(item, backwards)
			}
			backwards = slices.Clone(backwards)
			slices.Reverse(backwards)
		}
	}
	slices.Reverse(backwards)
	return backwards
}

// shared makes rest cheap to write several times.
func (l *lowering) shared(rest []piece) []piece {
	if len(rest) <= 1 {
		return rest
	}
	at, helper := rest[0].written.Span, l.declare(grammar.Info{})
	l.add(helper, at, rest)
	return []piece{added(helper, at)}
}

func (l *lowering) class(item grammar.Item, letters []symbol, rest []piece) []piece {
	rest, helper := l.shared(rest), l.declare(grammar.Info{})
	for _, letter := range letters {
		l.add(helper, item.Span, append([]piece{{letter, item}}, rest...))
	}
	return []piece{added(helper, item.Span)}
}

func (l *lowering) group(item grammar.Item, rest []piece) []piece {
	g := item.Group
	required, next := g.Min, rest
	if g.Max == grammar.Unbounded {
		loop := l.declare(grammar.Info{})
		if next = []piece{added(loop, item.Span)}; required == 0 {
			l.addRound(loop, g, next)
		} else {
			// The last required round is the loop's own, so that nested repetitions do not double.
			next, required = l.round(item, next), required-1
			l.add(loop, item.Span, next)
		}
		l.add(loop, item.Span, rest)
	} else if g.Max > g.Min {
		rest = l.shared(rest)
		next = rest
		for i := g.Min; i < g.Max && l.OK(); i++ {
			option := l.declare(grammar.Info{})
			l.addRound(option, g, next)
			l.add(option, item.Span, rest)
			next = []piece{added(option, item.Span)}
		}
	}
	for i := 0; i < required && l.OK(); i++ {
		next = l.round(item, next)
	}
	return next
}

// round returns a body for one round of a group followed by rest.
func (l *lowering) round(item grammar.Item, rest []piece) []piece {
	helper := l.declare(grammar.Info{})
	l.addRound(helper, item.Group, rest)
	return []piece{added(helper, item.Span)}
}

func (l *lowering) addRound(head symbol, g *grammar.Group, rest []piece) {
	if len(g.Alts) > 1 {
		rest = l.shared(rest)
	}
	for i := 0; i < len(g.Alts) && l.OK(); i++ {
		l.add(head, g.Alts[i].Span, l.sequence(g.Alts[i].Items, rest))
	}
}

func (l *lowering) finish() {
	var rules []*grammar.Rule
	for s, drafts := range l.made {
		if len(drafts) == 0 {
			continue
		}
		rule := &grammar.Rule{Symbol: symbol(s), Alts: make([]grammar.Alt, len(drafts))}
		for i, d := range drafts {
			items := make([]grammar.Item, 2*len(d.body))
			rule.Alts[i].Items, d.origin.Items = items[:len(d.body)], items[len(d.body):]
			for j, p := range d.body {
				rule.Alts[i].Items[j].Symbol, d.origin.Items[j] = p.symbol, p.written
			}
			l.Origins = append(l.Origins, d.origin)
		}
		rules = append(rules, rule)
	}
	l.Plain = grammar.Lower(grammar.New(l.infos, rules, l.Accept, nil))
	l.index()
}
