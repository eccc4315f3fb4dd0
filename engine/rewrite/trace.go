package rewrite

import "bnfls/engine/grammar"

// Event is one thing that a rewrite did, recorded as it did it.
type Event struct {
	// Format has one %s for each of Names.
	Format string
	Names  [][]symbol
	// Rules are the rules it changed, as they stood afterwards.
	Rules []grammar.Rule
}

// explain records an event. Each of names is a symbol or a slice of symbols.
func (w *workspace) explain(changed []symbol, format string, names ...any) {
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
		if w.alts[s] != nil {
			event.Rules = append(event.Rules, grammar.Rule{Symbol: s, Alts: w.alts[s]})
		}
	}
	w.trace = append(w.trace, event)
}

// since lists rules, then those declared after there were count symbols.
func (w *workspace) since(count int, rules ...symbol) []symbol {
	if !w.Explain {
		return nil
	}
	rules = append([]symbol(nil), rules...)
	for s := count; s < len(w.infos); s++ {
		rules = append(rules, symbol(s))
	}
	return rules
}

func (w *workspace) explainNullable() {
	if !w.Explain {
		return
	}
	var nullable []symbol
	for _, s := range w.rules() {
		if w.nullable[s] {
			nullable = append(nullable, s)
		}
	}
	if len(nullable) == 0 {
		w.explain(nil, "No rule is nullable.")
	} else {
		w.explain(nil, "The nullable rules are %s.", nullable)
	}
}
