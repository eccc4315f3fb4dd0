package write

import (
	"slices"
	"sort"

	"bnfls/engine/grammar"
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
	// before and after go by the span of a written alternative. What is said of a removed rule as
	// a whole goes by its head in before, and by its whole span in after.
	before, after map[Span][]note
	// origins lists the alternatives that have comments, and outer gives the one around each that is in a group.
	origins []Span
	outer   map[Span]Span
	// tenants lists the origins whose comments go with each new alternative.
	tenants map[place][]Span
	// header has the comments beside the sign of each definition, and all has every one.
	header, all map[*parse.Definition][]note
	placed      map[int]bool
}

func newNotes() *notes {
	return &notes{
		before: map[Span][]note{}, after: map[Span][]note{}, outer: map[Span]Span{}, tenants: map[place][]Span{},
		header: map[*parse.Definition][]note{}, all: map[*parse.Definition][]note{}, placed: map[int]bool{},
	}
}

// collect takes in the comments of d within span, which may start above d and end past a comment on its last line.
func (n *notes) collect(f *Editor, d *parse.Definition, span Span, isRemoved bool) {
	s := f.source
	tokens, inColumn := f.TokensIn(span), map[int]int{}
	for _, t := range tokens {
		if t.Kind == parse.Comment {
			inColumn[s.Column(t.Start)]++
		}
	}
	// After several alternatives on one line, a comment is about all of them.
	isOneLine := isRemoved && len(d.Alts) > 1 && f.breaks(d) == 0
	for _, t := range tokens {
		if t.Kind != parse.Comment {
			continue
		}
		c := note{start: t.Start, text: f.Source(t.Span), gap: s.GapBefore(t.Start), ownLine: s.StartsLine(t.Start), column: s.Column(t.Start)}
		c.aligned = inColumn[c.column] > 1
		n.all[d] = append(n.all[d], c)
		isHeader := t.Start < d.Alts[0].Span.Start && !s.BreaksBetween(d.Sign.End, t.Start) && s.BreaksBetween(t.End, d.Alts[0].Span.Start)
		switch verb, isDirective := f.directiveIn(t.Span); {
		case isRemoved && isDirective:
			// Left behind, it would silence the next rule.
			n.placed[c.start] = verb == "ignore"
		case isRemoved && (t.Start < d.Sign.Start || isHeader):
			c.gap = " "
			n.before[d.Head] = append(n.before[d.Head], c)
		case isOneLine && t.Start >= d.Alts[len(d.Alts)-1].Span.End:
			n.after[d.Span] = append(n.after[d.Span], c)
		case isHeader:
			n.header[d] = append(n.header[d], c)
		default:
			n.tie(s, c, d.Alts, Span{})
		}
	}
}

// directiveIn returns the verb of the `bnfls:` directive in a comment, if there is one.
func (f *Editor) directiveIn(comment Span) (verb string, ok bool) {
	i := sort.Search(len(f.Directives), func(i int) bool { return f.Directives[i].Comment.Start >= comment.Start })
	if i == len(f.Directives) || !comment.Contains(f.Directives[i].Comment) {
		return "", false
	}
	verb, _ = f.Directives[i].Verb()
	return verb, true
}

// tie gives c to one of alts, or to an alternative of the group that it stands in.
func (n *notes) tie(s scan.Source, c note, alts []grammar.Alt, outer Span) {
	next := sort.Search(len(alts), func(i int) bool { return alts[i].Span.Start > c.start })
	side, at := n.after, next
	switch {
	case next == len(alts), next > 0 && !s.BreaksBetween(alts[next-1].Span.End, c.start):
		at = next - 1
	case c.ownLine:
		side = n.before
	}
	origin, items := alts[at].Span, alts[at].Items
	n.outer[origin] = outer
	i := sort.Search(len(items), func(i int) bool { return items[i].Span.End > c.start })
	if i < len(items) && items[i].Span.Start < c.start && items[i].Group != nil && len(items[i].Group.Alts) > 1 {
		n.tie(s, c, items[i].Group.Alts, origin)
		return
	}
	if len(n.before[origin])+len(n.after[origin]) == 0 {
		n.origins = append(n.origins, origin)
	}
	side[origin] = append(side[origin], c)
}

// waitFor reports whether comments still wait to be written with a or in one of its new groups.
func (n *notes) waitFor(a grammar.Alt) bool {
	if len(n.tenants) == 0 {
		return false
	}
	isFree := func(c note) bool { return !n.placed[c.start] }
	return slices.ContainsFunc(n.tenants[placeOf(a)], func(origin Span) bool {
		return slices.ContainsFunc(n.before[origin], isFree) || slices.ContainsFunc(n.after[origin], isFree)
	}) || slices.ContainsFunc(a.Items, func(item grammar.Item) bool {
		return isMadeGroup(item) && slices.ContainsFunc(item.Group.Alts, n.waitFor)
	})
}

// take claims the comments of a that were not written inside it. Those that are not about its end go before it.
func (n *notes) take(a grammar.Alt) (before, after []note) {
	if len(n.tenants) == 0 {
		return nil, nil
	}
	for _, origin := range n.tenants[placeOf(a)] {
		if before = append(before, n.claim(n.before[origin])...); ownEnd(a, origin) < len(a.Items) {
			before = append(before, n.claim(n.after[origin])...)
		} else {
			after = append(after, n.claim(n.after[origin])...)
		}
	}
	for _, item := range a.Items {
		above, beside := n.takeInside(item)
		before, after = append(before, above...), append(after, beside...)
	}
	return before, after
}

// takeInside claims what is left of the comments in a new group.
func (n *notes) takeInside(item grammar.Item) (before, after []note) {
	for i := 0; isMadeGroup(item) && i < len(item.Group.Alts); i++ {
		above, beside := n.take(item.Group.Alts[i])
		before, after = append(before, above...), append(after, beside...)
	}
	return before, after
}

// takeOpening claims the comments that go above the first alternative of a new group.
func (n *notes) takeOpening(item grammar.Item) (before []note) {
	if !isMadeGroup(item) {
		return nil
	}
	first := item.Group.Alts[0]
	for _, origin := range n.tenants[placeOf(first)] {
		before = append(before, n.claim(n.before[origin])...)
	}
	if len(first.Items) > 0 {
		before = append(before, n.takeOpening(first.Items[0])...)
	}
	return before
}

// takeUpTo claims the comments that are about the first count items of a and no others.
func (n *notes) takeUpTo(a grammar.Alt, count int) (after []note) {
	for _, origin := range n.tenants[placeOf(a)] {
		if ownEnd(a, origin) == count {
			after = append(after, n.claim(n.after[origin])...)
		}
	}
	return after
}

// claim returns those of comments that have no place yet, and marks them as placed.
func (n *notes) claim(comments []note) (free []note) {
	for _, c := range comments {
		if !n.placed[c.start] {
			free, n.placed[c.start] = append(free, c), true
		}
	}
	return free
}

// release gives claimed comments back.
func (n *notes) release(comments []note) {
	for _, c := range comments {
		delete(n.placed, c.start)
	}
}
