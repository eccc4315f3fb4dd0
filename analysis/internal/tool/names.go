package tool

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool/antlrlexer"
	"bnfls/analysis/internal/tool/yacc"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// naming is what a Tool knows of names, for navigation and rename.
type naming interface {
	// Declaration returns the place that declares a token with no rule, or the zero span.
	Declaration(doc *document.Document, token grammar.Symbol) syntax.Span
	// Alias returns the string by which parser rules can write the token that a lexer rule makes.
	Alias(doc *document.Document, rule *grammar.Rule) (text string, ok bool)
	// DistantMentions finds where the code of other rules refers to a rule that they do not use.
	DistantMentions(doc *document.Document, name string) []syntax.Span
	// WhyNameIsUnfit tells of a clash with something that is no symbol, such as a label, or is empty.
	WhyNameIsUnfit(doc *document.Document, name string, isToken bool) string
	// OnRenamedToken says what has to follow the rename of a token that no rule defines, or is empty.
	OnRenamedToken(old, name string) string
	// NamesInCode lists the names that the generated code has for a parser rule, which actions use with no $.
	NamesInCode(name string) []string

	// importerExtension is that of the files that can import this tool's, or empty if none can.
	importerExtension() string
}

func (noTool) Declaration(*document.Document, grammar.Symbol) syntax.Span { return syntax.Span{} }
func (noTool) Alias(*document.Document, *grammar.Rule) (string, bool)     { return "", false }
func (noTool) DistantMentions(*document.Document, string) []syntax.Span   { return nil }
func (noTool) WhyNameIsUnfit(*document.Document, string, bool) string     { return "" }
func (noTool) OnRenamedToken(_, _ string) string                          { return "" }
func (noTool) NamesInCode(string) []string                                { return nil }
func (noTool) importerExtension() string                                  { return "" }

// Declaration prefers %token to a precedence, and that to %prec, which declares a token too.
func (bison) Declaration(doc *document.Document, token grammar.Symbol) syntax.Span {
	var inRule syntax.Span
	if i := slices.IndexFunc(doc.File.Annotations, func(a syntax.Annotation) bool { return a.Symbol == token }); i >= 0 {
		inRule = doc.File.Annotations[i].Value
	}
	return cmp.Or(declaredIn(doc, token, "%token", "%term"), declaredIn(doc, token, yacc.LevelKeywords...), inRule)
}

func (bison) WhyNameIsUnfit(_ *document.Document, name string, isToken bool) string {
	if isToken && strings.ContainsAny(name, ".-") {
		return "the scanner could not return a token whose name holds `.` or `-`"
	}
	return ""
}

func (bison) OnRenamedToken(old, name string) string {
	return fmt.Sprintf("The scanner must follow: where it returns %s, it now has to return %s.", grammar.SetOff(old), grammar.SetOff(name))
}

func (antlr) importerExtension() string { return ".g4" }

// Declaration finds the name in tokens { }.
func (antlr) Declaration(doc *document.Document, token grammar.Symbol) syntax.Span {
	return declaredIn(doc, token, "tokens")
}

// declaredIn returns the first place where a statement with one of the keywords names s, or the zero span.
func declaredIn(doc *document.Document, s grammar.Symbol, keywords ...string) syntax.Span {
	for _, operand := range doc.File.OperandsOf(keywords...) {
		if operand.Symbol == s {
			return operand.Span
		}
	}
	return syntax.Span{}
}

func (antlr) Alias(doc *document.Document, rule *grammar.Rule) (string, bool) {
	return antlrlexer.Alias(doc.File, rule)
}

// DistantMentions finds $name::attribute, by which an action reads from a rule that is still being parsed.
func (antlr) DistantMentions(doc *document.Document, name string) (found []syntax.Span) {
	mention := regexp.MustCompile(`\$(` + regexp.QuoteMeta(name) + `)::`)
	for _, t := range doc.File.Tokens {
		if t.Kind != syntax.Declaration {
			continue
		}
		for _, at := range mention.FindAllStringSubmatchIndex(doc.File.Source(t.Span), -1) {
			found = append(found, syntax.Span{Start: t.Start + at[2], End: t.Start + at[3]})
		}
	}
	return found
}

// WhyNameIsUnfit knows that labels, arguments, modes and channels share their names with rules and tokens.
func (antlr) WhyNameIsUnfit(doc *document.Document, name string, _ bool) string {
	if slices.Contains(strings.Fields("HIDDEN DEFAULT_TOKEN_CHANNEL DEFAULT_MODE SKIP MORE MAX_CHAR_VALUE MIN_CHAR_VALUE"), name) {
		return "ANTLR's lexers have a constant " + grammar.SetOff(name)
	}
	isName := func(operand syntax.Operand) bool { return doc.File.Source(operand.Span) == name }
	if slices.ContainsFunc(doc.File.OperandsOf("channels"), isName) {
		return grammar.SetOff(name) + " is already a channel"
	}
	if slices.ContainsFunc(doc.File.OperandsOf("mode"), isName) {
		return grammar.SetOff(name) + " is already a mode"
	}
	word := wordPattern(name)
	for _, a := range doc.File.Annotations {
		switch label := doc.File.Source(a.Name); {
		case a.Kind == syntax.ItemLabel && label == name, a.Kind == syntax.AltLabel && capitalized(label) == capitalized(name):
			return grammar.SetOff(name) + " is already a label"
		case a.Kind == syntax.Attributes && word.MatchString(doc.File.Source(a.Span)):
			return grammar.SetOff(name) + " is already in the arguments or variables of a rule"
		}
	}
	return ""
}

func (antlr) OnRenamedToken(old, name string) string {
	return fmt.Sprintf("The code that makes %s tokens must follow, and make %s.", grammar.SetOff(old), grammar.SetOff(name))
}

// NamesInCode has the methods, the class and the constant that ANTLR's usual targets make for a rule.
func (antlr) NamesInCode(name string) []string {
	capital := capitalized(name)
	return []string{name + "(", capital + "(", "All" + capital + "(", name + "_list(", capital + "Context", "I" + capital + "Context", "RULE_" + name}
}

func capitalized(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	return string(unicode.ToUpper(first)) + name[size:]
}

// wordPattern matches any of the words where it is not part of a longer one. A word may end in `(`.
func wordPattern(words ...string) *regexp.Regexp {
	var choices []string
	for _, word := range words {
		if called, isCall := strings.CutSuffix(word, "("); isCall {
			choices = append(choices, "("+regexp.QuoteMeta(called)+`)\s*\(`)
		} else {
			choices = append(choices, "("+regexp.QuoteMeta(word)+`)(?:$|[^\pL\pN_])`)
		}
	}
	return regexp.MustCompile(`(?:^|[^\pL\pN_])(?:` + strings.Join(choices, "|") + ")")
}

// MentionInCode returns the first place where program text has one of the names.
func MentionInCode(doc *document.Document, names []string) (at syntax.Span, ok bool) {
	if len(names) == 0 {
		return at, false
	}
	word := wordPattern(names...)
	for _, t := range doc.File.Tokens {
		text := doc.File.Source(t.Span)
		if t.Kind != syntax.Declaration || t.Symbol != grammar.None || slices.Contains(names, text) {
			continue
		}
		// One group has matched, and the others are at -1.
		if found := slices.DeleteFunc(word.FindStringSubmatchIndex(text), func(i int) bool { return i < 0 }); len(found) > 0 {
			return syntax.Span{Start: t.Start + found[2], End: t.Start + found[3]}, true
		}
	}
	return at, false
}
