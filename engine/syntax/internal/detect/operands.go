package detect

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"bnfls/engine/syntax/internal/scan"
)

// This file has the part of the survey that looks at names, strings and classes.

// ruleAttribute gives away a Grammar-Kit file that has no header.
var ruleAttribute = regexp.MustCompile(`^\{\s*(pin|recoverWhile|extends|elementType|implements|methods|mixin)\b`)

// operand returns the end of the name, string, class or opaque piece at i, or i.
func (v *surveyor) operand(i int) int {
	if end := v.Word(i); end > i {
		if v.noteWord(v.Slice(i, end)); end == i+1 && v.Source[i] == 'e' {
			v.noteE(i)
		}
		return v.Primes(end)
	}
	if end := v.MarkedActionEnd(i, v.sign); end > i {
		return end
	}
	switch v.Source[i] {
	case '<':
		if end, padded := v.AngleName(i); end > i && (!padded || v.table.IsHead(v.Slice(i, end))) {
			return end
		}
		if v.Has(i, "<<") && scan.IsLetter(v.At(i+2)) {
			return v.NestedAngleEnd(i)
		}
	case '[':
		if end := v.ClassEnd(i); end > i && v.isClass(i, end) {
			v.classes++
			return end
		}
	case '#':
		if end := v.HexChar(i); end > i {
			v.hexChars++
			return end
		}
	case '%':
		if v.IsNumericAt(i) {
			v.numerics++
			return v.Word(i + 1)
		}
		if v.Has(i, "%empty") || v.Has(i, "%prec") || v.Has(i, "%dprec") || v.Has(i, "%merge") {
			return v.Word(i + 1)
		}
	case '?':
		if v.previous != atOperand && v.previous != atSign && !scan.OneOf(v.At(v.Blanks(i+1)), "|<") {
			return v.SpecialEnd(i)
		}
	case '/':
		if v.strings > 0 && v.bars > 0 || v.previous == atStart {
			return v.RegexEnd(i)
		}
	case '{':
		if v.sign == ":" {
			if end := v.ActionEnd(i); end > i {
				return end
			}
		}
		if end := v.AttributesEnd(i); end > i && (v.outline.HasAttributes || v.sign == "::=" && ruleAttribute.MatchString(v.Slice(i, end))) {
			v.outline.HasAttributes = true
			return end
		}
	default:
		return v.quoted(i)
	}
	return i
}

func (v *surveyor) isClass(i, end int) bool {
	content := v.Slice(i+1, end-1)
	return scan.JudgeBrackets(content, v.table.IsHead) == scan.SurelyClass && (v.strings > 0 && v.bareSigns == 0 || scan.IsAllRanges(content) || content[0] == '^' && v.AfterGap(i))
}

func (v *surveyor) quoted(i int) int {
	open, _ := v.QuoteAt(i)
	if open == 0 {
		if r, size := v.RuneAt(i); r == '∈' || r == '⊥' {
			v.spelledEmpty++
			return i + size
		}
		return i
	}
	lone := v.IsLoneBackslash(i)
	content, end := v.StringAt(i, !lone, scan.LineReach)
	if end == i {
		if _, end = v.StringAt(i, false, scan.LineReach); end > i {
			v.loneBackslashes++
		} else if scan.IsLetter(v.At(i + open)) {
			v.strings++
		}
		return end
	}
	text := v.Slice(content.Start, content.End)
	switch {
	case lone:
		v.loneBackslashes++
	case strings.Contains(text, `\"`) || strings.Contains(text, `\'`) || text == `\\`:
		v.escapedQuotes++
	}
	if v.strings++; text == "" {
		v.spelledEmpty++
	} else if scan.Source(text).Letters(0) == 0 && text != " " {
		v.quotedSigns++
	}
	return end
}

// noteWord looks for symbols that are run together, as in aSb.
func (v *surveyor) noteWord(word string) {
	if len(word) <= len("epsilon") && scan.IsEmptyWord(word) {
		v.spelledEmpty++
		return
	}
	if !v.capitals || v.table.IsHead(word) {
		return
	}
	if utf8.RuneCountInString(word) == 1 {
		return
	}
	heads := 0
	for i := range len(word) {
		if scan.IsUpper(word[i]) {
			if scan.Source(word).CompactHeadEnd(i, v.table.IsHead) == i {
				v.wordRuns++
				return
			}
			heads++
		}
	}
	switch {
	case heads > 0:
		v.runsWithHead++
	case strings.Trim(word, "abcd01") == "":
		v.letterRuns++
	default:
		v.wordRuns++
	}
}

// noteE counts the e's that stand alone at the end of a line, where people put an ε that they cannot type.
func (v *surveyor) noteE(i int) {
	if v.allEs++; v.previous == atBar && v.AtLineEnd(v.Blanks(i+1)) {
		if v.loneEs++; v.loneEs == 1 {
			v.firstLoneE = Span{Start: i, End: i + 1}
		}
	}
}
