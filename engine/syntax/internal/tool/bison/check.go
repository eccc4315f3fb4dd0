package bison

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
	"bnfls/engine/syntax/internal/tool"
)

// This file checks what the declarations say, against each other and against the rules.

// statement is one thing that can be declared of a symbol.
type statement struct {
	symbol grammar.Symbol
	what   string
}

// The statements that are no directive.
const (
	precedence = "a precedence"
	valueType  = "a type"
	tokenCode  = "a number"
	alias      = "an alias"
)

// say records a statement, and returns its earlier value or "".
func (r *parser) say(of grammar.Symbol, what, value string) (earlier string) {
	if earlier = r.said[statement{of, what}]; earlier == "" {
		r.said[statement{of, what}] = value
	}
	return earlier
}

// checkDeclared is asked at each symbol of a declaration.
func (r *parser) checkDeclared(directive, tag string) {
	s, span := r.symbolHere(), r.SpanAt(0)
	if tag != "" {
		if earlier := r.say(s, valueType, tag); earlier != "" && (earlier != tag || !r.isGo) {
			r.Reject(span, r.Quoted(span)+" already has the type `"+earlier+"`")
		}
	}
	switch isAgain := r.say(s, directive, directive) != ""; {
	case directive == "%nterm" && r.Declared[r.Text()]:
		r.Reject(span, r.Quoted(span)+" is a token, so it cannot be in `%nterm`")
	case !isAgain || directive == "%type":
	case directive == precedence:
		r.Reject(span, r.Quoted(span)+" already has a precedence")
	case directive == "%destructor" || directive == "%printer":
		r.Reject(span, r.Quoted(span)+" already has a `"+directive+"`")
	case !r.isGo:
		r.Warn(span, r.Quoted(span)+" is already declared with `"+directive+"`")
	}
}

func (r *parser) checkAlias(token grammar.Symbol) {
	earlier := r.say(token, alias, r.Text())
	if earlier != "" && earlier != r.Text() {
		r.Warn(r.SpanAt(0), "this token already has the alias `"+earlier+"`")
	} else if earlier == "" && r.say(r.symbolHere(), "being an alias", r.Text()) != "" {
		r.Warn(r.SpanAt(0), r.Quoted(r.SpanAt(0))+" is already the alias of another token")
	}
}

func (r *parser) checkCode(token grammar.Symbol) {
	code, err := strconv.ParseInt(r.Text(), 0, 32)
	if err != nil {
		return
	}
	if spelling := r.Table.Infos[token].Spelling; spelling[0] == '\'' && len(spelling) == len("'c'") {
		r.say(token, tokenCode, strconv.Itoa(int(spelling[1])))
	}
	if earlier := r.say(token, tokenCode, strconv.Itoa(int(code))); earlier != "" && earlier != strconv.Itoa(int(code)) {
		r.Reject(r.SpanAt(0), "this token already has the number "+earlier)
	}
	r.giveCode(token, int(code))
}

func (r *parser) giveCode(token grammar.Symbol, code int) {
	if other, isTaken := r.codes[code]; isTaken && other != token {
		r.Reject(r.SpanAt(0), "`"+r.Table.Infos[other].Spelling+"` and `"+r.Table.Infos[token].Spelling+"` both have the number "+strconv.Itoa(code))
	}
	r.codes[code] = token
}

// checkDefinition is asked at the variable of a %define. Which others exist depends on the skeleton.
func (r *parser) checkDefinition() {
	choices := map[string]string{"lr.type": "lalr ielr canonical-lr lr(0)", "parse.error": "simple detailed verbose custom"}[r.Text()]
	value := "true"
	if shape := r.ShapeAt(1); shape == tool.Word || shape == tool.DoubleQuoted || shape == tool.Code {
		value = strings.Trim(r.TextAt(1), `"{} `)
	}
	if earlier := r.say(grammar.None, r.Text(), value); earlier != "" && earlier != value {
		r.Reject(r.SpanAt(0), r.Quoted(r.SpanAt(0))+" is already defined as `"+earlier+"`")
	} else if known := strings.Fields(choices); len(known) > 0 && !slices.Contains(known, value) {
		r.Reject(r.SpanAt(0), r.Quoted(r.SpanAt(0))+" must be one of "+strings.Join(known, ", "))
	}
}

var escapes = scan.LazyPattern(`\\([0-7]{1,3}|x[[:xdigit:]]+|u[[:xdigit:]]{4}|U[[:xdigit:]]{8}|.)`)

// checkCharacters is asked at each string or character.
func (r *parser) checkCharacters() {
	text, span := r.Text(), r.SpanAt(0)
	if r.isGo {
		return
	}
	if c, size := utf8.DecodeRuneInString(text[1:]); text[0] == '\'' && len(text) == size+2 && size > 1 {
		r.Reject(span, "single quotes hold one byte in Bison, and "+r.Quoted(span)+" takes several", parse.Replace(span, `"`+string(c)+`"`))
	} else if text[0] == '\'' && len(text) == len("'c'") {
		r.giveCode(r.symbolHere(), int(c))
	}
	if !strings.Contains(text, `\`) {
		return
	}
	for _, escape := range escapes().FindAllString(text, -1) {
		digits, base := escape[1:], 8
		if len(escape) > 2 && scan.IsLetter(escape[1]) {
			digits, base = escape[2:], 16
		}
		if code, err := strconv.ParseUint(digits, base, 8); (err != nil || code == 0) && !scan.OneOf(escape[1], `abfnrtv"'?\`) {
			r.Reject(span, "Bison does not take the escape `"+escape+"`")
		}
	}
}

// checkPrecedenceNames runs before the rules are checked against the tokens, since %prec makes its name one.
func (r *parser) checkPrecedenceNames() {
	for _, span := range r.precedenceNames {
		if name := r.File.Source(span); !r.Declared[name] && !slices.Contains(dialect.BisonTokens, name) {
			r.Warn(span, r.Quoted(span)+" is not declared, so this `%prec` gives no precedence")
			r.Declared[name] = true
		}
	}
}

func (r *parser) checkFile() {
	f := r.File
	if len(f.Definitions) == 0 && r.Len() > 0 {
		r.Reject(r.SpanAt(-1), "Bison needs a line with `%%`, and a rule below it")
	}
	for _, span := range f.Starts {
		if name := f.Source(span); f.Lookup(name) == nil {
			r.Reject(span, "the start "+r.Quoted(span)+scan.Pick(r.Declared[name], " is a token", " has no rule"))
		}
	}
	for _, span := range r.commas {
		if !r.isGo {
			r.Warn(span, "Bison takes a bare comma for a blank; the token is written `','`")
		}
	}
	for _, span := range r.forGLR {
		if !r.isGLR {
			r.Warn(span, r.Quoted(span)+" has no effect without `%glr-parser`")
		}
	}
}
