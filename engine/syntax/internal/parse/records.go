package parse

import (
	"slices"
	"sort"

	"bnfls/engine/grammar"
)

// Records are what a file for Bison, ANTLR or Lark says besides its grammar.
type Records struct {
	// Annotations and Statements are in the order of the text.
	Annotations []Annotation
	Statements  []Statement
	// GrammarKind is "lexer" or "parser" for one half of a split ANTLR grammar, and is otherwise empty.
	GrammarKind string
	// CaseInsensitive is ANTLR's option of that name, as it is set for the whole file.
	CaseInsensitive bool
}

// AnnotationKind says what an Annotation is.
type AnnotationKind uint8

// The kinds of annotation.
const (
	Action        AnnotationKind = iota // { code }
	Predicate                           // { code }? or %?{ code }
	Arguments                           // rule[ code ], where a rule is used
	Attributes                          // the [ ] that declares parameters, return values or locals
	ItemLabel                           // name= or name+= before an item, or [name] after one
	AltLabel                            // # name or -> name after an alternative
	LexerCommand                        // one of those after ->, such as skip or type(ID)
	RuleDirective                       // a % word in a definition, such as %prec X or %extend
)

// Annotation is a piece of a definition that is meant for the tool, and is no item of the grammar.
type Annotation struct {
	Kind AnnotationKind
	// Symbol is the token that %prec names, or the parser rule that name= or name+= labels. Otherwise it is None.
	Symbol grammar.Symbol
	Span
	// Name is that of a label, command or directive. Value is the argument of a command or
	// directive, or the = or += of a label. Each is zero where there is none.
	Name, Value Span
}

// Statement is something that stands between definitions, such as %token or mode.
type Statement struct {
	// Keyword is the word or sign that it starts with, as written.
	Keyword string
	// Span leaves out the semicolon that Bison allows after a declaration.
	Span
	Operands []Operand
}

// Operand is a name that a statement declares, or a value of a Bison declaration that takes no symbols.
type Operand struct {
	// Symbol is None for a value, and for the name of a mode or channel.
	Symbol grammar.Symbol
	Span
	// Type is the <type> that Bison gives the symbol here, or is zero.
	Type Span
	// Origin is the full name of what Lark imports, such as common.WS, or is empty.
	Origin string
}

// AnnotationsIn returns those that start within span and are of one of the kinds, or with no kinds of any.
func (r *Records) AnnotationsIn(span Span, kinds ...AnnotationKind) (found []Annotation) {
	first := sort.Search(len(r.Annotations), func(i int) bool { return r.Annotations[i].Start >= span.Start })
	for _, a := range r.Annotations[first:] {
		if a.Start >= span.End {
			break
		}
		if len(kinds) == 0 || slices.Contains(kinds, a.Kind) {
			found = append(found, a)
		}
	}
	return found
}

// OperandsOf returns those of the statements that start with one of the keywords, or with no keywords of all.
func (r *Records) OperandsOf(keywords ...string) (found []Operand) {
	for _, s := range r.Statements {
		if len(keywords) == 0 || slices.Contains(keywords, s.Keyword) {
			found = append(found, s.Operands...)
		}
	}
	return found
}
