// Package dialect says what each notation is: its signs, its legal names, the forms that it can
// write, its ε, its entry points and its default target. Each has a file, and a place in Kinds.
//
// Other packages ask a Dialect what it may do. Only detect asks which one it is.
package dialect

import (
	"slices"

	"bnfls/engine/syntax/internal/scan"
)

// Dialect is a kind of notation with every choice made.
type Dialect struct {
	Notation
	*Kind
	// Strict holds where the file is known to be for the kind's own tool, by its name, a signature or
	// a comment. A file that only looks so is not held to what that tool rejects.
	Strict bool
}

// Kind is a family of notations.
type Kind struct {
	// Name is the value of the choice "notation", and Title is the name in messages.
	Name, Title string
	Recognition
	// Fixed has the choices that the kind settles. The empty ones are inferred.
	Fixed Notation
	// Parser names a parser that reads the whole text with nothing inferred. It is empty where the shared
	// parser finds the rules, guided by Reads.
	Parser string
	Reads  Reads
	Writes Writes
	// CheckName says why name cannot replace old, which is empty for a new rule. With nil, all that
	// reads as a name is legal.
	CheckName func(name, old string) error
	// FoldsCase: names that differ only in case are one name.
	FoldsCase bool
	// Predefined maps lower-case names that need no rule to their characters, written as in a class.
	Predefined map[string]string
	// FirstIsStart: the first rule is the start, whatever it reaches.
	FirstIsStart bool
	// Root is the name that the start must have, if any.
	Root string
	// Target is the kind of parser that such a grammar is for, if that is not top-down.
	Target string
	// Exact kinds describe every character, so no blanks are implied between terminals.
	Exact bool
	// Closed kinds have no bare tokens: a name with no rule and no declaration is a mistake.
	Closed bool
}

// Recognition is how a kind is told from the others. Any field may be unset.
type Recognition struct {
	Extensions, LanguageIDs []string
	// LooseExtensions mark a grammar file, but people use them for any notation, so they decide nothing.
	LooseExtensions []string
	// FenceLabels mark a Markdown fence as a grammar, as each of LanguageIDs does. They stand for the
	// first of LanguageIDs, and decide nothing if there is none.
	FenceLabels []string
	// Signature holds for text that is unmistakably of this kind.
	Signature func(scan.Source, *scan.Outline) bool
	// Resembles holds for text that is taken to be of this kind if its parser finds nothing wrong with it.
	Resembles func(scan.Source, *scan.Outline) bool
	// Fits says whether inference should try the kind on rules with this sign and form of names.
	// With Hints, it does so only where one of them stands in the text.
	Fits  func(sign, names string) bool
	Hints []string
	// Narrows holds where a file that was inferred to be of the kind Base keeps to this kind's limits.
	// Such a kind reads the same, and writes less. One of Confirms as the extension makes it strict.
	Narrows  func(Notation, Usage) bool
	Base     *Kind
	Confirms []string
	// KeepsBaseName shows the file under the name of Base, for kinds that one edit can lead out of.
	KeepsBaseName bool
}

// Usage is what a file was seen to use.
type Usage struct {
	// Numbered rules have a label such as [12], and Codes are characters such as #x20.
	Numbered, Codes, Classes bool
	Groups, Options, Braces  bool
	// Empty is a spelled ε.
	Empty bool
	// LineComments start with # or //. TrailingComments follow a rule on its line.
	LineComments, TrailingComments bool
	// Continued rules go on to another line with no backslash.
	Continued bool
	// Percent is a %token or %% line.
	Percent bool
}

// Reads lists what the shared parser finds only in some kinds. The zero value is ordinary BNF and EBNF.
type Reads struct {
	// NoStrings: a quote is a terminal like any other sign.
	NoStrings bool
	// Ellipsis after an item repeats it.
	Ellipsis bool
	// BangProse runs from !! to the end of the line, and -- starts a comment.
	BangProse bool
	// LoneSigns: a body of nothing but signs is one terminal, even with a bar in it.
	LoneSigns bool
	// Attributes are { key=value } blocks, and modifiers before a head.
	Attributes bool
	// Cuts are ~, and the gather sep.item+.
	Cuts bool
	// Stacked: each line is an alternative, and there are no bars.
	Stacked bool
	// OptSuffix: item_opt and itemopt are an optional item.
	OptSuffix bool
}

// Writes lists what new text must keep to. The zero value follows the author's habits alone.
type Writes struct {
	Empty EmptyForm
	// Comment opens a comment in a file that has none yet.
	Comment string
	// Separator joins the words of a new name in a file with no such habit. With OnlySeparator no other
	// is legal. It may be CamelCase.
	Separator     string
	OnlySeparator bool
	// Primes mark new rules in a file with bare terminals, as in course notes.
	Primes bool
	// Groups are at home in every file of the kind; with NoGroups the kind has none.
	Groups, NoGroups bool
	// OnlyPostfix: options and repetitions are written with ? * + and nothing else.
	OnlyPostfix bool
	// PrefixCounts: repetitions are written *x and 1*x.
	PrefixCounts bool
	// BarEndsLine: a rule goes on to the next line only after a bar or inside brackets.
	BarEndsLine bool
	// OneLine: a definition is not broken over lines.
	OneLine bool
	// OneDefinition: a name is not defined again to add an alternative.
	OneDefinition bool
	// NoFormat keeps fmt away from files that hold program text.
	NoFormat bool
}

// CamelCase is the separator of names such as listTail.
const CamelCase = "camelCase"

// EmptyForm is how ε is written where the file shows no habit.
type EmptyForm uint8

// The forms of ε.
const (
	EmptyVisible  EmptyForm = iota // "" or ε
	EmptyNothing                   // an alternative with nothing in it
	EmptyRemarked                  // nothing, and the comment /* empty */
	EmptyQuotes                    // "", even where the file leaves an alternative blank
	EmptyAsOption                  // none: the other alternatives become an option
)

// Kinds lists every kind. Where several are recognised alike, the first wins.
var Kinds = []*Kind{BNF, EBNF, arrow, ABNF, gbnf, yacc, sql, grammarKit, PEG, iso, w3c, nltk, stacked, bison, antlr, lark}

// First returns the first kind that passes the test, or nil.
func First(test func(*Kind) bool) *Kind {
	if i := slices.IndexFunc(Kinds, test); i >= 0 {
		return Kinds[i]
	}
	return nil
}

// Named returns the kind with this name, or nil.
func Named(name string) *Kind { return First(func(k *Kind) bool { return k.Name == name }) }

// FenceLabels lists the labels that mark a Markdown fence as a grammar.
func FenceLabels() (labels []string) {
	for _, kind := range Kinds {
		labels = append(append(labels, kind.LanguageIDs...), kind.FenceLabels...)
	}
	return labels
}

func kindNames() (names []string) {
	for _, kind := range Kinds {
		names = append(names, kind.Name)
	}
	return names
}

// Accepts reports whether h starts a rule in this dialect. A sign other than the usual one
// counts only where it is not indented below the rule before it.
func (d *Dialect) Accepts(s scan.Source, h scan.Head, deeper bool) bool {
	sign := s.In(h.Sign)
	switch {
	case h.Words > 1 && d.Names != Spaced, h.DotLabel, s.Digits(h.Name.Start) == h.Name.End:
		return false
	case sign == d.Sign:
		return h.Angled || d.Names != Angle || !deeper && len(sign) > 1
	case sign == "::=":
		return true
	case sign == "=/":
		return d.Sign == "="
	case sign == ":" || sign == "::" || sign == "<-":
		return false
	}
	return !deeper && h.Angled == (d.Names == Angle)
}
