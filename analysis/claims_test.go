package analysis_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bnfls/analysis"
	"bnfls/analysis/internal/oracle"
	"bnfls/engine/cause"
	"bnfls/engine/rewrite"
)

// exercise draws a grammar over letters, or one of statements with lists, options and ways that start alike.
func exercise(r *rand.Rand) string {
	some := func(alts ...string) string {
		r.Shuffle(len(alts), func(i, j int) { alts[i], alts[j] = alts[j], alts[i] })
		return strings.Join(alts[:1+r.IntN(3)], " | ")
	}
	if r.IntN(2) == 0 {
		return "S -> go E | " + some("E = E", "E ;", "id : S", "id = E", "if E S O", "let id = E", "let rec id", "do S S") + " | try S O\nO -> else S | ε\nE -> A M\n" +
			"M -> " + some("+ A M", "or A M", "or else A M", ". id M") + " | ε\nA -> id | " + some("fn E", "- A", "id ! !", "id . all", "num", "< E >") + "\n"
	}
	text := ""
	for _, head := range []string{"S", "A", "B"} {
		text += head + " -> " + some("a", "b A", "a B", "A b", "a b $", "ε", "b b", "B a S", "a a B", "c A B") + "\n"
	}
	return strings.Replace(text, "\n", " | d A B\n", 1)
}

// rows is a set of sequences of tokens, each followed by a blank.
type rows map[string]bool

// strongTokens gives each rule the least k up to most at which FIRST_k(way FOLLOW_k(rule)) are disjoint, or 0.
func strongTokens(g *oracle.Grammar, most int) map[string]int {
	needed := map[string]int{}
	for k := most; k > 0; k-- {
		first, follow := map[string]rows{}, map[string]rows{g.Start: {"": true}}
		starts := func(symbols []string, after rows) rows {
			for _, symbol := range slices.Backward(symbols) {
				own, joined := first[symbol], rows{}
				if g.Rules[symbol] == nil {
					own = rows{symbol + " ": true}
				}
				for head := range own {
					for tail := range after {
						words := strings.SplitAfter(head+tail, " ")
						joined[strings.Join(words[:min(k, len(words))], "")] = true
					}
				}
				after = joined
			}
			return after
		}
		for grew := true; grew; {
			grew = false
			add := func(sets map[string]rows, name string, more rows) {
				all := rows{}
				maps.Copy(all, sets[name])
				maps.Copy(all, more)
				grew, sets[name] = grew || len(all) > len(sets[name]), all
			}
			for name, alts := range g.Rules {
				for _, alt := range alts {
					add(first, name, starts(alt, rows{"": true}))
					for i, symbol := range alt {
						add(follow, symbol, starts(alt[i+1:], follow[name]))
					}
				}
			}
		}
		for name, alts := range g.Rules {
			all, count := rows{}, 0
			for _, alt := range alts {
				own := starts(alt, follow[name])
				maps.Copy(all, own)
				count += len(own)
			}
			if len(all) == count {
				needed[name] = k
			}
		}
	}
	return needed
}

// takesLongest parses with the rows of the table, which must each be one token.
func takesLongest(g *oracle.Grammar, decisions map[string]analysis.Decision, rest []string) bool {
	for stack := []string{g.Start}; len(stack) > 0; {
		top := stack[0]
		if g.Rules[top] == nil {
			if len(rest) == 0 || rest[0] != top {
				return false
			}
			stack, rest = stack[1:], rest[1:]
			continue
		}
		way := 0
		if len(g.Rules[top]) > 1 {
			ways := decisions[top].Ways()
			isNext := func(row []*string) bool {
				return row[0] == nil && len(rest) == 0 || row[0] != nil && len(rest) > 0 && *row[0] == rest[0]
			}
			way = slices.IndexFunc(ways, func(w analysis.Way) bool { return slices.ContainsFunc(w.On, isNext) })
			if way < 0 {
				way = slices.IndexFunc(ways, func(w analysis.Way) bool { return w.Otherwise })
			}
		}
		if way < 0 {
			return false
		}
		stack = slices.Concat(g.Rules[top][way], stack[1:])
	}
	return len(rest) == 0
}

func TestWhatADecisionNeedsIsTrue(t *testing.T) {
	made := map[cause.Needs]int{}
	eachSeed(t, 150, func(r *rand.Rand) {
		text := exercise(r)
		g, s := oracle.Parse(text), read(text)
		if len(g.Findings()["left-recursion-direct"])+len(g.Findings()["left-recursion-indirect"])+len(g.Findings()["left-recursion-hidden"]) > 0 || len(g.Productive()) < len(g.Names) {
			return
		}
		needed, byRule, isGreedy := strongTokens(g, 3), map[string]analysis.Decision{}, true
		for _, d := range s.Decisions() {
			made[d.Needs]++
			byRule[d.Rule], isGreedy = d, isGreedy && (d.Tokens == 1 || d.Needs == cause.NeedsLongest)
			if want := needed[d.Rule]; d.Tokens != want && (want > 0 || d.Tokens <= 3) {
				t.Errorf("%s%s needs %s, %d tokens; want %d", text, d.Rule, d.Needs, d.Tokens, want)
			}
		}
		for sentence := range g.Languages(7, 1)[g.Start] {
			if isGreedy && !takesLongest(g, byRule, strings.Fields(sentence)) {
				t.Fatalf("%sloses %q to a parser that follows the table", text, sentence)
			}
		}
		for step, k := range map[rewrite.Step]int{rewrite.LL1: 1, rewrite.LL2: 2, rewrite.LL3: 3} {
			outcome := rewritten(t, s, analysis.Request{Step: step})
			after := plain(t, outcome.After)
			if len(outcome.Refusals) == 0 && len(strongTokens(after, k)) < len(after.Names) {
				t.Errorf("%sis not %s as\n%s", text, step, outcome.After.File.Text)
			}
			if len(outcome.Edits) > 0 && len(strongTokens(g, k)) == len(g.Names) {
				t.Errorf("%sis %s already, but becomes\n%s", text, step, outcome.After.File.Text)
			}
		}
	})
	for _, needs := range []cause.Needs{cause.NeedsTokens, cause.NeedsLongest, cause.NeedsUnbounded, cause.NeedsAmbiguous} {
		if !testing.Short() && made[needs] < 10 {
			t.Errorf("too few decisions need %s: %v", needs, made)
		}
	}
}

func TestWhatSomeDecisionsNeed(t *testing.T) {
	for text, want := range map[string]string{
		"s ::= 'a'{5} 'b' | 'a'{5} 'c'":                                           "6 tokens, on 'a'",
		"s ::= x 'b' | y 'c'\nx ::= x 'a' | 'a'\ny ::= 'a' y | 'a'":               "2 tokens, on 'a'; no number of tokens decides, on 'a'; left-recursive",
		"s ::= 'a' x 'b' | 'b' x\nx ::= 'b' | ''":                                 "no number of tokens decides, on 'b'",
		"s ::= 'if' s ( 'else' s )? | 'go'":                                       "take the longest, on 'else'",
		"e ::= o ( 'or' 'else' o )*\no ::= p ( 'or' p )*\np ::= 'n' | 'fn' o":     "ambiguous, on 'or'",
		"s ::= x ( 'a' 'b' 'c' 'd' )?\nx ::= 'n' ( 'a' 'b' 'c' 'e' )? | '-' x x?": "4 tokens, on 'a'; take the longest, on 'n'  '-'",
		"s ::= t x 'a'\nt ::= 'b' t\nx ::= 'a' x | ''":                            "2 tokens, on 'a'",
		"s ::= t x x\nt ::= 'b' t\nx ::= 'a' x | ''":                              "no number of tokens decides, on 'a'",
		"s ::= ( 'a'? )*": "take the longest, on 'a'; ambiguous, on end of input",
	} {
		var titles []string
		for _, group := range read(text).DecisionList().Groups {
			titles = append(titles, group.Title)
		}
		if got := strings.Join(titles, "; "); got != want {
			t.Errorf("%s\nneeds %q, not %q", text, got, want)
		}
	}
}

func TestPeekingIsOfferedBeforeACopyOfALevel(t *testing.T) {
	const levels = "\nsum ::= product ( '+' product )*\nproduct ::= atom ( '*' atom )*\natom ::= 'name' | '(' sum ')'\n"
	for text, want := range map[string]string{
		"field ::= 'name' '=' sum | sum" + levels:                       "Let the parser peek at 2 tokens",
		"field ::= 'name' '=' sum | call\ncall ::= 'name' '!'" + levels: "Resolve the conflict",
	} {
		s := read("# bnfls: target=ll1\n" + text)
		first := s.Actions(s.Findings()[0].Span)[0]
		if !strings.HasPrefix(first.Title, want) || !first.Preferred {
			t.Fatalf("%s\nfirst offers %q", text, first.Title)
		}
		outcome, _, err := s.Perform(t.Context(), first)
		if err != nil || !outcome.After.Standing().IsMet || strings.Count(outcome.After.File.Text, "target=") != 1 {
			t.Errorf("%q gives %v and\n%s", first.Title, err, outcome.After.File.Text)
		}
	}
}

func TestARewriteNamesTheGuessesThatItActsOn(t *testing.T) {
	for _, c := range []struct {
		step       rewrite.Step
		text, note string
	}{
		{rewrite.Epsilon, "<s> ::= <l> end\n<l> ::= x <l> | empty\n", "reading `empty` as ε, which `bnfls: empty=none` corrects"},
		{rewrite.Expand, "<s> ::= go { <t> | x } end\n<t> ::= y\n", "reading `{` as a bracket of EBNF, which `bnfls: braces=terminal` corrects"},
		{rewrite.LL2, "s ::= name '=' name\nname ::= [a-z]+\n", "taking `name` for tokens, which `bnfls: lexical=…` corrects"},
		{rewrite.Precedence, "e ::= e '+' e | e e | digit | '(' e ')'\ndigit ::= [0-9]\n", ""},
		{rewrite.Precedence, "s ::= 'go' e\ne ::= e '+' e | e e | [0-9]\n", "so that no new rule is taken for a token"},
	} {
		notes := strings.Join(rewritten(t, read(c.text), analysis.Request{Step: c.step}).Notes, "\n")
		if !strings.Contains(notes, c.note) || c.note == "" && strings.Contains(notes, "lexical=") {
			t.Errorf("%s on\n%snotes %q", c.step, c.text, notes)
		}
	}
}
