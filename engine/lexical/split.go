package lexical

import (
	"fmt"
	"slices"

	"bnfls/engine/grammar"
)

// Split is the view in which each of terminals that is a class is a rule, with an alternative for each
// part that the others cut out of it. Restore leaves the parts that were written out as new classes,
// which have no name.
func Split(g *grammar.Grammar, terminals []symbol) *View {
	var cuts []rune
	for _, s := range terminals {
		for _, r := range g.Symbols[s].AsClass() {
			cuts = append(cuts, r.Low, r.High+1)
		}
	}
	cuts = slices.Compact(slices.Sorted(slices.Values(cuts)))
	// A part has the characters that belong to the same terminals.
	type part struct {
		owners []symbol
		ranges []grammar.CharRange
	}
	var parts []*part
	for i := 1; i < len(cuts); i++ {
		owners := slices.DeleteFunc(slices.Clone(terminals), func(s symbol) bool { return !g.Symbols[s].AsClass().Contains(cuts[i-1]) })
		at := slices.IndexFunc(parts, func(p *part) bool { return slices.Equal(p.owners, owners) })
		if at < 0 {
			at, parts = len(parts), append(parts, &part{owners: owners})
		}
		parts[at].ranges = append(parts[at].ranges, grammar.CharRange{Low: cuts[i-1], High: cuts[i] - 1})
	}
	b, ways := newBuilder(g), map[symbol][][]symbol{}
	for _, p := range parts {
		chars, whole := grammar.NewCharSet(p.ranges...), symbol(len(b.infos))
		if at := slices.IndexFunc(p.owners, func(s symbol) bool { return slices.Equal(g.Symbols[s].AsClass(), chars) }); at >= 0 {
			whole = p.owners[at]
		} else {
			b.declare(grammar.Info{Kind: grammar.Class, Chars: chars, Spelling: spell(chars)}, whole)
		}
		for _, s := range p.owners {
			ways[s] = append(ways[s], []symbol{whole})
		}
	}
	instead := map[symbol]symbol{}
	for _, s := range terminals {
		if len(ways[s]) > 1 {
			instead[s] = b.define(s, "", ways[s]...)
		}
	}
	return b.finish(instead, func(symbol) bool { return true }, nil)
}

// spell is for messages. The printer writes a class in the file's notation.
func spell(chars grammar.CharSet) string {
	if len(chars) == 0 {
		return ""
	}
	return fmt.Sprintf("%q..%q", string(chars[0].Low), string(chars[0].High))
}
