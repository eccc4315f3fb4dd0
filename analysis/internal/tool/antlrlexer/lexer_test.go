package antlrlexer

import (
	"slices"
	"strings"
	"testing"

	"bnfls/engine/earley"
	"bnfls/engine/syntax"
)

func read(rules string) *syntax.File {
	return syntax.Read("grammar G; "+rules, syntax.Options{FileName: "G.g4"})
}

// scanned lists each token of text as kinds:text, and then why the lexer stopped early, if it did.
func scanned(t *testing.T, rules, text string) string {
	f := read(rules)
	l, g := New(f, f.Lookup("s").Symbol)
	input, err := l.Scan(t.Context(), text, &earley.Budget{Steps: 100_000})
	if err != nil {
		t.Fatal(err)
	}
	var words []string
	for i, place := range input.Places {
		var kinds []string
		for _, token := range place.Tokens {
			kinds = append(kinds, g.Symbols[token.Terminal].Spelling)
		}
		if stop := input.Stops[i]; len(kinds) > 0 {
			words = append(words, strings.Join(kinds, "/")+":"+text[stop.Start:stop.End])
		} else if !place.CanEnd {
			words = append(words, "("+stop.Remark+stop.Doubt+")")
		}
	}
	return strings.Join(words, " ")
}

func TestScan(t *testing.T) {
	for _, c := range []struct{ name, rules, text, want string }{
		{"the longest match wins", "s : ; A : 'a' ; B : 'a'+ ;", "aa", "B:aa"},
		{"then the first rule", "s : ; A : 'a' ; B : 'a'+ ;", "a", "A:a"},
		{"a string of the parser comes first", "s : 'if' ; ID : [a-z]+ ; WS : ' ' -> skip ;", "if iffy", "'if':if ID:iffy"},
		{"a string stands for its rule", "s : '+' ; PLUS : '+' ;", "+", "PLUS/'+':+"},
		{"a fragment makes no token", "s : ; fragment D : [0-9] ; N : D+ ;", "1", "N:1"},
		{"a lazy loop ends at once", "s : ; C : '<' .*? '>' ;", "<a><b>", "C:<a> C:<b>"},
		{"a complement", "s : ~A ; A : 'a' ; B : 'b' ;", "ab", "A:a B/~A:b"},
		{"either case", "options { caseInsensitive = true; } s : ; A : 'ab' ;", "Ab", "A:Ab"},
		{"another channel", "s : ; A : 'a' ; B : 'b' -> channel(HIDDEN) ;", "aba", "A:a A:a"},
		{"more and type", "s : ; A : 'a' ; B : 'b' -> more ; C : 'c' -> type(A) ;", "bc", "A:bc"},
		{"modes", "s : ; O : '<' -> pushMode(M) ; A : 'a' ; mode M; B : 'a' ; C : '>' -> popMode ;", "a<a>a", "A:a O:< B:a C:> A:a"},
		{"no mode to return to", "s : ; A : 'a' -> popMode ;", "a", "(its popMode has no mode to return to)"},
		{"no rule", "s : ; A : 'a' ;", "a?", "A:a (no lexer rule matches there)"},
		{"an action", "s : ; A : 'a' {f();} ;", "a", "(the lexer rule `A` has an action, which bnfls does not run)"},
		{"a predicate", "s : ; A : 'a' ; B : 'b' ({p}? 'c')? ;", "abc", "A:a (the next token depends on `{p}?`, which bnfls does not interpret)"},
	} {
		if got := scanned(t, c.rules, c.text); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestOnlyARuleThatIsOneStringHasAnAlias(t *testing.T) {
	for rule, want := range map[string]bool{"A : 'a' ;": true, "A : 'a' -> skip ;": true, "fragment A : 'a' ;": false, "A : 'a' 'b' ;": false, "A : [a] ;": false, "a : 'a' ;": false} {
		f := read(rule)
		if text, ok := Alias(f, f.Grammar.Rules[0]); ok != want || ok && text != "a" {
			t.Errorf("%s gets %q, %t", rule, text, ok)
		}
	}
}

func TestSkipAndChannelArePortable(t *testing.T) {
	f := read("A : 'a' -> skip ; B : 'b' -> channel(HIDDEN) ; C : 'c' -> more ; D : 'd' -> skip, popMode ;")
	var got []string
	for _, rule := range UnportableCommands(f) {
		got = append(got, f.Grammar.Symbols[rule].Name)
	}
	if want := []string{"C", "D"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
