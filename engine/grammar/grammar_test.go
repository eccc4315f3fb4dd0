package grammar_test

import (
	"slices"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

func read(text string) *grammar.Grammar { return syntax.Read(text, syntax.Options{}).Grammar }

func names(g *grammar.Grammar, symbols []grammar.Symbol) string {
	var words []string
	for _, s := range symbols {
		words = append(words, g.Symbols[s].Name)
	}
	return strings.Join(words, " ")
}

func marked(g *grammar.Grammar, marks []bool) string {
	var rules []grammar.Symbol
	for _, rule := range g.Rules {
		if marks[rule.Symbol] {
			rules = append(rules, rule.Symbol)
		}
	}
	return names(g, rules)
}

func TestWhatRulesDerive(t *testing.T) {
	g := read("s ::= n 'x' | dead\nn ::= 'a'* m\nm ::= 'b'?\ndead ::= dead 'y'\nunused ::= 'z'")
	plain := grammar.Lower(g)
	nullable, _ := plain.Nullable()
	got := []string{marked(g, nullable), marked(g, plain.Productive()), marked(g, g.Reachable())}
	if want := []string{"n m", "s n m unused", "s n m dead"}; !slices.Equal(got, want) {
		t.Errorf("nullable, productive and reachable are %q", got)
	}
}

func TestLoopsSeeThroughWhatIsNullable(t *testing.T) {
	g := read("a ::= n b 'x' | 'p'\nb ::= a | c\nc ::= n c n | 'q'\nn ::= 'n'?")
	nullable, _ := grammar.Lower(g).Nullable()
	show := func(graph *grammar.Graph) (loops []string) {
		for _, loop := range graph.Loops() {
			loops = append(loops, names(g, loop))
		}
		return loops
	}
	if got := show(g.LeftCorners(nullable)); !slices.Equal(got, []string{"a b", "c"}) {
		t.Errorf("the left recursions are %q", got)
	}
	if got := show(g.Units(nullable)); !slices.Equal(got, []string{"c"}) {
		t.Errorf("the cycles are %q", got)
	}
}

func TestShortestSentence(t *testing.T) {
	g := read("s ::= '(' s ')' | l l\nl ::= 'a' 'b' 'c' | 'd'+\ndead ::= dead 'y'")
	shortest := grammar.Lower(g).Shortest()
	if got := names(g, shortest.Sentence(10, g.Start)); got != "d d" || shortest.Length(g.Rules[2].Symbol) != grammar.Endless {
		t.Errorf("got %q, and the length %d for a rule with no sentence", got, shortest.Length(g.Rules[2].Symbol))
	}
}

func TestClustersIgnoreNeedlessBrackets(t *testing.T) {
	clusters := grammar.Clusters(read("s ::= 'a' 'b' 'c' | 'd' | ( 'a' 'b' ) 'e' | 'd'").Rules[0].Alts)
	if len(clusters) != 2 || !slices.Equal(clusters[0].Alts, []int{0, 2}) || len(clusters[0].Prefix) != 2 || !clusters[0].Differ || clusters[1].Differ {
		t.Errorf("got %+v", clusters)
	}
}

func TestCharSetsMergeAndComplement(t *testing.T) {
	set := grammar.NewCharSet(grammar.CharRange{Low: 'd', High: 'f'}, grammar.CharRange{Low: 'a', High: 'c'}, grammar.CharRange{Low: 'z', High: 'x'})
	if !slices.Equal(set, grammar.CharSet{{Low: 'a', High: 'f'}}) || set.Complement().Contains('f') || !set.Complement().Contains('g') {
		t.Errorf("got %v and %v", set, set.Complement())
	}
}
