package antlrtree

import (
	"slices"
	"strings"
	"testing"

	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// treeOf takes each character of sentence as the string of a parser rule. It is empty if Find gives no tree.
func treeOf(rules, sentence string, steps int) string {
	g := syntax.Read("grammar G; "+rules, syntax.Options{FileName: "G.g4"}).Grammar
	var places []earley.Place
	for at, char := range sentence {
		terminal := slices.IndexFunc(g.Symbols, func(info grammar.Info) bool { return info.Kind == grammar.Literal && info.Name == string(char) })
		places = append(places, earley.Place{Tokens: []earley.Token{{Terminal: grammar.Symbol(terminal), Start: at, End: at + 1}}})
	}
	tree := Find(g, append(places, earley.Place{CanEnd: true}), steps)
	if tree == nil {
		return ""
	}
	return bracketed(g, tree)
}

func bracketed(g *grammar.Grammar, tree *earley.Tree) string {
	if g.Rule(tree.Symbol) == nil {
		return g.Symbols[tree.Symbol].Name
	}
	var children []string
	for _, child := range tree.Children {
		children = append(children, bracketed(g, child))
	}
	return g.Symbols[tree.Symbol].Name + "(" + strings.Join(children, " ") + ")"
}

func TestFind(t *testing.T) {
	for _, c := range []struct{ name, rules, sentence, want string }{
		{"the first alternative", "s : a | b ; a : '1' ; b : '1' ;", "1", "s(a(1))"},
		{"that leads to a whole parse", "s : a '2' ; a : '1' '2' | '1' ;", "12", "s(a(1) 2)"},
		{"a loop is greedy", "s : a a ; a : '1'* ;", "11", "s(a(1 1) a())"},
		{"an option goes to the nearest", "s : '?' s (':' s)? | '1' ;", "??1:1", "s(? s(? s(1) : s(1)))"},
		{"operators group to the left", "e : e '-' e | '1' ;", "1-1-1", "e(e(e(1) - e(1)) - e(1))"},
		{"unless they are marked", "e : <assoc=right> e '^' e | '1' ;", "1^1^1", "e(e(1) ^ e(e(1) ^ e(1)))"},
		{"the earlier binds tighter", "e : e '*' e | e '+' e | '1' ;", "1+1*1", "e(e(1) + e(e(1) * e(1)))"},
		{"an early prefix", "e : '-' e | e '!' | '1' ;", "-1!", "e(e(- e(1)) !)"},
		{"a late prefix", "e : e '!' | '-' e | '1' ;", "-1!", "e(- e(e(1) !))"},
		{"no sentence", "e : e '-' e | '1' ;", "1-", ""},
	} {
		if got := treeOf(c.rules, c.sentence, 10_000); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestFindGivesUpWhenItsStepsRunOut(t *testing.T) {
	if got := treeOf("e : e '-' e | '1' ;", "1-1-1", 5); got != "" {
		t.Errorf("got %s", got)
	}
}
