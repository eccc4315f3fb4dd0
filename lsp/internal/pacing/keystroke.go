package pacing

import (
	"strings"
	"unicode/utf8"

	"bnfls/analysis"
)

// longestKeystroke, in characters, has room for an accepted completion, or for the keys that an
// editor gathers into one message. More is a paste or a rewrite.
const longestKeystroke = 24

// keystroke is a small change. Its span is the new text, which makes the file longer by growth.
type keystroke struct {
	analysis.Span
	growth int
}

// keystrokeBetween compares texts, as some clients send the whole text with each change.
func keystrokeBetween(before, after string) (keystroke, bool) {
	start := commonLength(before, after, func(text string, from, to int) string { return text[from:to] })
	end := commonLength(before[start:], after[start:], func(text string, from, to int) string { return text[len(text)-to : len(text)-from] })
	removed, added := before[start:len(before)-end], after[start:len(after)-end]
	k := keystroke{analysis.Span{Start: start, End: start + len(added)}, len(after) - len(before)}
	return k, before != after && isSmall(removed) && isSmall(added)
}

// isSmall does not count the indentation that an editor adds to a new line.
func isSmall(text string) bool {
	return strings.Count(text, "\n") <= 1 && utf8.RuneCountInString(strings.TrimSpace(text)) <= longestKeystroke
}

// commonLength counts the equal bytes from the end at which piece starts. Whole blocks are compared
// first, which is many times faster.
func commonLength(a, b string, piece func(text string, from, to int) string) int {
	length, most := 0, min(len(a), len(b))
	for _, block := range []int{1024, 1} {
		for length+block <= most && piece(a, length, length+block) == piece(b, length, length+block) {
			length += block
		}
	}
	return length
}

// moved is where a span of the old text now stands. It reports false if the keystroke touched it.
func (k keystroke) moved(span analysis.Span) (analysis.Span, bool) {
	switch {
	case span.End < k.Start:
		return span, true
	case span.Start > k.End-k.growth:
		return analysis.Span{Start: span.Start + k.growth, End: span.End + k.growth}, true
	}
	return span, false
}
