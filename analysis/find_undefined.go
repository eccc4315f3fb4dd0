package analysis

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// findUndefined reports each <name> with no rule, and each bare word that is nearly a rule's name.
// A name is one mistake however often it is used, so only its first use is marked.
func (f *finder) findUndefined() {
	if !f.Settings.shows(UndefinedRule) || !slices.ContainsFunc(f.g.Symbols, func(info grammar.Info) bool { return info.Kind == grammar.Token }) {
		return
	}
	const unreported, mostRelated = -1, 8
	reportedAt := map[symbol]int{}
	speller, forgetsBrackets := &nearMisses{g: f.g, budget: 50_000 + 2*len(f.g.Symbols)}, f.forgetsBrackets()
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
		if meant, undefined := f.judgeName(t, speller, forgetsBrackets); !undefined {
			reportedAt[t.Symbol] = unreported
		} else if f.addUndefined(t, meant); len(f.found) > count {
			reportedAt[t.Symbol] = count
		}
	}
}

// judgeName tells a forgotten rule from a token, and guesses which rule was meant, if any.
func (f *finder) judgeName(t syntax.Token, speller *nearMisses, forgetsBrackets bool) (meant symbol, undefined bool) {
	name := f.g.Symbols[t.Symbol].Name
	switch _, declared := slices.BinarySearch(f.File.Declared, name); {
	case declared:
	case f.File.Text[t.Start] == '<':
		return speller.nearest(name, true), true
	case !f.File.Notation.HasAngleNames():
		meant = speller.nearest(name, false)
		// In "letter ::= letters" and the like, the near miss is a token named after its rule.
		d := f.File.DefinitionAt(t.Start)
		return meant, d == nil || meant != grammar.None && (d.Symbol != meant || len(d.Alts) > 1 || len(d.Alts[0].Items) > 1)
	case forgetsBrackets && f.File.Lookup(name) != nil:
		return f.File.Lookup(name).Symbol, true
	}
	return grammar.None, false
}

// forgetsBrackets holds for a file that quotes its terminals, and whose bare words are mostly names of its rules.
func (f *finder) forgetsBrackets() bool {
	balance := 0
	for _, info := range f.g.Symbols {
		if info.Kind != grammar.Token || info.Spelling[0] == '<' {
			continue
		}
		if balance--; f.File.Lookup(info.Name) != nil {
			balance += 2
		}
	}
	return balance > 0 && f.File.Notation.QuotesTerminals()
}

func (f *finder) addUndefined(t syntax.Token, meant symbol) {
	finding := Finding{Code: UndefinedRule, symbol: t.Symbol, Span: t.Span, Message: f.spell(t.Symbol) + " has no rule, so it is taken as a terminal"}
	if meant != grammar.None {
		finding.Message += "; did you mean " + f.spell(meant) + "?"
		finding.suggestion = []string{f.g.Symbols[meant].Spelling}
		finding.Related = []Related{{f.g.Rule(meant).Head, f.spell(meant) + " is defined here"}}
	}
	f.add(finding)
}
