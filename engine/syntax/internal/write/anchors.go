package write

import (
	"cmp"
	"maps"
	"slices"
	"sort"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
)

// This file decides which new alternative each comment goes with: the one that has the part of the
// comment's own alternative that set it apart from the others.

// place identifies an alternative of the changed grammar.
type place struct {
	span  Span
	first *grammar.Item
	count int
}

func placeOf(a grammar.Alt) place {
	if len(a.Items) == 0 {
		return place{span: a.Span}
	}
	return place{a.Span, &a.Items[0], len(a.Items)}
}

// anchor is a new alternative that the comments of a written one could be attached to.
type anchor struct {
	alt, outermost grammar.Alt
	// A later draft, and a deeper group in it, has a later part of the alternative.
	draft, depth int
}

func offer(anchors map[Span]anchor, origin Span, h anchor) {
	if best, ok := anchors[origin]; !ok || cmp.Or(h.draft-best.draft, h.depth-best.depth) > 0 {
		anchors[origin] = h
	}
}

// anchorNotes runs once all drafts are made. An alternative that descends from the written one is
// the best anchor. Where its rule was written out in others, one that has its items does.
func (p *printer) anchorNotes() {
	n := p.notes
	if len(n.all) == 0 {
		return
	}
	best, openings := p.findAnchors()
	anchorOf := func(origin Span) (anchor, bool) {
		if h, ok := best[origin]; ok {
			return h, true
		}
		// An alternative that only named a rule goes on in the alternatives of that rule.
		if tokens := p.TokensIn(origin); len(tokens) == 1 && p.Grammar.Rule(tokens[0].Symbol) != nil {
			for _, inner := range p.Grammar.Rule(tokens[0].Symbol).Alts {
				if h, ok := best[inner.Span]; ok {
					return h, true
				}
			}
		}
		return p.lookAlike(origin)
	}
	for _, d := range p.removed {
		p.anchorRuleNotes(d.written, anchorOf, openings)
	}
	for _, origin := range n.origins {
		for around := origin; !around.IsZero(); around = n.outer[around] {
			if h, ok := anchorOf(around); ok {
				n.tenants[placeOf(h.alt)] = append(n.tenants[placeOf(h.alt)], origin)
				break
			}
		}
	}
}

// lookAlike is for a written alternative that was merged with an equal one from another rule, whose
// items were kept instead. It finds the new alternative that opens with most of its end.
func (p *printer) lookAlike(origin Span) (best anchor, found bool) {
	d := p.DefinitionAt(origin.Start)
	if d == nil || p.changed.Rule(d.Symbol) == nil {
		return best, false
	}
	at := slices.IndexFunc(d.Alts, func(a grammar.Alt) bool { return a.Span == origin })
	if at < 0 {
		return best, false
	}
	own, most := d.Alts[at].Items, 0
	isSame := func(a, b grammar.Item) bool { return a.Group == nil && a.Symbol == b.Symbol }
	p.eachAnchor(func(h anchor) {
		for n := min(len(own), len(h.alt.Items)); n > most && p.drafts[h.draft].family == d.Symbol; n-- {
			// All but the recursion must be there.
			isWhole := n == len(own) || n == len(own)-1 && own[0].Symbol == d.Symbol
			if isWhole && slices.EqualFunc(own[len(own)-n:], h.alt.Items[:n], isSame) {
				best, most = h, n
			}
		}
	})
	return best, most > 0
}

// eachAnchor visits the new alternatives, each before those of its new groups.
func (p *printer) eachAnchor(visit func(anchor)) {
	var walk func(h anchor)
	walk = func(h anchor) {
		visit(h)
		for _, item := range h.alt.Items {
			for i := 0; isMadeGroup(item) && i < len(item.Group.Alts); i++ {
				walk(anchor{item.Group.Alts[i], h.outermost, h.draft, h.depth + 1})
			}
		}
	}
	for i, d := range p.drafts {
		for _, a := range d.alts {
			walk(anchor{a.Alt, a.Alt, i, 0})
		}
	}
}

// anchorRuleNotes places what is said of a removed rule as a whole: above the first alternative that
// has a part of it, or at the end of that line.
func (p *printer) anchorRuleNotes(d *parse.Definition, anchorOf func(Span) (anchor, bool), openings map[*parse.Definition]anchor) {
	above, ok := openings[d]
	if len(d.Alts) == 1 {
		above, ok = anchorOf(d.Alts[0].Span)
	}
	if tenants := p.notes.tenants; ok {
		tenants[placeOf(above.alt)] = append(tenants[placeOf(above.alt)], d.Head)
		tenants[placeOf(above.outermost)] = append(tenants[placeOf(above.outermost)], d.Span)
	}
}

// findAnchors gives the best descendant of each written alternative, or else the best holder of its items,
// and the first holder of any item of each definition.
func (p *printer) findAnchors() (holders map[Span]anchor, openings map[*parse.Definition]anchor) {
	descendants, holders, openings := map[Span]anchor{}, map[Span]anchor{}, map[*parse.Definition]anchor{}
	p.eachAnchor(func(h anchor) {
		if !h.alt.Span.IsZero() {
			offer(descendants, h.alt.Span, h)
		}
		for _, item := range h.alt.Items {
			if d, origin := p.commentedAltAt(item.Span); d != nil {
				offer(holders, origin, h)
				if _, isSeen := openings[d]; !isSeen {
					openings[d] = h
				}
			}
		}
	})
	maps.Copy(holders, descendants)
	return holders, openings
}

// commentedAltAt finds the alternative around a written item, if its definition has comments to place.
func (p *printer) commentedAltAt(item Span) (*parse.Definition, Span) {
	d := p.DefinitionAt(item.Start)
	if item.IsZero() || d == nil || len(p.notes.all[d]) == 0 {
		return nil, Span{}
	}
	i := sort.Search(len(d.Alts), func(i int) bool { return d.Alts[i].Span.End >= item.End })
	if i == len(d.Alts) {
		return nil, Span{}
	}
	return d, d.Alts[i].Span
}

func isMadeGroup(item grammar.Item) bool { return item.Group != nil && item.Span.IsZero() }

// ownEnd is how many items of a come before a group that holds what other alternatives went on
// with. The comment of origin must not stand after that group, where it would describe those.
func ownEnd(a grammar.Alt, origin Span) int {
	end := len(a.Items)
	isForeign := func(inner grammar.Alt) bool { return !inner.Span.IsZero() && !origin.Contains(inner.Span) }
	for i := len(a.Items) - 1; i > 0 && (a.Items[i].Span.IsZero() || !origin.Contains(a.Items[i].Span)); i-- {
		if isMadeGroup(a.Items[i]) && slices.ContainsFunc(a.Items[i].Group.Alts, isForeign) {
			end = i
		}
	}
	return end
}
