package parse

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// larkReader follows the grammar of Lark's own loader. A statement ends with its line, unless the
// next line starts with a bar.
type larkReader struct {
	toolReader
	// parameters are those of the template being read.
	parameters map[string]grammar.Symbol
	imported   map[grammar.Symbol]bool
	// revisions has the %extend or %override before a head.
	revisions map[Span]string
	// countSum adds up the file's counts, and count multiplies those inside the current item.
	countSum, count int
}

func readLark(b *builder) {
	r := &larkReader{toolReader: toolReader{builder: b}, parameters: map[string]grammar.Symbol{}, imported: map[grammar.Symbol]bool{}, revisions: map[Span]string{}}
	r.lex(r.nextLexeme)
	for r.shape() != endOfText {
		clear(r.parameters)
		switch r.rule = grammar.None; {
		case r.accept("%import", Declaration):
			r.importStatement()
		case r.accept("%ignore", Declaration):
			r.ignoreStatement()
		case r.accept("%declare", Declaration):
			for r.shape() == wordShape && !r.opensLine() {
				r.declared[r.text()] = true
				r.takeName()
			}
		case r.definition():
			continue
		default:
			r.unexpected("at the start of a line")
			r.take(Invalid)
		}
		r.endLine()
		r.endStatement()
	}
	r.finishLark()
}

func (r *larkReader) nextLexeme(at int) (shape, int) {
	switch c := r.Source[at]; {
	case r.Has(at, "//") || c == '#':
		return commentShape, r.LineEnd(at)
	case c == '\\' && r.AtLineEnd(r.Blanks(at+1)):
		return joinShape, at + 1
	case c == '%' && scan.IsLetter(r.At(at+1)):
		return directiveShape, r.wordEnd(at+1, "")
	case scan.IsDigit(c) || scan.OneOf(c, "+-") && r.At(at-1) == '.' && scan.IsDigit(r.At(at+1)):
		return numberShape, r.Digits(at + 1)
	case r.wordEnd(at, "") > at:
		return wordShape, r.wordEnd(at, "")
	case c == '/':
		return r.closed(regexShape, at, r.regexEnd)
	case c == '"':
		found, end := r.lexQuoted(doubleQuoted, at, c)
		if found == doubleQuoted && r.At(end) == 'i' {
			end++
		}
		return found, end
	case c == '\'':
		return r.lexQuoted(singleQuoted, at, c)
	}
	return r.lexSign(at, "->", "..")
}

// regexEnd takes the flags too. Only a verbose pattern can run over lines.
func (r *larkReader) regexEnd(at int) int {
	for i := at + 1; i < len(r.Source); i++ {
		switch r.Source[i] {
		case '\\':
			i++
		case '/':
			end, isVerbose := i+1, false
			for ; scan.OneOf(r.At(end), "imslux"); end++ {
				isVerbose = isVerbose || r.Source[end] == 'x'
			}
			if !isVerbose && r.BreaksBetween(at, i) {
				return at
			}
			return end
		}
	}
	return at
}

// endLine passes over what is left of a statement, which is a mistake.
func (r *larkReader) endLine() {
	atEnd := func() bool { return r.opensLine() && !r.is("|") }
	if !atEnd() {
		r.unexpected("here")
	}
	r.skipUntil(atEnd)
}

func (r *larkReader) acceptOnLine(text string, kind TokenKind) bool {
	return !r.opensLine() && r.accept(text, kind)
}

// importStatement reads a.b.NAME, a.b.NAME -> OTHER or a.b (NAME, NAME).
func (r *larkReader) importStatement() {
	r.acceptOnLine(".", Declaration)
	for r.shape() == wordShape && r.textAt(1) == "." {
		r.take(Declaration)
		r.take(Declaration)
	}
	switch r.textAt(1) {
	case "(":
		r.take(Declaration)
		for r.take(Declaration); r.importName() && r.acceptOnLine(",", Declaration); {
		}
		if !r.acceptOnLine(")", Declaration) {
			r.expected(")")
		}
		return
	case "->":
		r.take(Declaration)
		r.take(Declaration)
	}
	r.importName()
}

func (r *larkReader) importName() bool {
	if r.shape() != wordShape || r.opensLine() {
		r.expected("a name")
		return false
	}
	r.declared[r.text()] = true
	r.imported[r.takeName().Symbol] = true
	return true
}

func (r *larkReader) ignoreStatement() {
	alts := r.choice(r.sequence)
	if r.problem != nil {
		return
	}
	grammar.EachSymbol(alts, func(item grammar.Item) { r.kept = append(r.kept, item.Symbol) })
	for _, a := range alts {
		if len(a.Items) == 0 {
			r.expected("a terminal")
		} else if len(a.Items) == 1 && a.Items[0].Group == nil {
			r.table.Infos[a.Items[0].Symbol].Skipped = true
		} else {
			r.table.Infos[r.table.other(r.opaqueInfo(a.Span))].Skipped = true
		}
	}
}

func (r *larkReader) finishLark() {
	// What an imported name matches is in another file.
	for s := range r.imported {
		info := &r.table.Infos[s]
		info.Kind, info.Lexical = grammar.Opaque, dialect.IsLarkTerminal(info.Name)
	}
	r.assemble()
	f, g := r.file, r.file.Grammar
	g.Exact = spellsOutBlanks(g)
	r.rejectRedefinitions(func(d *Definition) bool { return r.revisions[d.Head] != "" })
	for _, d := range f.Definitions {
		r.revise(g.Rule(d.Symbol), d)
	}
	r.rejectRecursiveTerminals()
	if f.Lookup(f.Dialect.Root) != nil {
		return
	}
	// With no rule named start, the caller says where to begin, or imports from this file.
	isRule := func(s grammar.Symbol) bool { return !g.Symbols[s].Lexical }
	f.setEntries(slices.Concat(topRules(g, isRule), topRules(g, func(s grammar.Symbol) bool { return !isRule(s) })))
}

// revise does what a definition's %override or %extend asks.
func (r *larkReader) revise(rule *grammar.Rule, d Definition) {
	revision := r.revisions[d.Head]
	if revision == "%override" {
		rule.Alts = d.Alts
	}
	if g := r.file.Grammar; revision != "" && r.imported[d.Symbol] {
		g.Kept = append(g.Kept, d.Symbol) // the rules that came with it may use it
	}
}

func (r *larkReader) rejectRecursiveTerminals() {
	g := r.file.Grammar
	for _, loop := range g.Uses().Loops() {
		if s := loop[0]; !r.imported[s] && !slices.ContainsFunc(loop, func(s grammar.Symbol) bool { return !g.Symbols[s].Lexical }) {
			r.reject(g.Rule(s).Head, "the terminal "+g.Symbols[s].Spelling+" uses itself, which in Lark only a rule can")
		}
	}
}
