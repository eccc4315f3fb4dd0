package work

import (
	"fmt"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite/internal/rhs"
)

// unwinding is the panic that carries a refusal out of a recursive construction, up to its Attempt.
type unwinding string

// Refuse ends the current attempt, with the reason.
func Refuse(format string, args ...any) { panic(unwinding(fmt.Sprintf(format, args...))) }

// RefusalOf runs job and returns its reason for refusing, or "".
func RefusalOf(job func()) (reason string) {
	defer func() {
		failure := recover()
		if refused, ok := failure.(unwinding); ok {
			reason = string(refused)
		} else if failure != nil {
			panic(failure)
		}
	}()
	job()
	return ""
}

// Attempt runs job as one transaction. If it refuses, nothing changes and rules are left alone from then on.
func (w *Grammar) Attempt(rules []symbol, job func()) (done bool) {
	if w.Context.Err() != nil || slices.ContainsFunc(rules, func(s symbol) bool { return w.Refused[s] }) {
		return false
	}
	w.Journal = w.Journal[:0]
	rollBack := w.Checkpoint()
	reason := RefusalOf(job)
	if reason == "" {
		return true
	}
	rollBack()
	for _, s := range rules {
		w.Refused[s] = true
	}
	w.Refusals = append(w.Refusals, Refusal{Rule: w.Original(rules[0]), Reason: reason})
	return false
}

// Checkpoint returns the function that takes back all that is set and declared from now on.
func (w *Grammar) Checkpoint() (rollBack func()) {
	changes, symbols, events, spent, start := len(w.Journal), len(w.Symbols), len(w.events), w.Spent, w.Start
	return func() {
		for _, c := range slices.Backward(w.Journal[changes:]) {
			w.Alts[c.Rule] = c.was
		}
		for s := symbols; s < len(w.Symbols); s++ {
			w.ForgetNonEmpty(symbol(s))
		}
		w.Symbols, w.Alts, w.Nullable = w.Symbols[:symbols], w.Alts[:symbols], w.Nullable[:symbols]
		w.Solid, w.InScope, w.events, w.Journal = w.Solid[:symbols], w.InScope[:symbols], w.events[:events], w.Journal[:changes]
		w.Wasted, w.Spent, w.Start = w.Wasted+w.Spent-spent, spent, start
	}
}

// GiveUp undoes the whole rewrite and keeps only its refusals.
func (w *Grammar) GiveUp() {
	refusals, view := w.Refusals, w.view
	*w = *New(w.Context, w.Source, w.Request)
	w.Refusals, w.view = refusals, view
	w.Refresh()
	clear(w.InScope)
}

// Spend accounts for symbols about to be written. Work that was undone counts a little, so that
// many refusals cannot add up to a hang.
func (w *Grammar) Spend(symbols int) {
	w.Spent += symbols + 1
	if w.Spent > w.Budget || w.Wasted > 4*w.Budget && symbols > 64 {
		Refuse("the result would pass the limit of %d added symbols", limit.Growth)
	}
	if !w.meter.Spend(symbols + 1) {
		Refuse("cancelled")
	}
}

// EachRule attempts job on every rule in scope, and on the rules that it adds.
func (w *Grammar) EachRule(job func(rule symbol)) {
	run := func(s symbol) {
		if w.InScope[s] && w.Alts[s] != nil {
			w.Attempt([]symbol{s}, func() { job(s) })
		}
	}
	for _, rule := range w.Source.Rules {
		run(rule.Symbol)
	}
	for s := len(w.Source.Symbols); s < len(w.Alts); s++ {
		run(symbol(s))
	}
}

// RewriteChoices has change rewrite every choice of each rule in scope, and returns the rules that
// changed. The explanation has a %s for the rule.
func (w *Grammar) RewriteChoices(explanation string, change func(rule symbol, alts []alt) []alt) (changed []symbol) {
	w.EachRule(func(rule symbol) {
		clear(w.Drafts)
		alts := rhs.MapChoices(w.Alts[rule], nil, func(alts []alt, _ *grammar.Group) []alt { return change(rule, alts) })
		if !rhs.SameSlice(alts, w.Alts[rule]) {
			w.Set(rule, alts)
			w.traceRounds(rule, explanation)
			changed = append(changed, rule)
		}
	})
	return changed
}
