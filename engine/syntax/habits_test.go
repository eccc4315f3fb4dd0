package syntax_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// These tests write a random grammar with one private habit, whose marks are drawn at random too, so
// that no list of marks can pass them. The reading is compared with the grammar that was drawn.

type drawnRule struct {
	name string
	// alts are lists of words. One that starts with a capital is a rule, and ? or * before it makes it a group.
	alts [][]string
}

func drawGrammar(r *rand.Rand) []drawnRule {
	names := strings.Fields("Order Dish Side Drink Sauce Size Extra")[:4+r.IntN(4)]
	words := strings.Fields("with plain hot cold large small rice soup tea milk salt lime twice half green sweet")
	var rules []drawnRule
	for i, name := range names {
		rule := drawnRule{name: name}
		for n := range 1 + r.IntN(2) + min(i, 1) {
			alt := []string{words[(3*i+n)%len(words)]}
			if i+1 < len(names) && n == 0 {
				alt = append(alt, []string{"", "?", "*"}[(i+1)%3]+names[i+1])
			} else if r.IntN(2) == 0 {
				alt = slices.Insert(alt, r.IntN(2), names[1+r.IntN(len(names)-1)])
			}
			rule.alts = append(rule.alts, alt)
		}
		rules = append(rules, rule)
	}
	last := &rules[len(rules)-1]
	last.alts = append(last.alts, []string{"water"}, nil)
	return rules
}

// style has a format for each part of a rule.
type style struct{ name, terminal, option, repetition, sign, bar, end, empty, number, remark, block, label string }

var styles = []style{
	{name: "<%s>", terminal: `"%s"`, option: "[ %s ]", repetition: "{ %s }", sign: "::=", bar: "|", empty: "ε"},
	{name: "%s", terminal: "'%s'", option: "[ %s ]", repetition: "{ %s }", sign: "=", bar: "|", end: " ;", empty: "ε"},
	{name: "%s", terminal: "%s", option: "%s?", repetition: "%s*", sign: "->", bar: "|", empty: "ε"},
}

func drawMark(r *rand.Rand) string {
	signs := []rune("!$%&~^@\\§¤†‡•◊¶±÷¬¦≈:=+")
	mark := string(signs[r.IntN(len(signs)-3)])
	if r.IntN(2) == 0 {
		mark += string(signs[r.IntN(len(signs))])
	}
	return mark
}

func drawPair(r *rand.Rand, gap string) string {
	mark, brackets := drawMark(r), [][2]string{{"", ""}, {"", ""}, {"(", ")"}, {"[", "]"}, {"{", "}"}, {"«", "»"}, {"⟦", "⟧"}}[r.IntN(7)]
	back := []rune(mark)
	slices.Reverse(back)
	return brackets[0] + mark + gap + "%s" + gap + string(back) + brackets[1]
}

func drawWord(r *rand.Rand, words string) string {
	all := strings.Fields(words)
	if r.IntN(3) == 0 {
		return all[r.IntN(len(all))]
	}
	return drawMark(r)
}

var habits = []struct {
	name string
	// needsQuotes: among bare terminals, nobody could tell it from terminals.
	needsQuotes bool
	set         func(*style, *rand.Rand)
}{
	{"line remark", false, func(s *style, r *rand.Rand) { s.remark = drawWord(r, "NB NOTE note: COMMENT") + " %s" }},
	{"closed remark", false, func(s *style, r *rand.Rand) { s.remark = drawPair(r, " ") }},
	{"block remark", false, func(s *style, r *rand.Rand) { s.block = drawPair(r, " ") }},
	{"quotes", false, func(s *style, r *rand.Rand) { s.terminal = drawPair(r, "") }},
	{"names", false, func(s *style, r *rand.Rand) { s.name = []string{drawPair(r, ""), drawMark(r) + "%s"}[r.IntN(2)] }},
	{"bar", false, func(s *style, r *rand.Rand) { s.bar = drawWord(r, "OR ou oder else") }},
	{"sign", false, func(s *style, r *rand.Rand) { s.sign = drawWord(r, "means IS ::== =: ⩴ >>=") }},
	{"number", false, func(s *style, r *rand.Rand) {
		s.number = []string{"", "P", "Rule ", "[", drawMark(r)}[r.IntN(5)] + "%s" + []string{"", ")", ":", drawMark(r)}[r.IntN(4)] + " "
	}},
	{"option", true, func(s *style, r *rand.Rand) {
		s.option = []string{drawPair(r, " "), "maybe( %s )", "( %s )opt"}[r.IntN(3)]
	}},
	{"repetition", true, func(s *style, r *rand.Rand) {
		s.repetition = []string{drawPair(r, " "), "rep(%s)", "( %s )" + drawMark(r)}[r.IntN(3)]
	}},
	{"empty", true, func(s *style, r *rand.Rand) { s.empty = drawWord(r, "nil NONE <nothing> void") }},
	{"label", true, func(s *style, r *rand.Rand) { s.label = " " + []string{drawMark(r) + "%s", "{%s}", "as %s"}[r.IntN(3)] }},
}

func fill(format, text string) string { return strings.Replace(format, "%s", text, 1) }

func (s style) write(rules []drawnRule, r *rand.Rand) string {
	remarks := []string{"only at lunch time", "ask the cook first", "comes in a bowl", "never on Sundays", "costs more"}
	remark := func() string { return remarks[r.IntN(len(remarks))] }
	var out strings.Builder
	for n, rule := range rules {
		if s.block != "" && n%2 == 0 {
			out.WriteString(fill(s.block, remark()+",\n   and "+remark()) + "\n")
		}
		head := fill(s.number, fmt.Sprint(n+1)) + fill(s.name, rule.name)
		for i, alt := range rule.alts {
			line := head + " " + s.sign
			if i > 0 {
				line = strings.Repeat(" ", len(head)) + " " + s.bar
			}
			for _, word := range alt {
				line += " " + s.spell(word)
			}
			if alt == nil {
				line += " " + s.empty
			}
			if line += fill(s.label, fmt.Sprintf("Case%d%c", n, 'a'+i)); i == len(rule.alts)-1 {
				line += s.end
			}
			if s.remark != "" && (n+i)%2 == 0 {
				line = fmt.Sprintf("%-44s  %s", line, fill(s.remark, remark()))
			}
			out.WriteString(line + "\n")
		}
		out.WriteString("\n")
	}
	return out.String()
}

func (s style) spell(word string) string {
	switch {
	case word[0] == '?':
		return fill(s.option, s.spell(word[1:]))
	case word[0] == '*':
		return fill(s.repetition, s.spell(word[1:]))
	case word[0] < 'a':
		return fill(s.name, word)
	}
	return fill(s.terminal, word)
}

func isReadAs(g *grammar.Grammar, rules []drawnRule) bool {
	var word func(item grammar.Item) string
	word = func(item grammar.Item) string {
		switch group := item.Group; {
		case group == nil && g.Symbols[item.Symbol].Kind != grammar.Opaque:
			return g.Symbols[item.Symbol].Name
		case group == nil || group.Min > 0 || len(group.Alts) != 1 || len(group.Alts[0].Items) != 1:
			return ""
		case group.Repeats():
			return "*" + word(group.Alts[0].Items[0])
		default:
			return "?" + word(group.Alts[0].Items[0])
		}
	}
	return slices.EqualFunc(g.Rules, rules, func(got *grammar.Rule, want drawnRule) bool {
		return g.Symbols[got.Symbol].Name == want.name && slices.EqualFunc(got.Alts, want.alts, func(alt grammar.Alt, words []string) bool {
			return slices.EqualFunc(alt.Items, words, func(item grammar.Item, want string) bool { return word(item) == want })
		})
	})
}

func isFlagged(f *syntax.File) bool {
	return len(f.Errors)+len(f.Strays)+len(f.Suspects) > 0 || f.Foreign != nil
}

func TestAGrammarWithNoHabitIsReadQuietly(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for i := range 150 {
		rules := drawGrammar(r)
		text := styles[i%len(styles)].write(rules, r)
		if f := syntax.Read(text, syntax.Options{}); isFlagged(f) || !isReadAs(f.Grammar, rules) {
			t.Fatalf("this is flagged or misread as %s:\n%s", f.Notation, text)
		}
	}
}

func TestAPrivateHabitIsReadOrFlagged(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	right, silent, total := 0, 0, 0
	for _, habit := range habits {
		for i := range 90 {
			s, rules := styles[i%len(styles)], drawGrammar(r)
			if habit.needsQuotes && s.terminal == "%s" {
				continue
			}
			habit.set(&s, r)
			text := s.write(rules, r)
			f := syntax.Read(text, syntax.Options{})
			if total++; isReadAs(f.Grammar, rules) {
				right++
			} else if !isFlagged(f) && !slices.ContainsFunc(f.Doubts, func(d syntax.Doubt) bool { return d.Key == "empty" }) {
				silent++
				t.Logf("%s: misread in silence as %s:\n%s", habit.name, f.Notation, text)
			}
		}
		t.Logf("after %s: of %d, %d are right and %d silent", habit.name, total, right, silent)
	}
	if 100*silent > total || 3*right < 2*total {
		t.Errorf("of %d, %d are read right and %d are misread in silence", total, right, silent)
	}
}

// While a file is typed, its marks are cut off and mixed anywhere.
func TestHalfTypedMarksLoseNoText(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 0))
	for i := range 1500 {
		s := styles[i%len(styles)]
		for range 2 {
			habits[r.IntN(len(habits))].set(&s, r)
		}
		whole := []rune(s.write(drawGrammar(r), r))
		from := r.IntN(len(whole))
		text := string(whole[:from]) + string(whole[min(len(whole), from+r.IntN(1<<r.IntN(10))):])
		f := syntax.Read(text, syntax.Options{FileName: []string{"g.bnf", "g.md"}[i%5/4]})
		var kept strings.Builder
		for _, token := range f.Tokens {
			kept.WriteString(f.Source(token.Span))
		}
		if got := strings.Join(strings.Fields(kept.String()), ""); got != strings.Join(strings.Fields(text), "") {
			t.Fatalf("the tokens of %q give %q", text, got)
		}
	}
}
