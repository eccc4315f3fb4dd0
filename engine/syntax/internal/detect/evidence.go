package detect

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

type Span = grammar.Span

// evidence is what a rough pass over the rules' bodies counts, before the notation is known.
type evidence struct {
	rules, multiLine, repeatedHeads           int
	strings, quotedSigns, bareSigns           int
	escapedQuotes, loneBackslashes            int
	bars, tightBars, slashes                  int
	commas, juxtaposed, spacedSymbols         int
	attachedOps, trailingOps, infixOps        int
	prefixRepeats, numerics, hexChars         int
	ellipses, bangs, lookaheads, classes      int
	semicolons, periods                       int
	runsWithHead, letterRuns, wordRuns        int
	barsOpeningOneLiners                      int
	sameLineBars, nextLineBars                int
	continuingBars, bareEmpties, spelledEmpty int
	loneEs, allEs                             int
	firstLoneE                                Span
	marpaAdverbs, tokenCount                  int
	parens, brackets, braces                  bracketVotes
	firstLeadingBar, firstTrailingBar         Span
}

type piece uint8

const (
	atStart piece = iota
	atBar
	atOpen
	atComma
	atSign
	atOperand
)

type surveyor struct {
	evidence
	scan.Source
	table    *parse.Table
	outline  *scan.Outline
	sign     string
	comments scan.Blocks
	// capitals holds when every head is one capital with primes or digits.
	capitals bool

	previous piece
	lastEnd  int
	lastText string
	open     []openBracket
}

// survey counts the evidence in the body of each head.
func (v *surveyor) survey(heads []scan.Head) {
	for i, h := range heads {
		limit := len(v.Source)
		if i+1 < len(heads) {
			limit = heads[i+1].Start
		}
		v.body(h.Sign.End, limit)
	}
}

func (v *surveyor) body(i, limit int) {
	v.rules++
	v.tokenCount += 2
	v.previous, v.lastEnd, v.lastText = atStart, i, ""
	multiLine, bars, sameLineBars := false, v.bars, v.sameLineBars
	for {
		next, lines := v.Space(i)
		if i = next; i >= limit || v.tokenCount > scan.MaxTokens {
			break
		}
		if end := v.commentEnd(i); end > i {
			i = end
			continue
		}
		if lines > 0 && v.previous != atStart && !v.continues(i, lines) {
			break
		}
		if lines > 0 && v.previous == atBar {
			v.continuingBars++
		}
		if lines > 0 && !multiLine {
			multiLine = true
			v.multiLine++
		}
		v.tokenCount++
		end := v.step(i, lines > 0)
		v.lastEnd, v.lastText, i = end, v.Slice(i, end), end
		if h, ok := v.headAfterTerminator(); ok && h.Start < limit {
			v.endRule()
			v.table.Name(v.Slice(h.Name.Start, h.Name.End))
			v.table.CloseHeads()
			v.rules++
			v.previous, i = atStart, h.Sign.End
		}
	}
	if !multiLine && v.sameLineBars > sameLineBars && v.bars > bars+1 {
		v.barsOpeningOneLiners++
	}
	v.endRule()
}

func (v *surveyor) headAfterTerminator() (scan.Head, bool) {
	if v.lastText != ";" && v.lastText != "." {
		return scan.Head{}, false
	}
	h, ok := v.HeadAt(v.Blanks(v.lastEnd))
	return h, ok && v.Slice(h.Sign.Start, h.Sign.End) == v.sign && h.Words <= 1 && (len(v.sign) > 1 || v.strings > 0 || v.bareSigns == 0)
}

func (v *surveyor) endRule() {
	switch {
	case v.lastText == ";":
		v.semicolons++
	case v.lastText == ".":
		v.periods++
	case v.previous == atBar:
		v.bareEmpties++
		if v.firstTrailingBar.IsZero() {
			v.firstTrailingBar = Span{Start: v.lastEnd - 1, End: v.lastEnd}
		}
	}
	for _, b := range v.open {
		v.votes(v.Source[b.at]).unbalanced++
	}
	v.open = v.open[:0]
}

func (v *surveyor) continues(i, lines int) bool {
	if scan.OneOf(v.Source[i], "|;") {
		return true
	}
	if v.Source[i] == '%' && !v.IsNumericAt(i) || v.Source[i] == '@' || v.Has(i, "```") {
		return false
	}
	return lines == 1 && (v.Indent(i) > 0 || v.previous != atOperand) && !v.IsNoteAt(i)
}

func (v *surveyor) commentEnd(i int) int {
	if c := v.Source[i]; scan.ASCIIWord[c] {
		return i
	}
	if end := v.comments.End(v.Source, i); end > i {
		return end
	}
	mark := v.LineMarkAt(i)
	if mark == "" {
		return i
	}
	text := v.Blanks(i + len(mark))
	if mark == ";" && !v.Has(text, scan.DirectiveMark) {
		h, isHead := v.HeadAt(text)
		if open, _ := v.BlockMarksAt(text); open != "" || isHead && v.Has(h.Sign.Start, v.sign) && !v.StartsLine(i) || v.AtLineEnd(text) || v.At(text) != ';' && v.LineMarkAt(text) != "" {
			return i
		}
		if v.sign == "=" || v.strings > v.bareSigns && v.At(text) != '|' || v.IsBareComment(i, mark, true, v.table.IsHead) {
			return v.LineEnd(i)
		}
	}
	if v.StartsLine(i) || v.IsBareComment(i, mark, v.outline.LineMarks[mark] > 0, v.table.IsHead) || mark != ";" && v.strings > v.bareSigns {
		return v.LineEnd(i)
	}
	return i
}

// step counts the token at i and returns its end.
func (v *surveyor) step(i int, startsLine bool) int {
	if end := v.operand(i); end > i {
		if v.previous == atOperand {
			v.juxtaposed++
		}
		v.noteSpacing(i, startsLine)
		v.previous = atOperand
		return end
	}
	switch c := v.Source[i]; {
	case c == '|' && !v.StartsOrOperator(i):
		v.bar(i, startsLine)
	case startsLine && len(v.sign) > 1 && v.Has(i, v.sign):
		v.previous = atBar
		return i + len(v.sign)
	case c == '/' && v.previous != atStart:
		v.slashes++
		v.previous = atBar
	case c == '{' && v.previous == atOperand && v.lastEnd == i && v.CountEnd(i) > i && v.strings+v.classes > 0:
		v.attachedOps++
		return v.CountEnd(i)
	case scan.OneOf(c, "([{"):
		v.noteSpacing(i, startsLine)
		v.openBracket(i)
	case scan.OneOf(c, ")]}"):
		v.closeBracket(i)
	case scan.OneOf(c, "*+?") && !v.Has(i, "++") && !v.Has(i, "**") && v.At(i+1) != '=':
		v.operator(i, startsLine)
	default:
		return v.punctuation(i, startsLine)
	}
	return i + 1
}

func (v *surveyor) noteSpacing(i int, startsLine bool) {
	if v.previous != atStart && v.previous != atBar && v.lastEnd < i && !startsLine {
		v.spacedSymbols++
	}
}

func (v *surveyor) bar(i int, startsLine bool) {
	v.bars++
	if v.lastEnd == i && !v.AtGap(i+1) {
		v.tightBars++
	}
	switch {
	case v.previous == atStart && startsLine:
		if v.nextLineBars++; v.firstLeadingBar.IsZero() {
			v.firstLeadingBar = Span{Start: i, End: i + 1}
		}
	case v.previous == atStart:
		v.sameLineBars++
	case v.previous == atBar:
		v.bareEmpties++
	}
	if last := len(v.open) - 1; last >= 0 && v.previous != atOpen {
		v.open[last].hasBar = true
	}
	v.previous = atBar
}

func (v *surveyor) operator(i int, startsLine bool) {
	next := v.Blanks(i + 1)
	switch {
	case v.Source[i] == '*' && v.sign == "=" && !v.AtGap(i+1) && (v.lastEnd < i || v.previous == atOpen || scan.IsDigit(v.At(i-1))):
		v.prefixRepeats++
		v.previous = atOpen
		return
	case v.previous == atOperand && v.lastEnd == i && v.EndsItem(i+1):
		v.attachedOps++
		return
	case v.previous == atOperand && (v.AtLineEnd(next) || scan.OneOf(v.At(next), "|)]};") || v.lastText == ")" && v.strings > 0):
		v.trailingOps++
		return
	case v.previous == atOperand:
		v.infixOps++
	default:
		v.bareSigns++
	}
	v.noteSpacing(i, startsLine)
	v.previous = atSign
}

func (v *surveyor) punctuation(i int, startsLine bool) int {
	end := v.SignsEnd(i)
	switch text := v.Slice(i, end); {
	case text == "," && v.previous == atOperand:
		v.commas++
		v.previous = atComma
		return end
	case text == ";" || text == ".":
		// Whether these are terminals follows from how many rules end in them.
		v.previous = atSign
		return end
	case text == "!!":
		v.bangs++
		v.previous = atOperand
		return v.LineEnd(i)
	case text == "..." && v.lastEnd == i && v.previous == atOperand && v.EndsItem(end):
		v.ellipses++
		return end
	case text == "=>" && slices.Contains([]string{"action", "assoc", "separator"}, v.lastText):
		v.marpaAdverbs++
	case (text == "!" || text == "&" || text == "~") && !v.AtGap(end) && v.strings > 0:
		v.lookaheads++
	case text == v.sign && len(text) > 2, text == "/*", (scan.OneOf(text[0], `"'`) || text == "<" && v.AfterGap(i)) && scan.IsLetter(v.At(end)):
		// These are mistakes, which must not change how the rest is read.
		v.previous = atOperand
		return end
	case text == ".." || text == "..." || text == "…" || text == "-" && v.previous == atOperand && v.strings > 0 && v.bareSigns == 0, text == "=/":
	default:
		v.bareSigns++
	}
	v.noteSpacing(i, startsLine)
	v.previous = atSign
	return end
}
