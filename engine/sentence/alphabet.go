package sentence

import (
	"fmt"
	"slices"
	"strings"

	"bnfls/engine/grammar"
)

// overOneAlphabet rewrites two grammars over the same terminals, which come first in both. A class
// becomes a rule over runs of characters. Of terminals that neither grammar can tell apart, such as
// the letters of a name, only one is kept, which is what lets the search go deep.
func overOneAlphabet(pair [2]*grammar.Grammar) [2]*grammar.Grammar {
	a := alphabet{ids: map[string]symbol{}}
	// ABNF's strings match in either case; against another notation they are taken as written.
	a.foldCase = !slices.ContainsFunc(pair[:], func(g *grammar.Grammar) bool {
		return !slices.ContainsFunc(g.Symbols, func(info grammar.Info) bool { return info.FoldCase })
	})
	var sets []grammar.CharSet
	for _, info := range slices.Concat(pair[0].Symbols, pair[1].Symbols) {
		sets = append(sets, a.chars(info))
	}
	a.runs = grammar.NewCharRuns(sets)

	var plains [2]*grammar.Plain
	var letters [2][][]symbol
	for side, g := range pair {
		plains[side], letters[side] = grammar.Lower(g), make([][]symbol, len(g.Symbols))
		for s, info := range g.Symbols {
			letters[side][s] = a.lettersOf(info)
		}
	}
	redundant := a.redundant(plains, letters)
	for side := range pair {
		pair[side] = a.rebuild(plains[side], letters[side], redundant)
	}
	return pair
}

type alphabet struct {
	infos    []grammar.Info
	ids      map[string]symbol
	runs     grammar.CharRuns
	foldCase bool
}

// chars takes a token for its name, as a file that quotes nothing means it.
func (a *alphabet) chars(info grammar.Info) grammar.CharSet {
	if info.Kind == grammar.Token {
		info.Kind = grammar.Literal
	}
	info.FoldCase = info.FoldCase && a.foldCase
	return info.AsClass()
}

func (a *alphabet) letter(name string) symbol {
	s, ok := a.ids[name]
	if !ok {
		s = symbol(len(a.infos))
		a.infos, a.ids[name] = append(a.infos, grammar.Info{Kind: grammar.Token, Name: name}), s
	}
	return s
}

func (a *alphabet) lettersOf(info grammar.Info) []symbol {
	chars := a.chars(info)
	switch {
	case info.Kind == grammar.Nonterminal:
		return nil
	case len(chars) == 0 && info.FoldCase && a.foldCase:
		return []symbol{a.letter(strings.ToLower(info.Name))}
	case len(chars) == 0:
		return []symbol{a.letter(info.Name)}
	}
	var letters []symbol
	for i := range a.runs.Of(chars) {
		letters = append(letters, a.letter(string(example(grammar.CharSet{a.runs[i]}, nil))))
	}
	return letters
}

// redundant marks each letter that can stand in exactly the places where an earlier one can.
func (a *alphabet) redundant(plains [2]*grammar.Plain, letters [2][][]symbol) []bool {
	places := make([][]byte, len(a.infos))
	for side, plain := range plains {
		for i, p := range plain.Productions {
			for j, s := range p.Body {
				if !plain.IsTerminal(s) {
					continue
				}
				place := fmt.Appendf(nil, "%d %d %d,", side, i, j)
				if len(p.Body) == 1 {
					place = fmt.Appendf(nil, "%d %d,", side, p.Head)
				}
				for _, letter := range letters[side][s] {
					places[letter] = append(places[letter], place...)
				}
			}
		}
	}
	redundant, seen := make([]bool, len(a.infos)), map[string]bool{}
	for letter, key := range places {
		redundant[letter], seen[string(key)] = seen[string(key)], true
	}
	return redundant
}

// rebuild makes each old terminal a rule over its letters.
func (a *alphabet) rebuild(plain *grammar.Plain, letters [][]symbol, redundant []bool) *grammar.Grammar {
	offset := symbol(len(a.infos))
	infos := append(slices.Clone(a.infos), make([]grammar.Info, plain.SymbolCount())...)
	rules := make([]*grammar.Rule, plain.SymbolCount())
	for s := range rules {
		rule := &grammar.Rule{Symbol: offset + symbol(s)}
		for _, p := range plain.Of(symbol(s)) {
			var alt grammar.Alt
			for _, part := range p.Body {
				alt.Items = append(alt.Items, grammar.Item{Symbol: offset + part})
			}
			rule.Alts = append(rule.Alts, alt)
		}
		for i := 0; s < len(letters) && i < len(letters[s]); i++ {
			if letter := letters[s][i]; !redundant[letter] {
				rule.Alts = append(rule.Alts, grammar.Alt{Items: []grammar.Item{{Symbol: letter}}})
			}
		}
		rules[s] = rule
	}
	return grammar.New(infos, rules, offset+plain.Source.Start, nil)
}
