package bison

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
	"bnfls/engine/syntax/internal/tool"
)

// bisonDeclarations is what the % lines of a Bison file have said.
type bisonDeclarations struct {
	// literals are keyed by their quote and value: '+' and "+" are two tokens.
	literals map[string]grammar.Symbol
	// aliases has the string of each token that has one, as written.
	aliases    map[grammar.Symbol]string
	precedence map[grammar.Symbol]grammar.Precedence
	level      int
	expect     *grammar.Expect
	// typed has the declaration that names each symbol with a value.
	typed         map[grammar.Symbol]string
	noDefaultPrec bool
	// expectsSR says that %expect is there. %expect-rr counts only if isGLR.
	expectsSR, isGLR, splitsStates bool
	// said has what may be declared only once, and codes the token that has each number.
	said  map[statement]string
	codes map[int]grammar.Symbol
	// These can be judged only at the end of the file. forGLR has what needs %glr-parser.
	commas, forGLR, precedenceNames []parse.Span
}

func newBisonDeclarations() bisonDeclarations {
	return bisonDeclarations{
		literals: map[string]grammar.Symbol{}, aliases: map[grammar.Symbol]string{}, typed: map[grammar.Symbol]string{},
		said: map[statement]string{}, codes: map[int]grammar.Symbol{},
	}
}

func (r *parser) atSymbol() bool {
	return r.Shape() == tool.Word || r.Shape() == tool.SingleQuoted || r.Shape() == tool.DoubleQuoted
}

func literalKey(written string) string { return written[:1] + unescapeC(written[1:len(written)-1]) }

// unescapeC adds to the usual escapes those of C that Go lacks: short octal codes, and \?.
func unescapeC(text string) string {
	if code, err := strconv.ParseUint(strings.TrimPrefix(text, `\`), 8, 8); err == nil && text[0] == '\\' {
		return string(rune(code))
	}
	if text == `\?` {
		return "?"
	}
	return scan.Unescape(text)
}

// symbolHere interns the name or the literal at the cursor.
func (r *parser) symbolHere() grammar.Symbol {
	written := r.Text()
	if r.Shape() == tool.Word {
		return r.Table.Name(written)
	}
	key := literalKey(written)
	s, ok := r.literals[key]
	if !ok {
		info := grammar.Info{Kind: grammar.Literal, Name: key[1:], Spelling: written}
		if info.Name == "" {
			info.Kind, info.Name = grammar.Token, written // Bison takes "" for a token, not for ε
		}
		s = r.Table.Add(info)
		r.literals[key] = s
	}
	return s
}

func (r *parser) symbol() grammar.Item {
	if r.Shape() == tool.Word {
		return r.TakeName()
	}
	if r.Shape() == tool.SingleQuoted && utf8.RuneCountInString(literalKey(r.Text())) != len("'c") {
		requote := parse.NewFix("Use double quotes", r.SpanAt(0), strconv.Quote(literalKey(r.Text())[1:]))
		r.Reject(r.SpanAt(0), "in Bison, single quotes hold exactly one character", requote)
	}
	r.checkCharacters()
	return r.TakeSymbol(parse.Literal, r.symbolHere())
}

// findAliases runs first, since a string can be used before %token says which token it stands for.
func (r *parser) findAliases() {
	inTokens, token := false, grammar.None
	for ; r.Shape() != tool.EndOfText; r.Cursor++ {
		switch {
		case r.Shape() == tool.Directive || r.Is(";") || r.Is(":"):
			inTokens, token = r.Is("%token") || r.Is("%term"), grammar.None
		case !inTokens || r.Is("_"):
		case r.Shape() == tool.Word || r.Shape() == tool.SingleQuoted:
			token = r.symbolHere()
		case r.Shape() == tool.DoubleQuoted && token != grammar.None:
			r.literals[literalKey(r.Text())], r.aliases[token], token = token, r.Text(), grammar.None
		}
	}
	r.Cursor = 0
}

func (r *parser) declareToken() {
	if r.Shape() == tool.Word {
		r.Declared[r.Text()] = true
	}
}

func (r *parser) declaration() {
	name := strings.ReplaceAll(r.Text(), "_", "-")
	r.checkForm(name)
	span := r.Take(parse.Declaration)
	switch name {
	case "%token", "%term":
		r.eachDeclared("%token", r.declareToken)
	case "%left":
		r.precedenceLevel(grammar.AssocLeft)
	case "%right":
		r.precedenceLevel(grammar.AssocRight)
	case "%nonassoc", "%binary":
		r.precedenceLevel(grammar.AssocNone)
	case "%precedence":
		r.precedenceLevel(grammar.AssocUnset)
	case "%type", "%nterm", "%destructor", "%printer":
		r.eachDeclared(name, func() { r.typed[r.symbolHere()] = name })
	case "%start":
		r.eachDeclared(name, func() { r.File.Starts = append(r.File.Starts, r.SpanAt(0)) })
	case "%expect", "%expect-rr":
		if r.expectation(name); name == "%expect-rr" {
			r.forGLR = append(r.forGLR, span)
		}
	case "%union":
		r.isTyped = true
	case "%define":
		r.checkDefinition()
		if r.Is("lr.type") {
			r.splitsStates = strings.Trim(r.TextAt(1), `"{} `) != "lalr"
		}
	case "%glr-parser", "%nondeterministic-parser":
		r.isGLR = true
	case "%default-prec", "%no-default-prec":
		r.noDefaultPrec = name == "%no-default-prec"
	case "%error":
		// In goyacc this is a list of tokens, a colon and a message.
		for r.isGo && !r.OpensLine() {
			r.Take(parse.Declaration)
		}
	}
	for !r.endsDeclaration() {
		if r.Shape() == tool.Unclosed {
			r.Expected("")
		}
		r.AddOperand(parse.Operand{Symbol: grammar.None, Span: r.Take(parse.Declaration)})
	}
	r.AddStatement(span)
	r.EndStatement()
}

func (r *parser) endsDeclaration() bool {
	return r.Shape() == tool.EndOfText || r.Shape() == tool.Directive || r.Is(";") || r.atHead() || r.atPrologue()
}

// eachDeclared visits the symbols of a declaration, and passes over its types, numbers and code.
func (r *parser) eachDeclared(directive string, visit func()) {
	tag, last := parse.Span{}, grammar.None
	for !r.endsDeclaration() && r.Shape() != tool.Unclosed {
		switch isTranslation := r.Is("_") && r.TextAt(1) == "("; {
		case r.atSymbol() && !isTranslation:
			if directive == "%token" && r.Shape() == tool.DoubleQuoted && last != grammar.None && !r.isGo {
				r.checkAlias(last)
			} else {
				last = r.symbolHere()
				r.checkDeclared(directive, r.File.Source(tag))
			}
			visit()
			item := r.symbol()
			r.AddOperand(parse.Operand{Symbol: item.Symbol, Span: item.Span, Type: tag})
		case r.Shape() == tool.Number && last != grammar.None:
			r.Table.Infos[last].AtEnd = r.Is("0") && r.ShapeAt(-1) == tool.Word
			r.checkCode(last)
			r.Take(parse.Declaration)
		case r.Shape() == tool.Tag && (directive == "%destructor" || directive == "%printer"):
			if span := r.Take(parse.Declaration); r.say(grammar.None, directive+r.File.Source(span), directive) != "" {
				r.Reject(span, r.Quoted(span)+" already has a `"+directive+"`")
			}
		case r.Shape() == tool.Tag:
			tag, r.isTyped = r.SpanAt(0), true
			fallthrough
		default:
			r.Take(parse.Declaration)
		}
	}
}

func (r *parser) precedenceLevel(assoc grammar.Assoc) {
	if r.level++; r.precedence == nil {
		r.precedence = map[grammar.Symbol]grammar.Precedence{}
	}
	r.eachDeclared(precedence, func() {
		r.declareToken()
		r.precedence[r.symbolHere()] = grammar.Precedence{Level: r.level, Assoc: assoc}
	})
}

func (r *parser) expectation(directive string) {
	count, err := strconv.Atoi(r.Text())
	if err != nil {
		r.Expected("a number")
		return
	}
	r.expect = withCount(r.expect, directive, count)
	r.expectsSR = r.expectsSR || directive == "%expect"
}

// withCount puts the count of an %expect or %expect-rr into expect, which may be nil.
func withCount(expect *grammar.Expect, directive string, count int) *grammar.Expect {
	expect = cmp.Or(expect, &grammar.Expect{})
	if directive == "%expect" {
		expect.ShiftReduce = count
	} else {
		expect.ReduceReduce = count
	}
	return expect
}

// expected leaves out an %expect-rr that Bison ignores.
func (r *parser) expected() *grammar.Expect {
	switch {
	case r.isGLR:
		return r.expect
	case r.expectsSR:
		return &grammar.Expect{ShiftReduce: r.expect.ShiftReduce}
	}
	return nil
}

// dropDefaultPrecedence gives each alternative without %prec that of a token that has none.
func (r *parser) dropDefaultPrecedence(alts []grammar.Alt) {
	for i := range alts {
		alts[i].Marks = cmp.Or(alts[i].Marks, &grammar.Marks{Prec: grammar.None})
		if alts[i].Marks.Prec == grammar.None {
			alts[i].Marks.Prec = r.Table.Name("YYUNDEF")
		}
	}
}

// applyDeclarations protects the rules that declarations speak of, and settles what each token is called.
func (r *parser) applyDeclarations() {
	for _, name := range dialect.BisonTokens {
		r.Declared[name] = true
	}
	r.DeclareEnd("YYEOF")
	inRules, isRule := map[string]bool{}, map[grammar.Symbol]bool{}
	for _, d := range r.File.Definitions {
		if r.noDefaultPrec {
			r.dropDefaultPrecedence(d.Alts)
		}
		name := r.File.Source(d.Head)
		if r.Declared[name] && !isRule[d.Symbol] {
			r.Reject(d.Head, r.Quoted(d.Head)+" is a token, so Bison allows it no rule")
		}
		if isRule[d.Symbol] = true; r.typed[d.Symbol] != "" {
			r.Freeze(d.Symbol, "is named in "+r.typed[d.Symbol])
		}
		grammar.EachSymbol(d.Alts, func(item grammar.Item) {
			if _, has := r.precedence[item.Symbol]; has {
				r.Freeze(d.Symbol, "depends on the precedence of "+r.File.Source(item.Span))
			}
			if r.aliases[item.Symbol] != "" {
				inRules[r.File.Source(item.Span)] = true
			}
		})
	}
	// An alias such as "number" may only describe its token, unless the rules write it.
	for s, alias := range r.aliases {
		text := literalKey(alias)[1:]
		if isText := inRules[alias] || !strings.ContainsFunc(text, unicode.IsLetter); isText && text != "" && !isRule[s] && !r.Table.Infos[s].AtEnd {
			r.Table.Infos[s] = grammar.Info{Kind: grammar.Literal, Name: text, Spelling: alias}
		}
	}
}
