package report

import (
	"slices"

	"bnfls/engine/grammar"
)

// track is a sequence, as it will be drawn.
type track []part

// part is a symbol or, with alts, a choice taken min to max times with one of between before each
// further round.
type part struct {
	symbol        grammar.Symbol
	alts, between []track
	min, max      int
}

func star(alts []track) part { return part{symbol: grammar.None, alts: alts, max: grammar.Unbounded} }

func (p part) isStar() bool { return p.alts != nil && p.min == 0 && p.max == grammar.Unbounded }

func (p part) equal(other part) bool {
	return p.symbol == other.symbol && p.min == other.min && p.max == other.max && sameTracks(p.alts, other.alts) && sameTracks(p.between, other.between)
}

func sameTracks(a, b []track) bool {
	return slices.EqualFunc(a, b, func(x, y track) bool { return slices.EqualFunc(x, y, part.equal) })
}

// has reports whether any part of t, at any depth, passes test.
func (t track) has(test func(part) bool) bool {
	inside := func(inner track) bool { return inner.has(test) }
	return slices.ContainsFunc(t, func(p part) bool {
		return test(p) || slices.ContainsFunc(p.alts, inside) || slices.ContainsFunc(p.between, inside)
	})
}

// mirrored reads from right to left.
func (t track) mirrored() track {
	reversed := make(track, len(t))
	for i, p := range t {
		p.alts, p.between = mirroredAll(p.alts), mirroredAll(p.between)
		reversed[len(t)-1-i] = p
	}
	return reversed
}

func mirroredAll(tracks []track) (mirrors []track) {
	for _, t := range tracks {
		mirrors = append(mirrors, t.mirrored())
	}
	return mirrors
}

// tracksOf has the sentences of rule, with each way of writing a list turned into one loop.
func tracksOf(rule *grammar.Rule) []track {
	alts := converted(rule.Alts)
	if list, ok := leftList(rule.Symbol, alts); ok {
		alts = []track{list}
	} else if list, ok := leftList(rule.Symbol, mirroredAll(optionalEndApart(alts))); ok {
		alts = []track{list.mirrored()}
	}
	return withLoops(alts)
}

func converted(alts []grammar.Alt) []track {
	tracks := make([]track, len(alts))
	for i, alt := range alts {
		for _, item := range alt.Items {
			switch g := item.Group; {
			case g == nil:
				tracks[i] = append(tracks[i], part{symbol: item.Symbol})
			case g.IsPlain() && len(g.Alts) == 1:
				tracks[i] = append(tracks[i], converted(g.Alts)[0]...)
			default:
				tracks[i] = append(tracks[i], part{symbol: grammar.None, alts: converted(g.Alts), min: g.Min, max: g.Max})
			}
		}
	}
	return tracks
}

// optionalEndApart turns the lone alternative x [ y ] into x | x y.
func optionalEndApart(alts []track) []track {
	if len(alts) != 1 || len(alts[0]) == 0 {
		return alts
	}
	front, last := alts[0][:len(alts[0])-1], alts[0][len(alts[0])-1]
	if len(last.alts) != 1 || last.min != 0 || last.max != 1 {
		return alts
	}
	return []track{front, slices.Concat(front, last.alts[0])}
}

// leftList turns A → A α₁ | A α₂ | β into β (α₁ | α₂)*, where A stands nowhere else. A rule with
// several ways to start is clearer as it was written.
func leftList(self grammar.Symbol, alts []track) (track, bool) {
	isSelf := func(p part) bool { return p.symbol == self }
	var starts, rounds []track
	for _, alt := range alts {
		switch {
		case !alt.has(isSelf):
			starts = append(starts, alt)
		case len(alt) > 1 && isSelf(alt[0]) && !alt[1:].has(isSelf):
			rounds = append(rounds, alt[1:])
		default:
			return nil, false
		}
	}
	if len(starts) != 1 || len(rounds) == 0 {
		return nil, false
	}
	return slices.Concat(starts[0], track{star(rounds)}), true
}

// withLoops joins x (s x)* and (x s)* x into one loop over x, with s on its way back.
func withLoops(alts []track) []track {
	return mirroredAll(joinStarsWithWhatPrecedes(mirroredAll(joinStarsWithWhatPrecedes(alts))))
}

func joinStarsWithWhatPrecedes(alts []track) (results []track) {
	for _, alt := range alts {
		var joined track
		for _, p := range alt {
			if p.alts = joinStarsWithWhatPrecedes(p.alts); p.isStar() {
				joined, p = join(joined, p)
			}
			joined = append(joined, p)
		}
		results = append(results, joined)
	}
	return results
}

// join returns its arguments as they were if the end of before is not what repeated repeats.
func join(before track, repeated part) (track, part) {
	loop := part{symbol: grammar.None, alts: repeated.alts, min: 1, max: grammar.Unbounded}
	if last := len(before) - 1; last >= 0 && before[last].equal(part{symbol: grammar.None, alts: repeated.alts, min: 1, max: 1}) {
		return before[:last], loop
	}
	shared := len(before)
	for _, alt := range repeated.alts {
		shared = sharedEnd(before[len(before)-shared:], alt)
	}
	loop.alts = []track{slices.Clone(before[len(before)-shared:])}
	for _, alt := range repeated.alts {
		loop.between = append(loop.between, alt[:len(alt)-shared])
	}
	if shared == 0 || slices.ContainsFunc(loop.between, isHardToReadBackwards) {
		return before, repeated
	}
	return before[:len(before)-shared], loop
}

func sharedEnd(a, b track) (length int) {
	for length < min(len(a), len(b)) && a[len(a)-1-length].equal(b[len(b)-1-length]) {
		length++
	}
	return length
}

// isHardToReadBackwards keeps the way back to what a separator looks like: a few symbols, and no loop.
func isHardToReadBackwards(separator track) bool {
	const longest = 3
	return len(separator) > longest || separator.has(func(p part) bool { return p.max == grammar.Unbounded || p.max > 1 })
}
