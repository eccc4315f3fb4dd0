package analysis

import (
	"slices"
	"strings"

	"bnfls/analysis/internal/spelling"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// findUndefined reports each <name> with no rule, and each bare word that is nearly a rule's name.
// In a format that defines every name it reports them all.
// A name is one mistake however often it is used, so only its first use is marked.
func findUndefined(f *finder) {
	if !shows(f.document, UndefinedRule) || !slices.ContainsFunc(f.g.Symbols, func(info grammar.Info) bool { return info.Kind == grammar.Token }) {
		return
	}
	const unreported, mostRelated = -1, 8
	reportedAt := map[symbol]int{}
	judge := undefinedTest(f)
	for _, t := range f.File.Tokens {
		if t.Kind != syntax.Name || f.g.Symbols[t.Symbol].Kind != grammar.Token {
			continue
		}
		if at, seen := reportedAt[t.Symbol]; seen {
			if at != unreported && len(f.found[at].Related) < mostRelated {
				f.found[at].Related = append(f.found[at].Related, Related{t.Span, "also used here"})
			}
			continue
		}
		count := len(f.found)
		if meant, undefined := judge(t); !undefined {
			reportedAt[t.Symbol] = unreported
		} else if addUndefined(f, t, meant); len(f.found) > count {
			reportedAt[t.Symbol] = count
		}
	}
}

// meantRule is the rule that a name was probably meant to be. The zero value is none.
type meantRule struct {
	spelling string
	// head is zero for a rule in another file.
	head Span
}

func meantAs(doc *document, rule symbol) meantRule {
	if rule == grammar.None {
		return meantRule{}
	}
	return meantRule{doc.g.Symbols[rule].Spelling, doc.g.Rule(rule).Head}
}

func newSpeller(doc *document) *spelling.Speller {
	// Guessing runs on each keystroke, so its work grows no faster than the grammar.
	const baseSteps, stepsPerSymbol = 50_000, 2
	return spelling.New(doc.g, baseSteps+stepsPerSymbol*len(doc.g.Symbols))
}

// undefinedTest returns what tells a forgotten rule from a token in this file, and guesses which rule was meant.
func undefinedTest(f *finder) func(syntax.Token) (meant meantRule, undefined bool) {
	if f.File.DefinesEveryName() {
		return strictUndefinedTest(f)
	}
	speller, forgetsBrackets, miscased := newSpeller(f.document), forgetsBrackets(f), miscasedNames(f)
	return func(t syntax.Token) (meantRule, bool) {
		switch name := f.g.Symbols[t.Symbol].Name; {
		case f.isDeclared(name):
		case isBracketed(f.File.Source(t.Span)):
			return meantAs(f.document, speller.Nearest(name, true)), true
		case miscased[name] != meantRule{}:
			return miscased[name], true
		case !f.File.Notation.HasAngleNames():
			meant := speller.Nearest(name, false)
			// In "letter ::= letters" and the like, the near miss is a token named after its rule.
			d := f.File.DefinitionAt(t.Start)
			return meantAs(f.document, meant), d == nil || meant != grammar.None && (d.Symbol != meant || len(d.Alts) > 1 || len(d.Alts[0].Items) > 1)
		case forgetsBrackets && f.File.Lookup(name) != nil:
			return meantAs(f.document, f.File.Lookup(name).Symbol), true
		}
		return meantRule{}, false
	}
}

// strictUndefinedTest is for formats with no bare tokens. It holds back where a missing file could define the name.
func strictUndefinedTest(f *finder) func(syntax.Token) (meantRule, bool) {
	all, spellers := readImports(f.document), []*spelling.Speller{newSpeller(f.document)}
	for _, other := range all.siblings {
		spellers = append(spellers, newSpeller(other.document))
	}
	return func(t syntax.Token) (meantRule, bool) {
		name := f.g.Symbols[t.Symbol].Name
		if _, _, imported := all.find(name); imported || f.isDeclared(name) || all.couldBeMissing(name) {
			return meantRule{}, false
		}
		for i, speller := range spellers {
			switch rule := speller.Nearest(name, true); {
			case rule == grammar.None:
			case i == 0:
				return meantAs(f.document, rule), true
			case all.siblings[i-1].offers(rule):
				return meantRule{spelling: all.siblings[i-1].g.Symbols[rule].Spelling}, true
			}
		}
		return meantRule{}, true
	}
}

// miscasedNames finds the words that differ from a rule's name only in case, in a file that quotes
// its terminals and has no other bare word. Capitals alone are the usual way to name a token.
func miscasedNames(f *finder) map[string]meantRule {
	if !f.File.Notation.QuotesTerminals() || f.File.Notation.HasAngleNames() {
		return nil
	}
	var words []string
	for _, info := range f.g.Symbols {
		if info.Kind == grammar.Token && !f.isDeclared(info.Name) {
			if words = append(words, info.Name); info.Name == strings.ToUpper(info.Name) {
				return nil
			}
		}
	}
	rules, miscased := map[string]symbol{}, map[string]meantRule{}
	for _, rule := range f.g.Rules {
		rules[strings.ToLower(f.g.Symbols[rule.Symbol].Name)] = rule.Symbol
	}
	for _, word := range words {
		rule, ok := rules[strings.ToLower(word)]
		if !ok {
			return nil
		}
		// In "Name ::= name" the word is a token named after its rule.
		if alts := f.g.Rule(rule).Alts; grammar.Size(alts) != 1 || len(alts[0].Items) != 1 || f.File.Source(alts[0].Span) != word {
			miscased[word] = meantAs(f.document, rule)
		}
	}
	return miscased
}

// forgetsBrackets holds for a file that quotes its terminals, and whose bare words are mostly names of its rules.
func forgetsBrackets(f *finder) bool {
	balance := 0
	for _, info := range f.g.Symbols {
		if info.Kind != grammar.Token || isBracketed(info.Spelling) {
			continue
		}
		if balance--; f.File.Lookup(info.Name) != nil {
			balance += 2
		}
	}
	return balance > 0 && f.File.Notation.QuotesTerminals()
}

func addUndefined(f *finder, t syntax.Token, meant meantRule) {
	finding := Finding{Code: UndefinedRule, symbol: t.Symbol, Span: t.Span, Message: f.spell(t.Symbol) + " has no rule, so it is taken as a terminal"}
	if f.File.DefinesEveryName() {
		finding.Message = f.spell(t.Symbol) + " is not defined"
	}
	if meant.spelling != "" {
		finding.Message += "; did you mean " + clipName(meant.spelling) + "?"
		finding.suggestion = []string{meant.spelling}
	}
	if !meant.head.IsZero() {
		finding.Related = []Related{{meant.head, clipName(meant.spelling) + " is defined here"}}
	}
	f.add(finding)
}
