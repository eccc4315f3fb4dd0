package parse

import (
	"maps"
	"runtime"
	"sort"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax/internal/scan"
)

// A large file is read in two halves at once. The result is the same as that of one reader: the second
// half is used only if nothing in the first could have changed how it reads, and is read again if not.

// leastSplit is the size from which a second reader saves more than it costs to start.
const leastSplit = 64 << 10

// middleHead returns the number of the head at which to split the text, or 0 not to.
func (r *Reader) middleHead(p *Plan) int {
	// Declarations change how later words are read, and another syntax may share items between groups, which
	// would then be renumbered twice.
	if len(r.Source) < leastSplit || runtime.GOMAXPROCS(0) == 1 || p.Outline.HasPercent || r.syntax != r {
		return 0
	}
	// The second reader starts later, since it must make a table of its own.
	at := sort.Search(len(p.Heads), func(i int) bool { return p.Heads[i].Start > len(r.Source)/2+len(r.Source)/16 })
	for ; at > 0 && at < len(p.Heads); at++ {
		h := p.Heads[at]
		if r.File.Source(h.Sign) == r.Sign && scan.PlainName(r.File.Source(h.Name)) != scan.PlainName(r.File.Source(p.Heads[at-1].Name)) {
			return at
		}
	}
	return 0
}

// readInHalves takes the file as it was before any reading.
func (r *Reader) readInHalves(blank File, p *Plan, middle int) {
	boundary, declared := p.Heads[middle].Start, len(r.Declared)
	done := make(chan *Reader, 1)
	go func() {
		var second *Reader
		// After a panic the first reader goes on alone, and meets it where the caller can recover.
		defer func() { _ = recover(); done <- second }()
		rest := Plan{Outline: p.Outline, Heads: p.Heads[middle:], Marks: p.Marks, Tokens: p.Tokens / 2}
		half := rest.reader(&blank, r.Dialect, p.Table(blank.Text, r.FoldsCase), nil)
		half.Pos = boundary
		half.readUpTo(len(half.Source))
		second = half
	}()
	r.readUpTo(boundary)
	if second := <-done; second != nil && r.Pos == boundary && len(r.Declared) == declared && r.comments.IsFresh() && r.canJoin(second) {
		r.join(second)
	}
}

// canJoin leaves errors and limits to one reader, since how they are reported depends on all that came before.
func (r *Reader) canJoin(second *Reader) bool {
	return r.File.Limit == nil && second.File.Limit == nil && len(r.File.Definitions) > 0 && len(second.File.Errors) == 0 &&
		len(second.File.Starts) == 0 && r.countSum+second.countSum <= limit.CountSum && len(r.Tokens)+len(second.Tokens) <= limit.Tokens
}

func (r *Reader) join(second *Reader) {
	renumbered := r.Table.adopt(second.Table)
	for _, t := range second.Tokens {
		t.Symbol = renumbered.of(t.Symbol)
		r.Tokens = append(r.Tokens, t)
	}
	for _, d := range second.File.Definitions {
		renumbered.alts(d.Alts)
		d.Symbol = renumbered.of(d.Symbol)
		r.File.Definitions = append(r.File.Definitions, d)
	}
	for _, s := range second.Kept {
		r.Kept = append(r.Kept, renumbered.of(s))
	}
	for s, reason := range second.frozen {
		r.Freeze(renumbered.of(s), reason)
	}
	maps.Copy(r.Declared, second.Declared)
	r.File.Strays, r.Pos = append(r.File.Strays, second.File.Strays...), second.Pos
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
		} else if name, isName := other.Lookup(info.Name); isName && name == s {
			numbers[i] = t.Name(info.Spelling)
		} else if known, isInterned := other.others[OtherKey{info.Kind, info.FoldCase, info.Name}]; isInterned && known == s {
			numbers[i] = t.Intern(info)
		} else {
			numbers[i] = t.Add(info)
		}
	}
	return numbers
}
