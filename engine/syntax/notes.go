package syntax

import "sort"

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
	header, all map[*Definition][]note
	placed      map[int]bool
}

func newNotes() *notes {
	return &notes{
		before: map[Span][]note{}, after: map[Span][]note{},
		header: map[*Definition][]note{}, all: map[*Definition][]note{}, placed: map[int]bool{},
	}
}

// collect takes in the comments of d within span, which may end past a comment on its last line.
func (n *notes) collect(f *File, d *Definition, span Span) {
	s := source(f.Text)
	tokens, inColumn := f.TokensIn(span), map[int]int{}
	for _, t := range tokens {
		if t.Kind == Comment {
			inColumn[s.column(t.Start)]++
		}
	}
	for _, t := range tokens {
		if t.Kind != Comment {
			continue
		}
		c := note{start: t.Start, text: f.Source(t.Span), gap: s.slice(s.blanksBefore(t.Start), t.Start), ownLine: s.startsLine(t.Start), column: s.column(t.Start)}
		c.aligned = inColumn[c.column] > 1
		n.all[d] = append(n.all[d], c)
		next := sort.Search(len(d.Alts), func(i int) bool { return d.Alts[i].Span.Start > t.Start })
		switch {
		case t.Start < d.Sign.Start:
		case next == 0 && !s.breaksBetween(d.Sign.End, t.Start) && s.breaksBetween(t.End, d.Alts[0].Span.Start):
			n.header[d] = append(n.header[d], c)
		case next == len(d.Alts), next > 0 && !s.breaksBetween(d.Alts[next-1].Span.End, t.Start):
			n.after[d.Alts[next-1].Span] = append(n.after[d.Alts[next-1].Span], c)
		case c.ownLine:
			n.before[d.Alts[next].Span] = append(n.before[d.Alts[next].Span], c)
		default:
			n.after[d.Alts[next].Span] = append(n.after[d.Alts[next].Span], c)
		}
	}
}

// column is the width of the line up to i, as far as the lookahead goes back.
func (s source) column(i int) int {
	from := max(0, i-lookahead)
	from += s[from:].lineStart(i - from)
	if s.has(from, "\ufeff") {
		from = min(i, from+len("\ufeff"))
	}
	return width(s.slice(from, i))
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
