package write

import (
	"cmp"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// typesetter writes rules that are set in LaTeX, each on one row and in the author's spelling.
type typesetter struct {
	*printer
	// symbols has the first spelling of each. The others are the first of their kind, with the blanks around them.
	symbols               map[grammar.Symbol]string
	sign, bar, gap, empty string
	spellsPrimes          bool
}

var (
	endsInCommand = scan.LazyPattern(`\\[A-Za-z]+$`)
	longSubscript = scan.LazyPattern(`_(\w\w+)`)
	delimiter     = scan.LazyPattern(`^(?:\$\$?|\\[\[(])`)
)

func newTypesetter(p *printer) *typesetter {
	t := &typesetter{printer: p, symbols: map[grammar.Symbol]string{}, spellsPrimes: strings.Contains(p.Text, `\prime`)}
	between := func(a, b Span) string {
		text := p.Text[a.End:max(a.End, b.Start)]
		return scan.Pick(strings.ContainsAny(text, "\n%") || strings.Contains(text, `\\`), "", text)
	}
	for _, token := range p.Tokens {
		if token.Kind == parse.Empty {
			t.empty = cmp.Or(t.empty, p.Source(token.Span))
		} else if token.Symbol != grammar.None {
			t.symbols[token.Symbol] = cmp.Or(t.symbols[token.Symbol], p.Source(token.Span))
		}
	}
	for _, d := range p.Definitions {
		t.sign = cmp.Or(t.sign, between(d.Head, d.Alts[0].Span))
		for i, a := range d.Alts {
			if i > 0 {
				t.bar = cmp.Or(t.bar, between(d.Alts[i-1].Span, a.Span))
			}
			if len(a.Items) > 1 && p.Dialect.Terminals != dialect.Compact {
				t.gap = cmp.Or(t.gap, between(a.Items[0].Span, a.Items[1].Span))
			}
		}
	}
	t.sign, t.bar, t.empty = cmp.Or(t.sign, ` \to `), cmp.Or(t.bar, scan.Pick(p.Dialect.Bar == "/", " / ", ` \mid `)), cmp.Or(t.empty, `\epsilon`)
	t.gap = cmp.Or(t.gap, scan.Pick(p.Dialect.Terminals == dialect.Compact, "", " "))
	return t
}

func (t *typesetter) symbol(s grammar.Symbol) string {
	if written := t.symbols[s]; written != "" {
		return written
	}
	stem := strings.TrimRight(t.spell(s), "'")
	primes := t.spell(s)[len(stem):]
	if primes != "" && t.spellsPrimes {
		primes = "^{" + strings.Repeat(`\prime`, len(primes)) + "}"
	}
	if parent, ok := t.Named(stem); ok && t.symbols[parent] != "" {
		return t.symbols[parent] + primes
	}
	return strings.NewReplacer("<", `\langle `, ">", `\rangle`).Replace(longSubscript().ReplaceAllString(stem, "_{$1}")) + primes
}

// row leaves out a group that is new, which then does not read back.
func (t *typesetter) row(rule grammar.Symbol, alts []grammar.Alt) string {
	text := t.symbol(rule)
	add := func(before, piece string) {
		// A letter would become a part of the command before it.
		fuses := piece != "" && scan.IsLetter(piece[0]) && endsInCommand().MatchString(text[max(0, len(text)-scan.LineReach):]+before)
		text += before + scan.Pick(fuses, " ", "") + piece
	}
	for i, a := range alts {
		before := scan.Pick(i == 0, t.sign, t.bar)
		if len(a.Items) == 0 {
			add(before, t.empty)
		}
		for _, item := range a.Items {
			if item.Group == nil {
				add(before, t.symbol(item.Symbol))
			} else {
				add(before, t.Source(item.Span))
			}
			before = t.gap
		}
	}
	return text
}

// print puts the added rules after the one that they come from, and a new start before the first.
func (t *typesetter) print(merge []grammar.Symbol) {
	rows := map[grammar.Symbol][]string{}
	for _, rule := range t.changed.Rules {
		if family := grammar.Original(t.changed.Symbols, rule.Symbol); family != rule.Symbol && rule.Symbol != t.changed.Start {
			rows[family] = append(rows[family], t.row(rule.Symbol, rule.Alts))
		}
	}
	removed := 0
	for i := range t.Definitions {
		d := &t.Definitions[i]
		rule, body := t.changed.Rule(d.Symbol), Span{Start: d.Head.Start, End: max(d.Sign.End, d.Alts[len(d.Alts)-1].Span.End)}
		var own []string
		if start := t.changed.Start; i == 0 && t.changed.Symbols[start].Added != nil {
			own = append(own, t.row(start, t.changed.Rule(start).Alts))
		}
		isFirst := t.Grammar.Rule(d.Symbol).Head == d.Head
		if rule == t.Grammar.Rule(d.Symbol) && !slices.Contains(merge, d.Symbol) {
			own = append(own, t.Source(body))
		} else if rule != nil && isFirst {
			own = append(own, t.row(d.Symbol, rule.Alts))
		}
		if isFirst {
			own = append(own, rows[d.Symbol]...)
		}
		removed = scan.Pick(own == nil, removed+1, 0)
		if own == nil {
			body = t.withItsMarkup(i, removed)
		}
		t.edits = append(t.edits, parse.Edit{Span: body, Text: strings.Join(own, t.rowBreak(d))})
	}
}

// rowBreak parts d from a new rule, which gets a row or a formula of its own.
func (t *typesetter) rowBreak(d *parse.Definition) string {
	at := t.FenceOf(d.Head)
	text, s := t.Source(at), t.source
	if strings.Contains(text, `\begin`) || strings.Contains(text, `\\`) {
		return ` \\` + scan.Pick(s.StartsLine(d.Start), t.newline+s.GapBefore(d.Start), " ")
	}
	open := delimiter().FindString(text)
	content, _ := s.Space(at.Start + len(open))
	padding := s.Slice(at.Start+len(open), content)
	gap := scan.Pick(s.StartsLine(at.Start), strings.Repeat(t.newline, scan.Pick(open == "", 1, 2))+s.GapBefore(at.Start), " ")
	return padding + strings.NewReplacer("[", "]", "(", ")").Replace(open) + gap + open + padding
}

// withItsMarkup is what goes with a definition, the last of so many in a row that go.
func (t *typesetter) withItsMarkup(i, removed int) Span {
	d := t.Definitions[i]
	at := t.FenceOf(d.Head)
	switch {
	case i >= removed && at.Contains(t.Definitions[i-removed].Span):
		return Span{Start: t.Definitions[i-1].End, End: d.End}
	case i+1 < len(t.Definitions) && at.Contains(t.Definitions[i+1].Span):
		return Span{Start: d.Start, End: t.Definitions[i+1].Start}
	}
	at.End = max(at.End, t.FenceOf(parse.Point(d.End)).End)
	if t.source.StartsLine(at.Start) {
		at.End, _ = t.source.Space(at.End)
	}
	return at
}

// addDirectiveToFormula puts the comment above the line of d, or above its formula if that starts on the same line.
func (f *Editor) addDirectiveToFormula(d *parse.Definition, text string) parse.Edit {
	line := f.source.LineStart(d.Start)
	if line > f.FenceOf(d.Head).Start {
		return f.addDirectiveLine(f.source.Blanks(line), "% "+scan.DirectiveMark+" "+text)
	}
	return f.addDirectiveAt(f.source.Blanks(line), text)
}
