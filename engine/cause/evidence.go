package cause

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/pairs"
)

// mostShown is how many symbols of an example are shown.
const mostShown = 16

// sentence shows an input that both ways can finish on, with a dot where they part.
func (e *Explainer) sentence(joined *pairs.State) string {
	before, after := joined.Read()
	words := slices.Concat(e.words(before), []string{"•"}, e.pieces(after), e.words(joined.Stacks[0]))
	if len(words) == 1 {
		return "the empty input has two readings"
	}
	return shortened(words) + " has two readings"
}

// continuations shows how each way can go on. tokens is how many tell them apart, or 0 for more than 3.
func (e *Explainer) continuations(parted *pairs.State, tokens int) string {
	_, read := parted.Read()
	if len(e.pieces(read)) == 0 {
		return ""
	}
	var ways [2]string
	for side, stack := range parted.Stacks {
		rest := e.words(stack)
		if len(rest) == 0 {
			rest = []string{e.search.Follower(parted)}
		}
		ways[side] = shortened(append(e.pieces(read), rest[0]))
	}
	unit := "tokens"
	if e.plain.Source.Exact {
		unit = "characters"
	}
	if tokens == 0 {
		return fmt.Sprintf("%s and %s start alike, and 3 %s do not always tell the two ways apart", ways[0], ways[1], unit)
	}
	return fmt.Sprintf("%s and %s start alike, and %d %s tell the two ways apart", ways[0], ways[1], tokens, unit)
}

func (e *Explainer) pieces(read []pairs.Piece) (words []string) {
	for _, piece := range read {
		if piece.Char != "" {
			words = append(words, strconv.Quote(piece.Char))
		} else {
			words = append(words, e.words([]symbol{piece.Symbol})...)
		}
	}
	return words
}

// words spells symbols by the names that the user knows, leaving out what can be empty.
func (e *Explainer) words(symbols []symbol) []string { return e.appendWords(nil, symbols) }

func (e *Explainer) appendWords(words []string, symbols []symbol) []string {
	// The shortest sentence of an added rule can be exponentially long.
	const mostSpelled = 200
	shortest, infos := e.search.Shortest, e.spelled.Source.Symbols
	for _, s := range symbols {
		switch {
		case shortest.Length(s) == 0 || len(words) > mostSpelled:
		case len(words) == mostSpelled:
			words = append(words, "…")
		case int(s) < len(infos) && infos[s].Added == nil:
			words = append(words, clipped(infos[s]))
		default:
			words = e.appendWords(words, e.spelled.Productions[shortest.Production(s)].Body)
		}
	}
	return words
}

func clipped(info grammar.Info) string {
	const longest = 60
	if runes := []rune(info.Spelling); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return info.Spelling
}

func shortened(words []string) string {
	if len(words) > mostShown {
		words = slices.Concat(words[:mostShown/2], []string{"…"}, words[len(words)-mostShown/2:])
	}
	return grammar.SetOff(strings.Join(words, " "))
}
