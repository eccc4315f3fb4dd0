package bison

import (
	"cmp"
	"regexp"
	"strings"

	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
	"bnfls/engine/syntax/internal/tool"
)

// This file checks that each declaration has the parts that it needs, and stands where it may.

// form is what follows a directive, as a pattern with a letter for each lexeme.
type form struct {
	pattern func() *regexp.Regexp
	example string
	// amongRules says that it may stand below the first %%, with a semicolon.
	amongRules bool
}

var letters = map[tool.Shape]byte{tool.Word: 'w', tool.Number: 'n', tool.SingleQuoted: 'q', tool.DoubleQuoted: 's', tool.Code: 'c', tool.Tag: 't'}

var forms = func() map[string]form {
	all := map[string]form{}
	add := func(directives, pattern, example string, amongRules bool) {
		f := form{scan.LazyPattern("^(?:" + pattern + ")$"), example, amongRules}
		for name := range strings.FieldsSeq(directives) {
			all[name] = f
		}
	}
	add("%token %term", `(t?([wq]n?(s|w\(s\))?)+)+`, ` <type> NAME "alias"`, true)
	add("%left %right %nonassoc %binary %precedence", `(t?([wq]n?|s)+)+`, " NAME '+'", true)
	add("%type", `(t?[wqs]+)+`, " <type> name", true)
	add("%nterm", `(t?w+)+`, " <type> name", true)
	add("%start", `[wqs]+`, " name", true)
	add("%destructor %printer", `c[wqst]+`, " { code } name", true)
	add("%code %union", `w?c`, " { code }", true)
	add("%default-prec %no-default-prec", ``, "", true)
	add("%define", `w[wsc]?`, " variable value", false)
	add("%expect %expect-rr", `n`, " 1", false)
	add("%defines %header", `s?`, ` "file"`, false)
	add("%file-prefix %name-prefix %output", `=?s`, ` "text"`, false)
	add("%ident %language %require %skeleton", `s`, ` "text"`, false)
	add("%initial-action %lex-param %param %parse-param", `c+`, " { code }", false)
	add("%debug %error-verbose %fixed-output-files %glr-parser %locations %no-lines %nondeterministic-parser %pure-parser %token-table %verbose %yacc", ``, "", false)
	return all
}()

// checkForm looks ahead from a directive, and takes nothing.
func (r *parser) checkForm(name string) {
	span, start := r.SpanAt(0), r.Cursor
	defer func() { r.Cursor = start }()
	var shapes []byte
	for r.Cursor++; !r.endsDeclaration(); r.Cursor++ {
		shapes = append(shapes, cmp.Or(letters[r.Shape()], r.Text()[0]))
		if r.Shape() == tool.Unclosed {
			return // that is a syntax error
		}
	}
	switch f, isKnown := forms[name]; {
	case r.isGo && (name == "%error" || isKnown && strings.Trim(string(shapes), "wnqst") == ""):
	case !isKnown:
		r.Reject(span, "Bison has no declaration "+r.Quoted(span))
	case !f.pattern().MatchString(string(shapes)):
		r.Reject(parse.Span{Start: span.Start, End: r.SpanAt(-1).End}, "Bison cannot read this declaration, whose form is `"+name+f.example+"`")
	case !r.inRules || r.sections == 0:
	case !f.amongRules:
		r.Reject(span, r.Quoted(span)+" must stand above the first `%%`")
	case !r.Is(";"):
		r.Reject(span, "a declaration among the rules must end with `;`")
	}
}
