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
	sets := make([]grammar.CharSet, len(terminals))
	for i, s := range terminals {
		sets[i] = g.Symbols[s].AsClass()
	}
	b, ways := newBuilder(g), map[symbol][][]symbol{}
	for _, part := range grammar.Partition(sets) {
		whole := symbol(len(b.infos))
		if at := slices.IndexFunc(part.Owners, func(owner int) bool { return slices.Equal(sets[owner], part.Chars) }); at >= 0 {
			whole = terminals[part.Owners[at]]
		} else {
			b.declare(grammar.Info{Kind: grammar.Class, Chars: part.Chars, Spelling: spell(part.Chars)}, whole)
		}
		for _, owner := range part.Owners {
			ways[terminals[owner]] = append(ways[terminals[owner]], []symbol{whole})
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
	return fmt.Sprintf("%q..%q", string(chars[0].Low), string(chars[0].High))
}
