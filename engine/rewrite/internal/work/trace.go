package work

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
)

// Event is one thing that a rewrite did, recorded as it did it.
type Event struct {
	// Format has one %s for each of Names.
	Format string
	Names  [][]symbol
	// Rules are the rules it changed, as they stood afterwards.
	Rules []grammar.Rule
}

// Trace records an event. Each of names is a symbol or a slice of symbols.
func (w *Grammar) Trace(changed []symbol, format string, names ...any) {
	if !w.Explain {
		return
	}
	event := Event{Format: format}
	for _, name := range names {
		switch name := name.(type) {
		case symbol:
			event.Names = append(event.Names, []symbol{name})
		case []symbol:
			event.Names = append(event.Names, append([]symbol(nil), name...))
		}
	}
	for _, s := range changed {
		if w.Alts[s] != nil {
			event.Rules = append(event.Rules, grammar.Rule{Symbol: s, Alts: w.Alts[s]})
		}
	}
	w.events = append(w.events, event)
}

// Since lists rules, then those declared after there were count symbols.
func (w *Grammar) Since(count int, rules ...symbol) []symbol {
	if !w.Explain {
		return nil
	}
	rules = append([]symbol(nil), rules...)
	for s := count; s < len(w.Symbols); s++ {
		rules = append(rules, symbol(s))
	}
	return rules
}

// TraceNullable records which rules are nullable.
func (w *Grammar) TraceNullable() {
	if !w.Explain {
		return
	}
	nullable := slices.DeleteFunc(w.Rules(), func(s symbol) bool { return !w.Nullable[s] })
	if len(nullable) == 0 {
		w.Trace(nil, "No rule is nullable.")
	} else {
		w.Trace(nil, "The nullable rules are %s.", nullable)
	}
}

// Rewrite is Set with a trace, if the alternatives are new. The explanation has a %s for the rule.
func (w *Grammar) Rewrite(rule symbol, alts []alt, explanation string) {
	if !rhs.SameSlice(alts, w.Alts[rule]) {
		w.Set(rule, alts)
		w.Trace([]symbol{rule}, explanation, rule)
	}
}

// traceRounds shows the change of a rule with the drafts that it uses, and then the change of each of those.
func (w *Grammar) traceRounds(rule symbol, explanation string) {
	if !w.Explain {
		return
	}
	w.Trace([]symbol{rule}, explanation, rule)
	event := &w.events[len(w.events)-1]
	grammar.EachSymbol(w.Alts[rule], func(it item) {
		if w.Drafts[it.Symbol] != nil {
			event.Rules = append(event.Rules, grammar.Rule{Symbol: it.Symbol, Alts: w.Drafts[it.Symbol]})
		}
	})
	for _, draft := range event.Rules[1:] {
		if !rhs.SameSlice(draft.Alts, w.Alts[draft.Symbol]) {
			w.traceRounds(draft.Symbol, explanation)
		}
	}
}
