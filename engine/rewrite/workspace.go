package rewrite

import (
	"context"
	"slices"

	"bnfls/engine/grammar"
)

// workspace is a grammar under change. Slices of alternatives and items are never changed in place.
type workspace struct {
	Request
	ctx    context.Context
	source *grammar.Grammar
	start  symbol

	// All of these are indexed by symbol.
	infos    []grammar.Info
	alts     [][]alt // nil for a terminal and for a removed rule
	nullable grammar.Nullable
	solid    []bool // derives more than ε
	inScope  []bool

	nonEmptyOf map[symbol]symbol
	// droppable holds the original rules that may go if the rewrite leaves them unused.
	droppable set
	refused   map[symbol]bool
	weighted  map[symbol]bool
	hasFrozen bool
	// isTextbook asks for an algorithm's own result, with no polish.
	isTextbook bool

	journal       []change
	spent, wasted int
	budget        int

	refusals      []Refusal
	notes         []string
	trace         []Event
	droppedEmpty  bool
	disambiguated []symbol
}

type change struct {
	rule symbol
	was  []alt
}

func newWorkspace(ctx context.Context, g *grammar.Grammar, request Request) *workspace {
	w := &workspace{
		Request: request, ctx: ctx, source: g, start: g.Start, hasFrozen: len(request.Spared) > 0,
		isTextbook: request.Method == MethodSubstitution || !slices.Contains([]Step{DirectLeftRecursion, LeftRecursion, TopDown, LL1}, request.Step) || request.KeepDirect,
		infos:      slices.Clip(g.Symbols), alts: make([][]alt, len(g.Symbols)), inScope: make([]bool, len(g.Symbols)),
		nonEmptyOf: map[symbol]symbol{}, droppable: set{}, refused: map[symbol]bool{}, weighted: map[symbol]bool{},
	}
	for _, rule := range g.Rules {
		w.alts[rule.Symbol] = rule.Alts
		w.hasFrozen = w.hasFrozen || rule.Frozen != ""
		w.inScope[rule.Symbol] = request.Rule == grammar.None || request.Rule == rule.Symbol
	}
	return w
}

// forQuestions is newWorkspace for a grammar that will only be looked at. It spares the first refresh.
func forQuestions(g *grammar.Grammar, nullable grammar.Nullable, request Request) *workspace {
	request.Rule = grammar.None
	w := newWorkspace(context.Background(), g, request)
	w.nullable, w.budget = nullable, maxGrowth+10*len(g.Symbols)
	return w
}

// rules lists the live rules: the original ones in file order, then the added ones.
func (w *workspace) rules() []symbol {
	rules := make([]symbol, 0, len(w.source.Rules))
	for _, rule := range w.source.Rules {
		if w.alts[rule.Symbol] != nil {
			rules = append(rules, rule.Symbol)
		}
	}
	return append(rules, w.added()...)
}

// touched lists the live rules that were changed or added. Only they can use an added rule.
func (w *workspace) touched() []symbol {
	var rules []symbol
	for _, rule := range w.source.Rules {
		if alts := w.alts[rule.Symbol]; alts != nil && !sameSlice(alts, rule.Alts) {
			rules = append(rules, rule.Symbol)
		}
	}
	return append(rules, w.added()...)
}

func (w *workspace) added() []symbol {
	var added []symbol
	for s := len(w.source.Symbols); s < len(w.alts); s++ {
		if w.alts[s] != nil {
			added = append(added, symbol(s))
		}
	}
	return added
}

func (w *workspace) isAdded(s symbol) bool { return int(s) >= len(w.source.Symbols) }

// original returns the written rule that s descends from.
func (w *workspace) original(s symbol) symbol { return grammar.Original(w.infos, s) }

func (w *workspace) spelling(s symbol) string { return w.infos[w.original(s)].Spelling }

func (w *workspace) inFileOrder(rules []symbol) []symbol {
	position := func(s symbol) int { return w.source.Rule(w.original(s)).Head.Start }
	return slices.SortedStableFunc(slices.Values(rules), func(a, b symbol) int { return position(a) - position(b) })
}

// grammar keeps the original *Rule where nothing changed, which is how the printer knows.
func (w *workspace) grammar() *grammar.Grammar {
	var rules []*grammar.Rule
	for _, s := range w.rules() {
		rule := w.source.Rule(s)
		switch {
		case rule == nil:
			rule = &grammar.Rule{Symbol: s, Alts: w.alts[s]}
		case !sameSlice(rule.Alts, w.alts[s]):
			rule = &grammar.Rule{Symbol: s, Alts: w.alts[s], Head: rule.Head}
		}
		rules = append(rules, rule)
	}
	g := grammar.New(w.infos, rules, w.start, w.source.Kept)
	g.Entries, g.Precedence, g.Expect = w.source.Entries, w.source.Precedence, w.source.Expect
	g.Exact = w.source.Exact
	return g
}

// refresh recomputes nullable and solid, in linear time, and returns the current grammar.
func (w *workspace) refresh() *grammar.Grammar {
	g := w.grammar()
	plain := grammar.Lower(g)
	nullable, _ := plain.Nullable()
	var edges []grammar.Edge
	var roots []symbol
	for _, p := range plain.Productions {
		if !nullable[p.Head] {
			continue
		}
		for _, s := range p.Body {
			if nullable[s] {
				edges = append(edges, grammar.Edge{From: s, To: p.Head})
			} else {
				roots = append(roots, p.Head)
			}
		}
	}
	w.nullable = slices.Clip(nullable[:len(w.infos)])
	w.solid = slices.Clip(grammar.NewGraph(len(nullable), edges).Reach(roots...)[:len(w.infos)])
	for s := range w.solid {
		w.solid[s] = w.solid[s] || !nullable[s]
	}
	return g
}

func (w *workspace) result() *Result {
	r := &Result{Grammar: w.grammar(), Refusals: w.refusals, Notes: w.notes, Trace: w.trace, DroppedEmpty: w.droppedEmpty}
	r.Disambiguated = slices.Compact(slices.Sorted(slices.Values(w.disambiguated)))
	for _, rule := range w.source.Rules {
		now := r.Grammar.Rule(rule.Symbol)
		if r.Changed = r.Changed || now != rule; now == nil {
			r.Removed = append(r.Removed, rule.Symbol)
		}
	}
	r.Changed = r.Changed || w.start != w.source.Start
	return r
}

// declare makes a rule with no alternatives yet, so that they can refer to it.
func (w *workspace) declare(role grammar.Role, parent, other symbol) symbol {
	w.infos = append(w.infos, grammar.Info{Added: &grammar.Added{Role: role, Parent: parent, Other: other}})
	w.alts, w.nullable = append(w.alts, nil), append(w.nullable, false)
	w.solid, w.inScope = append(w.solid, true), append(w.inScope, true)
	return symbol(len(w.infos) - 1)
}

// define gives a declared rule its alternatives. Whatever else they name must be defined already.
func (w *workspace) define(rule symbol, alts []alt) symbol {
	w.solid[rule] = false
	w.nullable[rule] = w.nullable.Choice(alts)
	w.solid[rule] = !w.nullable[rule] || w.isSolidChoice(alts)
	w.set(rule, alts)
	return rule
}

func (w *workspace) add(role grammar.Role, parent symbol, alts []alt) symbol {
	return w.define(w.declare(role, parent, grammar.None), alts)
}

// set replaces the alternatives of a rule; nil removes it.
func (w *workspace) set(rule symbol, alts []alt) {
	if !sameSlice(w.alts[rule], alts) {
		w.journal = append(w.journal, change{rule, w.read(rule)})
		w.alts[rule] = alts
	}
}

// read returns the alternatives of a rule in order to change or copy them.
func (w *workspace) read(rule symbol) []alt {
	if written := w.source.Rule(rule); written != nil && written.Frozen != "" {
		refuse("%s %s", w.spelling(rule), written.Frozen)
	}
	if reason := w.Spared[rule]; reason != "" {
		refuse("%s", reason)
	}
	return w.alts[rule]
}

func (w *workspace) isLexical(rule symbol) bool { return w.infos[w.original(rule)].Lexical }

// declareNamed declares a rule that is named after its parent and a word.
func (w *workspace) declareNamed(parent symbol, word string) symbol {
	rule := w.declare(grammar.Level, parent, grammar.None)
	w.infos[rule].Added.Word = word
	return rule
}
