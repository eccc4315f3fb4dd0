// Package lark parses the grammars of Lark, and records what Lark would reject.
package lark

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
	"bnfls/engine/syntax/internal/tool"
)

// parser follows the grammar of Lark's own loader. A statement ends with its line, unless the
// next line starts with a bar.
type parser struct {
	tool.Reader
	// parameters are those of the template being read.
	parameters map[string]grammar.Symbol
	imported   map[grammar.Symbol]bool
	// revisions has the %extend or %override before a head.
	revisions  map[parse.Span]string
	priorities map[grammar.Symbol]int
	// countSum adds up the file's counts, and count multiplies those inside the current item.
	countSum, count int
	notes
}

// Parse is the parse.Parser of the format.
func Parse(shared *parse.Reader) {
	r := &parser{Reader: tool.Reader{Builder: &shared.Builder}, parameters: map[string]grammar.Symbol{}, imported: map[grammar.Symbol]bool{}, revisions: map[parse.Span]string{}}
	r.priorities, r.notes = map[grammar.Symbol]int{}, newNotes()
	r.Lex(r.nextLexeme)
	for r.Shape() != tool.EndOfText {
		clear(r.parameters)
		r.Rule = grammar.None
		keyword := r.SpanAt(0)
		switch {
		case r.Accept("%import", parse.Declaration):
			r.importStatement()
			r.AddStatement(keyword)
		case r.Accept("%ignore", parse.Declaration):
			r.ignoreStatement()
			r.AddStatement(keyword)
		case r.Accept("%declare", parse.Declaration):
			r.declareStatement()
			r.AddStatement(keyword)
		case r.definition():
			continue
		default:
			r.Unexpected("at the start of a line")
			r.Take(parse.Invalid)
		}
		r.endLine()
		r.EndStatement()
	}
	r.finishLark()
}

func (r *parser) nextLexeme(at int) (tool.Shape, int) {
	switch c := r.Source[at]; {
	case r.Has(at, "//") || c == '#':
		return tool.Comment, r.LineEnd(at)
	case c == '\\' && r.AtLineEnd(r.Blanks(at+1)):
		return tool.LineJoin, at + 1
	case c == '%' && scan.IsLetter(r.At(at+1)):
		return tool.Directive, r.WordEnd(at+1, "")
	case scan.IsDigit(c) || scan.OneOf(c, "+-") && r.At(at-1) == '.' && scan.IsDigit(r.At(at+1)):
		return tool.Number, r.Digits(at + 1)
	case r.WordEnd(at, "") > at:
		return tool.Word, r.WordEnd(at, "")
	case c == '/':
		return r.LexClosed(tool.Regex, at, r.regexEnd)
	case c == '"':
		found, end := r.LexQuoted(tool.DoubleQuoted, at, c)
		if found == tool.DoubleQuoted && r.At(end) == 'i' {
			end++
		}
		return found, end
	case c == '\'':
		return r.LexQuoted(tool.SingleQuoted, at, c)
	}
	return r.LexSign(at, "->", "..")
}

// regexEnd takes the flags too. Only a verbose pattern can run over lines.
func (r *parser) regexEnd(at int) int {
	for i := at + 1; i < len(r.Source); i++ {
		switch r.Source[i] {
		case '\\':
			i++
		case '/':
			const flags = "imslux" // those of Python's re, where x is verbose
			end, isVerbose := i+1, false
			for ; scan.OneOf(r.At(end), flags); end++ {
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
func (r *parser) endLine() {
	atEnd := func() bool { return r.OpensLine() && !r.Is("|") }
	if !atEnd() {
		r.Unexpected("here")
	}
	r.SkipUntil(atEnd)
}

func (r *parser) acceptOnLine(text string, kind parse.TokenKind) bool {
	return !r.OpensLine() && r.Accept(text, kind)
}

// importStatement reads a.b.NAME, a.b.NAME -> OTHER or a.b (NAME, NAME).
func (r *parser) importStatement() {
	start := r.SpanAt(0).Start
	r.acceptOnLine(".", parse.Declaration)
	for r.Shape() == tool.Word && r.TextAt(1) == "." {
		r.Take(parse.Declaration)
		r.Take(parse.Declaration)
	}
	module, original := strings.TrimSuffix(r.Slice(start, r.SpanAt(0).Start), "."), r.SpanAt(0)
	switch r.TextAt(1) {
	case "(":
		if r.Shape() != tool.Word {
			r.Expected("the name of a grammar")
		}
		module = r.Slice(start, r.Take(parse.Declaration).End)
		for r.Take(parse.Declaration); r.importName(module, r.SpanAt(0)) && r.acceptOnLine(",", parse.Declaration); {
		}
		if !r.acceptOnLine(")", parse.Declaration) {
			r.Expected("`)`")
		}
		return
	case "->":
		r.Take(parse.Declaration)
		r.Take(parse.Declaration)
	}
	if r.importName(module, original) && module == "" {
		r.Reject(original, "`%import` needs a grammar and a name in it, as in `%import common.WS`")
	}
}

func (r *parser) declareStatement() {
	if r.Shape() != tool.Word || r.OpensLine() {
		r.Expected("a name")
	}
	for r.Shape() == tool.Word && !r.OpensLine() {
		r.declare("")
	}
}

// declare takes a name that needs no definition. origin is its full name if it is imported.
func (r *parser) declare(origin string) grammar.Item {
	r.Declared[r.Text()] = true
	item := r.TakeName()
	r.AddOperand(parse.Operand{Symbol: item.Symbol, Span: item.Span, Origin: origin})
	return item
}

func (r *parser) importName(module string, original parse.Span) bool {
	if r.Shape() != tool.Word || r.OpensLine() {
		r.Expected("a name")
		return false
	}
	// Blanks may stand around the dots.
	item := r.declare(strings.TrimSuffix(strings.Join(strings.Fields(module), ""), ".") + "." + r.File.Source(original))
	r.imported[item.Symbol], r.imports = true, append(r.imports, importedName{item, module, original})
	return true
}

func (r *parser) ignoreStatement() {
	alts := r.Choice(r.sequence)
	if r.Problem != nil {
		return
	}
	grammar.EachSymbol(alts, func(item grammar.Item) { r.Kept = append(r.Kept, item.Symbol) })
	r.ignored = append(r.ignored, alts...)
	for _, a := range alts {
		if len(a.Items) == 0 {
			r.Expected("a terminal")
		} else if len(a.Items) == 1 && a.Items[0].Group == nil {
			r.Table.Infos[a.Items[0].Symbol].Skipped = true
		} else {
			piece := r.Table.Intern(r.OpaqueInfo(a.Span))
			r.Table.Infos[piece].Skipped, r.Table.Infos[piece].Parts = true, a.Items
		}
	}
}

func (r *parser) finishLark() {
	// What an imported name matches is in another file.
	for s := range r.imported {
		info := &r.Table.Infos[s]
		info.Kind, info.Lexical = grammar.Opaque, dialect.IsLarkTerminal(info.Name)
	}
	r.Assemble()
	f, g := r.File, r.File.Grammar
	g.Exact, g.MultipliesOut = tool.SpellsOutBlanks(g), true
	for _, rule := range g.Rules {
		rule.Priority = r.priorities[rule.Symbol]
	}
	r.RejectRedefinitions(func(d *parse.Definition) bool { return r.revisions[d.Head] != "" })
	r.revise()
	r.rejectRecursiveTerminals()
	if len(f.Errors) == 0 && f.Limit == nil {
		r.checkDefinitions()
		r.checkImports()
		r.checkTemplates()
		r.checkTerminals()
		r.checkCollisions()
	}
	if f.Lookup(f.Dialect.Root) != nil {
		return
	}
	// With no rule named start, the caller says where to begin, or imports from this file.
	isRule := func(s grammar.Symbol) bool { return !g.Symbols[s].Lexical }
	f.SetEntries(slices.Concat(tool.TopRules(g, isRule), tool.TopRules(g, func(s grammar.Symbol) bool { return !isRule(s) })))
}

// revise does what each %override or %extend asks.
func (r *parser) revise() {
	g := r.File.Grammar
	for _, d := range r.File.Definitions {
		if r.revisions[d.Head] == "%override" {
			g.Rule(d.Symbol).Alts = d.Alts
		}
		if r.revisions[d.Head] != "" && r.imported[d.Symbol] {
			g.Kept = append(g.Kept, d.Symbol) // the rules that came with it may use it
		}
	}
}

func (r *parser) rejectRecursiveTerminals() {
	g := r.File.Grammar
	for _, loop := range g.Uses().Loops() {
		if s := loop[0]; !r.imported[s] && !slices.ContainsFunc(loop, func(s grammar.Symbol) bool { return !g.Symbols[s].Lexical }) {
			r.Reject(g.Rule(s).Head, "the terminal `"+g.Symbols[s].Spelling+"` uses itself, which in Lark only a rule can")
		}
	}
}
