package detect

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// This file looks at how terminals are written: run together, quoted or bare.

// seeWord looks for symbols that are run together, as in aSb.
func (r *reading) seeWord(p *place) {
	if !r.capitals {
		return
	}
	word := p.text
	if r.Terminals == dialect.Compact {
		if p.Start > 0 && scan.ASCIIWord[r.Source[p.Start-1]] {
			return
		}
		word = r.Slice(p.Start, r.Letters(p.Start))
	}
	if utf8.RuneCountInString(word) <= 1 || r.rules.IsHead(word) || scan.IsEmptyWord(word) || scan.IsTokenWord(word) || slices.Contains(r.file.Declared, word) {
		return
	}
	heads, capitals := 0, 0
	for i := p.Start; i < p.Start+len(word); i++ {
		if scan.IsUpper(r.Source[i]) {
			capitals++
		}
		if r.CompactHeadEnd(i, r.rules.IsHead) > i {
			heads++
		}
	}
	switch isCompact := r.Terminals == dialect.Compact; {
	case heads > 0 && heads == capitals:
		r.flaws.addIf(!isCompact, headRunTogether)
	// Exercises take their terminals from the ends of the alphabet, and so seldom spell a word.
	case strings.Trim(word, "abcd01") == "", strings.Trim(word, "abcdfgpqrsvwxyz01") == "" && (len(word) < len("var") || !strings.Contains(word, "a")):
		r.flaws.addIf(!isCompact, lettersRunTogether)
		r.letters = cmp.Or(r.letters, scan.Span{Start: p.Start, End: p.Start + len(word)})
	default:
		r.flaws.addIf(isCompact, wordInCompact)
	}
}

func (r *reading) seeString(p *place) {
	r.strings++
	open, _ := r.QuoteAt(p.Start)
	content := p.text[open:max(open, len(p.text)-open)]
	if own, end := r.rules.Marks.StringAt(r.Source, p.Start); end > p.Start {
		content = r.file.Source(own)
	}
	r.flaws.addIf(r.Kind == dialect.ABNF && p.text[0] != '"', foreignString)
	if strings.Contains(content, `\`) {
		r.hasBackslash = true
		r.flaws.addIf(r.Escapes == dialect.On && content == `\` && r.flaws[loneBackslash] == 0, loneBackslash)
		r.flaws.addIf(r.Escapes == dialect.Off && r.Fixed.Escapes == "" && content != `\` && scan.Unescape(content) != content, escapeNotRead)
	}
	if content != "" {
		r.plainStrings++
	}
	if len(content) == 1 {
		r.quoted[content[0]] = true
	}
	// A bar, a blank or a bracket may need its quotes even among bare terminals.
	switch {
	case r.QuotesTerminals(), content == "":
	case scan.Source(content).IsWordStart(0), strings.ContainsAny(content, "| \\[]{}<>'\""):
		r.flaws[needlessQuotedWord]++
	default:
		r.flaws[needlessQuotedSign]++
	}
}

func (r *reading) seeBareSign(p *place) {
	if len(p.text) == 1 {
		r.bare[p.text[0]] = true
	}
	followsOperand := r.endsOperand(p.before)
	switch open, _ := r.QuoteAt(p.Start); {
	case len(p.text) == 1 && scan.OneOf(p.text[0], "()[]{}"):
		r.seeBracket(p)
		return
	case open > 0:
		r.flaws[quoteAsTerminal]++
	case p.text == "...":
		r.flaws.addIf(followsOperand && p.touchesBefore() && r.EndsItem(p.End) && r.HasAngleNames(), signOfOtherKind)
	case p.text == ",":
		r.flaws.addIf(r.Sign == "=" && r.Terminator == ";", commaAsTerminal)
	case len(p.text) == 1 && scan.OneOf(p.text[0], "*+?") && followsOperand:
		isAttached := p.touchesBefore() && r.EndsItem(p.End)
		r.flaws.addIf(isAttached && r.Terminals == dialect.Bare && !r.spellsOutText(), attachedAsTerminal)
		r.flaws.addIf(!isAttached && !startsOperand(p.after), trailingAsTerminal)
	}
	r.bareSigns++
}

// spellsOutText holds for grammars such as PonyGE2's, which have no blanks around bars because every
// character of an alternative is program text.
func (r *reading) spellsOutText() bool {
	return r.HasAngleNames() && 2*r.tightBars > r.bars && r.bareSigns > 0
}
