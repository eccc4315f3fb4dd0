package operators

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// MatchedForm is a statement whose else is bound by a matched copy, in one of the two usual ways:
//
//	S → if S | if M else S | loop S | go      M → if M else M | loop M | go
//	S → M | U      U → if S | if M else U | loop U
//
// No lookahead tells S from M. Merged, they are S → if S | if S else S | loop S | go, which has the
// same sentences, and the same trees in a parser that takes the longest.
type MatchedForm struct {
	whole, matched, open symbol
	// opening is the "if", and long the stem "if M else".
	opening, long []item
	// parts lists the rules that S and M are made of.
	parts []symbol
}

// MatchedForms finds them in linear time, since it tries only a few candidates of a bounded size.
func MatchedForms(w *work.Grammar) (forms []*MatchedForm) {
	const mostTried = 16
	var all []alt
	var candidates []MatchedForm
	for _, rule := range w.Rules() {
		for _, a := range spread(w.Alts[rule]) {
			last := rhs.Last(a.Items)
			at := slices.IndexFunc(a.Items, func(it item) bool { return it.Group == nil && it.Symbol == last })
			if all = append(all, a); at > 0 && a.Items[0].Group == nil && at < len(a.Items)-2 && w.Alts[last] != nil && len(candidates) < mostTried {
				candidates = append(candidates, MatchedForm{matched: last, opening: a.Items[:at], long: stem(a)})
			}
		}
	}
	for _, form := range candidates {
		short := slices.IndexFunc(all, func(a alt) bool {
			return len(a.Items) == len(form.opening)+1 && grammar.Key(stem(a)) == grammar.Key(form.opening)
		})
		if short < 0 || w.Ordered {
			continue
		}
		form.whole = rhs.Last(all[short].Items)
		if !slices.ContainsFunc(forms, func(f *MatchedForm) bool { return f.whole == form.whole }) && form.holds(w) {
			forms = append(forms, &form)
		}
	}
	return forms
}

func stem(a alt) []item { return a.Items[:len(a.Items)-1] }

// spread multiplies out a choice at the end of an alternative, where factoring has made one.
func spread(alts []alt) (result []alt) {
	for _, a := range alts {
		if n := len(a.Items); n == 0 || a.Items[n-1].Group == nil || !a.Items[n-1].Group.IsPlain() {
			result = append(result, a)
			continue
		}
		for _, end := range a.Items[len(a.Items)-1].Group.Alts {
			end.Items, end.Span = slices.Concat(stem(a), end.Items), a.Span
			result = append(result, end)
		}
	}
	return result
}

// ending says which of S, M and U an alternative ends in.
type ending uint8

const (
	inWhole ending = 1 << iota
	inMatched
	inOpen
	inOther
)

func (f *MatchedForm) endingOf(a alt) ending {
	switch rhs.Last(a.Items) {
	case grammar.None:
	case f.whole:
		return inWhole
	case f.matched:
		return inMatched
	case f.open:
		return inOpen
	}
	return inOther
}

// endings writes out the rules that stand alone in rule, and maps each stem to what follows it. An
// alternative that ends in none of the three is its own stem. It returns nil for a rule that is too large.
func (f *MatchedForm) endings(w *work.Grammar, rule symbol) map[string]ending {
	const mostAlts = 1024
	found, seen := map[string]ending{}, rhs.Set{rule: true}
	for queue := []symbol{rule}; len(queue) > 0; queue = queue[1:] {
		f.parts = append(f.parts, queue[0])
		for _, a := range spread(w.Alts[queue[0]]) {
			switch unit, end := rhs.Lone(a), f.endingOf(a); {
			case len(found)+len(seen) > mostAlts || unit == f.whole || seen[unit] && end != inOther:
				return nil
			case seen[unit]:
			case unit != grammar.None && w.Alts[unit] != nil:
				seen[unit], queue = true, append(queue, unit)
			case end == inOther:
				found[grammar.Key(a.Items)] |= end
			default:
				found[grammar.Key(stem(a))] |= end
			}
		}
	}
	return found
}

// holds checks that M has just the alternatives of S but the short one, and that in S each can end in any S.
func (f *MatchedForm) holds(w *work.Grammar) bool {
	if f.open = grammar.None; f.whole == grammar.None || f.whole == f.matched || w.Alts[f.whole] == nil {
		return false
	}
	if alts := w.Alts[f.whole]; len(alts) == 2 {
		if at := slices.IndexFunc(alts, func(a alt) bool { return rhs.Lone(a) == f.matched }); at >= 0 {
			f.open = rhs.Lone(alts[1-at])
		}
	}
	whole, matched, short := f.endings(w, f.whole), f.endings(w, f.matched), grammar.Key(f.opening)
	if whole[short] != inWhole || matched[grammar.Key(f.long)] != inMatched || len(whole) != len(matched)+1 {
		return false
	}
	for key, end := range whole {
		switch {
		case key == short:
		case end == inOther && matched[key] == inOther:
		case (end == inWhole || end == inMatched|inOpen) && matched[key] == inMatched:
		default:
			return false
		}
	}
	return true
}

// Hosts lists the rules that have the conflict.
func (f *MatchedForm) Hosts() []symbol {
	return rhs.Without([]symbol{f.whole, f.open}, grammar.None)
}

// Opener is the first symbol of the "if".
func (f *MatchedForm) Opener() symbol { return f.opening[0].Symbol }

// Copies lists the parts that Merge may remove.
func (f *MatchedForm) Copies() []symbol {
	return rhs.Without(rhs.Sorted(f.parts), f.whole)
}

// Check refuses where one of the parts may not be changed.
func (f *MatchedForm) Check(w *work.Grammar) { w.CheckChangeable(f.parts) }

// Merge leaves S, and those of the parts that are still used.
func (f *MatchedForm) Merge(w *work.Grammar) (done bool) {
	return w.Attempt([]symbol{f.whole}, func() {
		f.Check(w)
		alts, _ := f.merged(w, f.whole, rhs.Set{})
		w.Set(f.whole, rhs.Unique(alts))
		w.InScope[f.whole] = true
		w.DropIfUnused(f.Copies())
		w.Trace([]symbol{f.whole}, "Merge %s into %s. A parser gives the trailing part to the nearest opening.", f.matched, f.whole)
		w.Prune()
	})
}

// merged writes out only those of the lone rules that have to change.
func (f *MatchedForm) merged(w *work.Grammar, rule symbol, seen rhs.Set) (alts []alt, isChanged bool) {
	seen[rule] = true
	for i := range w.Alts[rule] {
		var instead []alt
		differs := false
		for _, a := range spread(w.Alts[rule][i : i+1]) {
			switch unit, end := rhs.Lone(a), f.endingOf(a); {
			case unit != grammar.None && w.Alts[unit] != nil && !seen[unit]:
				if inner, changes := f.merged(w, unit, seen); changes {
					instead, differs = append(instead, inner...), true
					continue
				}
			case unit != grammar.None || end == inOther:
			case grammar.Key(stem(a)) == grammar.Key(f.long):
				a, differs = w.Join(a, f.opening, rhs.Ref(f.whole), f.long[len(f.opening)+1:], rhs.Ref(f.whole)), true
			case end != inWhole:
				a, differs = w.Join(a, stem(a), rhs.Ref(f.whole)), true
			}
			instead = append(instead, a)
		}
		if !differs {
			instead = w.Alts[rule][i : i+1]
		}
		alts, isChanged = append(alts, instead...), isChanged || differs
	}
	return alts, isChanged
}
