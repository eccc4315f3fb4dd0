// Package latex respells the formulas of a text as typed course notation, and remembers where each piece came from.
package latex

import (
	"slices"
	"sort"
	"strings"

	"bnfls/engine/syntax/internal/scan"
)

const environment = `\{(?:align|aligned|array|eqnarray|equation|gather|gathered)\*?\}`

var (
	// The first two choices are no formulas, but hide a dollar sign.
	formula  = scan.LazyPattern(`(?s)(?m:^[ \t]*%[^\n]*)|\\\$|\$\$.+?\$\$|\$(?:\\.|[^$\\\n])+\$|\\\[.+?\\\]|\\\(.+?\\\)|\\begin` + environment + `.+?\\end` + environment)
	bareLine = scan.LazyPattern(`(?m)[^\s%][^\r\n]*`)
	markup   = scan.LazyPattern(`%[^\r\n]*|\\\\(?:\[\w*\])?|\\begin\{array\}\{[^}]*\}|\\(?:begin|end)` + environment +
		`|\\(?:text|math)[a-z]*\{([^{}]*)\}|\^(?:\\prime|\{(?:\\prime ?|')+\})|_\{\w+\}|\\[A-Za-z]+|\\.|[{}&~$]|[,.]\s*(?:\$|\\\\|\\\]|\\end` + environment + `)`)
	// One small letter before an arrow is a limit, as in x → 0.
	opensRule = scan.LazyPattern(`^\s*(?:[A-Z][\w']*|[a-z][a-z][\w']*|⟨[^⟩]*⟩)\s*(?:->|→)`)
	goesOn    = scan.LazyPattern(`^\s*(?:\||->|→)`)
	twoArrows = scan.LazyPattern(`(?:->|→)[^\n;,]*(?:->|→)`)
)

// spellings has the typed form of each command. One that starts a new row is a line end.
var spellings = func() map[string]string {
	all := map[string]string{`\\`: "\n", `\quad`: "\n", `\qquad`: "\n", `\{`: "{", `\}`: "}", `\#`: "#", `\$`: "$", `\&`: "&", `\%`: "%"}
	for _, blank := range strings.Fields(`~ \, \; \: \left \right \big \Big \nonumber \notag \displaystyle`) {
		all[blank] = " "
	}
	for entry := range strings.FieldsSeq(`to:-> rightarrow:-> longrightarrow:-> mid:| vert:| epsilon:ε varepsilon:ε lambda:λ Lambda:Λ in:∈ perp:⊥ bot:⊥
		alpha:α beta:β gamma:γ delta:δ omega:ω langle:⟨ rangle:⟩ times:× cdot:· div:÷ ast:* lor:∨ vee:∨ land:∧ wedge:∧ neg:¬ lnot:¬ le:≤ leq:≤ ge:≥ geq:≥`) {
		name, typed, _ := strings.Cut(entry, ":")
		all[`\`+name] = typed
	}
	all[`\ `] = " "
	return all
}()

// HasArrow is a quick test for a text that may have rules in LaTeX.
func HasArrow(text string) bool {
	return strings.Contains(text, `\to`) || strings.Contains(text, `rightarrow`) || strings.Contains(text, "$") && strings.Contains(text, "→")
}

// Formulas lists those of a text, with their delimiters. Where it has none, each line may be one.
func Formulas(text string, orLines bool) (spans []scan.Span) {
	for _, at := range formula().FindAllStringIndex(text, -1) {
		if found := strings.TrimLeft(text[at[0]:at[1]], " \t"); found[0] != '%' && found != `\$` {
			spans = append(spans, scan.Span{Start: at[0], End: at[1]})
		}
	}
	if spans == nil && orLines {
		for _, at := range bareLine().FindAllStringIndex(text, -1) {
			spans = append(spans, scan.Span{Start: at[0], End: at[1]})
		}
	}
	return spans
}

// Typed is a text in typed notation, made from pieces of a source.
type Typed struct {
	Text []byte
	// Words are symbols that must not be cut into letters. Comments and Unknown, the commands with no typed form, are in the source.
	Words             []string
	Comments, Unknown []scan.Span
	pieces            []piece
}

type piece struct{ typed, source scan.Span }

// Add appends the typed form of a piece of the source.
func (t *Typed) Add(typed string, source scan.Span) {
	if typed != "" {
		t.pieces = append(t.pieces, piece{scan.Span{Start: len(t.Text), End: len(t.Text) + len(typed)}, source})
		t.Text = append(t.Text, typed...)
	}
}

// AddFormula appends a formula, and a line end.
func (t *Typed) AddFormula(source string, at scan.Span) {
	done := at.Start
	for _, found := range markup().FindAllStringSubmatchIndex(source[at.Start:at.End], -1) {
		span := scan.Span{Start: at.Start + found[0], End: at.Start + found[1]}
		t.Add(source[done:span.Start], scan.Span{Start: done, End: span.Start})
		done = span.End
		if found[2] < 0 {
			t.Add(t.respell(source[span.Start:span.End], span), span)
			continue
		}
		word := strings.TrimSpace(source[at.Start+found[2] : at.Start+found[3]])
		t.Words = append(t.Words, word)
		t.Add(word, span)
	}
	t.Add(source[done:at.End], scan.Span{Start: done, End: at.End})
	t.Add("\n", scan.Span{Start: at.End, End: at.End})
}

func (t *Typed) respell(written string, at scan.Span) string {
	typed, isKnown := spellings[written]
	switch c := written[0]; {
	case isKnown:
		return typed
	case c == '%':
		t.Comments = append(t.Comments, at)
	case c == '^':
		return strings.Repeat("'", strings.Count(written, `\prime`)+strings.Count(written, "'"))
	case c == '_':
		return "_" + strings.Trim(written[1:], "{}")
	// A comma or full stop at the end of a row belongs to the sentence around it, unless it is a whole alternative.
	case c == ',' || c == '.':
		before := strings.TrimRight(string(t.Text[max(0, len(t.Text)-scan.LineReach):]), " ")
		return scan.Pick(strings.HasSuffix(before, "|") || strings.HasSuffix(before, "->"), string(c), "") + "\n"
	case strings.HasPrefix(written, `\\`):
		return "\n"
	case len(written) > 1 && scan.IsLetter(written[1]) && !strings.Contains(written, "{"):
		t.Unknown = append(t.Unknown, at)
		return "?"
	}
	return ""
}

// IsRules reports whether the text is rules, and not a derivation or another formula. Right after a rule, it may be more of that.
func (t *Typed) IsRules(source string, followsRule bool) bool {
	isDerivation := func(at scan.Span) bool { return strings.HasSuffix(source[at.Start:at.End], "ightarrow") }
	return (opensRule().Match(t.Text) || followsRule && goesOn().Match(t.Text)) && !twoArrows().Match(t.Text) && !slices.ContainsFunc(t.Unknown, isDerivation)
}

// InSource returns the source of a stretch of the text. A piece that was respelled counts as a whole.
func (t *Typed) InSource(at scan.Span) scan.Span {
	find := func(offset int) (p piece, shift int, isCopy bool) {
		i := sort.Search(len(t.pieces)-1, func(i int) bool { return t.pieces[i].typed.End > offset })
		p = t.pieces[i]
		return p, p.source.Start - p.typed.Start, p.source.End-p.source.Start == p.typed.End-p.typed.Start
	}
	last, shift, isCopy := find(at.End - 1)
	end := scan.Pick(isCopy, at.End+shift, last.source.End)
	first, shift, isCopy := find(at.Start)
	return scan.Span{Start: min(end, scan.Pick(isCopy, at.Start+shift, first.source.Start)), End: end}
}
