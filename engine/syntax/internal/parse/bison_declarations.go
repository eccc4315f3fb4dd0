package parse

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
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
}

func newBisonDeclarations() bisonDeclarations {
	return bisonDeclarations{literals: map[string]grammar.Symbol{}, aliases: map[grammar.Symbol]string{}, typed: map[grammar.Symbol]string{}}
}

// settingDirectives say nothing about the grammar.
const settingDirectives = "%code %debug %default-prec %defines %error-verbose %file-prefix %fixed-output-files %glr-parser %header " +
	"%ident %initial-action %language %lex-param %locations %name-prefix %no-lines %nondeterministic-parser %output %param %parse-param " +
	"%pure-parser %require %skeleton %token-table %union %verbose %yacc"

func (r *bisonReader) atSymbol() bool {
	return r.shape() == wordShape || r.shape() == singleQuoted || r.shape() == doubleQuoted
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

// symbolAt interns the name or the literal at a lexeme.
func (r *bisonReader) symbolAt(ahead int) grammar.Symbol {
	written := r.textAt(ahead)
	if r.shapeAt(ahead) == wordShape {
		return r.table.Name(written)
	}
	key := literalKey(written)
	s, ok := r.literals[key]
	if !ok {
		info := grammar.Info{Kind: grammar.Literal, Name: key[1:], Spelling: written}
		if info.Name == "" {
			info.Kind, info.Name = grammar.Token, written // Bison takes "" for a token, not for ε
		}
		s = r.table.add(info)
		r.literals[key] = s
	}
	return s
}

func (r *bisonReader) symbol() grammar.Item {
	if r.shape() == wordShape {
		return r.takeName()
	}
	if r.shape() == singleQuoted && utf8.RuneCountInString(literalKey(r.text())) != len("'c") {
		requoted := Edit{r.spanAt(0), strconv.Quote(literalKey(r.text())[1:])}
		r.reject(r.spanAt(0), "in Bison, single quotes hold exactly one character", Fix{"Use double quotes", []Edit{requoted}})
	}
	return r.takeSymbol(Literal, r.symbolAt(0))
}

// findAliases runs first, since a string can be used before %token says which token it stands for.
func (r *bisonReader) findAliases() {
	inTokens, token := false, grammar.None
	for ; r.shape() != endOfText; r.at++ {
		switch {
		case r.shape() == directiveShape || r.is(";") || r.is(":"):
			inTokens, token = r.is("%token") || r.is("%term"), grammar.None
		case !inTokens || r.is("_"):
		case r.shape() == wordShape || r.shape() == singleQuoted:
			token = r.symbolAt(0)
		case r.shape() == doubleQuoted && token != grammar.None:
			r.literals[literalKey(r.text())], r.aliases[token], token = token, r.text(), grammar.None
		}
	}
	r.at = 0
}

func (r *bisonReader) declareToken() {
	if r.shape() == wordShape {
		r.declared[r.text()] = true
	}
}

func (r *bisonReader) declaration() {
	name := strings.ReplaceAll(r.text(), "_", "-")
	span := r.take(Declaration)
	switch name {
	case "%token", "%term":
		r.eachDeclared(r.declareToken)
	case "%left", "%right", "%nonassoc", "%binary", "%precedence":
		r.precedenceLevel(name)
	case "%type", "%nterm", "%destructor", "%printer":
		r.eachDeclared(func() { r.typed[r.symbolAt(0)] = name })
	case "%start":
		r.eachDeclared(func() { r.file.Starts = append(r.file.Starts, r.spanAt(0)) })
	case "%expect", "%expect-rr":
		r.expectation(name)
	case "%define":
		if r.is("lr.type") && strings.Trim(r.textAt(1), `"{}`) != "lalr" {
			r.leaveLALR()
		}
	case "%no-default-prec":
		r.noDefaultPrec = true
	default:
		if !slices.Contains(strings.Fields(settingDirectives), name) {
			r.reject(span, "Bison has no declaration "+r.file.Source(span))
		}
	}
	for !r.endsDeclaration() {
		if r.shape() == unclosedShape {
			r.expected("")
		}
		r.take(Declaration)
	}
	r.endStatement()
}

// leaveLALR is for a file that asks for stronger tables, in which the conflicts of LALR may not arise.
func (r *bisonReader) leaveLALR() {
	kind := *r.file.Dialect.Kind
	kind.Target = "general"
	r.file.Dialect.Kind = &kind
}

func (r *bisonReader) endsDeclaration() bool {
	return r.shape() == endOfText || r.shape() == directiveShape || r.is(";") || r.atHead()
}

// eachDeclared visits the symbols of a declaration, and passes over its types, numbers and code.
func (r *bisonReader) eachDeclared(visit func()) {
	for !r.endsDeclaration() && r.shape() != unclosedShape {
		switch isTranslation := r.is("_") && r.textAt(1) == "("; {
		case r.atSymbol() && !isTranslation:
			visit()
			r.symbol()
		case r.is("0") && r.shapeAt(-1) == wordShape:
			r.table.Infos[r.symbolAt(-1)].AtEnd = true
			fallthrough
		default:
			r.take(Declaration)
		}
	}
}

func (r *bisonReader) precedenceLevel(directive string) {
	assoc := grammar.AssocNone
	switch directive {
	case "%left":
		assoc = grammar.AssocLeft
	case "%right":
		assoc = grammar.AssocRight
	case "%precedence":
		assoc = grammar.AssocUnset
	}
	if r.level++; r.precedence == nil {
		r.precedence = map[grammar.Symbol]grammar.Precedence{}
	}
	r.eachDeclared(func() {
		r.declareToken()
		r.precedence[r.symbolAt(0)] = grammar.Precedence{Level: r.level, Assoc: assoc}
	})
}

func (r *bisonReader) expectation(directive string) {
	count, err := strconv.Atoi(r.text())
	if err != nil {
		r.expected("a number")
		return
	}
	if r.expect == nil {
		r.expect = &grammar.Expect{}
	}
	if directive == "%expect" {
		r.expect.ShiftReduce = count
	} else {
		r.expect.ReduceReduce = count
	}
}

// applyDeclarations protects the rules that declarations speak of, and settles what each token is called.
func (r *bisonReader) applyDeclarations() {
	for _, name := range dialect.BisonTokens {
		r.declared[name] = true
	}
	if s, ok := r.table.lookup("YYEOF"); ok {
		r.table.Infos[s].AtEnd = true
	}
	inRules, isRule := map[string]bool{}, map[grammar.Symbol]bool{}
	for _, d := range r.file.Definitions {
		name := r.file.Source(d.Head)
		if r.declared[name] && !isRule[d.Symbol] {
			r.reject(d.Head, name+" is a token, so Bison allows it no rule")
		}
		if isRule[d.Symbol] = true; r.typed[d.Symbol] != "" {
			r.freeze(d.Symbol, "is named in "+r.typed[d.Symbol])
		}
		grammar.EachSymbol(d.Alts, func(item grammar.Item) {
			if _, has := r.precedence[item.Symbol]; has {
				r.freeze(d.Symbol, "depends on the precedence of "+r.file.Source(item.Span))
			}
			if r.aliases[item.Symbol] != "" {
				inRules[r.file.Source(item.Span)] = true
			}
		})
	}
	// An alias such as "number" may only describe its token, unless the rules write it.
	for s, alias := range r.aliases {
		text := literalKey(alias)[1:]
		if isText := inRules[alias] || !strings.ContainsFunc(text, unicode.IsLetter); isText && text != "" && !isRule[s] && !r.table.Infos[s].AtEnd {
			r.table.Infos[s] = grammar.Info{Kind: grammar.Literal, Name: text, Spelling: alias}
		}
	}
}
