package document

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// Directives is what the `bnfls:` comments of a file ask for, besides settings.
type Directives struct {
	ignored  map[ignoreKey]bool
	Examples []Example
	Problems []syntax.Problem
	// Orders has the levels of each precedence comment.
	Orders [][]rewrite.Level
}

// ignoreKey silences a code in a rule; the empty code is every code.
type ignoreKey struct {
	rule grammar.Symbol
	code codes.Code
}

// Example is the sentence of an accept or reject comment.
type Example struct {
	syntax.Span
	Comment syntax.Span
	Accept  bool
}

// The words that open a directive other than a setting.
const (
	VerbIgnore     = "ignore"
	VerbAccept     = "accept"
	VerbReject     = "reject"
	VerbPrecedence = "precedence"
)

func readDirectives(doc *Document) {
	d := &doc.Directives
	complain := func(at syntax.Span, format string, args ...any) {
		d.Problems = append(d.Problems, syntax.Problem{Span: at, Message: fmt.Sprintf(format, args...)})
	}
	for _, directive := range doc.File.Directives {
		switch verb, rest := directive.Verb(); verb {
		case "":
			for _, setting := range directive.Settings() {
				if err := doc.Settings.Set(setting.Key, setting.Value); err != nil {
					complain(setting.Span, "%v", err)
				} else if name := doc.File.UnknownStart(setting.Value); setting.Key == "start" && name != "" {
					complain(setting.ValueSpan, "the start %s is not a rule", name)
				} else if problem := lexicalProblem(doc, setting.Key, setting.Value); problem != "" {
					complain(setting.ValueSpan, "%s", problem)
				}
			}
		case VerbAccept, VerbReject:
			d.Examples = append(d.Examples, Example{rest, directive.Comment, verb == VerbAccept})
		case VerbPrecedence:
			readPrecedence(doc, rest, complain)
		case VerbIgnore:
			readIgnore(doc, directive, strings.FieldsFunc(doc.File.Source(rest), func(r rune) bool { return r == ',' || r == ' ' || r == '\t' }), complain)
		default:
			complain(directive.Span, "%q is not a directive; write key=value, ignore, accept, reject or precedence", verb)
		}
	}
}

func readIgnore(doc *Document, directive syntax.Directive, names []string, complain func(syntax.Span, string, ...any)) {
	definitions := doc.File.Definitions
	next := sort.Search(len(definitions), func(i int) bool { return definitions[i].Start > directive.Start })
	// At the end of a rule's own line, it can only mean that rule.
	if next > 0 && !strings.ContainsAny(doc.File.Text[min(definitions[next-1].End, directive.Start):directive.Start], "\r\n") {
		next--
	}
	if next == len(definitions) {
		complain(directive.Span, "no rule follows, so there is nothing to ignore")
		return
	}
	if doc.Directives.ignored == nil {
		doc.Directives.ignored = map[ignoreKey]bool{}
	}
	if len(names) == 0 {
		doc.Directives.ignored[ignoreKey{definitions[next].Symbol, ""}] = true
	}
	for _, name := range names {
		if _, ok := codes.Code(name).Info(); !ok {
			complain(directive.Span, "%q is not a diagnostic code", name)
		}
		doc.Directives.ignored[ignoreKey{definitions[next].Symbol, codes.Code(name)}] = true
	}
}

// Ignores reports whether an ignore comment silences code in the definition at an offset.
func (doc *Document) Ignores(at int, code codes.Code) bool {
	ignored := doc.Directives.ignored
	if ignored == nil {
		return false
	}
	d := doc.File.DefinitionAt(at)
	return d != nil && (ignored[ignoreKey{d.Symbol, ""}] || ignored[ignoreKey{d.Symbol, code}])
}

// ChoosesTarget reports whether the target is the user's own choice, and not that of the format.
func (doc *Document) ChoosesTarget() bool {
	return doc.Given.Target != "" || slices.ContainsFunc(doc.File.Directives, func(d syntax.Directive) bool {
		return slices.ContainsFunc(d.Settings(), func(s syntax.Setting) bool { return s.Key == "target" })
	})
}
