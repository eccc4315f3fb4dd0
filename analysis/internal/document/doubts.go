package document

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax"
)

// OtherReading returns the file as a doubt would have it, or nil if nobody can have meant that.
func OtherReading(doc *Document, doubt syntax.Doubt) *Document {
	if len(doc.File.Text) > limit.DoubtedFileSize {
		return nil
	}
	settings := doc.Given
	settings.Notation = With(settings.Notation, doubt.Key, doubt.Other)
	if other := Read(doc.File.Text, settings); !isWorseThan(other, doc) {
		return other
	}
	return nil
}

// isWorseThan holds for a reading that adds errors, or rules that never end.
func isWorseThan(doc *Document, other *Document) bool {
	endless := func(doc *Document) (count int) {
		for _, rule := range doc.Grammar.Rules {
			if !doc.Productive()[rule.Symbol] {
				count++
			}
		}
		return count
	}
	return len(doc.Grammar.Rules) == 0 || len(doc.File.Errors) > len(other.File.Errors) || endless(doc) > endless(other)
}

// Cautions names each doubt under which a definition that edits touch would be read differently.
func Cautions(doc *Document, edits []syntax.Edit) (notes []string) {
	for _, doubt := range doc.File.Doubts {
		other := OtherReading(doc, doubt)
		differs := func(edit syntax.Edit) bool {
			d, theirs := doc.File.DefinitionAt(edit.Start), other.File.DefinitionAt(edit.Start)
			sameKind := func(a, b syntax.Token) bool { return a.Kind == b.Kind && a.Span == b.Span }
			return d != nil && (theirs == nil || len(d.Alts) != len(theirs.Alts) || !slices.EqualFunc(doc.File.TokensIn(d.Span), other.File.TokensIn(d.Span), sameKind))
		}
		if other != nil && slices.ContainsFunc(edits, differs) {
			notes = append(notes, fmt.Sprintf("the result depends on a doubtful reading: %s; if so, add the comment `bnfls: %s=%s` and try again", doubt.Message, doubt.Key, doubt.Other))
		}
	}
	return notes
}

// inferredReading says how a token is read, if that is inferred and the same text could be a terminal.
func inferredReading(doc *Document, t syntax.Token) (reading, correction string) {
	text := doc.File.Source(t.Span)
	key := choiceOfSign[text]
	switch isBare := doc.File.Notation.Terminals == "bare"; {
	case t.Kind == syntax.Empty && plainWord.MatchString(text) && !strings.Contains(strings.ToLower(text), "eps"):
		key, reading, correction = "empty", grammar.SetOff(text)+" as ε", "empty=none"
	case t.Kind == syntax.Open && isBare && key != "":
		reading, correction = grammar.SetOff(text)+" as a bracket of EBNF", key+"=terminal"
	case t.Kind == syntax.Operator && isBare && key != "":
		reading, correction = grammar.SetOff(text)+" as an operator of EBNF", key+"=off"
	}
	if reading == "" || doc.Settings.Notation[key] != "" || doc.File.DefinesEveryName() {
		return "", ""
	}
	return "reading " + reading, correction
}

var (
	choiceOfSign = map[string]string{"(": "parens", "[": "brackets", "{": "braces", "*": "postfix", "+": "postfix", "?": "postfix"}
	plainWord    = regexp.MustCompile(`^\w+$`)
)

// ReadingsActedOn names each inferred reading of text that a rewrite has dropped, with the comment that corrects it.
func ReadingsActedOn(before, after *Document) (notes []string) {
	left := map[string]int{}
	for _, t := range after.File.Tokens {
		if t.Kind == syntax.Empty || t.Kind == syntax.Open || t.Kind == syntax.Operator {
			left[after.File.Source(t.Span)]++
		}
	}
	for _, t := range before.File.Tokens {
		if reading, correction := inferredReading(before, t); reading != "" {
			text := before.File.Source(t.Span)
			left[text]--
			if left[text] == -1 {
				notes = append(notes, reading+", which `bnfls: "+correction+"` corrects")
			}
		}
	}
	return notes
}

// WordForEmpty names the inferred reading of a word for ε in some rules, which their fix is apt to drop. It may be empty.
func WordForEmpty(doc *Document, rules []grammar.Symbol) string {
	for _, rule := range rules {
		for _, alt := range doc.Grammar.Rule(rule).Alts {
			if tokens := doc.File.TokensIn(alt.Span); len(alt.Items) == 0 && len(tokens) == 1 {
				reading, _ := inferredReading(doc, tokens[0])
				return reading
			}
		}
	}
	return ""
}
