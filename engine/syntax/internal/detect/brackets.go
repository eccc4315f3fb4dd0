package detect

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// A pair of brackets shows by its content and its place whether it is an operator or two terminals.
// That counts against the reading that takes it the other way.

type openBracket struct {
	place
	hasBar bool
}

// pair is a bracket with its closer.
type pair struct {
	openBracket
	closer  *place
	content string
	// previous is the token before it, and is empty where it leads its alternative.
	previous string
}

func (r *reading) seeBracket(p *place) {
	last := len(r.open) - 1
	switch {
	case scan.OneOf(p.text[0], "([{"):
		r.open = append(r.open, openBracket{place: *p})
	case p.text[0] == '<' || p.text[0] == '>':
	case last < 0 || scan.CloserOf(r.open[last].text[0]) != p.text[0]:
		r.flaws[unpairedBracket]++
	default:
		b := pair{openBracket: r.open[last], closer: p}
		if r.open = r.open[:last]; p.Start-b.End <= scan.LineReach {
			b.content = strings.TrimFunc(r.Slice(b.End, p.Start), scan.IsBlank)
			if b.before.Kind != parse.Sign && b.before.Kind != parse.Bar {
				b.previous = r.file.Source(b.before.Span)
			}
			r.seePair(&b)
		}
	}
}

func (r *reading) seePair(b *pair) {
	shape, isOperator := b.text[0], b.Kind == parse.Open
	holdsChoice := b.hasBar && b.closer.before.Kind != parse.Bar
	hasOperator := scan.OneOf(r.At(b.closer.End), "*+?") && r.EndsItem(b.closer.End+1)
	if isOperator {
		r.usage.Groups, r.usage.Options, r.usage.Braces = true, r.usage.Options || shape == '[', r.usage.Braces || shape == '{'
		r.flaws.addIf(shape == '{' && r.Kind == dialect.ABNF, signOfOtherKind)
		if shape == '{' && r.QuotesTerminals() && r.Fixed.Braces == "" {
			r.flaws.addIf(r.Braces == dialect.AsRepeat && hasOperator && r.At(b.closer.End) != '+', starAfterBraces)
			r.flaws.addIf(r.Braces == dialect.AsGroup && !hasOperator, needlessBraces)
		}
		r.hasParenGroup = r.hasParenGroup || shape == '('
		r.flaws.addIf(shape == '{' && hasOperator && r.Braces == dialect.AsRepeat && !r.QuotesTerminals(), repeatedTwice)
	}
	switch {
	case holdsChoice || hasOperator:
		r.flaws.addIf(!isOperator && holdsChoice, choiceInTerminals)
		r.flaws.addIf(!isOperator && hasOperator && !r.spellsOutText(), operatorAfterTerminals)
	case shape == '(':
		r.flaws.addIf(isOperator && b.closer.after.Kind != parse.Operator && b.before.Kind != parse.Operator && r.strings == 0, needlessGroup)
	case shape == '[' && (scan.IsAllRanges(strings.ReplaceAll(b.content, " ", "")) || scan.IsSetOfSigns(b.content)) && !r.rules.IsHead(b.content):
		r.flaws[rangeAsTerminals]++
	case r.QuotesTerminals() && r.strings > 0, r.Fixed.Brackets != "":
	case r.isSurelyTerminals(b):
		r.flaws.addIf(isOperator, surelyTerminals)
	case shape == '{' && isBlock(b):
		r.flaws.addIf(isOperator, likelyTerminals)
	case r.isLikelyOperator(b):
		r.flaws.addIf(!isOperator && !r.spellsOutText(), optionAsTerminals)
	case shape == '[' && b.previous != "" && indexLike().MatchString(b.content):
		r.flaws.addIf(isOperator, likelyTerminals)
	}
}

var (
	indexLike = scan.LazyPattern(`(?i)exp|index|idx|num|size|int|^\W*(e|n|\d+)\W*$`)
	blockLike = scan.LazyPattern(`(?i)(list|body|seq|block|[a-z]s)>?$`)
)

func opensWithSign(content string) bool {
	s := scan.Source(content)
	open, _ := s.NameBracketsAt(0)
	return content != "" && open == "" && !scan.OneOf(content[0], "([{") && !s.IsWordStart(0)
}

// isSurelyTerminals holds for [ ], for a[index], for [ item* ], and for the block in if ( x ) { y ; }.
func (r *reading) isSurelyTerminals(b *pair) bool {
	isSubscript := b.touchesBefore() && r.endsOperand(b.before) && (opensWithSign(b.content) || indexLike().MatchString(b.content))
	isOptionalAlready := b.closer.before.Kind == parse.Operator && scan.OneOf(r.At(b.closer.before.Start), "*?") && !strings.Contains(b.content, " ")
	return b.content == "" || isSubscript || isOptionalAlready || b.previous == ")" && strings.HasSuffix(b.content, ";")
}

// isBlock holds for { statements }, but not for statements { statements }.
func isBlock(b *pair) bool {
	return blockLike().MatchString(b.content) && (b.previous == "" || !strings.HasSuffix(b.content, b.previous))
}

// isLikelyOperator holds for x { , x }, for [ sign ] number, and for if x [ else y ].
func (r *reading) isLikelyOperator(b *pair) bool {
	leads := b.previous == ""
	standsAlone := leads && (b.closer.after.Kind == parse.Bar || b.closer.after.Kind == parse.Terminator)
	repeatsPrevious := !leads && strings.HasSuffix(b.content, b.previous)
	word := scan.Source(b.content).Word(0)
	opensWithKeyword := b.text[0] == '[' && !leads && word > 0 && word < len(b.content)
	return opensWithSign(b.content) || repeatsPrevious || leads && !standsAlone && !r.capitals || opensWithKeyword
}

// judgeBrackets adds what the file as a whole says, which decides where the pairs say nothing.
func (r *reading) judgeBrackets() {
	if r.Terminals != dialect.Bare || r.Fixed.Brackets != "" {
		return
	}
	r.flaws.addIf(r.hasParenGroup && r.bare['('] && r.bareSigns == 0, parensBothWays)
	r.flaws.addIf(r.bare['('] && slices.ContainsFunc(r.file.Grammar.Symbols, namesParen), bracketHasToken)
	isCourse := r.capitals || dialect.IsArrow(r.Sign) && !r.HasAngleNames()
	operators, terminals := 0, 0
	for shape, value := range map[byte]string{'[': r.Brackets, '{': r.Braces} {
		switch {
		case !r.signs[shape]:
		case value == dialect.AsTerminal:
			terminals++
		default:
			operators++
			r.flaws.addIf(isCourse, bracketsInCourse)
		}
	}
	r.flaws.addIf(operators > 0 && r.spellsOutText(), operatorInText)
	r.flaws.addIf(operators > 0, bracketsAmongBare)
	r.flaws.addIf(r.Parens != dialect.AsTerminal, postfixAmongBare)
	r.flaws.addIf(operators > 0 && terminals > 0, unlikeOtherShape)
	r.flaws.addIf(terminals > 0 && r.bareSigns == 0 && !r.bare['('] && !isCourse, bracketsAreOnlySigns)
}

func namesParen(info grammar.Info) bool {
	name := strings.ReplaceAll(info.Name, "_", "")
	return info.Kind == grammar.Token && slices.Contains([]string{"LPAREN", "LPAR", "LEFTPAREN", "OPENPAREN"}, name)
}
