package polish

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// shareSuffixes writes α γ | β γ as ( α | β ) γ where that is shorter. It leaves the alternatives
// that the user wrote, and those with a common prefix, which a group would hide from factoring.
func (p *Polisher) shareSuffixes(rule symbol, alts []alt) []alt {
	var made []int
	for i := 0; i < len(alts) && len(alts) > 1; i++ {
		if p.isWorthSharing(alts[i].Items, len(alts)) && !isAsWritten(alts[i]) {
			made = append(made, i)
		}
	}
	// Factoring leaves "(" ( ")" | x ")" ), which a person would write with an option.
	ending := commonEnding(alts)
	isOption := p.Lookahead > 0 && slices.ContainsFunc(alts, func(a alt) bool {
		return len(a.Items) > 0 && len(a.Items) == len(ending) && a.Items[0].Span.Start > a.Span.Start
	})
	if (len(made) > 0 || isOption) && p.Forms.Group && p.Forms.Option && p.isWorthSharing(ending, len(alts)) {
		made = made[:0]
		for i := range alts {
			made = append(made, i)
		}
	}
	if len(made) < 2 {
		return alts
	}
	clustered := map[int]bool{}
	for _, c := range grammar.Clusters(alts) {
		for _, i := range c.Alts {
			clustered[i] = true
		}
	}
	s := sharing{Polisher: p, rule: rule, choice: alts, joined: map[int][]alt{}}
	s.split(slices.DeleteFunc(made, func(i int) bool { return clustered[i] }), 0)
	return rhs.ReplacedAt(alts, s.joined)
}

// commonEnding is what all of several alternatives end with.
func commonEnding(alts []alt) []item {
	if len(alts) < 2 {
		return nil
	}
	ending := alts[0].Items
	for _, a := range alts[1:] {
		shared := 0
		for shared < min(len(ending), len(a.Items)) && grammar.Same(ending[len(ending)-1-shared], a.Items[len(a.Items)-1-shared]) {
			shared++
		}
		ending = ending[len(ending)-shared:]
	}
	return ending
}

// hoistEndings moves what all alternatives of a helper end with to its one use, so that a closing
// bracket stands beside the opening one.
func (p *Polisher) hoistEndings() {
	uses, endings := p.countUses(), map[symbol][]item{}
	for _, s := range p.Helpers {
		ending := commonEnding(p.Alts[s])
		if uses[s] != 1 || len(ending) == 0 {
			continue
		}
		alts := slices.Clone(p.Alts[s])
		for i, a := range alts {
			alts[i].Items = a.Items[:len(a.Items)-len(ending)]
		}
		p.Update(s, rhs.EmptyLast(alts))
		p.Nullable[s], endings[s] = p.Nullable.Choice(alts), slices.Concat(rhs.Ref(s), ending)
		// Its name would no longer be true.
		if added := p.Symbols[s].Added; added.Role == grammar.NonEmpty {
			delete(p.NonEmptyOf, added.Parent)
			added.Role = grammar.Part
		}
	}
	p.Replace(endings)
}

// isAsWritten reports whether all items of a stand inside the alternative that it descends from.
func isAsWritten(a alt) bool {
	return !slices.ContainsFunc(a.Items, func(it item) bool { return it.Span.IsZero() || !a.Span.Contains(it.Span) })
}

// isWorthSharing judges a suffix that count alternatives end with. A group costs nothing. A rule has
// to save more than its name and its use, and the lone tail of A → β A' | γ A' is as readers expect it.
func (p *Polisher) isWorthSharing(suffix []item, count int) bool {
	const leastSaving = 4
	whole := alt{Items: suffix}
	size := grammar.Size([]alt{whole})
	return size > 1 && ((count-1)*size >= leastSaving || rhs.HasGroup(whole) || p.Forms.Group) ||
		size == 1 && p.Forms.Group && p.Style == work.StyleRepeat
}

type sharing struct {
	*Polisher
	rule   symbol
	choice []alt
	// joined has, by index, what replaces an alternative.
	joined map[int][]alt
}

// fromEnd returns the item that stands before the last skip of the alternative i, if there is one.
func (s *sharing) fromEnd(i, skip int) []item {
	items := s.choice[i].Items
	return items[max(len(items)-skip-1, 0):max(len(items)-skip, 0)]
}

// split sorts members, which have their last shared items in common, by the item before those.
func (s *sharing) split(members []int, shared int) {
	var keys []string
	byKey := map[string][]int{}
	for _, i := range members {
		if before := s.fromEnd(i, shared); len(before) > 0 {
			key := grammar.Key(before)
			if byKey[key] = append(byKey[key], i); len(byKey[key]) == 2 {
				keys = append(keys, key)
			}
		}
	}
	for _, key := range keys {
		alike := byKey[key]
		items := s.choice[alike[0]].Items
		suffix := items[len(items)-shared-1:]
		goesOn := !slices.ContainsFunc(alike, func(i int) bool {
			a, b := s.fromEnd(i, shared+1), s.fromEnd(alike[0], shared+1)
			return len(a) == 0 || len(b) == 0 || !grammar.Same(a[0], b[0])
		})
		if goesOn || !s.isWorthSharing(suffix, len(alike)) {
			s.split(alike, shared+1)
		} else {
			s.merge(alike, suffix)
		}
	}
}

func (s *sharing) merge(members []int, suffix []item) {
	heads := make([]alt, len(members))
	for j, i := range members {
		a := s.choice[i]
		heads[j], s.joined[i] = alt{Items: a.Items[:len(a.Items)-len(suffix)], Span: a.Span}, nil
	}
	heads = rhs.EmptyLast(heads)
	head, ok := s.Grouped(heads)
	if !ok {
		helper := s.Add(grammar.Head, s.Level(s.rule), heads)
		head, s.Scope = rhs.Ref(helper), append(s.Scope, helper)
	}
	s.joined[members[0]] = []alt{{Items: slices.Concat(head, suffix), Span: s.choice[members[0]].Span}}
}
