// Package spelling finds the rule that a name was probably meant to be.
package spelling

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"bnfls/engine/grammar"
)

// Speller is not safe for concurrent use.
type Speller struct {
	g *grammar.Grammar
	// byLength files the rules under the length of their names without separators.
	byLength map[int][]grammar.Symbol
	// budget is how many more pairs of names may be compared.
	budget int
}

// New takes how many pairs of names may be compared in all.
func New(g *grammar.Grammar, budget int) *Speller { return &Speller{g: g, budget: budget} }

func isSeparator(c rune) bool { return c == '_' || c == '-' || c == ' ' }

func fold(name string) string {
	return strings.Map(func(c rune) rune {
		if isSeparator(c) {
			return -1
		}
		return unicode.ToLower(c)
	}, name)
}

func foldedLength(name string) int {
	return len(name) - strings.Count(name, "_") - strings.Count(name, "-") - strings.Count(name, " ")
}

// sharesAnEnd is a cheap first test: one slip leaves the start or the end of a name as it was.
func sharesAnEnd(a, b string) bool {
	const size = 2
	return len(a) <= 2*size || len(b) <= 2*size || strings.EqualFold(a[:size], b[:size]) || strings.EqualFold(a[len(a)-size:], b[len(b)-size:])
}

// Nearest returns None if no rule is near. It is stricter for a bare word, which may well be a token: it must be long, and in the same case.
func (n *Speller) Nearest(name string, isSurelyRule bool) grammar.Symbol {
	if !isSurelyRule && utf8.RuneCountInString(name) < 4 || n.budget <= 0 {
		return grammar.None
	}
	if n.byLength == nil {
		n.byLength = map[int][]grammar.Symbol{}
		for _, rule := range n.g.Rules {
			length := foldedLength(n.g.Symbols[rule.Symbol].Name)
			n.byLength[length] = append(n.byLength[length], rule.Symbol)
		}
	}
	folded, size := fold(name), foldedLength(name)
	allowed := min(size/4, 1)
	if isSurelyRule && size >= 8 {
		allowed = 2
	}
	best, bestDistance := grammar.None, allowed+1
	for length := size - allowed; length <= size+allowed; length++ {
		for _, rule := range n.byLength[length] {
			other := n.g.Symbols[rule].Name
			if n.budget--; !sharesAnEnd(name, other) {
				continue
			}
			if d := distance(folded, fold(other), allowed); d < bestDistance && (isSurelyRule || isSlipFor(name, other)) {
				best, bestDistance = rule, d
			}
		}
	}
	return best
}

// distance counts two swapped neighbours as one slip. Past limit, it is only known to be larger.
func distance(a, b string, limit int) int {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	switch {
	case len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]:
		return 1
	case limit < 2 && max(len(a), len(b)) > 1, max(len(a), len(b)) > 40:
		return limit + 1
	}
	return levenshtein.ComputeDistance(a, b)
}

// isSlipFor rules out the differences that people make on purpose: NUMBER for number, int8 for int.
func isSlipFor(word, rule string) bool {
	isCapitals := func(name string) bool { return strings.ToUpper(name) == name }
	startsUpper := func(name string) bool {
		first, _ := utf8.DecodeRuneInString(name)
		return unicode.IsUpper(first)
	}
	stem := func(name string) string { return strings.TrimRight(strings.TrimSuffix(name, "_n"), "_0123456789") }
	if isCapitals(word) != isCapitals(rule) || startsUpper(word) != startsUpper(rule) || stem(word) == stem(rule) {
		return false
	}
	if shorter := min(len(word), len(rule)); shorter < 4 || shorter < 6 && isCapitals(word) {
		return false
	}
	// Short words one letter apart, such as list and last, are too common to suspect.
	return len(word) != len(rule) || len(word) >= 6 || slices.Equal(slices.Sorted(strings.SplitSeq(word, "")), slices.Sorted(strings.SplitSeq(rule, "")))
}
