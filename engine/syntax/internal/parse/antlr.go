package parse

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// antlrReader follows the grammar of ANTLR 4's own parser.
type antlrReader struct {
	toolReader
	// kind is "lexer" or "parser", or empty for a combined grammar.
	kind string
	// lexical is set inside a lexer rule, where [ ] is a class and not arguments.
	lexical bool
	// foldsCase is the option caseInsensitive, for the rule being read and for the file.
	foldsCase, fileFoldsCase bool
	fragments                map[grammar.Symbol]bool
}

func readANTLR(b *builder) {
	r := &antlrReader{toolReader: toolReader{builder: b}, fragments: map[grammar.Symbol]bool{}}
	r.lex(r.nextLexeme)
	r.header()
	for r.shape() != endOfText {
		if r.lexical = false; r.prequel() {
			r.recoverStatement()
		} else if r.shape() == wordShape {
			r.definition()
		} else {
			r.unexpected("between rules")
			r.take(Invalid)
			r.recoverStatement()
		}
	}
	r.finishANTLR()
}

func (r *antlrReader) nextLexeme(at int) (shape, int) {
	switch c := r.Source[at]; {
	case r.wordEnd(at, "") > at:
		return wordShape, r.wordEnd(at, "")
	case c == '[' && r.lexical:
		return r.lexQuoted(bracketedShape, at, ']')
	case c == '[':
		return r.closed(bracketedShape, at, r.codeEnd)
	case c == '<':
		return r.closed(tagShape, at, r.optionsEnd)
	case c == ';':
		r.lexical = false
	case c == ':' && r.At(at+1) != ':':
		r.lexical = r.opensLexerRule()
	case scan.OneOf(c, ":+-."):
		return r.lexSign(at, "::", "+=", "->", "..")
	}
	return r.lexLikeC(at)
}

func (r *antlrReader) optionsEnd(at int) int {
	for i := at; i < len(r.Source) && r.Source[i] != ';'; i = r.nextInCode(i) {
		if r.Source[i] == '{' {
			end := r.codeEnd(i)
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
func (r *antlrReader) opensLexerRule() bool {
	last := len(r.lexemes) - 1
	if r.textAt(last-1) == "options" {
		last -= 2
	}
	if r.textAt(last) == "(" {
		return r.lexical
	}
	isException := slices.Contains([]string{"throws", ",", "."}, r.textAt(last-1))
	return dialect.IsANTLRToken(r.textAt(last)) && !isException
}

func (r *antlrReader) header() {
	if (r.is("lexer") || r.is("parser")) && r.textAt(1) == "grammar" {
		r.kind = r.text()
		r.take(Declaration)
	}
	if !r.accept("grammar", Declaration) {
		if r.shape() != endOfText {
			r.reject(r.spanAt(0), "an ANTLR grammar starts with a line such as: grammar Name;")
		}
		return
	}
	r.nameAndSemicolon()
	r.recoverStatement()
}

func (r *antlrReader) nameAndSemicolon() {
	if !r.acceptShape(wordShape) {
		r.expected("a name")
	} else if !r.accept(";", Declaration) {
		r.expected(";")
	}
}

// recoverStatement ends something that is not a rule. After a mistake it passes on to where one can start.
func (r *antlrReader) recoverStatement() {
	if r.problem != nil {
		r.skipUntil(func() bool { return r.textAt(-1) == ";" && r.shape() == wordShape || r.atHead() })
	}
	r.endStatement()
}

// atHead holds at the start of a plain rule, which shows that the one before lacks its semicolon.
func (r *antlrReader) atHead() bool {
	return r.is("fragment") || r.shape() == wordShape && r.textAt(1) == ":" && r.opensLine()
}

// prequel reads anything but a rule.
func (r *antlrReader) prequel() bool {
	switch hasBlock := r.shapeAt(1) == codeShape; {
	case r.is("options") && hasBlock:
		r.foldsCase = r.fileFoldsCase
		r.options()
		r.fileFoldsCase = r.foldsCase
	case r.is("tokens") && hasBlock:
		r.take(Declaration)
		r.eachWord(r.take(Declaration), r.declareToken)
	case r.is("channels") && hasBlock:
		r.take(Declaration)
		r.take(Declaration)
	case r.is("import"):
		r.imports()
	case r.is("mode") && r.textAt(1) != ":":
		if span := r.take(Declaration); r.kind != "lexer" {
			r.reject(span, "only a lexer grammar can have modes")
		}
		r.nameAndSemicolon()
	default:
		return r.namedAction()
	}
	return true
}

func (r *antlrReader) declareToken(name Span) {
	r.declared[r.file.Source(name)] = true
	r.inner = append(r.inner, Token{Name, r.table.Name(r.file.Source(name)), name})
}

func (r *antlrReader) options() {
	r.take(Declaration)
	key := ""
	r.eachWord(r.take(Declaration), func(word Span) {
		switch text := r.file.Source(word); key {
		case "tokenVocab":
			r.file.Imports, key = append(r.file.Imports, Import{Name: text + ".g4", Span: word, TokensOnly: true}), ""
		case "caseInsensitive":
			r.foldsCase, key = text == "true", ""
		default:
			key = text
		}
	})
}

func (r *antlrReader) imports() {
	r.take(Declaration)
	for more := true; more; more = r.accept(",", Declaration) {
		if r.textAt(1) == "=" {
			r.take(Declaration)
			r.take(Declaration)
		}
		if r.shape() != wordShape {
			r.expected("the name of a grammar")
			return
		}
		r.file.Imports = append(r.file.Imports, Import{Name: r.text() + ".g4", Span: r.spanAt(0)})
		r.take(Declaration)
	}
	if !r.accept(";", Declaration) {
		r.expected(";")
	}
}

// namedAction reads @scope::name { }.
func (r *antlrReader) namedAction() bool {
	if !r.accept("@", Declaration) {
		return false
	}
	if r.acceptShape(wordShape) && r.accept("::", Declaration) {
		r.acceptShape(wordShape)
	}
	if !r.acceptShape(codeShape) {
		r.expected("an action in { }")
	}
	return true
}

func (r *antlrReader) finishANTLR() {
	r.declared["EOF"] = true
	if s, ok := r.table.lookup("EOF"); ok {
		r.table.Infos[s].AtEnd = true
	}
	// A parser grammar that names no vocabulary is there to be imported, and gets its tokens then.
	for _, info := range r.table.Infos {
		if r.kind == "parser" && len(r.file.Imports) == 0 && info.Kind == grammar.Token && dialect.IsANTLRToken(info.Name) {
			r.declared[info.Name] = true
		}
	}
	r.splitInnerNames()
	r.assemble()
	r.file.Grammar.Exact = len(r.file.Imports) == 0 && spellsOutBlanks(r.file.Grammar)
	r.rejectRedefinitions(func(*Definition) bool { return false })
	r.file.setEntries(r.entries())
}

// entries are the parser rules that end in EOF or, with none, those that no other uses; then the
// lexer's tokens. A grammar of nothing but fragments is there to be imported.
func (r *antlrReader) entries() []grammar.Symbol {
	g := r.file.Grammar
	tops := topRules(g, func(s grammar.Symbol) bool { return !g.Symbols[s].Lexical })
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
		return topRules(g, func(grammar.Symbol) bool { return true })
	}
	return tops
}

func endsInput(g *grammar.Grammar, a grammar.Alt) bool {
	return len(a.Items) > 0 && a.Items[len(a.Items)-1].Group == nil && g.Symbols[a.Items[len(a.Items)-1].Symbol].AtEnd
}
