package write

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// widestAligned keeps one very long name from pushing a whole block to the right.
const widestAligned = 40

// signPlace is where the sign of a definition stands.
type signPlace struct {
	gap                         string
	definition, headEnd, column int
}

// signGaps returns the blanks that belong before the sign of each definition. A column that the
// author made stays, whether it runs through a block of rules or through the file; a rule that departs
// from the habit around it is brought into line; and only a file with no habit has its blocks aligned.
func (f *Editor) signGaps() []string {
	s := f.source
	var places []signPlace
	gaps := make([]string, len(f.Definitions))
	for i, d := range f.Definitions {
		if gaps[i] = s.GapBefore(d.Sign.Start); f.isAlignable(&d) {
			places = append(places, signPlace{gaps[i], i, s.Column(d.Head.End), s.Column(d.Sign.Start)})
		}
	}
	var loose ballot
	for i, place := range places {
		if !isInColumn(places, i) {
			loose.vote(place.gap)
		}
	}
	fileColumn := sharedColumn(places)
	for from, to := 0, 1; from < len(places); from, to = to, to+1 {
		for to < len(places) && f.areNeighbours(&f.Definitions[places[to-1].definition], &f.Definitions[places[to].definition]) {
			to++
		}
		column := cmp.Or(sharedColumn(places[from:to]), fileColumn)
		const none = "none"
		usual := loose.habitOr(none)
		for i := from; i < to; i++ {
			switch place := places[i]; {
			case strings.Contains(place.gap, "\t"), place.column == column, isInColumn(places, i):
			case column > 0:
				gaps[place.definition] = place.reaching(column)
			case usual == none:
				gaps[place.definition] = place.reaching(firstFreeColumn(places[from:to]))
			case !strings.Contains(usual, "\t"):
				gaps[place.definition] = usual
			}
		}
	}
	return gaps
}

func (p signPlace) reaching(column int) string {
	if p.headEnd >= column && p.gap == "" {
		return ""
	}
	return spaces(max(column-p.headEnd, 1))
}

// isInColumn holds for a sign in the column of a near one whose name has another length.
func isInColumn(places []signPlace, i int) bool {
	const near = 3
	return slices.ContainsFunc(places[max(0, i-near):min(len(places), i+near+1)], func(other signPlace) bool {
		return other.column == places[i].column && other.headEnd != places[i].headEnd && max(len(other.gap), len(places[i].gap)) > 1
	})
}

// sharedColumn is the column that most signs stand in by design, or zero.
func sharedColumn(places []signPlace) int {
	var columns ballot
	for _, place := range places {
		columns.vote(strconv.Itoa(place.column))
	}
	column, _ := strconv.Atoi(columns.winner)
	fitting := scan.Count(places, func(place signPlace) bool { return place.headEnd < column || place.column == column })
	gaps := map[string]bool{}
	for _, place := range places {
		if place.column == column {
			gaps[place.gap] = true
		}
	}
	if shared := columns.votes[columns.winner]; len(gaps) < 2 || 3*shared < 2*fitting || 2*shared < len(places) {
		return 0
	}
	return column
}

func firstFreeColumn(block []signPlace) (column int) {
	for _, place := range block {
		if place.headEnd <= widestAligned {
			column = max(column, place.headEnd+1)
		}
	}
	return column
}

func (f *Editor) areNeighbours(a, b *parse.Definition) bool {
	s := f.source
	return !s.HasBlankLine(a.End, b.Start) && s.Indent(a.Start) == s.Indent(b.Start)
}

// isAlignable leaves out a rule whose body starts below its sign: nothing on that line is to be lined up.
func (f *Editor) isAlignable(d *parse.Definition) bool {
	s := f.source
	return !d.Broken && s.StartsLine(d.Start) && s.Blanks(d.Head.End) == d.Sign.Start && !s.AtLineEnd(s.Blanks(d.Sign.End)) && !f.Dialect.Reads.Stacked
}
