package analysis

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
	"bnfls/engine/rewrite"
)

// lrFacts is what a snapshot has worked out about bottom-up parsing and its sentences.
type lrFacts struct {
	// counts is set along with the findings.
	counts      *ConflictCounts
	findWording sync.Once
	wording     *wording
	// searched is the snapshot that has the results of the search for ambiguity, and verdict is set in that one.
	searched atomic.Pointer[Snapshot]
	verdict  Verdict
	// orders has the levels of each precedence comment.
	orders      [][]rewrite.Level
	findRepairs sync.Once
	repairs     map[symbol][]*rewrite.Repair
}

// ConflictCounts are the LALR(1) conflicts that precedence leaves, as Bison counts them.
type ConflictCounts struct {
	ShiftReduce  int `json:"shift_reduce"`
	ReduceReduce int `json:"reduce_reduce"`
}

// LRConflicts returns nil unless the target is lalr1 and the automaton is within its limit.
func (s *Snapshot) LRConflicts() *ConflictCounts {
	s.Findings()
	return s.lr.counts
}

const (
	// automatonSteps is several times what the grammars of MySQL and PostgreSQL take.
	automatonSteps = 20_000_000
	mostLRCauses   = 500
)

func (s *Snapshot) entryPoints() []symbol {
	roots := []symbol{s.g.Start}
	for _, entry := range s.g.Entries {
		if entry != s.g.Start {
			roots = append(roots, entry)
		}
	}
	return roots
}

func (f *finder) findLRConflicts() {
	if f.Settings.Target != TargetLALR1 {
		return
	}
	start := f.g.Rule(f.g.Start).Head
	a, err := lalr.Build(context.Background(), f.g, lalr.Options{Roots: f.entryPoints(), Steps: automatonSteps})
	if err != nil {
		f.add(Finding{Code: Limit, Severity: Warning, Span: start, Message: err.Error() + ", so LR conflicts are not checked", symbol: grammar.None})
		return
	}
	f.lr.counts = &ConflictCounts{a.ShiftReduce, a.ReduceReduce}
	if !f.Settings.shows(LRConflict) || f.expects(a) {
		return
	}
	if f.g.Expect != nil {
		f.addUnexpectedCount(a, start)
	}
	if len(a.Conflicts) == 0 {
		return
	}
	causes, inputs := a.Causes(f.remedy()), a.Inputs()
	if len(causes) > mostLRCauses {
		f.add(Finding{Code: Limit, Severity: Info, Span: start, Message: fmt.Sprintf("only the first %d causes of LR conflicts are reported", mostLRCauses), symbol: grammar.None})
	}
	for _, conflicts := range causes[:min(len(causes), mostLRCauses)] {
		if slices.ContainsFunc(conflicts, func(c lalr.Conflict) bool { return f.isUnexpected(a, c) }) {
			f.addLRConflict(a, inputs, conflicts)
		}
	}
}

// expects reports whether the file declares just the conflicts that it has.
func (s *Snapshot) expects(a *lalr.Automaton) bool {
	return s.g.Expect != nil && *s.g.Expect == grammar.Expect{ShiftReduce: a.ShiftReduce, ReduceReduce: a.ReduceReduce}
}

// isUnexpected reports whether a conflict is of a kind whose number differs from the declared one.
func (s *Snapshot) isUnexpected(a *lalr.Automaton, c lalr.Conflict) bool {
	expect := s.g.Expect
	return expect == nil || c.Shift && expect.ShiftReduce != a.ShiftReduce || len(c.Reductions) > 1 && expect.ReduceReduce != a.ReduceReduce
}

// addUnexpectedCount explains why conflicts show in spite of %expect. Bison rejects too few as well.
func (f *finder) addUnexpectedCount(a *lalr.Automaton, at Span) {
	f.add(Finding{Code: LRConflict, Span: at, symbol: f.g.Start, Message: fmt.Sprintf(
		"the file expects %d shift/reduce and %d reduce/reduce conflicts, but has %d and %d",
		f.g.Expect.ShiftReduce, f.g.Expect.ReduceReduce, a.ShiftReduce, a.ReduceReduce)})
}

// addLRConflict tells of the conflict that the shortest input reaches, and counts the others.
func (f *finder) addLRConflict(a *lalr.Automaton, inputs *lalr.Inputs, conflicts []lalr.Conflict) {
	c := slices.MinFunc(conflicts, func(x, y lalr.Conflict) int { return inputs.Length(x.State) - inputs.Length(y.State) })
	actions, token := a.Actions(c), clip(a.Source.Symbols[c.Token].Spelling, 120)
	kind, other := "reduce/reduce", actions[1]
	if c.Shift {
		kind, other = "shift/reduce", actions[len(c.Reductions)]
	}
	const longestInput = 24
	before, isCut := inputs.Before(c, longestInput)
	var words []string
	if isCut {
		words = append(words, "…")
	}
	for _, terminal := range before {
		words = append(words, clip(a.Source.Symbols[terminal].Spelling, 120))
	}
	finding := Finding{Code: LRConflict, symbol: a.Owner(a.Head(actions[0])), Span: f.visible(a.Origin(actions[0]).Alt.Span)}
	finding.Message = fmt.Sprintf("on %s, the parser can %s or %s (%s). Input that gets there: %s.%s", token,
		f.describeAction(a, actions[0]), f.describeAction(a, other), kind, strings.Join(append(words, "•", token), " "), countOfCause(conflicts))
	finding.Related = f.involved(a, append([]lalr.Conflict{c}, conflicts...))
	if repair, ok := a.RemedyOf(c, f.remedy()).(*rewrite.Repair); ok && slices.Contains(repair.Rules, finding.symbol) {
		finding.step = repair.Step
	}
	f.add(finding)
}

func countOfCause(conflicts []lalr.Conflict) string {
	count := 0
	for _, c := range conflicts {
		if count += len(c.Reductions) - 1; c.Shift {
			count++
		}
	}
	if count == 1 {
		return ""
	}
	return fmt.Sprintf(" %d conflicts have this cause.", count)
}

func (s *Snapshot) describeAction(a *lalr.Automaton, item lalr.Item) string {
	origin, rule := a.Origin(item), a.Owner(a.Head(item))
	switch {
	case origin.Alt == nil:
		return "accept the input"
	case origin.Action:
		return "run the mid-rule action at " + s.dotted(rule, origin.Alt.Span, origin.Choice.Start)
	case a.Next(item) == grammar.None:
		return "reduce " + s.production(rule, origin.Alt.Span)
	}
	return "shift in " + s.dotted(rule, origin.Alt.Span, origin.Items[a.Dot(item)].Span.Start)
}

// dotted shows an alternative with a dot at an offset.
func (s *Snapshot) dotted(rule symbol, alt Span, at int) string {
	words := []string{s.spell(rule), s.File.Notation.Sign}
	for i, part := range []Span{{Start: alt.Start, End: at}, {Start: at, End: alt.End}} {
		if i > 0 {
			words = append(words, "•")
		}
		if quoted := s.Quote(part); part.Start < part.End && quoted != "ε" {
			words = append(words, quoted)
		}
	}
	return strings.Join(words, " ")
}

// involved lists the alternatives that take part in conflicts, each once for each role.
func (s *Snapshot) involved(a *lalr.Automaton, conflicts []lalr.Conflict) []Related {
	const mostRelated = 24
	type role struct {
		alt     *grammar.Alt
		isShift bool
	}
	var related []Related
	seen := map[role]bool{}
	for _, c := range conflicts {
		for _, item := range a.Actions(c) {
			r := role{a.Origin(item).Alt, a.Next(item) != grammar.None}
			if r.alt == nil || seen[r] {
				continue
			}
			verb := "reduced on "
			if seen[r] = true; r.isShift {
				verb = "shifts "
			}
			related = append(related, Related{s.visible(r.alt.Span), verb + clip(a.Source.Symbols[c.Token].Spelling, 120)})
			if len(related) == mostRelated {
				return related
			}
		}
	}
	return related
}
