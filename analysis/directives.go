package analysis

import (
	"fmt"
	"sort"
	"strings"

	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// directives is what the `bnfls:` comments of a file ask for, besides settings.
type directives struct {
	ignored  map[ignoreKey]bool
	examples []example
	problems []syntax.Problem
	// orders has the levels of each precedence comment.
	orders [][]rewrite.Level
}

// ignoreKey silences a code in a rule; the empty code is every code.
type ignoreKey struct {
	rule symbol
	code Code
}

// example is the sentence of an accept or reject comment.
type example struct {
	Span
	comment Span
	accept  bool
}

// The words that open a directive other than a setting.
const (
	verbIgnore     = "ignore"
	verbAccept     = "accept"
	verbReject     = "reject"
	verbPrecedence = "precedence"
)

func readDirectives(doc *document) {
	d := &doc.directives
	complain := func(at Span, format string, args ...any) {
		d.problems = append(d.problems, syntax.Problem{Span: at, Message: fmt.Sprintf(format, args...)})
	}
	for _, directive := range doc.File.Directives {
		switch verb, rest := directive.Verb(); verb {
		case "":
			for _, setting := range directive.Settings() {
				if err := doc.Settings.Set(setting.Key, setting.Value); err != nil {
					complain(setting.Span, "%v", err)
				} else if name := doc.File.UnknownStart(setting.Value); setting.Key == "start" && name != "" {
					complain(setting.ValueSpan, "the start %s is not a rule", name)
				}
			}
		case verbAccept, verbReject:
			d.examples = append(d.examples, example{rest, directive.Comment, verb == verbAccept})
		case verbPrecedence:
			readPrecedence(doc, rest, complain)
		case verbIgnore:
			readIgnore(doc, directive, strings.FieldsFunc(doc.File.Source(rest), func(r rune) bool { return r == ',' || r == ' ' || r == '\t' }), complain)
		default:
			complain(directive.Span, "%q is not a directive; write key=value, ignore, accept, reject or precedence", verb)
		}
	}
}

func readIgnore(doc *document, directive syntax.Directive, names []string, complain func(Span, string, ...any)) {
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
	if doc.directives.ignored == nil {
		doc.directives.ignored = map[ignoreKey]bool{}
	}
	if len(names) == 0 {
		doc.directives.ignored[ignoreKey{definitions[next].Symbol, ""}] = true
	}
	for _, name := range names {
		if _, ok := Code(name).Info(); !ok {
			complain(directive.Span, "%q is not a diagnostic code", name)
		}
		doc.directives.ignored[ignoreKey{definitions[next].Symbol, Code(name)}] = true
	}
}

// ignores reports whether an ignore comment silences code in the definition at an offset.
func (doc *document) ignores(at int, code Code) bool {
	ignored := doc.directives.ignored
	if ignored == nil {
		return false
	}
	d := doc.File.DefinitionAt(at)
	return d != nil && (ignored[ignoreKey{d.Symbol, ""}] || ignored[ignoreKey{d.Symbol, code}])
}
