package cause

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/pairs"
	"bnfls/engine/internal/peek"
	"bnfls/engine/ll1"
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

// RowSets spells the lookaheads of a Way. With no lexer they are characters.
func (e *Explainer) RowSets() *ll1.Sets { return e.search.Sets }

func (e *Explainer) tokens(tokens []ll1.Lookahead) (words []string) {
	for _, token := range tokens {
		if token == ll1.End {
			return append(words, "(the end)")
		}
		words = append(words, clipped(e.search.Sets.Spell(token)))
	}
	return words
}

// parting shows the two ways of a contest by an input that only each takes, and says how far they can go together.
func (e *Explainer) parting(c *Contest, count peek.Count) string {
	var examples []string
	for _, way := range c.Ways {
		if way.Example != "" && (way.Production == c.Conflict.Earlier || way.Production == c.Conflict.Later) {
			examples = append(examples, way.Example)
		}
	}
	var text string
	switch shared := e.tokens(count.Shared); {
	case c.Tokens > 0 && e.plain.Source.Exact:
		text = fmt.Sprintf("%d characters always tell the ways apart", c.Tokens)
	case c.Tokens > 0:
		text = fmt.Sprintf("%d tokens always tell the ways apart", c.Tokens)
	case shared == nil:
		text = "no number of tokens was found that always tells the ways apart"
	case count.Shared[count.Loop] == ll1.End:
		text = "both ways can read " + shortened(shared) + ", in different uses of the rule"
	default:
		text = "both ways can start with " + shortened(slices.Concat(shared, shared[count.Loop:], []string{"…"})) + ", to any length"
	}
	if len(examples) < 2 {
		return text
	}
	return examples[0] + " and " + examples[1] + " each go their own way; " + text
}

// describeGreed says what a parser that always goes on makes of the input, and whether authors seldom mean that.
func (e *Explainer) describeGreed(greed peek.Greed, on ll1.Set) (text string, isSeldomMeant bool) {
	outer, inner := e.words(greed.Outer), e.words(greed.Inner)
	if greed.Lost != nil {
		return "Taking the longest is wrong: it cannot read " + shortened(slices.Concat(inner, []string{"•"}, e.tokens(greed.Lost))), false
	}
	inner = append(inner, e.words(e.search.Plain.Productions[greed.Way].Body)...)
	text = "Taking the longest loses no sentence that was tried, and groups as " + shortened(append(outer, "⟨"+strings.Join(inner, " ")+"⟩"))
	// A sign such as the minus of - e binds more tightly than a sum, in nearly every language.
	sign := e.search.Shortest.Sentence(2, greed.Outer...)
	isSign := len(sign) == 1 && !strings.ContainsFunc(e.search.Plain.Source.Symbols[sign[0]].Name, unicode.IsLetter)
	for token := range on.All() {
		if name := e.sets.Name(token); isSign && (name == "+" || name == "-") {
			return text + ", which is seldom meant", true
		}
	}
	return text, false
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
	shortest, infos := e.search.Shortest, e.search.Plain.Source.Symbols
	for _, s := range symbols {
		switch {
		case shortest.Length(s) == 0 || len(words) > mostSpelled:
		case len(words) == mostSpelled:
			words = append(words, "…")
		case int(s) < len(infos) && infos[s].Added == nil:
			words = append(words, clipped(infos[s].Spelling))
		default:
			words = e.appendWords(words, e.search.Plain.Productions[shortest.Production(s)].Body)
		}
	}
	return words
}

func clipped(spelling string) string {
	const longest = 60
	if runes := []rune(spelling); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return spelling
}

func shortened(words []string) string {
	if len(words) > mostShown {
		words = slices.Concat(words[:mostShown/2], []string{"…"}, words[len(words)-mostShown/2:])
	}
	return grammar.SetOff(strings.Join(words, " "))
}
