package syntax

import (
	"slices"
)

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
	source
	table    *symbolTable
	outline  *outline
	sign     string
	comments blocks
	// capitals holds when every head is one capital with primes or digits.
	capitals bool

	previous piece
	lastEnd  int
	lastText string
	open     []openBracket
}

// survey counts the evidence in the body of each head.
func (v *surveyor) survey(heads []head) {
	for i, h := range heads {
		limit := len(v.source)
		if i+1 < len(heads) {
			limit = heads[i+1].start
		}
		v.body(h.sign.End, limit)
	}
}

func (v *surveyor) body(i, limit int) {
	v.rules++
	v.tokenCount += 2
	v.previous, v.lastEnd, v.lastText = atStart, i, ""
	multiLine, bars, sameLineBars := false, v.bars, v.sameLineBars
	for {
		next, lines := v.space(i)
		if i = next; i >= limit || v.tokenCount > MaxTokens {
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
		v.lastEnd, v.lastText, i = end, v.slice(i, end), end
		if h, ok := v.headAfterTerminator(); ok && h.start < limit {
			v.endRule()
			v.table.name(v.slice(h.name.Start, h.name.End))
			v.table.closeHeads()
			v.rules++
			v.previous, i = atStart, h.sign.End
		}
	}
	if !multiLine && v.sameLineBars > sameLineBars && v.bars > bars+1 {
		v.barsOpeningOneLiners++
	}
	v.endRule()
}

func (v *surveyor) headAfterTerminator() (head, bool) {
	if v.lastText != ";" && v.lastText != "." {
		return head{}, false
	}
	h, ok := v.headAt(v.blanks(v.lastEnd))
	return h, ok && v.slice(h.sign.Start, h.sign.End) == v.sign && h.words <= 1 && (len(v.sign) > 1 || v.strings > 0 || v.bareSigns == 0)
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
		v.votes(v.source[b.at]).unbalanced++
	}
	v.open = v.open[:0]
}

func (v *surveyor) continues(i, lines int) bool {
	if oneOf(v.source[i], "|;") {
		return true
	}
	if v.source[i] == '%' && !v.isNumericAt(i) || v.source[i] == '@' || v.has(i, "```") {
		return false
	}
	return lines == 1 && (v.indent(i) > 0 || v.previous != atOperand) && !v.isNoteAt(i)
}

func (v *surveyor) commentEnd(i int) int {
	if c := v.source[i]; asciiWord[c] {
		return i
	}
	if end := v.comments.end(v.source, i); end > i {
		return end
	}
	mark := v.lineMarkAt(i)
	if mark == "" {
		return i
	}
	text := v.blanks(i + len(mark))
	if mark == ";" && !v.has(text, directiveMark) {
		h, isHead := v.headAt(text)
		if open, _ := v.blockMarksAt(text); open != "" || isHead && v.has(h.sign.Start, v.sign) && !v.startsLine(i) || v.atLineEnd(text) || v.at(text) != ';' && v.lineMarkAt(text) != "" {
			return i
		}
		if v.sign == "=" || v.strings > v.bareSigns && v.at(text) != '|' || v.isBareComment(i, mark, true, v.table) {
			return v.lineEnd(i)
		}
	}
	if v.startsLine(i) || v.isBareComment(i, mark, v.outline.lineMarks[mark] > 0, v.table) || mark != ";" && v.strings > v.bareSigns {
		return v.lineEnd(i)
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
	switch c := v.source[i]; {
	case c == '|' && !v.startsOrOperator(i):
		v.bar(i, startsLine)
	case startsLine && len(v.sign) > 1 && v.has(i, v.sign):
		v.previous = atBar
		return i + len(v.sign)
	case c == '/' && v.previous != atStart:
		v.slashes++
		v.previous = atBar
	case c == '{' && v.previous == atOperand && v.lastEnd == i && v.countEnd(i) > i && v.strings+v.classes > 0:
		v.attachedOps++
		return v.countEnd(i)
	case oneOf(c, "([{"):
		v.noteSpacing(i, startsLine)
		v.openBracket(i)
	case oneOf(c, ")]}"):
		v.closeBracket(i)
	case oneOf(c, "*+?") && !v.has(i, "++") && !v.has(i, "**") && v.at(i+1) != '=':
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
	if v.lastEnd == i && !v.atGap(i+1) {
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
	next := v.blanks(i + 1)
	switch {
	case v.source[i] == '*' && v.sign == "=" && !v.atGap(i+1) && (v.lastEnd < i || v.previous == atOpen || isDigit(v.at(i-1))):
		v.prefixRepeats++
		v.previous = atOpen
		return
	case v.previous == atOperand && v.lastEnd == i && v.endsItem(i+1):
		v.attachedOps++
		return
	case v.previous == atOperand && (v.atLineEnd(next) || oneOf(v.at(next), "|)]};") || v.lastText == ")" && v.strings > 0):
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
	end := v.signsEnd(i)
	switch text := v.slice(i, end); {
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
		return v.lineEnd(i)
	case text == "..." && v.lastEnd == i && v.previous == atOperand && v.endsItem(end):
		v.ellipses++
		return end
	case text == "=>" && slices.Contains([]string{"action", "assoc", "separator"}, v.lastText):
		v.marpaAdverbs++
	case (text == "!" || text == "&" || text == "~") && !v.atGap(end) && v.strings > 0:
		v.lookaheads++
	case text == v.sign && len(text) > 2, text == "/*", (oneOf(text[0], `"'`) || text == "<" && v.afterGap(i)) && isLetter(v.at(end)):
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
