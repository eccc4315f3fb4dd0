package ll1

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"bnfls/engine/grammar"
)

// Lookahead is what a parser can see next: a token, or a run of characters that every class of the
// grammar has either all or none of. Overlapping classes so share a lookahead.
type Lookahead int32

// End is the end of the input.
const End Lookahead = 0

type lookaheadInfo struct {
	// terminal is the first one that matches the lookahead.
	terminal grammar.Symbol
	chars    grammar.CharRange
	isChars  bool
}

// assignLookaheads gives every terminal its FIRST set.
func (s *Sets) assignLookaheads() {
	infos := s.plain.Source.Symbols
	s.lookaheads = []lookaheadInfo{{terminal: grammar.None}}
	// Beside classes, a literal of one character is that character. Longer ones stay tokens.
	byCharacter, foldsCase := s.plain.Source.Exact, false
	for i := range infos {
		byCharacter = byCharacter || len(infos[i].Chars) > 0
		foldsCase = foldsCase || infos[i].FoldCase
	}
	chars := make([]grammar.CharSet, len(infos))
	for i := 0; byCharacter && i < len(infos); i++ {
		chars[i] = infos[i].AsClass()
	}
	runs := grammar.NewCharRuns(chars)
	for _, run := range runs {
		s.lookaheads = append(s.lookaheads, lookaheadInfo{grammar.None, run, true})
	}
	byName := map[string]Set{}
	singles := make([]uint64, len(infos))
	for i, info := range infos {
		switch name := keyOf(info, foldsCase); {
		case info.Kind == grammar.Nonterminal && !info.Lexical:
		case len(chars[i]) > 0:
			s.first[i] = s.runsOf(grammar.Symbol(i), chars[i], runs)
		default:
			if byName[name].IsEmpty() {
				next := len(s.lookaheads)
				s.lookaheads, singles[i] = append(s.lookaheads, lookaheadInfo{terminal: grammar.Symbol(i)}), 1<<(next%64)
				byName[name] = Set{next / 64, singles[i : i+1 : i+1]}
			}
			s.first[i] = byName[name]
		}
	}
	if s.plain.Source.Exact {
		s.overlapStrings(chars, foldsCase)
	}
}

// overlapStrings is for a grammar with no lexer. Where the input goes on with a string, a parser can
// also take each terminal that matches the start of that string. chars is what each matches of one character.
func (s *Sets) overlapStrings(chars []grammar.CharSet, foldsCase bool) {
	infos := s.plain.Source.Symbols
	byStart, own := map[string][]Set{}, slices.Clone(s.first)
	firsts := map[rune][]Set{}
	for i, info := range infos {
		if info.Kind != grammar.Literal || utf8.RuneCountInString(info.Name) < 2 {
			continue
		}
		const longestPrefix = 64
		name := keyOf(info, foldsCase)
		for end := range name[:min(len(name), longestPrefix)] {
			byStart[name[:end]] = append(byStart[name[:end]], own[i])
		}
		first, _ := utf8.DecodeRuneInString(info.Name)
		for _, r := range grammar.Spellings(first, info.FoldCase) {
			for c := r.Low; c <= r.High; c++ {
				firsts[c] = append(firsts[c], own[i])
			}
		}
	}
	for i, info := range infos {
		parts := own[i : i+1 : i+1]
		if info.Kind == grammar.Literal && len(chars[i]) == 0 {
			parts = append(parts, byStart[keyOf(info, foldsCase)]...)
		}
		for c, sets := range firsts {
			if chars[i].Contains(c) {
				parts = append(parts, sets...)
			}
		}
		s.first[i] = Union(parts...)
	}
}

// keyOf is equal for terminals that are one token. The token that stands for a rule is no keyword of that name.
func keyOf(info grammar.Info, foldsCase bool) string {
	switch {
	case info.Kind == grammar.Token && info.Lexical:
		return "<" + info.Name + ">"
	case foldsCase:
		return strings.ToLower(info.Name)
	}
	return info.Name
}

// runsOf returns the lookaheads of a class. That of a run is one more than its index, since End is first.
func (s *Sets) runsOf(terminal grammar.Symbol, chars grammar.CharSet, runs grammar.CharRuns) Set {
	first, last := runs.Index(chars[0].Low)+1, runs.Index(chars[len(chars)-1].High)+1
	set := Set{first / 64, make([]uint64, last/64-first/64+1)}
	infos := s.plain.Source.Symbols
	for run := range runs.Of(chars) {
		l := run + 1
		set.words[l/64-set.offset] |= 1 << (l % 64)
		if known := &s.lookaheads[l].terminal; *known == grammar.None || infos[terminal].Kind == grammar.Literal && infos[*known].Kind != grammar.Literal {
			*known = terminal
		}
	}
	return set
}

// Spell shows a lookahead as the user wrote it, or else as a character or range.
func (s *Sets) Spell(l Lookahead) string {
	if l == End {
		return "end of input"
	}
	info := s.lookaheads[l]
	terminal := s.plain.Source.Symbols[info.terminal]
	switch {
	case !info.isChars, slices.Equal(terminal.Chars, grammar.CharSet{info.chars}), terminal.Kind == grammar.Literal:
		return terminal.Spelling
	case info.chars.Low == info.chars.High:
		return strconv.Quote(string(info.chars.Low))
	}
	return fmt.Sprintf("%q..%q", string(info.chars.Low), string(info.chars.High))
}

// Name is Spell with no quotes or brackets around a terminal.
func (s *Sets) Name(l Lookahead) string {
	spelled, terminal := s.Spell(l), s.lookaheads[l].terminal
	if terminal != grammar.None && spelled == s.plain.Source.Symbols[terminal].Spelling {
		return s.plain.Source.Symbols[terminal].Name
	}
	return spelled
}

// Nothing is how Describe shows the empty set.
const Nothing = "nothing"

// Describe shows up to limit members of set, naming a whole class where the set holds all of it.
// Blanks separate them, since a comma is often a member.
func (s *Sets) Describe(set Set, limit int) string {
	if set.IsEmpty() {
		return Nothing
	}
	var names []string
	covered, left := newUnion(len(s.lookaheads)), set.Len()
	for l := range set.All() {
		if len(names) == limit && !covered.view().Has(l) {
			break
		}
		if left--; l == End || covered.view().Has(l) {
			continue
		}
		name := s.Spell(l)
		if terminal := s.lookaheads[l].terminal; s.lookaheads[l].isChars && isSubset(s.first[terminal], set) {
			name = s.plain.Source.Symbols[terminal].Spelling
			covered.add(s.first[terminal])
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if left > 0 {
		names = append(names, fmt.Sprintf("… %d more", left))
	}
	if set.Has(End) {
		names = append(names, s.Spell(End))
	}
	return strings.Join(names, "  ")
}

func isSubset(part, whole Set) bool {
	for i, word := range part.words {
		if word&^whole.word(part.offset+i) != 0 {
			return false
		}
	}
	return true
}

// Matching is First for one text of a terminal: of a class, it has only the run with that character.
func (s *Sets) Matching(terminal grammar.Symbol, text string) Set {
	c, size := utf8.DecodeRuneInString(text)
	for l := range s.first[terminal].All() {
		if info := s.lookaheads[l]; info.isChars && size == len(text) && info.chars.Low <= c && c <= info.chars.High {
			return SetOf(l)
		}
	}
	return s.first[terminal]
}
