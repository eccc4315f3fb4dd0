package write

import (
	"sort"

	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// note is a comment in a definition that is being rewritten.
type note struct {
	start            int
	text, gap        string
	column           int
	ownLine, aligned bool
}

// notes ties each such comment to the alternative it describes, and tracks which have found a place.
type notes struct {
	before, after map[Span][]note
	// header has the comments beside the sign of each definition, and all has every one.
	header, all map[*parse.Definition][]note
	placed      map[int]bool
}

func newNotes() *notes {
	return &notes{
		before: map[Span][]note{}, after: map[Span][]note{},
		header: map[*parse.Definition][]note{}, all: map[*parse.Definition][]note{}, placed: map[int]bool{},
	}
}

// collect takes in the comments of d within span, which may end past a comment on its last line.
func (n *notes) collect(f *Editor, d *parse.Definition, span Span) {
	s := scan.Source(f.Text)
	tokens, inColumn := f.TokensIn(span), map[int]int{}
	for _, t := range tokens {
		if t.Kind == parse.Comment {
			inColumn[s.Column(t.Start)]++
		}
	}
	for _, t := range tokens {
		if t.Kind != parse.Comment {
			continue
		}
		c := note{start: t.Start, text: f.Source(t.Span), gap: s.Slice(s.BlanksBefore(t.Start), t.Start), ownLine: s.StartsLine(t.Start), column: s.Column(t.Start)}
		c.aligned = inColumn[c.column] > 1
		n.all[d] = append(n.all[d], c)
		next := sort.Search(len(d.Alts), func(i int) bool { return d.Alts[i].Span.Start > t.Start })
		switch {
		case t.Start < d.Sign.Start:
		case next == 0 && !s.BreaksBetween(d.Sign.End, t.Start) && s.BreaksBetween(t.End, d.Alts[0].Span.Start):
			n.header[d] = append(n.header[d], c)
		case next == len(d.Alts), next > 0 && !s.BreaksBetween(d.Alts[next-1].Span.End, t.Start):
			n.after[d.Alts[next-1].Span] = append(n.after[d.Alts[next-1].Span], c)
		case c.ownLine:
			n.before[d.Alts[next].Span] = append(n.before[d.Alts[next].Span], c)
		default:
			n.after[d.Alts[next].Span] = append(n.after[d.Alts[next].Span], c)
		}
	}
}

// waitFor reports whether comments still wait for a descendant of the alternative at origin.
func (n *notes) waitFor(origin Span) bool {
	for _, comments := range [][]note{n.before[origin], n.after[origin]} {
		for _, c := range comments {
			if !n.placed[c.start] {
				return true
			}
		}
	}
	return false
}

func (n *notes) take(origin Span) (before, after []note) {
	return n.claim(n.before[origin]), n.claim(n.after[origin])
}

// claim returns those of comments that have no place yet, and marks them as placed.
func (n *notes) claim(comments []note) []note {
	var free []note
	for _, c := range comments {
		if !n.placed[c.start] {
			free, n.placed[c.start] = append(free, c), true
		}
	}
	return free
}
