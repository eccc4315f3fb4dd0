package larklexer

import (
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// Twins are two terminals with one pattern. Where both may come, the lexer of the LALR(1) parser always takes Winner.
type Twins struct{ Winner, Loser grammar.Symbol }

// FindTwins lists those that the parser expects at one place, with each loser once.
func FindTwins(f *syntax.File, start symbol) (found []Twins) {
	if !repeatsAPattern(f) {
		return nil
	}
	l, _ := New(f, start, true)
	c, isContextual := l.(*contextual)
	if !isContextual {
		return nil
	}
	earlier := map[pattern][]symbol{}
	for _, t := range c.terminals {
		for _, winner := range earlier[t.pattern] {
			if c.parser.ExpectsBoth(winner, t.symbol) {
				found = append(found, Twins{winner, t.symbol})
				break
			}
		}
		earlier[t.pattern] = append(earlier[t.pattern], t.symbol)
	}
	return found
}

// repeatsAPattern spares most files the automaton.
func repeatsAPattern(f *syntax.File) bool {
	all, seen := patterns{f, importedPatterns(f)}, map[pattern]bool{}
	for s, info := range f.Grammar.Symbols {
		p := all.of(symbol(s))
		if !info.Lexical || !p.isKnown() {
			continue
		}
		if seen[p] {
			return true
		}
		seen[p] = true
	}
	return false
}
