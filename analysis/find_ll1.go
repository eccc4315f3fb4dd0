package analysis

import (
	"fmt"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite"
)

const mostConflicts = 2000

func (f *finder) findConflicts() {
	if !f.Settings.shows(LL1Conflict) {
		return
	}
	start := f.g.Rule(f.g.Start).Head
	sets, err := f.sets()
	if err != nil {
		f.add(Finding{Code: Limit, Severity: Warning, Span: start, Message: err.Error() + ", so LL(1) conflicts are not checked", symbol: grammar.None})
		return
	}
	conflicts := sets.Conflicts(f.isExplained, mostConflicts)
	if len(conflicts) == 0 {
		return
	}
	if len(conflicts) == mostConflicts {
		f.add(Finding{Code: Limit, Severity: Info, Span: start, Message: fmt.Sprintf("only the first %d LL(1) conflicts are reported", mostConflicts), symbol: grammar.None})
	}
	inputs := sets.Inputs(f.shortest())
	resolvable, seen := map[symbol]bool{}, map[[2]Span]bool{}
	for _, c := range conflicts {
		productions := f.plain().Productions
		// A counted repetition is lowered to many rules with the same conflict.
		if key := [2]Span{productions[c.Earlier].Span, productions[c.Later].Span}; !seen[key] {
			seen[key] = true
			if _, known := resolvable[c.Head]; !known {
				_, resolvable[c.Head] = sets.Open(c.Head)
			}
			f.addConflict(sets, inputs, c, resolvable[c.Head])
		}
	}
}

// writtenAlt returns the alternative that a production stands for, or nil if it only enters or leaves a group.
func (s *Snapshot) writtenAlt(production int) *grammar.Alt {
	plain := s.plain()
	p := plain.Productions[production]
	from, _ := plain.Range(p.Head)
	var alts []grammar.Alt
	if helper := plain.Helper(p.Head); helper == nil {
		alts = s.g.Rule(p.Head).Alts
	} else if p.Span != helper.Span {
		alts = helper.Group.Alts
	}
	if production-from >= len(alts) {
		return nil
	}
	return &alts[production-from]
}

// owner is the written rule that a symbol of Plain belongs to.
func (s *Snapshot) owner(head symbol) symbol {
	if helper := s.plain().Helper(head); helper != nil {
		return helper.Owner
	}
	return head
}

// isExplained reports whether left recursion, a common prefix or a duplicate already accounts for a conflict.
func (f *finder) isExplained(head symbol, earlier, later int) bool {
	a, b, rule := f.writtenAlt(earlier), f.writtenAlt(later), f.owner(head)
	if corners := f.leftCorners(); corners.of[rule] != 0 {
		for _, e := range corners.graph.From(rule) {
			inConflict := f.plain().Productions[earlier].Span.Contains(e.Span) || f.plain().Productions[later].Span.Contains(e.Span)
			if corners.of[e.To] == corners.of[rule] && inConflict {
				return true
			}
		}
	}
	if a == nil || b == nil {
		return false
	}
	x, y := grammar.Flatten(a.Items), grammar.Flatten(b.Items)
	shared := grammar.SharedLength(x, y)
	return shared == len(x) && shared == len(y) || shared > 0 && x[0].Symbol != rule
}

func (f *finder) addConflict(sets *ll1.Sets, inputs *ll1.Inputs, c ll1.Conflict, resolvable bool) {
	rule, token := f.owner(c.Head), sets.Spell(c.On)
	earlier, later := f.plain().Productions[c.Earlier].Span, f.plain().Productions[c.Later].Span
	finding := Finding{Code: LL1Conflict, symbol: rule, Span: f.visible(later)}
	kind, why := "FIRST/FIRST", "both can start with it"
	switch {
	case c.EarlierEmpty && c.LaterEmpty:
		kind, why = "FIRST/FOLLOW", "both can be empty and it can follow"
	case c.EarlierEmpty:
		kind, why = "FIRST/FOLLOW", "it can start the second and follow the first"
	case c.LaterEmpty:
		kind, why = "FIRST/FOLLOW", "it can start the first and follow the second"
	}
	message := fmt.Sprintf("on %s, %s cannot choose between %s and %s: %s (%s).", token, f.spell(rule), f.DescribeChoice(c.Earlier), f.DescribeChoice(c.Later), why, kind)
	const longestInput = 24
	if before, ok := inputs.Before(c, longestInput); ok {
		words := make([]string, 0, len(before)+2)
		for _, terminal := range before {
			words = append(words, f.spell(terminal))
		}
		message += " Input that gets there: " + strings.Join(append(words, "•", token), " ") + "."
	}
	if resolvable && f.writtenAlt(c.Earlier) != nil && f.writtenAlt(c.Later) != nil {
		if finding.step = rewrite.InlineAndFactor; c.Head != rule {
			finding.group = f.plain().Helper(c.Head).Span
		}
		finding.Message = message + " Inlining and factoring resolves it."
	} else {
		finding.Message = message + " Inlining and factoring does not resolve it."
	}
	finding.Related = []Related{{f.visible(earlier), "taken on " + token}, {f.visible(later), "also taken on " + token}}
	f.add(finding)
}

// DescribeChoice says, in the user's own text, what taking a production of Plain means.
func (s *Snapshot) DescribeChoice(production int) string {
	p := s.plain().Productions[production]
	helper := s.plain().Helper(p.Head)
	switch {
	case s.writtenAlt(production) != nil:
		return s.Quote(p.Span)
	case len(p.Body) > 0:
		return "another round of " + s.Quote(p.Span)
	case helper.Group.Repeats():
		return "leaving " + s.Quote(p.Span)
	}
	return "skipping " + s.Quote(p.Span)
}
