package convert

import (
	"bnfls/engine/grammar"
)

// format says what a target can write, and how.
type format struct {
	name, title, extension string
	// family is the notation of files that say more than the model holds, and so are best left alone.
	family string
	// choices are the settings that hold the reading of a format that bnfls infers.
	choices string

	// exact formats skip no blanks between terminals.
	exact bool
	// hasLexer formats tell lexer rules from parser rules, and hasScanner ones leave those to other code.
	hasLexer, hasScanner bool
	// hasTokens formats can name a terminal that no rule defines.
	hasTokens bool
	foldsCase bool
	hasRegex  bool
	// prose writes a piece that is described in words. It is nil where there is no way to.
	prose func(text string) string
	// describes reports the literals and classes that are written as prose too. It may be nil.
	describes func(*grammar.Info) bool
	// pieces cuts a literal that cannot be quoted as a whole. It may be nil.
	pieces func(text string) []string
	// listsClass reports whether a class is to become a choice of its characters. It may be nil.
	listsClass func(grammar.CharSet) bool

	// repeats reports whether a group can be written with these counts. It is nil where there are no groups.
	repeats func(low, high int) bool
	// leftLists formats are for parsers that prefer left recursion.
	leftLists bool
	recursion recursionPolicy
	// needsSentences formats reject a rule that derives nothing.
	needsSentences bool
	// finish adds what the tool needs around the rules. It may be nil.
	finish func(*conversion)

	names  naming
	layout layout
	// header is what stands before the rules and footer what follows them. Either may be nil.
	header, footer func(*conversion) string
	terminal       func(*grammar.Info) string
	// repeat writes a group that is not plain. Its body has brackets in atom, if it needs them.
	repeat func(body, atom string, low, high int) string
}

func formats() []*format {
	return []*format{bnf(), w3c(), iso(), abnf(), gbnf(), yacc(), antlr(), lark()}
}

// Formats lists the names of the formats.
func Formats() []string {
	var names []string
	for _, f := range formats() {
		names = append(names, f.name)
	}
	return names
}

// postfixOperator returns ?, * or + if one of them says these counts.
func postfixOperator(low, high int) string {
	switch {
	case low == 0 && high == 1:
		return "?"
	case low == 0 && high == grammar.Unbounded:
		return "*"
	case low == 1 && high == grammar.Unbounded:
		return "+"
	}
	return ""
}

func hasPostfix(low, high int) bool { return postfixOperator(low, high) != "" }

func postfix(_, atom string, low, high int) string { return atom + postfixOperator(low, high) }

func anyCounts(_, _ int) bool { return true }
