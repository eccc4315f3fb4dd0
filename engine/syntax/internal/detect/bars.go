package detect

import (
	"cmp"
	"slices"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// A bar at either end of a rule gives the same tokens however it is meant, so its readings are
// scored without reading again.

type barHabits struct {
	multiLine int
	// A rule opens with a bar onSignLine or belowSign. oneLiners open so and have more bars on that line.
	onSignLine, belowSign, oneLiners int
	// blanks are the other alternatives written as nothing, and continuing the bars that end a line.
	blanks, continuing        int
	firstBelow, firstTrailing scan.Span
}

func (r *reading) barHabits() (h barHabits) {
	for i := range r.file.Definitions {
		d := &r.file.Definitions[i]
		isMultiLine := r.BreaksBetween(d.Sign.End, d.End)
		if isMultiLine {
			h.multiLine++
		}
		before := parse.Token{Kind: parse.Sign, Span: d.Sign}
		for _, t := range r.file.TokensIn(scan.Span{Start: d.Sign.End, End: d.End}) {
			switch {
			case t.Kind == parse.Comment && !parse.NamesEmpty(r.file.Source(t.Span)), t.Kind == parse.Terminator:
				continue
			case t.Kind == parse.Bar && before.Kind == parse.Sign && r.StartsLine(t.Start):
				h.belowSign++
				h.firstBelow = cmp.Or(h.firstBelow, t.Span)
			case t.Kind == parse.Bar && before.Kind == parse.Sign:
				h.onSignLine++
				if !isMultiLine && len(d.Alts) > 2 {
					h.oneLiners++
				}
			case before.Kind == parse.Bar && (t.Kind == parse.Bar || t.Kind == parse.Close):
				h.blanks++
			case before.Kind == parse.Bar && r.StartsLine(t.Start):
				h.continuing++
			}
			before = t
		}
		if before.Kind == parse.Bar {
			h.blanks++
			h.firstTrailing = cmp.Or(h.firstTrailing, before.Span)
		}
	}
	return h
}

// leadingBarCost scores one value of the choice leading-bar.
func (r *reading) leadingBarCost(h barHabits, value string) int {
	var t tally
	opened, rules := h.onSignLine+h.belowSign, len(r.file.Definitions)
	writesEmptyAsNothing := r.leavesEmptyBlank(h)
	isHabit := opened >= 2 && 2*opened > rules && h.oneLiners == 0 && h.multiLine > 0
	if writesEmptyAsNothing {
		// Optional parts are so common there that only nearly every rule makes a habit.
		isHabit = isHabit && opened >= 3 && 5*opened >= 4*rules
	}
	if value == dialect.AsEmpty {
		t.addIf(isHabit, emptyInMostRules)
		t.addIf(h.belowSign > 0, emptyAboveBar)
		t.addIf(h.belowSign > 0 && (r.usage.Empty || 2*h.belowSign >= h.multiLine || r.usage.Groups && writesEmptyAsNothing), emptyAgainstHabit)
		return t.cost()
	}
	if h.belowSign > 0 || value == dialect.AsDecoration {
		t.addIf(writesEmptyAsNothing && !isHabit, barInYacc)
		t.addIf(r.usage.Percent && !isHabit, barInBison)
		t.addIf(h.blanks > 1 && !r.usage.Empty, barAgainstHabit)
	}
	t.addIf(value == dialect.AsDecoration && !isHabit, barOnSignLine)
	t.addIf(value == dialect.Mixed && isHabit && h.onSignLine > 0, emptyInMostRules)
	return t.cost()
}

// settleBars chooses what leading bars are, and returns the doubts about bars.
func (s *search) settleBars(r *reading, d *dialect.Dialect) (doubts []parse.Doubt) {
	h := r.barHabits()
	if !h.firstTrailing.IsZero() && h.continuing > 0 && h.blanks == 1 && s.isOpen(d.Kind, "trailing-bar") {
		doubts = append(doubts, doubt(h.firstTrailing, "trailing-bar", dialect.AsDecoration, "this bar is read as followed by an empty alternative, but could be left over"))
	}
	if !s.isOpen(d.Kind, "leading-bar") {
		return doubts
	}
	values := []string{dialect.AsDecoration, dialect.Mixed, dialect.AsEmpty}
	if r.leavesEmptyBlank(h) {
		values = []string{dialect.AsEmpty, dialect.AsDecoration, dialect.Mixed}
	}
	d.LeadingBar = slices.MinFunc(values, func(a, b string) int { return r.leadingBarCost(h, a) - r.leadingBarCost(h, b) })
	other, message := dialect.AsEmpty, "this bar is read as decoration, but could follow an empty alternative"
	if d.LeadingBar == dialect.AsEmpty {
		other, message = dialect.Mixed, "this bar is read as following an empty alternative, but could be decoration"
	}
	if h.belowSign > 0 && r.leadingBarCost(h, other) <= r.leadingBarCost(h, d.LeadingBar)+nearTie {
		doubts = append(doubts, doubt(h.firstBelow, "leading-bar", other, message))
	}
	return doubts
}

// leavesEmptyBlank holds for yacc and ISO EBNF, whose ε is an alternative with nothing in it. TatSu's
// rules look like ISO's with no commas, but open with a bar as a habit.
func (r *reading) leavesEmptyBlank(h barHabits) bool {
	return r.Commas == dialect.On || r.endsLikeYaccOrISO() && (r.Sign == ":" || h.belowSign <= 1)
}
