package scan

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"bnfls/engine/limit"
)

// IsMixedGroup reports whether the ( or { at i closes on its line and holds a bar or has an operator
// attached. Without either, a group would be pointless, so the brackets are terminals.
func (s Source) IsMixedGroup(i int) bool {
	line, depth, hasBar := Source(s.Ahead(i)), 0, false
	open, closing := s[i], CloserOf(s[i])
	for j := 0; j < len(line); j++ {
		switch line[j] {
		case open:
			depth++
		case '|':
			hasBar = hasBar || depth == 1 && line.At(j+1) != '|' && !OneOf(line.At(j-1), `|\`) && line.Blanks(1) < j
		case '"', '\'':
			if line.AfterGap(j) {
				_, end := line.StringAt(j, false, LineReach)
				j = max(j, end-1)
			}
		case closing:
			if depth--; depth == 0 {
				return hasBar || OneOf(line.At(j+1), "*+?") && line.EndsItem(j+2)
			}
		}
	}
	return false
}

func CloserOf(open byte) byte { return ")]}"[strings.IndexByte("([{", open)] }

// The functions here recognise one shape of token each. They return its end, or i if it is not there.

var emptyWords = []string{"ε", "ϵ", "ɛ", "Ɛ", "є", "∈", "λ", "Λ", "⊥", "î", "lambda", "eps", "empty", "%empty"}

// IsEmptyWord reports whether word is a usual spelling of ε. LAMBDA and EMPTY are not: they are
// keywords of real languages.
func IsEmptyWord(word string) bool {
	return slices.Contains(emptyWords, word) || strings.EqualFold(word, "epsilon") || word == "Empty"
}

// SignsEnd returns the end of the punctuation at i. Operators such as <= run together.
func (s Source) SignsEnd(i int) int {
	const joining, longest = "=<>!+-*&:.^~%/?|", 8
	_, size := s.RuneAt(i)
	end := i + size
	if s[i] == '\\' && !s.AtGap(end) && (s[end] != '|' || s.AfterGap(i) && s.AtGap(end+1)) {
		_, size = s.RuneAt(end)
		return end + size
	}
	if s.Has(i, "||") || s.Has(i, "|=") {
		return i + 2
	}
	for OneOf(s[i], joining) && OneOf(s.At(end), joining) && s[end] != '|' && end-i < longest {
		if name, padded := s.AngleName(end); name > end && !padded || s.Has(end, "/*") {
			break
		}
		end++
	}
	return end
}

// StartsOrOperator reports whether the bar at i belongs to a || or |= that stands between blanks.
func (s Source) StartsOrOperator(i int) bool {
	return OneOf(s.At(i+1), "|=") && s.AfterGap(i) && s.AtGap(i+2)
}

// ActionEnd is for yacc's { code }, which holds something that no repetition could.
func (s Source) ActionEnd(i int) int {
	end := s.BracesEnd(i)
	if first, _ := s.Space(i + 1); first == end-1 || s.holdsCode(i, end, "$;=") {
		return end
	}
	return i
}

// MarkedActionEnd is for nearley's {% code %}, and for gocc's << code >> where the sign is a colon.
func (s Source) MarkedActionEnd(i int, sign string) int {
	const longestAction = 4096
	open, closing := "{%", "%}"
	if s.At(i) == '<' && sign == ":" {
		open, closing = "<<", ">>"
	}
	if !s.Has(i, open) {
		return i
	}
	text, _, _ := strings.Cut(s.Slice(i+2, min(len(s), i+longestAction)), open)
	code, _, isClosed := strings.Cut(text, closing)
	if end := i + len(code) + 4; isClosed && (open == "{%" || s.holdsCode(i, end, "$") || strings.Contains(code, "nil")) {
		return end
	}
	return i
}

// holdsCode reports whether a call or one of marks stands outside the strings between i and end.
func (s Source) holdsCode(i, end int, marks string) bool {
	for j := i + 1; j < end; j++ {
		if quoted := s.StringEnd(j); quoted > j {
			j = quoted - 1
		} else if OneOf(s[j], marks) || s[j] == '(' && ASCIIWord[s[j-1]] {
			return true
		}
	}
	return false
}

// IsNumericAt is for ABNF's %x41, %d65 and %b1.
func (s Source) IsNumericAt(i int) bool {
	base := Lower(s.At(i + 1))
	return s.At(i) == '%' && (base == 'x' && isHex(s.At(i+2)) || (base == 'd' || base == 'b') && IsDigit(s.At(i+2)))
}

// CompactHeadEnd is for the longest rule name at i in text with no blanks between symbols.
func (s Source) CompactHeadEnd(i int, isRule func(string) bool) int {
	if !IsUpper(s.At(i)) {
		return i
	}
	const longestName = 64
	best := i
	for end := i + 1; end-i < longestName; {
		if isRule(s.Slice(i, end)) {
			best = end
		}
		next := max(s.prime(end), Pick(s.At(end) == '_' && ASCIIWord[s.At(end+1)], end+2, end))
		if r, size := s.RuneAt(end); IsDigit(s.At(end)) || unicode.Is(unicode.No, r) {
			next = end + size
		}
		if next == end {
			break
		}
		end = next
	}
	return best
}

var capitalName = LazyPattern(`^[A-Z](?:['\pN]|_[a-z0-9])*$`)

// IsCapitalName holds for one capital with primes, digits or a short subscript.
func IsCapitalName(name string) bool { return IsUpper(name[0]) && capitalName().MatchString(name) }

// IsTokenWord holds for the words that courses use as one terminal, even among unspaced symbols.
func IsTokenWord(word string) bool {
	return word == "id" || word == "num"
}

// IsNoteAt reports whether the line opens like "Note:" and goes on.
func (s Source) IsNoteAt(i int) bool {
	end := s.Letters(i)
	return end > i && s.At(end) == ':' && s.AtGap(end+1)
}

// Nesting is 1 for an opening bracket, -1 for a closing one, and else 0.
func Nesting(c byte) int { return nestings[c] }

var nestings = [256]int{'(': 1, '[': 1, '{': 1, ')': -1, ']': -1, '}': -1}

// IsBareComment guesses whether the mark at i starts a comment, in a file where it could as well be
// a terminal. usual says that the file has such comments on lines of their own.
func (s Source) IsBareComment(i int, mark string, usual bool, isRule func(string) bool) bool {
	text := i + len(mark)
	for s.At(text) == mark[0] {
		text++
	}
	text = s.Blanks(text)
	if s.Has(text, DirectiveMark) {
		return true
	}
	if !s.AfterGap(i) || s.AtLineEnd(text) || s.At(text) == '|' {
		return false
	}
	setApart := i-s.BlanksBefore(i) > 1 || s.At(i-1) == '\t'
	word := s.Slice(text, s.Word(text))
	wordy := utf8.RuneCountInString(word) > 1 && !isRule(word)
	if mark == ";" || mark == "--" {
		return usual && (setApart || wordy)
	}
	second := s.Blanks(text + len(word))
	return usual || setApart || wordy || word != "" && s.Word(second)-second > 2 && !isRule(s.Slice(second, s.Word(second)))
}

// Number saturates, so that a huge count meets the limit instead of overflowing.
func Number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return min(n, limit.Count+1)
}

// CountEnd returns the end of the {m}, {m,} or {m,n} at i, or i.
func (s Source) CountEnd(i int) int {
	end := s.Blanks(s.Digits(s.Blanks(i + 1)))
	if s.At(end) == ',' {
		end = s.Blanks(s.Digits(s.Blanks(end + 1)))
	}
	if s.At(end) != '}' || !IsDigit(s.At(s.Blanks(i+1))) && !IsDigit(s.At(s.BlanksBefore(end)-1)) {
		return i
	}
	return end + 1
}

// OneOfEnd is for "one of" and "(one of)", which make each word after them an alternative.
func (s Source) OneOfEnd(i int) int {
	for _, phrase := range []string{"one of", "(one of)", "one-of"} {
		if s.Has(i, phrase) && s.AtGap(i+len(phrase)) {
			return i + len(phrase)
		}
	}
	return i
}
