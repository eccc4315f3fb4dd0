package parse

import (
	"maps"
	"runtime"
	"sort"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// A large file is read in two halves at once. The result is the same as that of one reader: the second
// half is used only if nothing in the first could have changed how it reads, and is read again if not.

// leastSplit is the size from which a second reader saves more than it costs to start.
const leastSplit = 64 << 10

// middleHead returns the number of the head at which to split the text, or 0 not to.
func (r *reader) middleHead(p *Plan) int {
	// Declarations change how later words are read, and the groups of a # list share their items.
	if len(r.Source) < leastSplit || runtime.GOMAXPROCS(0) == 1 || p.Outline.HasPercent || r.Reads.PrefixCounts {
		return 0
	}
	// The second reader starts later, since it must make a table of its own.
	at := sort.Search(len(p.Heads), func(i int) bool { return p.Heads[i].Start > len(r.Source)/2+len(r.Source)/16 })
	for ; at > 0 && at < len(p.Heads); at++ {
		h := p.Heads[at]
		if r.file.Source(h.Sign) == r.Sign && scan.PlainName(r.file.Source(h.Name)) != scan.PlainName(r.file.Source(p.Heads[at-1].Name)) {
			return at
		}
	}
	return 0
}

// readInHalves takes the file as it was before any reading.
func (r *reader) readInHalves(blank File, p *Plan, middle int) {
	boundary, declared := p.Heads[middle].Start, len(r.declared)
	done := make(chan *reader, 1)
	go func() {
		var second *reader
		// After a panic the first reader goes on alone, and meets it where the caller can recover.
		defer func() { _ = recover(); done <- second }()
		half := newReader(&blank, r.Dialect, &Plan{Outline: p.Outline, Heads: p.Heads[middle:], Tokens: p.Tokens / 2}, p.Table(blank.Text, r.Reads.FoldsCase))
		half.pos = boundary
		half.readUpTo(len(half.Source))
		second = half
	}()
	r.readUpTo(boundary)
	if second := <-done; second != nil && r.pos == boundary && len(r.declared) == declared && r.comments.IsFresh() && r.canJoin(second) {
		r.join(second)
	}
}

// canJoin leaves errors and limits to one reader, since how they are reported depends on all that came before.
func (r *reader) canJoin(second *reader) bool {
	return r.file.Limit == nil && second.file.Limit == nil && len(r.file.Definitions) > 0 && len(second.file.Errors) == 0 &&
		len(second.file.Starts) == 0 && r.countSum+second.countSum <= scan.MaxCountSum && len(r.tokens)+len(second.tokens) <= scan.MaxTokens
}

func (r *reader) join(second *reader) {
	renumbered := r.table.adopt(second.table)
	for _, t := range second.tokens {
		t.Symbol = renumbered.of(t.Symbol)
		r.tokens = append(r.tokens, t)
	}
	for _, d := range second.file.Definitions {
		renumbered.alts(d.Alts)
		d.Symbol = renumbered.of(d.Symbol)
		r.file.Definitions = append(r.file.Definitions, d)
	}
	for _, s := range second.kept {
		r.kept = append(r.kept, renumbered.of(s))
	}
	for s, reason := range second.frozen {
		r.freeze(renumbered.of(s), reason)
	}
	maps.Copy(r.declared, second.declared)
	r.file.Strays, r.pos = append(r.file.Strays, second.file.Strays...), second.pos
}

// renumbering has, for each symbol of one table, its number in another.
type renumbering []grammar.Symbol

func (n renumbering) of(s grammar.Symbol) grammar.Symbol {
	if s == grammar.None {
		return s
	}
	return n[s]
}

func (n renumbering) alts(alts []grammar.Alt) {
	for _, alt := range alts {
		for i := range alt.Items {
			if item := &alt.Items[i]; item.Group != nil {
				n.alts(item.Group.Alts)
			} else {
				item.Symbol = n[item.Symbol]
			}
		}
	}
}

// adopt interns the symbols of a table that has the same heads, in their order and as they were interned there.
func (t *Table) adopt(other *Table) renumbering {
	numbers := make(renumbering, len(other.Infos))
	for i, info := range other.Infos {
		s := grammar.Symbol(i)
		for j, mention := range info.Mentions {
			info.Mentions[j] = numbers[mention]
		}
		if s < other.heads {
			numbers[i] = s
		} else if name, isName := other.lookup(info.Name); isName && name == s {
			numbers[i] = t.Name(info.Spelling)
		} else if known, isInterned := other.others[OtherKey{info.Kind, info.FoldCase, info.Name}]; isInterned && known == s {
			numbers[i] = t.other(info)
		} else {
			numbers[i] = t.add(info)
		}
	}
	return numbers
}
