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
	matchesBlanks   bool
}

func indexTerminals(infos []grammar.Info) *terminalIndex {
	index := &terminalIndex{infos: infos, byFirst: map[rune][]symbol{}}
	for i, info := range infos {
		switch info.Kind {
		case grammar.Nonterminal:
		case grammar.Opaque:
			index.opaque = append(index.opaque, symbol(i))
		case grammar.Class:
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
	// wildcards lets each opaque piece match any text, which overstates the language.
	wildcards bool
}

func (in *textInput) size() int { return len(in.text) }

func (in *textInput) skipBlanks(at int) int {
	if !in.skipsBlanks {
		return at
	}
	return len(in.text) - len(strings.TrimLeftFunc(in.text[at:], unicode.IsSpace))
}

func (in *textInput) canEndAt(at int) bool { return in.skipBlanks(at) == len(in.text) }

// matchesAt tries each terminal after the blanks, and one that starts with a blank at its first
// chance among them. Later chances would only read the same terminal again.
func (in *textInput) matchesAt(at int, found []match) []match {
	solid := in.skipBlanks(at)
	if in.tokens || !in.index.matchesBlanks {
		return in.matchesExactly(solid, found, nil)
	}
	seen := map[symbol]bool{}
	for offset := range in.text[at:solid] {
		found = in.matchesExactly(at+offset, found, seen)
	}
	return in.matchesExactly(solid, found, nil)
}

func (in *textInput) matchesExactly(at int, found []match, seen map[symbol]bool) []match {
	if at == len(in.text) {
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
