package conflicts

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"

	"bnfls/analysis/internal/document"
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
	// Title ends with the kind of the repair, and the number of conflicts before and after.
	Title string
	Edits []syntax.Edit
	// Step is set if the edits are just those of a step of the engine.
	Step rewrite.Step

	after *version
	// regrouping is nil if the grammar parses as before.
	regrouping *lalr.Regrouping
	keepsRules bool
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
	// copies has, by altKey, the alternatives that stand for an old one besides itself.
	copies map[string][]string
	// reshapes are the rules whose trees change. Unless the edit regroups operators, they must have no code.
	reshapes []symbol
	// needs has, by altKey, the alternatives that take over the input of one that goes.
	needs []string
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
	// keepsGrouping allows only the repairs that parse as before.
	keepsGrouping bool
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
		kinds = append(kinds, v.unaryOperands, v.declarations, v.inlinedSigns, v.lowerOperands, byStep, v.levels, v.inlinedGaps)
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
	repair.Title += fmt.Sprintf("; %s (conflicts: %d → %d)", v.kindOf(repair), v.Total(), after.Total())
	return repair
}

func (v *version) kindOf(repair *Repair) string {
	kind := "parses as before"
	if repair.regrouping != nil {
		kind = describeRegrouping(repair.regrouping)
	}
	if _, recovers := v.File.Named("error"); recovers && v.editor.CodeName() == "action" && (repair.regrouping != nil || !repair.keepsRules) {
		kind += ", though recovery from an error can differ"
	}
	return kind
}

func describeRegrouping(r *lalr.Regrouping) string {
	const longest = 60
	show := func(words []string) string {
		return grammar.SetOff(document.Clip(strings.Join(words, " "), longest))
	}
	return "regroups " + show(r.Before) + " as " + show(r.After)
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
		repair := &Repair{Title: p.title, Edits: edits, Step: p.step, after: after, keepsRules: p.KeepsRules}
		if after.Total() >= most {
			rest := r.firstSafe(after, c, p.next(after), most)
			if rest == nil {
				continue
			}
			repair.Title += ", and " + strings.ToLower(rest.Title[:1]) + rest.Title[1:]
			repair.Edits, repair.after = body.Compose(edits, after.File.Text, rest.Edits), rest.after
			repair.regrouping = rest.regrouping
		}
		regrouping, obstacle := r.judge(v, after, p)
		if obstacle == "" {
			repair.regrouping = cmp.Or(repair.regrouping, regrouping)
			return repair
		}
		c.Obstacle = cmp.Or(c.Obstacle, obstacle)
	}
	return nil
}

// judge says why an edit is of neither kind, or of one that is not allowed.
func (r *repairer) judge(v, after *version, p proposal) (regrouping *lalr.Regrouping, obstacle string) {
	// A GLR parser makes every move of a conflict, so only an edit that drops none is safe.
	if v.Grammar.Forks && (p.Inlined == nil || p.reshapes != nil || len(after.Grammar.Precedence) > 0 || v.choosesAmongTrees()) {
		return nil, "a GLR parser follows every move, and the usual repair could take a parse away"
	}
	old := map[string]bool{}
	for _, rule := range v.Grammar.Rules {
		for _, alt := range rule.Alts {
			old[v.altKey(rule.Symbol, alt.Items)] = true
		}
	}
	p.IsNew = func(a lalr.Action) bool { return !old[after.keyOf(a)] }
	p.IsCopy = func(was, is lalr.Action) bool {
		return v.keyOf(was) == after.keyOf(is) || slices.Contains(p.copies[v.keyOf(was)], after.keyOf(is))
	}
	p.Reshapes = p.reshapes != nil
	p.IsNeeded = func(a lalr.Action) bool {
		isReshaped := func(rule symbol) bool { return p.IsNew(a) || v.Spell(rule) == after.Spell(a.Rule) }
		return slices.Contains(p.needs, after.keyOf(a)) || slices.ContainsFunc(p.reshapes, isReshaped)
	}
	regrouping, ok := v.Judge(r.ctx, after.Automaton, p.Change)
	switch {
	case !ok:
		return nil, "the usual repair could make the parser reject input that it takes now, or read it in another way"
	// Lark builds no LALR(1) parser while two reductions compete, so there is none to differ from.
	case regrouping == nil && slices.ContainsFunc(p.reshapes, v.hasCode) && (!v.Grammar.MultipliesOut || v.ReduceReduce == 0):
		return nil, "the usual repair would change which " + v.editor.CodeName() + " runs"
	case regrouping != nil && r.keepsGrouping:
		return nil, "the file expects its conflicts, and the repair " + describeRegrouping(regrouping) + "; ask for it with --rule"
	}
	return regrouping, ""
}

func (v *version) choosesAmongTrees() bool {
	return slices.ContainsFunc(v.File.Annotations, func(a syntax.Annotation) bool {
		return slices.Contains([]string{"%dprec", "%merge"}, v.File.Source(a.Name))
	})
}

// hasCode also holds where code elsewhere could see the value of the rule.
func (v *version) hasCode(rule symbol) bool {
	alts := v.Grammar.Rule(rule).Alts
	for i := range alts {
		if b, err := v.editor.Read(rule, &alts[i]); err != nil || b.HasCode() {
			return true
		}
	}
	return v.editor.IsValueUsed(rule)
}

// keyOf is the altKey of an action. The walk through the tables asks for each many times.
func (v *version) keyOf(a lalr.Action) string {
	if a.Alt != nil && v.keys[a.Alt] == "" {
		v.keys[a.Alt] = v.altKey(a.Rule, a.Alt.Items)
	}
	return v.keys[a.Alt]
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
