package rewrite

import (
	"fmt"
	"slices"

	"bnfls/engine/grammar"
)

// refusal unwinds the recursive constructions to attempt, and never leaves this package.
type refusal string

func refuse(format string, args ...any) { panic(refusal(fmt.Sprintf(format, args...))) }

// refusalOf runs work and returns its reason for refusing, or "".
func refusalOf(work func()) (reason string) {
	defer func() {
		failure := recover()
		if refused, ok := failure.(refusal); ok {
			reason = string(refused)
		} else if failure != nil {
			panic(failure)
		}
	}()
	work()
	return ""
}

// attempt runs work as one transaction. If it refuses, nothing changes and rules are left alone from then on.
func (w *workspace) attempt(rules []symbol, work func()) (done bool) {
	if w.ctx.Err() != nil || slices.ContainsFunc(rules, func(s symbol) bool { return w.refused[s] }) {
		return false
	}
	w.journal = w.journal[:0]
	rollBack := w.checkpoint()
	reason := refusalOf(work)
	if reason == "" {
		return true
	}
	rollBack()
	for _, s := range rules {
		w.refused[s] = true
	}
	w.refusals = append(w.refusals, Refusal{w.original(rules[0]), reason})
	return false
}

// checkpoint returns the function that takes back all that is set and declared from now on.
func (w *workspace) checkpoint() (rollBack func()) {
	changes, symbols, events, spent, start := len(w.journal), len(w.infos), len(w.trace), w.spent, w.start
	return func() {
		for _, c := range slices.Backward(w.journal[changes:]) {
			w.alts[c.rule] = c.was
		}
		for _, info := range w.infos[symbols:] {
			if info.Added.Role == grammar.NonEmpty {
				delete(w.nonEmptyOf, info.Added.Parent)
			}
		}
		w.infos, w.alts, w.nullable = w.infos[:symbols], w.alts[:symbols], w.nullable[:symbols]
		w.solid, w.inScope, w.trace, w.journal = w.solid[:symbols], w.inScope[:symbols], w.trace[:events], w.journal[:changes]
		w.wasted, w.spent, w.start = w.wasted+w.spent-spent, spent, start
	}
}

// giveUp undoes the whole rewrite and keeps only its refusals.
func (w *workspace) giveUp() {
	refusals := w.refusals
	*w = *newWorkspace(w.ctx, w.source, w.Request)
	w.refusals = refusals
	w.refresh()
	clear(w.inScope)
}

// spend accounts for symbols about to be written. Work that was undone counts a little, so that
// many refusals cannot add up to a hang.
func (w *workspace) spend(symbols int) {
	const checkEvery = 1 << 14
	before := w.spent
	w.spent += symbols + 1
	if w.spent > w.budget || w.wasted > 4*w.budget && symbols > 64 {
		refuse("the result would pass the limit of %d added symbols", maxGrowth)
	}
	if before/checkEvery != w.spent/checkEvery && w.ctx.Err() != nil {
		refuse("cancelled")
	}
}

// eachRule attempts work on every rule in scope, and on the rules that it adds.
func (w *workspace) eachRule(work func(rule symbol)) {
	run := func(s symbol) {
		if w.inScope[s] && w.alts[s] != nil {
			w.attempt([]symbol{s}, func() { work(s) })
		}
	}
	for _, rule := range w.source.Rules {
		run(rule.Symbol)
	}
	for s := len(w.source.Symbols); s < len(w.alts); s++ {
		run(symbol(s))
	}
}

// maxGrowth is the most symbols that one rewrite may write, besides a multiple of the grammar's own size.
const maxGrowth = 1_000_000
