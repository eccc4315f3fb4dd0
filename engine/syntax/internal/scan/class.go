package scan

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"bnfls/engine/grammar"
)

// ClassEnd returns the end of the [...] at i read as a character class, or i.
func (s Source) ClassEnd(i int) int {
	line := s.Ahead(i)
	first := strings.IndexByte(line, ']')
	if first < 0 {
		// A class of Unicode ranges can be longer than the reach.
		if end := strings.IndexAny(s.Slice(i+1, len(s)), "[] \r\n"); end >= 0 && s[i+1+end] == ']' {
			return i + end + 2
		}
		return i
	}
	for j := 1; j < len(line); j++ {
		switch line[j] {
		case ']':
			return i + j + 1
		case '\\':
			// W3C grammars have no escapes, so [^"\] ends here unless the class plainly goes on.
			rest := line[min(j+2, len(line)):]
			if next := strings.IndexAny(rest, "[]"); j+1 != first || next >= 0 && rest[next] == ']' && !strings.Contains(rest[:next], " ") {
				j++
			}
		}
	}
	return i + first + 1
}

var (
	quotedRanges = LazyPattern(`^(?:\s*(?:'.'(?:\s*-\s*'.')?|"."(?:\s*-\s*".")?|'(?:.-.)+'))+\s*$`)
	quotedRange  = LazyPattern(`['"]\s*-\s*['"].['"]|'.-.`)
	quotedPiece  = LazyPattern(`\s*(?:'(.|(?:.-.)+)'|"(.)")\s*`)
	rangePiece   = LazyPattern(`[a-z]-[a-z]|[A-Z]-[A-Z]|[0-9]-[0-9]|[^\x00-\x7f]-[^\x00-\x7f]`)
)

type verdict uint8

const (
	Unsure verdict = iota
	SurelyClass
	SurelyOption
)

// JudgeBrackets tells a character class from an option by what stands between [ and ].
func JudgeBrackets(content string, isRule func(string) bool) verdict {
	s := Source(content)
	switch {
	case content == "", content[0] == '[' && IsAllRanges(content[1:]):
		return SurelyOption
	case content[0] == '^', strings.Contains(content, "#x") && !strings.ContainsAny(content, `"'`), hasQuotedRanges(content):
		return SurelyClass
	case isRule(content):
		return SurelyOption
	case IsAllRanges(content), isSpacedRanges(content):
		return SurelyClass
	}
	marks, words, others := 0, 0, 0
	for i := s.Blanks(0); i < len(s); i = s.Blanks(i) {
		end, _ := s.AngleName(i)
		if end == i {
			end = s.LikelyStringEnd(i)
		}
		word := s.Word(i)
		switch {
		case end > i, word > i && isRule(s.Slice(i, word)):
			marks++
		case word > i:
			words++
		case s[i] == '\\' && marks == 0, OneOf(s[i], `"'`) && marks == 0:
			return SurelyClass
		case s[i] == '[':
			return SurelyOption
		default:
			others++
		}
		i = max(i+1, end, word)
	}
	hasBlank := strings.ContainsFunc(content, IsBlank)
	switch {
	case marks > 0 && (hasBlank || !rangePiece().MatchString(content) || others <= 2), words > 0 && hasBlank && !startsWithRange(content):
		return SurelyOption
	case words == 0, others > 0 && startsWithRange(content):
		return SurelyClass
	}
	return Unsure
}

// isSpacedRanges holds for "a-z A-Z _" and "a-z, 0-9": ranges and single characters with blanks between them.
func isSpacedRanges(content string) bool {
	ranges := 0
	for piece := range strings.FieldsSeq(content) {
		if piece = strings.TrimSuffix(piece, ","); IsAllRanges(piece) && len(rangePiece().ReplaceAllString(piece, "")) <= 2 {
			ranges++
		} else if len(piece) > 1 {
			return false
		}
	}
	return ranges > 0
}

// IsSetOfSigns holds for +- and */, which are no operator of any language and so must be a choice.
func IsSetOfSigns(content string) bool {
	return len(content) > 1 && content[0] != content[1] && strings.Trim(content, "+-*/%^") == ""
}

// IsUsualRange holds for a-z, 0-9 and the like, which are ranges even with no brackets or quotes.
func IsUsualRange(word string) bool {
	return len(word) == 3 && word[1] == '-' && strings.Contains("a-z A-Z A-z a-f A-F 0-9 1-9 0-7", word)
}

func startsWithRange(content string) bool {
	at := rangePiece().FindStringIndex(content)
	return at != nil && strings.IndexFunc(content[:at[0]], unicode.IsLetter) < 0
}

// IsAllRanges holds for a-zA-Z_ and 0-9abc, but not for a hyphenated name such as arg-list.
func IsAllRanges(content string) bool {
	if !strings.Contains(content, "-") || strings.ContainsAny(content, ` "'<`) || !startsWithRange(content) {
		return false
	}
	at := rangePiece().FindStringIndex(content)
	low, high, _ := strings.Cut(content[at[0]:at[1]], "-")
	return low < high
}

// LooksLikeToken guesses whether an undefined word in brackets is a name, as in [NEWLINE], rather
// than a set of letters, as in [eE].
func LooksLikeToken(word string) bool {
	if strings.EqualFold(word, "id") || strings.ContainsAny(word, "*+?|(") {
		return true
	}
	sorted := true
	for i := 1; i < len(word); i++ {
		sorted = sorted && word[i-1] < word[i]
	}
	return len(word) >= 3 && !sorted && strings.ContainsAny(word, "aeiouAEIOU_") && !strings.EqualFold(word[:1], word[1:2])
}

// ParseClass reads what stands between [ and ]. It fails on shorthands such as \w and [:alpha:].
func ParseClass(content string) (grammar.CharSet, bool) {
	if hasQuotedRanges(content) {
		content = quotedPiece().ReplaceAllString(content, "$1$2")
	}
	if strings.Contains(content, "[:") {
		return nil, false
	}
	content, negated := strings.CutPrefix(content, "^")
	var ranges []grammar.CharRange
	for content != "" {
		if len(content) > 1 && content[0] == '\\' && OneOf(content[1], "dDsSwWpP") {
			return nil, false
		}
		low, size := classChar(content)
		high := low
		if content = content[size:]; len(content) > 1 && content[0] == '-' {
			if to, size := classChar(content[1:]); to >= low {
				high, content = to, content[1+size:]
			}
		}
		ranges = append(ranges, grammar.CharRange{Low: low, High: high})
	}
	set := grammar.NewCharSet(ranges...)
	if negated {
		set = set.Complement()
	}
	return set, len(set) > 0
}

func classChar(text string) (rune, int) {
	if end := Source(text).HexChar(0); end > 0 {
		if r, ok := CodePoint(text[2:end], 16); ok {
			return r, end
		}
	}
	if r, size := escapeAt(text, `[]-^/.`); size > 0 {
		return r, size
	}
	return utf8.DecodeRuneInString(text)
}

// HexChar returns the end of the #x20 at i, or i.
func (s Source) HexChar(i int) int {
	if !s.Has(i, "#x") || !isHex(s.At(i+2)) {
		return i
	}
	for i += 2; isHex(s.At(i)); {
		i++
	}
	return i
}

func CodePoint(digits string, base int) (rune, bool) {
	n, err := strconv.ParseInt(digits, base, 32)
	return rune(n), err == nil && 0 <= n && n <= unicode.MaxRune
}

func CharRange(low, high rune) grammar.CharSet {
	return grammar.NewCharSet(grammar.CharRange{Low: low, High: high})
}

// hasQuotedRanges holds for ocamllex's 'a' - 'z' '_': quoted characters, with a range among them.
func hasQuotedRanges(content string) bool {
	return OneOf(Source(content).At(Source(content).Blanks(0)), `"'`) && strings.Contains(content, "-") && quotedRanges().MatchString(content) && quotedRange().MatchString(content)
}

var regexInString = LazyPattern(`\[[^\]]*(a-z|A-Z|0-9|1-9|a-f)[^\]]*\]|\[\^[^\]]+\][*+]|\\[dw][*+]|^(a-z|A-Z|0-9)(\|?(a-z|A-Z|0-9))*$`)

// LooksLikeRegex holds for the text of a string such as "[a-z]+", which nobody means letter for letter.
func LooksLikeRegex(text string) bool {
	return len(text) > 2 && (text[1] == '-' || strings.IndexByte(text, '[') >= 0 || strings.IndexByte(text, '\\') >= 0) && regexInString().MatchString(text)
}
