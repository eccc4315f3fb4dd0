package conflicts

import (
	"context"
	"fmt"
	"iter"
	"maps"
	"strconv"
	"strings"

	"bnfls/analysis/internal/gate"
	"bnfls/analysis/internal/tool"
	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// Repair is an edit that has been judged safe, and leaves fewer conflicts.
type Repair struct {
	// Title ends with the number of conflicts before and after.
	Title string
	Edits []syntax.Edit
	// Step is set if the edits are just those of a step of the engine.
	Step rewrite.Step

	after *version
}

// proposal is an edit that has yet to be judged.
type proposal struct {
	lalr.Change
	title string
	edits []syntax.Edit
	step  rewrite.Step
	// counts says, by altKey, how many of each alternative are meant to come or go. It is nil where
	// the rules are written anew.
	counts map[string]int
	// next proposes how to go on, if the edit alone is not enough.
	next func(after *version) iter.Seq[proposal]
}

// The efforts are sums of the sizes of the grammars that are tried. A size of 1,000 takes about 10 ms.
const (
	explainEffort = 100_000
	stepEffort    = 1_000_000
)

type repairer struct {
	ctx      context.Context
	rewriter Rewriter
	effort   int
}

func (r *repairer) isSpent() bool { return r.effort <= 0 || r.ctx.Err() != nil }

// urgency puts operators first, since their levels say where other tokens can go.
func urgency(c *Cause) int {
	switch {
	case c.Reason == cause.Operators:
		return 0
	case c.Reason == cause.Covered:
		return 1
	case c.IsBetweenOperators():
		return 2
	}
	return 3
}

// proposals lists the edits that could mend a cause, the smallest first.
func (r *repairer) proposals(v *version, c *Cause) iter.Seq[proposal] {
	var kinds []func(*Cause) iter.Seq[proposal]
	byStep := func(c *Cause) iter.Seq[proposal] { return r.rewrites(v, c) }
	switch c.Reason {
	case cause.Operators, cause.Dangling:
		kinds = append(kinds, v.unaryOperands, v.declarations, v.inlinedSigns, v.lowerOperands, byStep, v.levels)
	case cause.Covered:
		kinds = append(kinds, v.removals, v.movedEmptyCases, v.declarations)
	case cause.List, cause.Empty:
		kinds = append(kinds, v.declarations, v.lowerOperands, v.movedEmptyCases, byStep, v.levels)
	case cause.Lookahead:
		kinds = append(kinds, func(c *Cause) iter.Seq[proposal] { return v.delays(c, mostDelays) })
	}
	return func(yield func(proposal) bool) {
		for _, kind := range kinds {
			for p := range kind(c) {
				if !yield(p) {
					return
				}
			}
		}
	}
}

// repair returns nil if no proposal passes.
func (r *repairer) repair(v *version, c *Cause) *Repair {
	if v.Total() > limit.RepairedLRConflicts {
		r.effort = 0
	}
	if len(v.File.Errors) > 0 || v.File.Notation.IsOrdered() || tool.Of(v.Document).WhyUnambiguous() != "" || r.isSpent() {
		return nil
	}
	repair := r.firstSafe(v, c, r.proposals(v, c), v.Total())
	if repair == nil {
		return nil
	}
	after := repair.after
	edits, ok := v.expectations(after)
	if !ok {
		c.Obstacle = "the number for %expect is not known under this lr.type"
		return nil
	}
	if len(edits) > 0 {
		repair.after, edits = r.read(after, edits)
		if repair.after == nil {
			return nil
		}
		repair.Edits = body.Compose(repair.Edits, after.File.Text, edits)
	}
	repair.Title += fmt.Sprintf(" (conflicts: %d → %d)", v.Total(), after.Total())
	return repair
}

// firstSafe returns the first proposal that, with what follows it, leaves fewer conflicts than most.
func (r *repairer) firstSafe(v *version, c *Cause, proposals iter.Seq[proposal], most int) *Repair {
	for p := range proposals {
		if r.isSpent() {
			break
		}
		after, edits := r.read(v, body.KeepingComments(v.Document, body.InOrder(p.edits)))
		if after == nil || !v.isAsMeant(after, p) || after.Total() >= most && p.next == nil {
			continue
		}
		repair := &Repair{Title: p.title, Edits: edits, Step: p.step, after: after}
		if after.Total() >= most {
			rest := r.firstSafe(after, c, p.next(after), most)
			if rest == nil {
				continue
			}
			repair.Title += ", and " + strings.ToLower(rest.Title[:1]) + rest.Title[1:]
			repair.Edits, repair.after = body.Compose(edits, after.File.Text, rest.Edits), rest.after
		}
		if v.Allows(r.ctx, after.Automaton, p.Change) {
			return repair
		}
		if c.Obstacle == "" {
			c.Obstacle = "the usual repair would make the parser reject or regroup input that it takes now"
		}
	}
	return nil
}

// read returns the version after the edits, and those as they passed the gate. It is nil if they do not.
func (r *repairer) read(v *version, edits []syntax.Edit) (*version, []syntax.Edit) {
	// Finding the causes of the result takes time too.
	const leastSize, sizePerConflict = 200, 20
	r.effort -= leastSize + v.Grammar.Size() + sizePerConflict*v.Total()
	if len(edits) == 0 {
		return nil, nil
	}
	passed, err := gate.Edits(r.ctx, v.Document, edits, gate.Repair)
	if err != nil {
		return nil, nil
	}
	after, _ := newVersion(r.ctx, passed.After)
	return after, passed.Edits
}

// isAsMeant reports whether the edited text has just the intended alternatives and entry points, and no rule has become useless.
func (v *version) isAsMeant(after *version, p proposal) bool {
	if after.Spell(after.Grammar.Start) != v.Spell(v.Grammar.Start) || len(after.Grammar.Entries) != len(v.Grammar.Entries) {
		return false
	}
	counts := map[string]int{}
	maps.Copy(counts, p.counts)
	for _, rule := range v.Grammar.Rules {
		now, isNamed := after.File.Named(v.Grammar.Symbols[rule.Symbol].Name)
		if isNamed && v.isUseful(rule.Symbol) && !after.isUseful(now) {
			return false
		}
		for _, alt := range rule.Alts {
			counts[v.altKey(rule.Symbol, alt.Items)]++
		}
	}
	for _, rule := range after.Grammar.Rules {
		for _, alt := range rule.Alts {
			counts[after.altKey(rule.Symbol, alt.Items)]--
		}
	}
	maps.DeleteFunc(counts, func(_ string, count int) bool { return count == 0 })
	return p.counts == nil || len(counts) == 0
}

func (v *version) isUseful(rule symbol) bool {
	return v.Grammar.Rule(rule) != nil && v.Reachable()[rule] && v.Productive()[rule]
}

// altKey names an alternative in a way that does not depend on the version.
func (v *version) altKey(rule symbol, items []grammar.Item) string {
	return v.Grammar.Symbols[rule].Name + ":" + v.itemsKey(items)
}

func (v *version) itemsKey(items []grammar.Item) string {
	var key strings.Builder
	for _, item := range items {
		if item.Group == nil {
			info := &v.Grammar.Symbols[item.Symbol]
			key.WriteString(strconv.Itoa(int(info.Kind)) + info.Name + "\x00")
			continue
		}
		for _, alt := range item.Group.Alts {
			key.WriteString("(" + v.itemsKey(alt.Items) + ")")
		}
		key.WriteString(strconv.Itoa(item.Group.Min) + "," + strconv.Itoa(item.Group.Max) + "\x00")
	}
	return key.String()
}

// expectations lowers the declared numbers of conflicts in the text of after, and follows the count
// where a number was right. One that was too low stays, so that no conflict is hidden.
func (v *version) expectations(after *version) (edits []syntax.Edit, ok bool) {
	declarer, has := after.editor.(body.Declarer)
	if !has {
		return nil, true
	}
	for _, e := range declarer.Expectations() {
		was, is := v.Counts, after.Counts
		if e.Alt != nil {
			was, is = after.CountsOf(e.Alt), after.CountsOf(e.Alt)
		}
		before, now := was.ShiftReduce, is.ShiftReduce
		if e.IsReduceReduce {
			before, now = was.ReduceReduce, is.ReduceReduce
		}
		declared, err := strconv.Atoi(after.File.Source(e.Span))
		if err != nil || declared == now || declared != before && declared < now {
			continue
		}
		// A state that is split has its conflicts several times.
		if v.Grammar.SplitsStates && now > 0 && declared != before {
			return nil, false
		}
		edits = append(edits, syntax.Edit{Span: e.Span, Text: strconv.Itoa(now)})
	}
	return edits, true
}
