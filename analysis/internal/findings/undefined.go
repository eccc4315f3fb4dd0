package findings

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/spelling"
	"bnfls/analysis/internal/tool"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// findUndefined reports each <name> with no rule, and each bare word that is nearly a rule's name or stands among quoted terminals.
// In a format that defines every name it reports them all.
// A name is one mistake however often it is used, so only its first use is marked.
func findUndefined(f *finder) {
	if !Shows(f.Document, codes.UndefinedRule) || !slices.ContainsFunc(f.Grammar.Symbols, func(info grammar.Info) bool { return info.Kind == grammar.Token }) {
		return
	}
	const unreported, mostRelated = -1, 8
	reportedAt := map[grammar.Symbol]int{}
	judge, start := undefinedTest(f), len(f.found)
	for _, t := range f.File.Tokens {
		if t.Kind != syntax.Name || f.Grammar.Symbols[t.Symbol].Kind != grammar.Token {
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
	gatherTokens(f, start)
}

// tokenWord is the end of a name that authors leave to the lexer.
var tokenWord = regexp.MustCompile(`(?i)(^|[^a-z])(id|ident|identifier|name|num|number|numeral|int|integer|float|real|digit|letter|char|character|string|literal|constant|newline|eol|eof)$`)

// looksLikeToken holds for a usual name of a token, and for capitals where the first rule has small letters.
func looksLikeToken(f *finder, name string) bool {
	start := f.Grammar.Symbols[f.Grammar.Start].Name
	return tokenWord.MatchString(name) || name == strings.ToUpper(name) && start != strings.ToUpper(start)
}

// gatherTokens makes one finding of the undefined names from f.found[start] on that look like tokens. It takes them all
// if the file leaves all its tokens to a lexer: it spells out no terminal, or has more such names than anyone
// forgets. A name that is nearly a rule's keeps its own finding.
func gatherTokens(f *finder, start int) {
	const fewest, fewestBesideTerminals, mostListed, mostRelated = 4, 12, 4, 32
	spellsOut := slices.ContainsFunc(f.Grammar.Symbols, func(info grammar.Info) bool {
		return info.Kind == grammar.Literal || info.Kind == grammar.Token && !document.IsBracketed(info.Spelling)
	})
	unknown := len(slices.DeleteFunc(slices.Clone(f.found[start:]), func(finding Finding) bool { return finding.suggestion != nil }))
	takesAll := unknown >= fewestBesideTerminals || unknown >= fewest && !spellsOut
	isToken := func(finding Finding) bool {
		return finding.suggestion == nil && (takesAll || looksLikeToken(f, finding.Rule))
	}
	var names, spellings []string
	var related []Related
	severity := codes.Off
	for _, finding := range f.found[start:] {
		if isToken(finding) {
			names, spellings = append(names, document.InSetting(finding.Rule)), append(spellings, f.Spell(finding.symbol))
			related, severity = append(related, Related{finding.Span, f.Spell(finding.symbol) + " has no rule either"}), min(severity, finding.Severity)
		}
	}
	if len(names) < 2 || f.File.DefinesEveryName() {
		return
	}
	first := f.found[start+slices.IndexFunc(f.found[start:], isToken)]
	first.Severity = severity
	first.Message = fmt.Sprintf("%d names have no rule, so they are taken as terminals\nThey are %s.\nIf a lexer reads them, declare them with `bnfls: tokens=`.", len(names), document.Listed(spellings, mostListed))
	first.Related = related[1:min(len(related), mostRelated+1)]
	first.directives = []directiveFix{{fmt.Sprintf("Declare the %d names as tokens", len(names)), "tokens=" + strings.Join(names, ",")}}
	f.found = append(f.found[:start+len(slices.DeleteFunc(f.found[start:], isToken))], first)
}

// meantRule is the rule that a name was probably meant to be. The zero value is none.
type meantRule struct {
	spelling string
	// head is zero for a rule in another file.
	head syntax.Span
}

func meantAs(doc *document.Document, rule grammar.Symbol) meantRule {
	if rule == grammar.None {
		return meantRule{}
	}
	return meantRule{doc.Grammar.Symbols[rule].Spelling, doc.Grammar.Rule(rule).Head}
}

func newSpeller(doc *document.Document) *spelling.Speller {
	// Guessing runs on each keystroke, so its work grows no faster than the grammar.
	const baseSteps, stepsPerSymbol = 50_000, 2
	return spelling.New(doc.Grammar, baseSteps+stepsPerSymbol*len(doc.Grammar.Symbols))
}

// undefinedTest returns what tells a forgotten rule from a token in this file, and guesses which rule was meant.
func undefinedTest(f *finder) func(syntax.Token) (meant meantRule, undefined bool) {
	if f.File.DefinesEveryName() {
		return strictUndefinedTest(f)
	}
	speller, forgetsBrackets, miscased := newSpeller(f.Document), forgetsBrackets(f), miscasedNames(f)
	quotesTerminals := f.File.Notation.QuotesTerminals() && slices.ContainsFunc(f.Grammar.Symbols, func(info grammar.Info) bool { return info.Kind == grammar.Literal })
	return func(t syntax.Token) (meantRule, bool) {
		switch name := f.Grammar.Symbols[t.Symbol].Name; {
		case f.IsDeclared(name):
		case document.IsBracketed(f.File.Source(t.Span)), f.File.Notation.HasAngleNames() && hasOwnMarks(f, t):
			return meantAs(f.Document, speller.Nearest(name, true)), true
		case miscased[name] != meantRule{}:
			return miscased[name], true
		case !f.File.Notation.HasAngleNames():
			meant := speller.Nearest(name, false)
			// In "letter ::= letters" and the like, the near miss is a token named after its rule.
			d := f.File.DefinitionAt(t.Start)
			if meant == grammar.None && d != nil {
				return meantRule{}, quotesTerminals
			}
			return meantAs(f.Document, meant), d == nil || d.Symbol != meant || len(d.Alts) > 1 || len(d.Alts[0].Items) > 1
		case f.File.Lookup(name) != nil && (forgetsBrackets || quotesTerminals && !f.Reachable()[f.File.Lookup(name).Symbol]):
			return meantAs(f.Document, f.File.Lookup(name).Symbol), true
		}
		return meantRule{}, false
	}
}

// hasOwnMarks holds for a name in the file's own marks, such as [name].
func hasOwnMarks(f *finder, t syntax.Token) bool {
	open, _, isPair := strings.Cut(f.File.Notation.NameMarks, "...")
	return isPair && strings.HasPrefix(f.File.Source(t.Span), open)
}

// strictUndefinedTest is for formats with no bare tokens. It holds back where a missing file could define the name.
func strictUndefinedTest(f *finder) func(syntax.Token) (meantRule, bool) {
	all, spellers := tool.ReadImports(f.Document), []*spelling.Speller{newSpeller(f.Document)}
	for _, other := range all.Siblings {
		spellers = append(spellers, newSpeller(other.Document))
	}
	return func(t syntax.Token) (meantRule, bool) {
		name := f.Grammar.Symbols[t.Symbol].Name
		if _, _, imported := all.Find(name); imported || f.IsDeclared(name) || all.CouldBeMissing(name) {
			return meantRule{}, false
		}
		for i, speller := range spellers {
			switch rule := speller.Nearest(name, true); {
			case rule == grammar.None:
			case i == 0:
				return meantAs(f.Document, rule), true
			case all.Siblings[i-1].Offers(rule):
				return meantRule{spelling: all.Siblings[i-1].Grammar.Symbols[rule].Spelling}, true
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
	for _, info := range f.Grammar.Symbols {
		if info.Kind == grammar.Token && !f.IsDeclared(info.Name) {
			if words = append(words, info.Name); info.Name == strings.ToUpper(info.Name) {
				return nil
			}
		}
	}
	rules, miscased := map[string]grammar.Symbol{}, map[string]meantRule{}
	for _, rule := range f.Grammar.Rules {
		rules[strings.ToLower(f.Grammar.Symbols[rule.Symbol].Name)] = rule.Symbol
	}
	for _, word := range words {
		rule, ok := rules[strings.ToLower(word)]
		if !ok {
			return nil
		}
		// In "Name ::= name" the word is a token named after its rule.
		if alts := f.Grammar.Rule(rule).Alts; grammar.Size(alts) != 1 || len(alts[0].Items) != 1 || f.File.Source(alts[0].Span) != word {
			miscased[word] = meantAs(f.Document, rule)
		}
	}
	return miscased
}

// forgetsBrackets holds for a file that quotes its terminals, and whose bare words are mostly names of its rules.
func forgetsBrackets(f *finder) bool {
	balance := 0
	for _, info := range f.Grammar.Symbols {
		if info.Kind != grammar.Token || document.IsBracketed(info.Spelling) {
			continue
		}
		// Capitals are the usual way to name a token, and so tell nothing.
		if f.File.Lookup(info.Name) != nil {
			balance++
		} else if info.Name != strings.ToUpper(info.Name) {
			balance--
		}
	}
	return balance > 0 && f.File.Notation.QuotesTerminals()
}

func addUndefined(f *finder, t syntax.Token, meant meantRule) {
	finding := Finding{Code: codes.UndefinedRule, symbol: t.Symbol, Span: t.Span, Message: f.Spell(t.Symbol) + " has no rule, so it is taken as a terminal"}
	if f.File.DefinesEveryName() {
		finding.Message = f.Spell(t.Symbol) + " is not defined"
	}
	if meant.spelling == "" && !f.File.DefinesEveryName() && !f.File.Notation.HasAngleNames() && !document.IsBracketed(f.File.Source(t.Span)) && f.File.DefinitionAt(t.Start) != nil {
		// It may be a token, so it fails no check unless the author has listed the tokens.
		if len(f.Settings.Tokens) == 0 || looksLikeToken(f, f.Grammar.Symbols[t.Symbol].Name) {
			finding.Severity = codes.Info
		}
	}
	if meant.spelling != "" {
		finding.Message += "; did you mean " + grammar.SetOff(document.ClipName(meant.spelling)) + "?"
		finding.suggestion = []string{meant.spelling}
	}
	if !meant.head.IsZero() {
		finding.Related = []Related{{meant.head, document.ClipName(meant.spelling) + " is defined here"}}
	}
	f.add(finding)
}
