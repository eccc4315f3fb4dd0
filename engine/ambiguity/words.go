package ambiguity

import (
	"slices"
	"strings"
	"unicode"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/lr"
)

// Many grammars spell out names and numbers letter by letter, and leave the blanks between them to
// the reader. There, "ab" is one name and never two.

// shape is what the sentences of a symbol or a choice look like.
type shape struct {
	// isCharacter says that each is one character.
	isCharacter bool
	// hasSpace says that some hold a space, and hasVisible that some hold more than blanks.
	hasSpace, hasVisible bool
	// fitsWord says that each could be part of a word.
	fitsWord bool
	// letters is how many letters and digits are on offer, up to an alphabet.
	letters int
	// repeats says that they can be of any length.
	repeats bool
}

// alphabet is the fewest letters that words are spelled from, as binary numbers are.
const alphabet = 2

// joiners stand inside names and numbers.
const joiners = "_-.'$?!"

func (s shape) isWord() bool { return s.fitsWord && s.repeats && s.letters >= alphabet }

type wordFinder struct {
	shapes []shape
	// isOpen marks the rules being worked on, which are recursive through each other.
	isOpen       []bool
	spellsBlanks bool
}

// words marks the rules that spell a word, and the symbols that are one character. It returns nil
// if no blanks are implied between words: the grammar has no words, writes its own blanks, or has
// nothing but letters, as those of textbooks do.
func words(g *grammar.Grammar) []bool {
	w := &wordFinder{shapes: make([]shape, len(g.Symbols)), isOpen: make([]bool, len(g.Symbols))}
	onlyLetters := true
	for s, info := range g.Symbols {
		if info.Kind != grammar.Nonterminal || info.Lexical {
			w.shapes[s] = terminalShape(info)
			onlyLetters = onlyLetters && len(info.Name) == 1 && isLetterOrDigit(rune(info.Name[0]))
		}
	}
	g.Uses().Components(func(members []symbol) {
		if g.Rule(members[0]) != nil && !g.Symbols[members[0]].Lexical {
			w.shapeRules(g, members)
		}
	})
	if onlyLetters || w.spellsBlanks || !slices.ContainsFunc(w.shapes, shape.isWord) {
		return nil
	}
	inWord := make([]bool, len(g.Symbols))
	for s, found := range w.shapes {
		inWord[s] = found.isWord() || found.isCharacter
	}
	return inWord
}

func isLetterOrDigit(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }

func terminalShape(info grammar.Info) shape {
	chars := lr.Chars(info)
	if info.Kind == grammar.Token && len(info.Name) == 1 {
		chars = grammar.CharSet{{Low: rune(info.Name[0]), High: rune(info.Name[0])}}
	}
	name := strings.ToLower(info.Name)
	switch {
	case chars != nil:
		return characterShape(chars)
	case info.Kind == grammar.Literal:
		// A prefix such as 0x is part of a number, but a keyword is a word of its own.
		return shape{hasSpace: strings.Contains(name, " "), hasVisible: strings.TrimSpace(name) != "", fitsWord: strings.HasPrefix(name, "0")}
	case !info.Lexical && slices.ContainsFunc([]string{"letter", "digit", "alpha", "a-z", "0-9"}, func(word string) bool { return strings.Contains(name, word) }):
		// The alphabet is left to prose or to a name with no rule.
		return shape{isCharacter: true, hasVisible: true, fitsWord: true, letters: alphabet}
	}
	return shape{hasVisible: true}
}

func characterShape(chars grammar.CharSet) shape {
	// The start of a range is enough to tell what it is for.
	const sampled = 128
	found := shape{isCharacter: true, hasSpace: chars.Contains(' ')}
	for _, r := range chars {
		for c := r.Low; c <= min(r.High, r.Low+sampled); c++ {
			if isLetterOrDigit(c) {
				found.letters++
			}
			found.fitsWord = found.fitsWord || isLetterOrDigit(c) || strings.ContainsRune(joiners, c)
			found.hasVisible = found.hasVisible || !unicode.IsSpace(c)
		}
	}
	found.letters = min(found.letters, alphabet)
	return found
}

// shapeRules gives the rules of one component their one shape.
func (w *wordFinder) shapeRules(g *grammar.Grammar, members []symbol) {
	var alts []grammar.Alt
	for _, rule := range members {
		if w.isOpen[rule] = true; g.Rule(rule) != nil {
			alts = append(alts, g.Rule(rule).Alts...)
		}
	}
	found := w.choice(alts)
	for _, rule := range members {
		w.isOpen[rule], w.shapes[rule] = false, found
	}
}

func (w *wordFinder) choice(alts []grammar.Alt) shape {
	found := shape{isCharacter: true, fitsWord: true}
	anyFits := false
	for _, alt := range alts {
		found.isCharacter = found.isCharacter && len(alt.Items) == 1
		hasBlank, hasWord := false, false
		for _, item := range alt.Items {
			part := w.item(item)
			found.isCharacter, found.fitsWord = found.isCharacter && part.isCharacter, found.fitsWord && part.fitsWord
			found.letters, found.repeats = min(found.letters+part.letters, alphabet), found.repeats || part.repeats
			found.hasSpace, found.hasVisible = found.hasSpace || part.hasSpace, found.hasVisible || part.hasVisible
			anyFits, hasBlank = anyFits || part.fitsWord, hasBlank || part.hasSpace && !part.hasVisible
			hasWord = hasWord || part.repeats && part.letters >= alphabet
		}
		// A blank among signs alone, as in "(" blank ")", is only part of a token.
		w.spellsBlanks = w.spellsBlanks || hasBlank && hasWord
	}
	// An alphabet may have any sign among its letters.
	found.fitsWord = found.fitsWord || found.isCharacter && anyFits
	return found
}

func (w *wordFinder) item(item grammar.Item) shape {
	if g := item.Group; g != nil {
		found := w.choice(g.Alts)
		found.isCharacter, found.repeats = found.isCharacter && g.IsPlain(), found.repeats || g.Repeats()
		return found
	}
	if w.isOpen[item.Symbol] {
		return shape{fitsWord: true, repeats: true}
	}
	// What is made of words is not a word itself.
	found := w.shapes[item.Symbol]
	found.fitsWord = found.fitsWord && !found.isWord()
	return found
}
