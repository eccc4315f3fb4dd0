package syntax

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// This file has the part of the survey that looks at names, strings and classes.

// ruleAttribute gives away a Grammar-Kit file that has no header.
var ruleAttribute = regexp.MustCompile(`^\{\s*(pin|recoverWhile|extends|elementType|implements|methods|mixin)\b`)

// operand returns the end of the name, string, class or opaque piece at i, or i.
func (v *surveyor) operand(i int) int {
	if end := v.word(i); end > i {
		if v.noteWord(v.slice(i, end)); end == i+1 && v.source[i] == 'e' {
			v.noteE(i)
		}
		return v.primes(end)
	}
	if end := v.markedActionEnd(i, v.sign); end > i {
		return end
	}
	switch v.source[i] {
	case '<':
		if end, padded := v.angleName(i); end > i && (!padded || v.table.isHead(v.slice(i, end))) {
			return end
		}
		if v.has(i, "<<") && isLetter(v.at(i+2)) {
			return v.nestedAngleEnd(i)
		}
	case '[':
		if end := v.classEnd(i); end > i && v.isClass(i, end) {
			v.classes++
			return end
		}
	case '#':
		if end := v.hexChar(i); end > i {
			v.hexChars++
			return end
		}
	case '%':
		if v.isNumericAt(i) {
			v.numerics++
			return v.word(i + 1)
		}
		if v.has(i, "%empty") || v.has(i, "%prec") || v.has(i, "%dprec") || v.has(i, "%merge") {
			return v.word(i + 1)
		}
	case '?':
		if v.previous != atOperand && v.previous != atSign && !oneOf(v.at(v.blanks(i+1)), "|<") {
			return v.specialEnd(i)
		}
	case '/':
		if v.strings > 0 && v.bars > 0 || v.previous == atStart {
			return v.regexEnd(i)
		}
	case '{':
		if v.sign == ":" {
			if end := v.actionEnd(i); end > i {
				return end
			}
		}
		if end := v.attributesEnd(i); end > i && (v.outline.hasAttributes || v.sign == "::=" && ruleAttribute.MatchString(v.slice(i, end))) {
			v.outline.hasAttributes = true
			return end
		}
	default:
		return v.quoted(i)
	}
	return i
}

func (v *surveyor) isClass(i, end int) bool {
	content := v.slice(i+1, end-1)
	return judgeBrackets(content, v.table.isHead) == surelyClass && (v.strings > 0 && v.bareSigns == 0 || isAllRanges(content) || content[0] == '^' && v.afterGap(i))
}

func (v *surveyor) quoted(i int) int {
	open, _ := v.quoteAt(i)
	if open == 0 {
		if r, size := v.runeAt(i); r == '∈' || r == '⊥' {
			v.spelledEmpty++
			return i + size
		}
		return i
	}
	lone := v.isLoneBackslash(i)
	content, end := v.stringAt(i, !lone, lookahead)
	if end == i {
		if _, end = v.stringAt(i, false, lookahead); end > i {
			v.loneBackslashes++
		} else if isLetter(v.at(i + open)) {
			v.strings++
		}
		return end
	}
	text := v.slice(content.Start, content.End)
	switch {
	case lone:
		v.loneBackslashes++
	case strings.Contains(text, `\"`) || strings.Contains(text, `\'`) || text == `\\`:
		v.escapedQuotes++
	}
	if v.strings++; text == "" {
		v.spelledEmpty++
	} else if source(text).letters(0) == 0 && text != " " {
		v.quotedSigns++
	}
	return end
}

// noteWord looks for symbols that are run together, as in aSb.
func (v *surveyor) noteWord(word string) {
	if len(word) <= len("epsilon") && isEmptyWord(word) {
		v.spelledEmpty++
		return
	}
	if !v.capitals || v.table.isHead(word) {
		return
	}
	if utf8.RuneCountInString(word) == 1 {
		return
	}
	heads := 0
	for i := range len(word) {
		if isUpper(word[i]) {
			if source(word).compactHeadEnd(i, v.table) == i {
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
	if v.allEs++; v.previous == atBar && v.atLineEnd(v.blanks(i+1)) {
		if v.loneEs++; v.loneEs == 1 {
			v.firstLoneE = Span{Start: i, End: i + 1}
		}
	}
}
