package write

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

type Span = grammar.Span

// Change is a grammar to write over a file's own.
type Change struct {
	// Grammar shares the file's symbols, and its *Rule values wherever a rule is unchanged.
	Grammar *grammar.Grammar
	// Merge lists rules whose definitions are to become one.
	Merge []grammar.Symbol
	// ASCII keeps new text to ASCII, for files whose encoding has no ε.
	ASCII bool
}

// Edited is a change that has been written, read back and found to mean what was intended.
type Edited struct {
	Edits []parse.Edit
	File  *parse.File
	// Pinned is the directive that had to be added to keep the file's reading, if any.
	Pinned string

	speller speller
	// typesetter is nil unless the file is in LaTeX.
	typesetter *typesetter
}

// Apply writes change with as few edits as it can. It fails rather than return text that reads differently.
func (f *Editor) Apply(change Change) (*Edited, error) {
	g := f.withoutEmpty(f.withEmptyRule(change.Grammar))
	p := f.newPrinter()
	p.changed, p.namer, p.ascii = g, newNamer(f, g.Symbols), change.ASCII
	for _, span := range f.Starts {
		if g.Start != f.Grammar.Start && f.NamesRule(span, f.Grammar.Start) {
			p.edits = append(p.edits, f.restart(span, p.name(g.Start)))
		}
	}
	var typeset *typesetter
	if f.IsLaTeX {
		typeset = newTypesetter(p)
		typeset.print(change.Merge)
	} else {
		p.print(change.Merge)
	}
	want := f.Dialect.Notation
	if p.usedBraces {
		want.Braces = dialect.AsRepeat
	}
	edited, err := f.readsAs(p.edits, want, g, p.name)
	if err != nil {
		return nil, err
	}
	edited.speller, edited.typesetter = p.speller, typeset
	edited.speller.notes, edited.speller.barSpace = nil, " "
	return edited, nil
}

// Check reads back edits that were made elsewhere, and holds them to all that Apply does but the grammar.
func (f *Editor) Check(edits []parse.Edit) (*Edited, error) {
	edited, err := f.settle(edits, f.Dialect.Notation, "", nil)
	if err == nil && edited.Pinned == "" {
		edited.Edits = edits
	}
	return edited, err
}

// settle reads the edited text back. An edit can tip the evidence for the notation or the start;
// it then adds a directive that says what the evidence said before, and reads again. With no check of
// the grammar, the edits may change a directive.
func (f *Editor) settle(edits []parse.Edit, want dialect.Notation, start string, check func(*parse.File) error) (*Edited, error) {
	var pins []string
	for attempt := 0; ; attempt++ {
		e := &Edited{Edits: slices.Clone(edits), Pinned: strings.Join(pins, " ")}
		if len(pins) > 0 {
			e.Edits = slices.Insert(e.Edits, 0, f.AddDirective(e.Pinned))
		}
		e.Edits = tidyEdits(f.Text, e.Edits)
		if slices.ContainsFunc(e.Edits, func(edit parse.Edit) bool { return !f.MayEdit(edit.Span) }) {
			return nil, errors.New("the result would change text outside the grammar fences")
		}
		e.File = f.read(ApplyEdits(cmp.Or(f.Host, f.Text), e.Edits))
		// A new choice of notation is meant to change what is a comment, an error or a rule.
		if check == nil && len(pins) == 0 && !maps.Equal(f.Overrides(), e.File.Overrides()) {
			return e, nil
		}
		err := f.sameSurroundings(e.File, check == nil)
		if err == nil && check != nil {
			err = check(e.File)
		}
		if err == nil {
			return e, nil
		}
		pin := nextPin(want, start, e.File, pins)
		// A format with a parser of its own has no choices, and a pin would take the file away from that parser.
		if pin == "" || f.Dialect.Parser != "" && f.Dialect.Strict && !strings.HasPrefix(pin, "start=") || attempt > len(dialect.Choices) {
			return nil, err
		}
		pins = append(pins, pin)
	}
}

// nextPin returns the first choice that came out differently: the later ones may follow from it.
func nextPin(want dialect.Notation, start string, after *parse.File, pins []string) string {
	if after.Dialect.Family == "" {
		return ""
	}
	var candidates []string
	for _, c := range dialect.Choices {
		if value := *dialect.Field(&want, c.Key); value != *dialect.Field(&after.Dialect.Notation, c.Key) {
			candidates = append(candidates, scan.WriteSetting(c.Key, cmp.Or(value, dialect.None)))
		}
	}
	if g := after.Grammar; start != "" && g.Start != grammar.None && g.Symbols[g.Start].Name != start {
		candidates = append(candidates, "start="+directiveName(start))
	}
	// A terminal such as lambda turns into ε once it stands alone.
	if want.Empty == dialect.Auto {
		candidates = append(candidates, "empty="+dialect.None)
	}
	for _, pin := range candidates {
		key, _, _ := strings.Cut(pin, "=")
		if !slices.ContainsFunc(pins, func(done string) bool { return strings.HasPrefix(done, key+"=") }) {
			return pin
		}
	}
	return ""
}

// AddRule returns the edit that defines name after d, with a placeholder terminal as its body.
func (f *Editor) AddRule(d *parse.Definition, name string) parse.Edit {
	p := f.newPrinter()
	if f.IsLaTeX {
		t := newTypesetter(p)
		return parse.Edit{Span: parse.Point(d.End), Text: t.rowBreak(d) + name + t.sign + `\text{TODO}`}
	}
	number := slices.IndexFunc(f.Definitions, func(other parse.Definition) bool { return other.Start == d.Start })
	draft := newDraft(p.layoutAfter(number, name), d.Symbol, nil, []grammar.Alt{{}})
	draft.alts[0].text = scan.Pick(f.Dialect.Terminals == dialect.Quoted, p.quote+"TODO"+p.quote, scan.Pick(f.Dialect.Terminals == dialect.Compact, "?", "TODO"))
	at := f.endOfRemarks(d, true)
	return parse.Edit{Span: parse.Point(at), Text: p.gapAfter(number) + draft.indent + p.render(draft)}
}

// Spell writes a symbol of the changed grammar.
func (e *Edited) Spell(s grammar.Symbol) string { return e.speller.spell(s) }

// SpellRule writes a rule of the changed grammar, or of a stage on the way to it, on one line.
func (e *Edited) SpellRule(rule grammar.Rule) string {
	if e.typesetter != nil {
		return strings.Replace(e.typesetter.row(rule.Symbol, rule.Alts), e.typesetter.sign, strings.ReplaceAll(e.typesetter.sign, "&", ""), 1)
	}
	p := &e.speller
	texts := make([]string, len(rule.Alts))
	for i, a := range rule.Alts {
		if texts[i] = scan.Squeeze(p.alt(a, 0)); texts[i] == "" {
			texts[i] = "ε"
		}
	}
	return p.spell(rule.Symbol) + " " + p.Dialect.Sign + " " + strings.Join(texts, " "+p.Dialect.Bar+" ")
}

// readsAs checks that edits give the grammar g in the notation want, with its symbols named as name gives them.
func (f *Editor) readsAs(edits []parse.Edit, want dialect.Notation, g *grammar.Grammar, name func(grammar.Symbol) string) (*Edited, error) {
	start := ""
	if g.Start != grammar.None {
		start = name(g.Start)
	}
	return f.settle(edits, want, start, func(after *parse.File) error { return sameGrammar(g, name, after.Grammar) })
}

// Renamed returns edits that rename symbols, once it has checked that they do nothing else.
func (f *Editor) Renamed(edits []parse.Edit, name func(grammar.Symbol) string) ([]parse.Edit, error) {
	edited, err := f.readsAs(edits, f.Dialect.Notation, f.Grammar, func(s grammar.Symbol) string { return f.Names.Marks.Plain(name(s)) })
	if err != nil {
		return nil, err
	}
	if edited.Pinned != "" {
		return edited.Edits, nil
	}
	return edits, nil
}
