package report

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"bnfls/analysis"
	"bnfls/engine/grammar"
)

func read(body string) *grammar.Grammar {
	return analysis.New("// bnfls: notation=ebnf parens=group postfix=on\nr ::= "+body+"\n", analysis.Settings{}).File.Grammar
}

// written shows a loop as {body / way back}.
func written(g *grammar.Grammar, alts []track) string {
	var texts []string
	for _, alt := range alts {
		var words []string
		for _, p := range alt {
			switch {
			case p.alts == nil:
				words = append(words, g.Symbols[p.symbol].Name)
			case p.min == 1 && p.max == grammar.Unbounded:
				words = append(words, "{"+strings.TrimSuffix(written(g, p.alts)+" / "+written(g, p.between), " / ")+"}")
			default:
				words = append(words, fmt.Sprintf("(%s)%d,%d", written(g, p.alts), p.min, p.max))
			}
		}
		texts = append(texts, strings.Join(words, " "))
	}
	return strings.Join(texts, " | ")
}

func TestAListIsOneLoop(t *testing.T) {
	for body, want := range map[string]string{
		`"a" ("," "a")*`:                 "{a / ,}",
		`("a" ",")* "a"`:                 "{a / ,}",
		`"a" "a"*`:                       "{a}",
		`"a"* "a"`:                       "{a}",
		`("a" | "b") ("a" | "b")*`:       "{a | b}",
		`"[" "k" "v" ("," "k" "v")* "]"`: "[ {k v / ,} ]",
		`r "+" "a" | r "-" "a" | "a"`:    "{a / + | -}",
		`"a" | "a" "," ";" r`:            "{a / , ;}",
		`"a" ("," r)?`:                   "{a / ,}",
		`"a" r | ""`:                     "(a)0,-1",
		`"a" ("," "b")*`:                 "a (, b)0,-1",
		`r "+" r | "a"`:                  "r + r | a",
		`"(" r ")" | "a"`:                "( r ) | a",
		`r "!" | "a" | "b"`:              "r ! | a | b",
	} {
		if g := read(body); written(g, tracksOf(g.Rules[0])) != want {
			t.Errorf("%s is drawn as %s, not %s", body, written(g, tracksOf(g.Rules[0])), want)
		}
	}
}

// language has sentences of at most five letters.
type language map[string]bool

func (l language) then(next language) language {
	both := language{}
	for a := range l {
		for b := range next {
			if len(a)+len(b) <= 5 {
				both[a+b] = true
			}
		}
	}
	return both
}

// sentences takes self for the rule's own name.
func sentences(g *grammar.Grammar, alts []track, self language) language {
	all := language{}
	for _, alt := range alts {
		sofar := language{"": true}
		for _, p := range alt {
			sofar = sofar.then(sentencesOfPart(g, p, self))
		}
		maps.Copy(all, sofar)
	}
	return all
}

func sentencesOfPart(g *grammar.Grammar, p part, self language) language {
	if g.Rule(p.symbol) != nil {
		return self
	} else if p.alts == nil {
		return language{g.Symbols[p.symbol].Name: true}
	}
	all, round := sentences(g, p.alts, self), sentences(g, p.alts, self)
	if p.between != nil {
		round = sentences(g, p.between, self).then(round)
	}
	for size := 0; p.max == grammar.Unbounded && size != len(all); {
		size = len(all)
		maps.Copy(all, all.then(round))
	}
	if p.min == 0 {
		all[""] = true
	}
	return all
}

func languageOf(g *grammar.Grammar, alts []track) (all language) {
	for size := -1; size != len(all); {
		size, all = len(all), sentences(g, alts, all)
	}
	return all
}

func asWritten(alts []grammar.Alt) []track {
	tracks := make([]track, len(alts))
	for i, alt := range alts {
		for _, item := range alt.Items {
			p := part{symbol: item.Symbol}
			if g := item.Group; g != nil {
				p.alts, p.min, p.max = asWritten(g.Alts), g.Min, g.Max
			}
			tracks[i] = append(tracks[i], p)
		}
	}
	return tracks
}

func randomBody(r *rand.Rand, depth int) string {
	alts := make([]string, 1+r.IntN(2))
	for i := range alts {
		for range 1 + r.IntN(3) {
			item := []string{`"a"`, `"a"`, `"a"`, `"b"`, `"b"`, `r`}[r.IntN(6)]
			if depth > 0 && r.IntN(3) == 0 {
				item = "(" + randomBody(r, depth-1) + ")" + []string{"*", "*", "?", "+", ""}[r.IntN(5)]
			}
			alts[i] += " " + item
		}
	}
	return strings.Join(alts, " |")
}

func TestLoopsKeepTheLanguage(t *testing.T) {
	r, changed := rand.New(rand.NewPCG(1, 1)), 0
	for range 1000 {
		body := randomBody(r, 2)
		g := read(body)
		plain, drawn := asWritten(g.Rules[0].Alts), tracksOf(g.Rules[0])
		if !maps.Equal(languageOf(g, plain), languageOf(g, drawn)) {
			t.Fatalf("%s is drawn as %s", body, written(g, drawn))
		}
		if strings.Contains(written(g, drawn), "/") {
			changed++
		}
	}
	if changed < 50 {
		t.Errorf("only %d rules have a loop with a separator", changed)
	}
}

// drawing returns the texts of a diagram, and its size.
func drawing(body string, room int) (texts string, width, height int) {
	g := read(body)
	markup := string(drawRule(g, g.Rules[0], room))
	for _, found := range regexp.MustCompile(`>([^<]+)</text>`).FindAllStringSubmatch(markup, -1) {
		texts += "‹" + found[1] + "›"
	}
	_, _ = fmt.Sscanf(markup, `<svg width="%d" height="%d"`, &width, &height) // zero fails the callers' checks
	return texts, width, height
}

func TestBubblesKeepQuotesOnlyAroundWhatCannotBeSeen(t *testing.T) {
	if got, _, _ := drawing(`"if" " " "\n" "<b>" [a-z]`, pageWidth); got != `‹if›‹&#34; &#34;›‹&#34;\n&#34;›‹&lt;b&gt;›‹[a-z]›` {
		t.Errorf("got %s", got)
	}
}

func TestASeparatorReadsFromRightToLeft(t *testing.T) {
	if got, _, _ := drawing(`"a" ("1" "2" "a")*`, pageWidth); got != "‹a›‹2›‹1›" {
		t.Errorf("got %s", got)
	}
}

func TestWideRulesFitANarrowPane(t *testing.T) {
	var letters []string
	for letter := 'a'; letter <= 'z'; letter++ {
		letters = append(letters, strconv.Quote(string(letter)))
	}
	for _, body := range []string{strings.Join(letters, " | "), "(" + strings.Join(letters, " ") + ")*"} {
		if _, width, height := drawing(body, 360); width == 0 || width > 360 || height > 300 {
			t.Errorf("%s takes %d by %d", body, width, height)
		}
	}
}

func BenchmarkDiagram(b *testing.B) {
	for name, body := range map[string]func(size int) string{
		"wide": func(size int) string { return `"x"` + strings.Repeat(` | r "," "x"`, size) },
		"long": func(size int) string { return strings.Repeat(`"x" ("," "x")* `, size) },
		"deep": func(size int) string {
			return strings.Repeat(`"x" ("," `, size/100) + `"y"` + strings.Repeat(`)*`, size/100)
		},
	} {
		for _, size := range []int{1_500, 15_000} {
			g := read(body(size))
			b.Run(fmt.Sprint(name, "/", size), func(b *testing.B) {
				for b.Loop() {
					drawRule(g, g.Rules[0], pageWidth)
				}
			})
		}
	}
}
