package earley

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"bnfls/engine/grammar"
)

// match is a terminal that covers start to end of the input.
type match struct {
	terminal   symbol
	start, end int32
}

// input says which terminals can be read at each position.
type input interface {
	size() int
	matchesAt(at int, found []match) []match
	canEndAt(at int) bool
}

// withWildcards lets each opaque piece match any stretch, which overstates the language.
type withWildcards struct{ input }

type symbolInput []symbol

func (in symbolInput) size() int            { return len(in) }
func (in symbolInput) canEndAt(at int) bool { return at == len(in) }

func (in symbolInput) matchesAt(at int, found []match) []match {
	if at == len(in) {
		return found
	}
	return append(found, match{in[at], int32(at), int32(at + 1)})
}

// terminalIndex finds the terminals that can start with a character.
type terminalIndex struct {
	infos           []grammar.Info
	byFirst         map[rune][]symbol
	classes, opaque []symbol
	// ends stand for the end of the input.
	ends          []symbol
	matchesBlanks bool
	// exact grammars allow blanks only where they have them.
	exact bool
}

func indexTerminals(infos []grammar.Info) *terminalIndex {
	index := &terminalIndex{infos: infos, byFirst: map[rune][]symbol{}}
	for i, info := range infos {
		switch {
		case info.Kind == grammar.Nonterminal:
		case info.AtEnd:
			index.ends = append(index.ends, symbol(i))
		case info.Kind == grammar.Opaque:
			index.opaque = append(index.opaque, symbol(i))
		case info.Kind == grammar.Class:
			index.classes = append(index.classes, symbol(i))
			index.matchesBlanks = index.matchesBlanks || strings.ContainsFunc(" \t\r\n", info.Chars.Contains)
		default:
			first, _ := utf8.DecodeRuneInString(info.Name)
			index.byFirst[unicode.ToLower(first)] = append(index.byFirst[unicode.ToLower(first)], symbol(i))
			index.matchesBlanks = index.matchesBlanks || strings.ContainsFunc(info.Name, unicode.IsSpace)
		}
	}
	return index
}

type textInput struct {
	index       *terminalIndex
	text        string
	tokens      bool
	skipsBlanks bool
}

// size has one more position where a terminal stands for the end, so that it has something to cover.
func (in *textInput) size() int { return len(in.text) + min(len(in.index.ends), 1) }

func (in *textInput) skipBlanks(at int) int {
	if at = min(at, len(in.text)); !in.skipsBlanks || in.index.exact && !in.tokens {
		return at
	}
	return len(in.text) - len(strings.TrimLeftFunc(in.text[at:], unicode.IsSpace))
}

func (in *textInput) canEndAt(at int) bool { return in.skipBlanks(at) == len(in.text) }

// matchesAt tries each terminal after the blanks, and one that starts with a blank at its first
// chance among them. Later chances would only read the same terminal again.
func (in *textInput) matchesAt(at int, found []match) []match {
	if at > len(in.text) {
		return found
	}
	solid := in.skipBlanks(at)
	if in.tokens || !in.index.matchesBlanks {
		return in.matchesExactly(solid, found, nil)
	}
	seen := map[symbol]bool{}
	for blank := range in.text[at:solid] {
		found = in.matchesExactly(at+blank, found, seen)
	}
	return in.matchesExactly(solid, found, nil)
}

func (in *textInput) matchesExactly(at int, found []match, seen map[symbol]bool) []match {
	if at == len(in.text) {
		for _, end := range in.index.ends {
			found = append(found, match{end, int32(at), int32(at + 1)})
		}
		return found
	}
	add := func(terminal symbol, size int) {
		if next, _ := utf8.DecodeRuneInString(in.text[at+size:]); seen[terminal] || in.tokens && at+size < len(in.text) && !unicode.IsSpace(next) {
			return
		}
		if found = append(found, match{terminal, int32(at), int32(at + size)}); seen != nil {
			seen[terminal] = true
		}
	}
	c, size := utf8.DecodeRuneInString(in.text[at:])
	for _, terminal := range in.index.byFirst[unicode.ToLower(c)] {
		info := &in.index.infos[terminal]
		if text := in.text[at:min(len(in.text), at+len(info.Name))]; text == info.Name || info.FoldCase && strings.EqualFold(text, info.Name) {
			add(terminal, len(text))
		}
	}
	for _, class := range in.index.classes {
		if in.index.infos[class].Chars.Contains(c) {
			add(class, size)
		}
	}
	return found
}

// offset is the place in the text of a position, which is past the text once its end has been read.
func offset(in input, at int32) int {
	if text, ok := in.(*textInput); ok {
		return min(int(at), len(text.text))
	}
	return int(at)
}
