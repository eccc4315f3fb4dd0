package scan

import (
	"strings"
	"unicode/utf8"
)

// nameBrackets are the pairs that enclose a name: the plain one, and those of typeset pages.
var nameBrackets = [][2]string{{"<", ">"}, {"⟨", "⟩"}, {"\u2329", "\u232a"}, {"\u3008", "\u3009"}}

// NameBracketsAt returns the bracket at i that can open a name, and the one that closes it.
func (s Source) NameBracketsAt(i int) (open, closing string) {
	const cjkLead = 0xe3 // the first byte of U+3008
	if c := s.At(i); c == '<' || c == SignLead || c == cjkLead {
		for _, pair := range nameBrackets {
			if s.Has(i, pair[0]) {
				return pair[0], pair[1]
			}
		}
	}
	return "", ""
}

// AngleName returns the end of the <name> at i, or i. A padded name has blanks inside its brackets.
func (s Source) AngleName(i int) (end int, padded bool) {
	open, closing := s.NameBracketsAt(i)
	first := s.Blanks(i + len(open))
	if open == "" || s.Letters(first) == first {
		return i, false
	}
	for j := first; j < min(len(s), i+LineReach); j++ {
		switch c := s[j]; {
		case ASCIIWord[c]:
		case c == closing[0] && s.Has(j, closing):
			// A typeset bracket is never a terminal, so blanks inside it raise no doubt.
			return j + len(closing), open == "<" && (first > i+1 || s.AfterGap(j))
		case c == '|' || IsNewline(c) || s.Has(j, open):
			return i, false
		case c == '"' && strings.Count(s.Slice(first, j), " ") < 2:
			// Only prose has quotes, as in <any character but ">.
			return i, false
		}
	}
	return i, false
}

// EndsInName reports whether the text ends with a <name>.
func (s Source) EndsInName() bool {
	for _, pair := range nameBrackets {
		if start := strings.LastIndex(string(s), pair[0]); start >= 0 {
			if end, _ := s.AngleName(start); end == len(s) {
				return true
			}
		}
	}
	return false
}

// SlashedWord skips a word that may hold the signs of NLTK's names, as in NP/PP and VP^S.
func (s Source) SlashedWord(i int) int {
	end := s.Word(i)
	for end > i && OneOf(s.At(end), "/^") && s.Word(end+1) > end+1 {
		end = s.Word(end + 1)
	}
	if closed := s.Word(end + 1); end > i && s.At(end) == '<' && closed > end+1 && s.At(closed) == '>' {
		return closed + 1
	}
	return end
}

// PlainName is a written name without its brackets, with single spaces and plain primes.
func PlainName(written string) string {
	if open, closing := Source(written).NameBracketsAt(0); open != "" && len(written) > len(open)+len(closing) {
		written = strings.TrimSuffix(written[len(open):], closing)
	}
	for i := range len(written) {
		if !ASCIIWord[written[i]] {
			if written = Squeeze(written); strings.ContainsAny(written, "’′`″") {
				return primeSpellings.Replace(written)
			}
			break
		}
	}
	return written
}

var primeSpellings = strings.NewReplacer("’", "'", "′", "'", "`", "'", "″", "''")

// IsWordStart reports whether a bare name starts at i.
func (s Source) IsWordStart(i int) bool {
	if c := s.At(i); c < utf8.RuneSelf {
		return ASCIIWord[c]
	}
	first, _ := s.RuneAt(i)
	return IsWordRune(first)
}
