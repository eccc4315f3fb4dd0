// Package antlr parses the grammars of ANTLR 4, and records what ANTLR would reject.
package antlr

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
	"bnfls/engine/syntax/internal/tool"
)

// parser follows the grammar of ANTLR 4's own parser.
type parser struct {
	tool.Reader
	name parse.Span
	mode string
	// lexical is set inside a lexer rule, where [ ] is a class and not arguments.
	lexical bool
	// foldsCase is the option caseInsensitive, for the rule being read.
	foldsCase bool
	fragments map[grammar.Symbol]bool
	// sections has the blocks that a grammar may have only once.
	sections     map[string]bool
	namedActions []namedAction
	attributes   map[grammar.Symbol][]attribute
}

// Parse is the parse.Parser of the format.
func Parse(shared *parse.Reader) {
	r := &parser{Reader: tool.Reader{Builder: &shared.Builder}, fragments: map[grammar.Symbol]bool{}, sections: map[string]bool{}}
	r.attributes = map[grammar.Symbol][]attribute{}
	r.Lex(r.nextLexeme)
	r.header()
	for r.Shape() != tool.EndOfText {
		r.lexical = false
		if keyword := r.SpanAt(0); r.prequel() {
			r.AddStatement(keyword)
			r.recoverStatement()
		} else if r.Shape() == tool.Word {
			r.definition()
		} else {
			r.Unexpected("between rules")
			r.Take(parse.Invalid)
			r.recoverStatement()
		}
	}
	r.finishANTLR()
}

func (r *parser) nextLexeme(at int) (tool.Shape, int) {
	switch c := r.Source[at]; {
	case r.WordEnd(at, "") > at:
		return tool.Word, r.WordEnd(at, "")
	case c == '[' && r.lexical:
		return r.LexQuoted(tool.Bracketed, at, ']')
	case c == '[':
		return r.LexClosed(tool.Bracketed, at, r.CodeEnd)
	case c == '<':
		return r.LexClosed(tool.Tag, at, r.optionsEnd)
	case c == '/' && !scan.OneOf(r.At(at+1), "/*"):
		r.Warn(parse.Span{Start: at, End: at + 1}, "ANTLR passes over a bare `/` in silence; alternatives are separated by `|`")
		return tool.LineJoin, at + 1
	case c == ';':
		r.lexical = false
	case c == ':' && r.At(at+1) != ':':
		r.lexical = r.opensLexerRule()
	case scan.OneOf(c, ":+-."):
		return r.LexSign(at, "::", "+=", "->", "..")
	}
	return r.LexLikeC(at)
}

func (r *parser) optionsEnd(at int) int {
	for i := at; i < len(r.Source) && r.Source[i] != ';'; i = r.NextInCode(i) {
		if r.Source[i] == '{' {
			end := r.CodeEnd(i)
			if end == i {
				return at
			}
			i = end - 1
		}
		if r.Source[i] == '>' {
			return i + 1
		}
	}
	return at
}

// opensLexerRule is asked at a colon while lexing, and looks back for the name of the rule.
func (r *parser) opensLexerRule() bool {
	last := r.Len() - 1
	if r.TextAt(last-1) == "options" {
		last -= 2
	}
	if r.TextAt(last) == "(" {
		return r.lexical
	}
	isException := slices.Contains([]string{"throws", ",", "."}, r.TextAt(last-1))
	return dialect.IsANTLRToken(r.TextAt(last)) && !isException
}

func (r *parser) header() {
	if (r.Is("lexer") || r.Is("parser")) && r.TextAt(1) == "grammar" {
		r.File.GrammarKind = r.Text()
		r.Take(parse.Declaration)
	}
	if !r.Accept("grammar", parse.Declaration) {
		if r.Shape() != tool.EndOfText {
			r.Reject(r.SpanAt(0), "an ANTLR grammar starts with a line such as `grammar Name;`")
		}
		return
	}
	if r.Shape() == tool.Word {
		r.name = r.SpanAt(0)
	}
	r.nameAndSemicolon()
	r.recoverStatement()
}

func (r *parser) nameAndSemicolon() {
	if r.RequireShape(tool.Word, "a name") {
		r.Require(";")
	}
}

// recoverStatement ends something that is not a rule. After a mistake it passes on to where one can start.
func (r *parser) recoverStatement() {
	if r.Problem != nil {
		r.SkipUntil(func() bool { return r.TextAt(-1) == ";" && r.Shape() == tool.Word || r.atHead() })
	}
	r.EndStatement()
}

// atHead holds at the start of a plain rule, which shows that the one before lacks its semicolon.
func (r *parser) atHead() bool {
	return r.Is("fragment") || r.Shape() == tool.Word && r.TextAt(1) == ":" && r.OpensLine()
}

// prequel reads anything but a rule.
func (r *parser) prequel() bool {
	switch hasBlock := r.ShapeAt(1) == tool.Code; {
	case r.Is("options") && hasBlock:
		r.foldsCase = r.File.CaseInsensitive
		r.checkSection("options")
		r.options(grammarOptions)
		r.File.CaseInsensitive = r.foldsCase
	case r.Is("tokens") && hasBlock:
		r.checkSection("tokens")
		r.Take(parse.Declaration)
		r.checkList(r.SpanAt(0))
		r.EachWord(r.Take(parse.Declaration), r.declareToken)
	case r.Is("channels") && hasBlock:
		r.checkAboveRules()
		if span := r.Take(parse.Declaration); r.File.GrammarKind != "lexer" {
			r.Reject(span, "only a lexer grammar can have channels of its own")
		}
		r.checkList(r.SpanAt(0))
		r.EachWord(r.Take(parse.Declaration), r.declareName)
	case r.Is("import") && r.TextAt(1) != ":":
		r.checkSection("import")
		r.imports()
	case r.Is("mode") && r.TextAt(1) != ":":
		if span := r.Take(parse.Declaration); r.File.GrammarKind != "lexer" {
			r.Reject(span, "only a lexer grammar can have modes")
		}
		r.mode = r.Text()
		r.declareName(r.SpanAt(0))
		r.nameAndSemicolon()
	case r.Is("@"):
		r.checkActionName()
		r.namedAction()
	default:
		return false
	}
	return true
}

func (r *parser) declareToken(name parse.Span) {
	r.Declared[r.File.Source(name)] = true
	r.AddOperand(parse.Operand{Symbol: r.Table.Name(r.File.Source(name)), Span: name})
	r.NoteName(name)
}

// declareName is for a mode or channel, which is no symbol.
func (r *parser) declareName(name parse.Span) {
	r.AddOperand(parse.Operand{Symbol: grammar.None, Span: name})
}

func (r *parser) options(known string) {
	r.Take(parse.Declaration)
	r.checkOptions(r.SpanAt(0), known)
	key := ""
	r.EachWord(r.Take(parse.Declaration), func(word parse.Span) {
		switch text := r.File.Source(word); key {
		case "tokenVocab":
			r.File.Imports, key = append(r.File.Imports, parse.Import{Name: text + ".g4", Span: word, TokensOnly: true}), ""
		case "caseInsensitive":
			r.foldsCase, key = text == "true", ""
		case "language":
			key = ""
			if !isAmong(languages, text) {
				r.Warn(word, "ANTLR writes no "+r.Quoted(word)+" without a plug-in; it has "+strings.ReplaceAll(languages, " ", ", "))
			}
		default:
			key = text
		}
	})
}

func (r *parser) imports() {
	r.Take(parse.Declaration)
	for more := true; more; more = r.Accept(",", parse.Declaration) {
		if r.TextAt(1) == "=" {
			r.Take(parse.Declaration)
			r.Take(parse.Declaration)
		}
		if r.Shape() != tool.Word {
			r.Expected("the name of a grammar")
			return
		}
		r.File.Imports = append(r.File.Imports, parse.Import{Name: r.Text() + ".g4", Span: r.SpanAt(0)})
		r.Take(parse.Declaration)
	}
	r.Require(";")
}

// namedAction reads @scope::name { }.
func (r *parser) namedAction() bool {
	if !r.Accept("@", parse.Declaration) {
		return false
	}
	if r.AcceptShape(tool.Word) && r.Accept("::", parse.Declaration) {
		r.AcceptShape(tool.Word)
	}
	r.RequireShape(tool.Code, "an action in `{ }`")
	return true
}

func (r *parser) finishANTLR() {
	r.DeclareEnd("EOF")
	// A parser grammar that names no vocabulary is there to be imported, and gets its tokens then.
	for _, info := range r.Table.Infos {
		if r.File.GrammarKind == "parser" && len(r.File.Imports) == 0 && info.Kind == grammar.Token && dialect.IsANTLRToken(info.Name) {
			r.Declared[info.Name] = true
		}
	}
	r.SplitInnerNames()
	r.Assemble()
	r.File.Grammar.Exact = len(r.File.Imports) == 0 && tool.SpellsOutBlanks(r.File.Grammar)
	r.RejectRedefinitions(func(*parse.Definition) bool { return false })
	r.File.SetEntries(r.entries())
	// These checks relate rules to each other, and would misjudge what a broken one leaves out.
	if len(r.File.Errors) == 0 && r.File.Limit == nil {
		r.checkGrammar()
		r.checkLexerNames()
		r.checkCode()
	}
}

// entries are the parser rules that end in EOF or, with none, those that no other uses; then the
// lexer's tokens. A grammar of nothing but fragments is there to be imported.
func (r *parser) entries() []grammar.Symbol {
	g := r.File.Grammar
	tops := tool.TopRules(g, func(s grammar.Symbol) bool { return !g.Symbols[s].Lexical })
	reachesEnd := make([]bool, len(g.Symbols))
	var ending []grammar.Symbol
	for _, rule := range g.Rules {
		if !g.Symbols[rule.Symbol].Lexical && slices.ContainsFunc(rule.Alts, func(a grammar.Alt) bool { return endsInput(g, a) }) {
			ending = append(ending, rule.Symbol)
		}
	}
	if len(ending) > 0 {
		reachesEnd = g.Uses().Reversed().Reach(ending...)
	}
	if slices.ContainsFunc(tops, func(s grammar.Symbol) bool { return reachesEnd[s] }) {
		tops = slices.DeleteFunc(tops, func(s grammar.Symbol) bool { return !reachesEnd[s] })
	}
	for _, rule := range g.Rules {
		if g.Symbols[rule.Symbol].Lexical && !r.fragments[rule.Symbol] {
			tops = append(tops, rule.Symbol)
		}
	}
	if len(tops) == 0 {
		return tool.TopRules(g, func(grammar.Symbol) bool { return true })
	}
	return tops
}

func endsInput(g *grammar.Grammar, a grammar.Alt) bool {
	return len(a.Items) > 0 && a.Items[len(a.Items)-1].Group == nil && g.Symbols[a.Items[len(a.Items)-1].Symbol].AtEnd
}
