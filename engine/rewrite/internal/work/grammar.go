// Package work holds a grammar while a step changes it: the request, the attempts that can be taken
// back, the budget and the trace.
package work

import (
	"context"
	"math"
	"slices"
	"sync"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
	"bnfls/engine/lexical"
	"bnfls/engine/limit"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/rhs"
)

type (
	symbol = grammar.Symbol
	alt    = grammar.Alt
	item   = grammar.Item
)

// Grammar is a grammar under change. Slices of alternatives and items are never changed in place.
type Grammar struct {
	Request
	Context context.Context
	Source  *grammar.Grammar
	Start   symbol
	// view is nil unless Source is a view of the grammar that the request is about.
	view *lexical.View
	// Users leads from each rule of Source to those that use it. NamedOutside maps each rule that is
	// named where no rewrite can follow to that place. Both are worked out when first needed.
	Users        func() *grammar.Graph
	NamedOutside func() map[symbol]string

	// All of these are indexed by symbol.
	Symbols  []grammar.Info
	Alts     [][]alt // nil for a terminal and for a removed rule
	Nullable grammar.Nullable
	Solid    []bool // derives more than ε
	InScope  []bool

	// NonEmptyOf has the rule N⁺ of each nullable rule N that needs one.
	NonEmptyOf map[symbol]symbol
	// Droppable holds the original rules that may go if the rewrite leaves them unused.
	Droppable rhs.Set
	Refused   map[symbol]bool
	weighted  map[symbol]bool
	HasFrozen bool
	// IsTextbook asks for an algorithm's own result, with no polish.
	IsTextbook bool

	Journal []Change
	// Spent counts the symbols written, and Wasted those that were taken back.
	Spent, Wasted int
	Budget        int
	// meter watches the Context. Unlike Spent, it is never set back.
	meter budget.Meter

	Refusals      []Refusal
	Notes         []string
	events        []Event
	DroppedEmpty  bool
	Disambiguated []symbol
	Summary       string
	// Levelled holds the rules whose operators have been given levels.
	Levelled rhs.Set
	// Unresolved has the LL(1) conflicts that were tried and stay.
	Unresolved []Unresolved
	// KeepsOpened keeps the rules that are written out in levels of precedence, though nothing uses them any more.
	KeepsOpened bool
	// Drafts has the alternatives of each rule that factoring added, before those were factored in turn.
	Drafts map[symbol][]alt
	// Decided holds the alternatives that a parser selects by peeking, so that their common prefixes may stay.
	Decided map[grammar.Span]bool
}

// Unresolved is a conflict in a rule on some tokens, and why it was not resolved.
type Unresolved struct {
	Rule   symbol
	On     ll1.Set
	Reason string
	// Follows has those of the tokens that the rule puts behind a part which they can also extend.
	Follows ll1.Set
}

// Change is an entry of the journal, which lets an attempt be taken back.
type Change struct {
	Rule symbol
	was  []alt
}

// New starts on g. The caller sets the Budget and calls Refresh.
func New(ctx context.Context, g *grammar.Grammar, request Request) *Grammar {
	w := &Grammar{
		Request: request, Context: ctx, Source: g, Start: g.Start, HasFrozen: len(request.Spared) > 0, meter: budget.Meter{Ctx: ctx, Limit: math.MaxInt},
		IsTextbook: request.Method == MethodSubstitution || !slices.Contains([]Step{DirectLeftRecursion, LeftRecursion, TopDown, LL1, LL2, LL3}, request.Step) || request.KeepDirect,
		Symbols:    slices.Clip(g.Symbols), Alts: make([][]alt, len(g.Symbols)), InScope: make([]bool, len(g.Symbols)),
		NonEmptyOf: map[symbol]symbol{}, Drafts: map[symbol][]alt{}, Droppable: rhs.Set{}, Levelled: rhs.Set{}, Refused: map[symbol]bool{}, weighted: map[symbol]bool{},
		Users:        sync.OnceValue(func() *grammar.Graph { return g.Uses().Reversed() }),
		NamedOutside: sync.OnceValue(func() map[symbol]string { return namedOutside(g) }),
	}
	for _, rule := range g.Rules {
		w.Alts[rule.Symbol] = rule.Alts
		w.HasFrozen = w.HasFrozen || rule.Frozen != ""
		w.InScope[rule.Symbol] = request.Rule == grammar.None || request.Rule == rule.Symbol
	}
	return w
}

// Restart takes back all that was done, and goes on with a view of the grammar.
func (w *Grammar) Restart(view *lexical.View) {
	room := w.Budget
	*w = *New(w.Context, view.Grammar, w.Request)
	w.Budget, w.view = room, view
	w.Refresh()
}

// ForQuestions is newWorkspace for a grammar that will only be looked at. It spares the first refresh.
func ForQuestions(g *grammar.Grammar, nullable grammar.Nullable, request Request) *Grammar {
	request.Rule = grammar.None
	w := New(context.Background(), g, request)
	w.Nullable, w.Budget = nullable, limit.Growth+limit.GrowthFactor*len(g.Symbols)
	return w
}

// Rules lists the live rules: the original ones in file order, then the added ones.
func (w *Grammar) Rules() []symbol {
	rules := make([]symbol, 0, len(w.Source.Rules))
	for _, rule := range w.Source.Rules {
		if w.Alts[rule.Symbol] != nil {
			rules = append(rules, rule.Symbol)
		}
	}
	return append(rules, w.Added()...)
}

// Touched lists the live rules that were changed or added. Only they can use an added rule.
func (w *Grammar) Touched() []symbol { return slices.DeleteFunc(w.Rules(), w.IsUntouched) }

// IsUntouched holds for a written rule that has the alternatives it was written with.
func (w *Grammar) IsUntouched(rule symbol) bool {
	return !w.IsAdded(rule) && rhs.SameSlice(w.Alts[rule], w.Source.Rule(rule).Alts)
}

func (w *Grammar) Added() []symbol {
	var added []symbol
	for s := len(w.Source.Symbols); s < len(w.Alts); s++ {
		if w.Alts[s] != nil {
			added = append(added, symbol(s))
		}
	}
	return added
}

func (w *Grammar) IsAdded(s symbol) bool { return int(s) >= len(w.Source.Symbols) }

// Original returns the written rule that s descends from.
func (w *Grammar) Original(s symbol) symbol { return grammar.Original(w.Symbols, s) }

// Spelling names the written rule of s in a message.
func (w *Grammar) Spelling(s symbol) string { return grammar.SetOff(w.Symbols[w.Original(s)].Spelling) }

func (w *Grammar) InFileOrder(rules []symbol) []symbol {
	position := func(s symbol) int { return w.Source.Rule(w.Original(s)).Head.Start }
	return slices.SortedStableFunc(slices.Values(rules), func(a, b symbol) int { return position(a) - position(b) })
}

// Current keeps the original *Rule where nothing changed, which is how the printer knows.
func (w *Grammar) Current() *grammar.Grammar {
	var rules []*grammar.Rule
	for _, s := range w.Rules() {
		rule := w.Source.Rule(s)
		switch {
		case rule == nil:
			rule = &grammar.Rule{Symbol: s, Alts: w.Alts[s]}
		case !rhs.SameSlice(rule.Alts, w.Alts[s]):
			rule = &grammar.Rule{Symbol: s, Alts: w.Alts[s], Head: rule.Head}
		}
		rules = append(rules, rule)
	}
	g := grammar.New(w.Symbols, rules, w.Start, w.Source.Kept)
	g.Entries, g.Precedence, g.Expect = w.Source.Entries, w.Source.Precedence, w.Source.Expect
	g.Exact = w.Source.Exact
	return g
}

// Refresh recomputes nullable and solid, in linear time, and returns the current grammar.
func (w *Grammar) Refresh() *grammar.Grammar {
	g := w.Current()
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
	w.Nullable = slices.Clip(nullable[:len(w.Symbols)])
	w.Solid = slices.Clip(grammar.NewGraph(len(nullable), edges).Reach(roots...)[:len(w.Symbols)])
	for s := range w.Solid {
		w.Solid[s] = w.Solid[s] || !nullable[s]
	}
	return g
}

// Result is in the symbols of the grammar that the request is about.
func (w *Grammar) Result() *Result {
	r := &Result{Grammar: w.Current(), Refusals: w.Refusals, Notes: w.Notes, Summary: w.Summary, Trace: w.events, DroppedEmpty: w.DroppedEmpty}
	r.Disambiguated = slices.DeleteFunc(rhs.Sorted(w.Disambiguated), w.IsStandIn)
	for _, rule := range w.Source.Rules {
		if w.IsStandIn(rule.Symbol) {
			continue
		}
		now := r.Grammar.Rule(rule.Symbol)
		if r.Changed = r.Changed || now != rule; now == nil {
			r.Removed = append(r.Removed, rule.Symbol)
		}
	}
	if r.Changed = r.Changed || w.Start != w.Source.Start; w.view != nil {
		r.Grammar = w.view.Restore(r.Grammar)
	}
	return r
}

// IsStandIn reports whether s is only in the view, where it stands for a token or a class.
func (w *Grammar) IsStandIn(s symbol) bool { return w.view != nil && w.view.Written(s) != s }

// Level returns the written rule or the level of precedence that s was added for, or s if it is one.
func (w *Grammar) Level(s symbol) symbol {
	for w.Symbols[s].Added != nil && w.Symbols[s].Added.Role != grammar.Level {
		s = w.Symbols[s].Added.Parent
	}
	return s
}

// Declare makes a rule with no alternatives yet, so that they can refer to it.
func (w *Grammar) Declare(role grammar.Role, parent, other symbol) symbol {
	w.Symbols = append(w.Symbols, grammar.Info{Added: &grammar.Added{Role: role, Parent: parent, Other: other}})
	w.Alts, w.Nullable = append(w.Alts, nil), append(w.Nullable, false)
	w.Solid, w.InScope = append(w.Solid, true), append(w.InScope, true)
	return symbol(len(w.Symbols) - 1)
}

// Define gives a declared rule its alternatives. Whatever else they name must be defined already.
func (w *Grammar) Define(rule symbol, alts []alt) symbol {
	w.Solid[rule] = false
	w.Nullable[rule] = w.Nullable.Choice(alts)
	w.Solid[rule] = !w.Nullable[rule] || w.isSolidChoice(alts)
	w.Set(rule, alts)
	return rule
}

func (w *Grammar) Add(role grammar.Role, parent symbol, alts []alt) symbol {
	return w.Define(w.Declare(role, parent, grammar.None), alts)
}

// Set replaces the alternatives of a rule; nil removes it.
func (w *Grammar) Set(rule symbol, alts []alt) {
	if !rhs.SameSlice(w.Alts[rule], alts) {
		w.Journal = append(w.Journal, Change{rule, w.Read(rule)})
		w.Alts[rule] = alts
	}
}

// Read returns the alternatives of a rule in order to change or copy them.
func (w *Grammar) Read(rule symbol) []alt {
	if written := w.Source.Rule(rule); written != nil && written.Frozen != "" && !slices.Contains(w.Thawed, rule) {
		Refuse("%s %s", w.Spelling(rule), written.Frozen)
	}
	if reason := w.Spared[rule]; reason != "" {
		Refuse("%s", reason)
	}
	return w.Alts[rule]
}

// CheckChangeable refuses where one of rules may not be changed.
func (w *Grammar) CheckChangeable(rules []symbol) {
	for _, rule := range rules {
		w.Read(rule)
	}
}

func (w *Grammar) IsLexical(rule symbol) bool { return w.Symbols[w.Original(rule)].Lexical }

// DeclareNamed declares a rule that is named after its parent and a word.
func (w *Grammar) DeclareNamed(parent symbol, word string) symbol {
	rule := w.Declare(grammar.Level, parent, grammar.None)
	w.Symbols[rule].Added.Word = word
	return rule
}
