package audit

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// This file looks for words and signs that are read as terminals, but stand where a part of the notation would.

// stackedOperators finds a spaced sign that repeats what is optional or repeated already, as in x? + y.
func stackedOperators(a *auditor) parse.Suspect {
	var places []scan.Span
	for i := 1; i+1 < len(a.Tokens) && !a.Dialect.Strict; i++ {
		before, t := &a.Tokens[i-1], &a.Tokens[i]
		if t.Kind == parse.Operator && before.Kind == parse.Operator && before.End < t.Start && isPostfix(a.Source(t.Span)) && isPostfix(a.Source(before.Span)) {
			places = append(places, scan.Span{Start: before.Start, End: t.End})
		}
	}
	return a.suspect(places, " is read as two operators on one item, but the second may join items or be a terminal")
}

func isPostfix(sign string) bool { return sign == "?" || sign == "*" || sign == "+" }

// wordsAsOperators finds a bare word that only ever touches a group, as in many( x y ) and ( x )opt.
func wordsAsOperators(a *auditor) parse.Suspect {
	if !a.quotesWords {
		return parse.Suspect{}
	}
	var words []parse.Token
	touching := map[grammar.Symbol]int32{}
	for _, i := range a.brackets {
		bracket, t := &a.Tokens[i], &a.Tokens[min(i+1, len(a.Tokens)-1)]
		if bracket.Kind == parse.Open {
			t = &a.Tokens[i-1]
		}
		touches := t.Start == bracket.End || t.End == bracket.Start && a.text[t.End] == '('
		isWord := touches && t.Kind == parse.Name && a.isUndefined(t.Symbol) && isOrdinaryWord(a.Source(t.Span))
		if isWord || touches && t.Kind == parse.Opaque && a.Source(t.Span) == "…" {
			words = append(words, *t)
			touching[t.Symbol]++
		}
	}
	var places []scan.Span
	for _, t := range words {
		if touching[t.Symbol] == a.uses[t.Symbol] {
			places = append(places, t.Span)
		}
	}
	return a.suspect(places, " is read as a terminal, but always touches a group, so it looks like an operator")
}

// restOfSign finds a bare word or sign that opens every rule and stands nowhere else.
func restOfSign(a *auditor) parse.Suspect {
	const fewest = 3
	var places []scan.Span
	opening := grammar.None
	for i := range a.Definitions {
		d := &a.Definitions[i]
		if len(d.Alts) == 0 || len(d.Alts[0].Items) == 0 {
			return parse.Suspect{}
		}
		first := d.Alts[0].Items[0]
		if first.Group != nil || i > 0 && first.Symbol != opening {
			return parse.Suspect{}
		}
		opening, places = first.Symbol, append(places, first.Span)
	}
	info := a.Grammar.Symbols[opening]
	if len(a.Grammar.Rules) < fewest || int(a.uses[opening]) > len(places) || info.Kind == grammar.Nonterminal || info.Spelling != info.Name || len(info.Name) == 1 && !a.quotesWords {
		return parse.Suspect{}
	}
	return a.suspect(places, " is read as a terminal, but opens every rule, so it looks like a part of the defining sign")
}

// wrappedRules finds an opaque piece that is nothing but names of rules between marks, as in << x >> and opt(x).
func wrappedRules(a *auditor) parse.Suspect {
	isWrapper := map[grammar.Symbol]bool{}
	for s := range a.Grammar.Symbols {
		if info := &a.Grammar.Symbols[s]; (info.Kind == grammar.Opaque || info.Kind == grammar.Class) && !info.Lookahead && a.wrapsRules(scan.Source(info.Spelling)) {
			isWrapper[grammar.Symbol(s)] = true
		}
	}
	var places []scan.Span
	for i := 0; i < len(a.Definitions) && len(isWrapper) > 0; i++ {
		grammar.EachSymbol(a.Definitions[i].Alts, func(item grammar.Item) {
			isOperator := func(t parse.Token) bool { return t.Kind == parse.Operator }
			if isWrapper[item.Symbol] && !a.Definitions[i].Broken && !slices.ContainsFunc(a.TokensIn(item.Span), isOperator) {
				places = append(places, item.Span)
			}
		})
	}
	return a.suspect(places, " is kept whole as one terminal, but holds only rules, so its marks may be an operator")
}

func (a *auditor) wrapsRules(text scan.Source) bool {
	if call := text.Word(0); call > 0 && text.At(call) == '(' {
		text = text[call:]
	}
	if len(text) < 3 || text.IsWordStart(0) || scan.OneOf(text[0], `"'#%`) || text[0] == '[' && !strings.Contains(string(text), " ") || scan.ASCIIWord[text[len(text)-1]] || text.Has(0, "!!") {
		return false
	}
	c := a.contentOf(text)
	return c.words == 0 && len(c.rules) > 0 && (text[0] != '[' || len(a.Grammar.Symbols[c.rules[0]].Name) > 1)
}

// quotedRules finds "<name>" in a file with no other long string. Its quotes may be terminals around a rule.
func quotedRules(a *auditor) parse.Suspect {
	var places []scan.Span
	for i := 0; i < len(a.Tokens) && a.Dialect.HasAngleNames() && a.quotedWords == 0; i++ {
		t := &a.Tokens[i]
		if t.Kind != parse.Literal {
			continue
		}
		switch info := &a.Grammar.Symbols[t.Symbol]; {
		case len(info.Name) <= len("<>") || info.Name == info.Spelling:
		case info.Name[0] == '<' && a.Lookup(info.Name) != nil:
			places = append(places, t.Span)
		default:
			return parse.Suspect{}
		}
	}
	return a.suspect(places, " is read as one string, but holds the name of a rule, so its quotes may be terminals")
}

// mirroredSigns finds bare signs around a name that mirror each other, as in {: x :}, where keywords are
// quoted. One usual bracket is left out, since many such files leave those bare.
func mirroredSigns(a *auditor) parse.Suspect {
	var places []scan.Span
	for i := 1; i+1 < len(a.Tokens) && a.quotesWords && !a.Dialect.QuotesTerminals(); i++ {
		t, before := a.Tokens[i], a.Tokens[i-1]
		if t.Kind != parse.Name || before.Kind != parse.Literal || a.Source(before.Span) != a.Grammar.Symbols[before.Symbol].Name {
			continue
		}
		start := before.Start
		for j := i - 2; j > 0 && a.Tokens[j].End == start && a.Tokens[j].Kind != parse.Name; j-- {
			start = a.Tokens[j].Start
		}
		open, closer := a.text.Slice(start, before.End), a.Tokens[i+1].Start
		if len(open) > 1 && a.text.Has(closer, scan.Mirror(open)) {
			places = append(places, scan.Span{Start: start, End: closer + len(scan.Mirror(open))})
		}
	}
	return a.suspect(places, " is read with its signs as terminals, but other terminals are quoted, so they may be an operator")
}

// wordsBeforeRules finds the bare word in "maybe x", where it is nearly the only one of a file that
// quotes its keywords, and always has the name of a rule after it.
func wordsBeforeRules(a *auditor) parse.Suspect {
	const mostBare, shortest = 2, 3
	for i := 0; a.quotesWords && len(a.undefined) <= mostBare && i < len(a.undefined); i++ {
		word := a.undefined[i]
		if spelling := a.Grammar.Symbols[word].Spelling; len(spelling) < shortest || !isOrdinaryWord(spelling) || tokenLike().MatchString(spelling) {
			continue
		}
		var places []scan.Span
		for j := 1; j < len(a.Tokens); j++ {
			if t := &a.Tokens[j]; a.Tokens[j-1].Symbol == word && t.Kind == parse.Name && a.Grammar.Rule(t.Symbol) != nil {
				places = append(places, a.Tokens[j-1].Span)
			}
		}
		if len(places) == int(a.uses[word]) && len(places) > 0 && (len(places) > 1 || len(a.undefined) == 1) && a.quotedWords >= manyKeywords {
			return a.suspect(places, " is read as a terminal, but other keywords are quoted, and it always stands before a rule as an operator would")
		}
	}
	return parse.Suspect{}
}

// paddedNames finds < x > in a file that writes its names bare.
func paddedNames(a *auditor) parse.Suspect {
	var places []scan.Span
	for at := 0; a.quotesWords && !a.Dialect.HasAngleNames(); at++ {
		next := strings.Index(a.Text[at:], "< ")
		if next < 0 {
			break
		}
		at += next
		end, _ := a.text.AngleName(at)
		if inside := a.TokensIn(scan.Span{Start: at, End: end}); len(inside) == 1 && inside[0].Kind == parse.Name && inside[0].Start == at {
			places = append(places, inside[0].Span)
		}
	}
	return a.suspect(places, " is read as a name, but other names have no brackets, so these may be an operator")
}
