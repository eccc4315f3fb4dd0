package analysis

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// findUndefined reports each use of a <name> with no rule, and of a bare word that is nearly a rule's name.
func (f *finder) findUndefined() {
	if !f.Settings.shows(UndefinedRule) || !slices.ContainsFunc(f.g.Symbols, func(info grammar.Info) bool { return info.Kind == grammar.Token }) {
		return
	}
	type verdict struct {
		undefined bool
		meant     symbol
	}
	verdicts := map[symbol]verdict{}
	speller := &nearMisses{g: f.g, budget: 500_000}
	forgetsBrackets := f.forgetsBrackets()
	for _, t := range f.File.Tokens {
		if t.Kind != syntax.Name || f.g.Symbols[t.Symbol].Kind != grammar.Token {
			continue
		}
		info, angled := &f.g.Symbols[t.Symbol], f.File.Text[t.Start] == '<'
		v, known := verdicts[t.Symbol]
		if _, declared := slices.BinarySearch(f.File.Declared, info.Name); !known && !declared {
			switch v.meant = grammar.None; {
			case angled:
				v = verdict{true, speller.nearest(info.Name, true)}
			case !f.File.Notation.HasAngleNames():
				v.meant = speller.nearest(info.Name, false)
				// In "identifier ::= Identifier" and the like, the near miss is a token named after its rule.
				d := f.File.DefinitionAt(t.Start)
				v.undefined = d == nil || v.meant != grammar.None && (d.Symbol != v.meant || len(d.Alts) > 1 || len(d.Alts[0].Items) > 1)
			case forgetsBrackets && f.File.Lookup(info.Name) != nil:
				v = verdict{true, f.File.Lookup(info.Name).Symbol}
			}
		}
		if verdicts[t.Symbol] = v; v.undefined {
			f.addUndefined(t, v.meant)
		}
	}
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

// nearMisses finds the rule that a name was probably meant to be.
type nearMisses struct {
	g *grammar.Grammar
	// One slip leaves either end of a name as it was, so the rules are filed under both.
	byEnd  map[nameEnd][]foldedRule
	budget int
}

type nameEnd struct {
	text    string
	length  int
	isStart bool
}

type foldedRule struct {
	folded string
	symbol symbol
}

var withoutSeparators = strings.NewReplacer("_", "", "-", "", " ", "")

func ends(folded string, length int) [2]nameEnd {
	size := min(len(folded), 2)
	return [2]nameEnd{{folded[:size], length, true}, {folded[len(folded)-size:], length, false}}
}

// nearest is stricter for a bare word, which may well be a token: it must be long, and in the same case.
func (n *nearMisses) nearest(name string, isSurelyRule bool) symbol {
	folded := strings.ToLower(withoutSeparators.Replace(name))
	if !isSurelyRule && utf8.RuneCountInString(name) < 4 {
		return grammar.None
	}
	if n.byEnd == nil {
		n.index()
	}
	allowed := min(len(folded)/4, 1)
	if isSurelyRule && len(folded) >= 8 {
		allowed = 2
	}
	best, bestDistance := grammar.None, allowed+1
	for length := len(folded) - allowed; length <= len(folded)+allowed; length++ {
		for _, end := range ends(folded, length) {
			for _, rule := range n.byEnd[end] {
				if n.budget--; n.budget < 0 {
					return best
				}
				if d := distance(folded, rule.folded, allowed); d < bestDistance && (isSurelyRule || isSlipFor(name, n.g.Symbols[rule.symbol].Name)) {
					best, bestDistance = rule.symbol, d
				}
			}
		}
	}
	return best
}

func (n *nearMisses) index() {
	n.byEnd = map[nameEnd][]foldedRule{}
	for _, rule := range n.g.Rules {
		folded := strings.ToLower(withoutSeparators.Replace(n.g.Symbols[rule.Symbol].Name))
		for _, end := range ends(folded, len(folded)) {
			n.byEnd[end] = append(n.byEnd[end], foldedRule{folded, rule.Symbol})
		}
	}
}

// distance counts two swapped neighbours as one slip. Past limit, it is only known to be larger.
func distance(a, b string, limit int) int {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	switch {
	case len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]:
		return 1
	case limit < 2 && max(len(a), len(b)) > 1, max(len(a), len(b)) > 40:
		return limit + 1
	}
	return levenshtein.ComputeDistance(a, b)
}

// isSlipFor rules out the differences that people make on purpose: NUMBER for number, int8 for int.
func isSlipFor(word, rule string) bool {
	isCapitals := func(name string) bool { return strings.ToUpper(name) == name }
	startsUpper := func(name string) bool {
		first, _ := utf8.DecodeRuneInString(name)
		return unicode.IsUpper(first)
	}
	stem := func(name string) string { return strings.TrimRight(name, "0123456789") }
	if isCapitals(word) != isCapitals(rule) || startsUpper(word) != startsUpper(rule) || stem(word) == stem(rule) {
		return false
	}
	// Short words one letter apart, such as list and last, are too common to suspect.
	return len(word) != len(rule) || len(word) >= 6 || slices.Equal(slices.Sorted(strings.SplitSeq(word, "")), slices.Sorted(strings.SplitSeq(rule, "")))
}
