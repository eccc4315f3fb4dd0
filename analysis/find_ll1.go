package analysis

import (
	"fmt"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite"
)

const mostConflicts = 2000

func findConflicts(f *finder) {
	if !shows(f.document, LL1Conflict) {
		return
	}
	start := f.g.Rule(f.g.Start).Head
	sets, err := f.sets()
	if err != nil {
		f.add(Finding{Code: Limit, Severity: Warning, Span: start, Message: err.Error() + ", so LL(1) conflicts are not checked", symbol: grammar.None})
		return
	}
	conflicts := unexplainedConflicts(f.document, sets, mostConflicts)
	if len(conflicts) == 0 {
		return
	}
	if len(conflicts) == mostConflicts {
		f.add(Finding{Code: Limit, Severity: Info, Span: start, Message: fmt.Sprintf("only the first %d LL(1) conflicts are reported", mostConflicts), symbol: grammar.None})
	}
	inputs := sets.Inputs(f.shortest())
	seen := map[[2]Span]bool{}
	for _, c := range conflicts {
		productions := f.plain().Productions
		// A counted repetition is lowered to many rules with the same conflict.
		if key := [2]Span{productions[c.Earlier].Span, productions[c.Later].Span}; !seen[key] {
			seen[key] = true
			addConflict(f, sets, inputs, c)
		}
	}
}

// writtenAlt returns the alternative that a production stands for, or nil if it only enters or leaves a group.
func writtenAlt(doc *document, production int) *grammar.Alt {
	plain := doc.plain()
	p := plain.Productions[production]
	from, _ := plain.Range(p.Head)
	var alts []grammar.Alt
	if helper := plain.Helper(p.Head); helper == nil {
		alts = doc.g.Rule(p.Head).Alts
	} else if p.Span != helper.Span {
		alts = helper.Group.Alts
	}
	if production-from >= len(alts) {
		return nil
	}
	return &alts[production-from]
}

// ownerOf is the written rule that a symbol of Plain belongs to.
func ownerOf(doc *document, head symbol) symbol {
	if helper := doc.plain().Helper(head); helper != nil {
		return helper.Owner
	}
	return head
}

// unexplainedConflicts leaves out those that left recursion, a common prefix or a duplicate accounts for.
func unexplainedConflicts(doc *document, sets *ll1.Sets, limit int) []ll1.Conflict {
	corners, productions := doc.leftCorners(), doc.plain().Productions
	var recursions []Span
	for _, members := range corners.all {
		for _, rule := range members {
			for _, e := range corners.graph.From(rule) {
				if corners.component[e.To] == corners.component[rule] {
					recursions = append(recursions, e.Span)
				}
			}
		}
	}
	byStart := func(a, b Span) int { return a.Start - b.Start }
	slices.SortFunc(recursions, byStart)
	isNotRecursive := func(production int) bool {
		span := productions[production].Span
		next, _ := slices.BinarySearchFunc(recursions, span, byStart)
		return next == len(recursions) || !span.Contains(recursions[next])
	}
	return sets.ConflictsAmong(isNotRecursive, func(head symbol, earlier, later int) bool { return startAlike(doc, head, earlier, later) }, limit)
}

func startAlike(doc *document, head symbol, earlier, later int) bool {
	a, b, rule := writtenAlt(doc, earlier), writtenAlt(doc, later), ownerOf(doc, head)
	if a == nil || b == nil {
		return false
	}
	x, y := grammar.Flatten(a.Items), grammar.Flatten(b.Items)
	shared := grammar.SharedLength(x, y)
	return shared == len(x) && shared == len(y) || shared > 0 && x[0].Symbol != rule
}

func addConflict(f *finder, sets *ll1.Sets, inputs *ll1.Inputs, c ll1.Conflict) {
	rule, token := ownerOf(f.document, c.Head), sets.Spell(c.On)
	earlier, later := f.plain().Productions[c.Earlier].Span, f.plain().Productions[c.Later].Span
	finding := Finding{Code: LL1Conflict, symbol: rule, step: rewrite.LL1, on: conflictLookaheads(f.document, sets, c), Span: f.visible(later)}
	kind, why := "FIRST/FIRST", "both can start with it"
	switch {
	case c.EarlierEmpty && c.LaterEmpty:
		kind, why = "FIRST/FOLLOW", "both can be empty and it can follow"
	case c.EarlierEmpty:
		kind, why = "FIRST/FOLLOW", "it can start the second and follow the first"
	case c.LaterEmpty:
		kind, why = "FIRST/FOLLOW", "it can start the first and follow the second"
	}
	message := fmt.Sprintf("on %s, %s cannot choose between %s and %s: %s (%s).", token, f.spell(rule), describeChoice(f.document, c.Earlier), describeChoice(f.document, c.Later), why, kind)
	const longestInput = 24
	if before, ok := inputs.Before(c, longestInput); ok {
		words := make([]string, 0, len(before)+2)
		for _, terminal := range before {
			words = append(words, f.spell(terminal))
		}
		message += " Input that gets there: " + strings.Join(append(words, "•", token), " ") + "."
	}
	switch prospect := f.predictor.prospect(rule, finding.on, verdictSteps); {
	case prospect == nil:
	case prospect.Obstacle == "":
		message += " The fix ll1 resolves it."
	default:
		message += " The fix ll1 leaves it, since " + prospect.Obstacle + "."
	}
	finding.Message = message
	finding.Related = []Related{{f.visible(earlier), "taken on " + token}, {f.visible(later), "also taken on " + token}}
	f.add(finding)
}

// conflictLookaheads holds all the lookaheads that a conflict is on.
func conflictLookaheads(doc *document, sets *ll1.Sets, c ll1.Conflict) *ll1.Set {
	productions := doc.plain().Productions
	on := sets.Predict(productions[c.Earlier]).Intersection(sets.Predict(productions[c.Later]))
	return &on
}

// describeChoice says, in the user's own text, what taking a production of Plain means.
func describeChoice(doc *document, production int) string {
	p := doc.plain().Productions[production]
	helper := doc.plain().Helper(p.Head)
	switch {
	case writtenAlt(doc, production) != nil:
		return doc.Quote(p.Span)
	case len(p.Body) > 0:
		return "another round of " + doc.Quote(p.Span)
	case helper.Group.Repeats():
		return "leaving " + doc.Quote(p.Span)
	}
	return "skipping " + doc.Quote(p.Span)
}
