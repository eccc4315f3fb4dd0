package analysis_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bnfls/analysis"
	"bnfls/engine/rewrite"
)

// operatorGrammar has no ambiguity but that of its operators, in any of the ways to write them.
func operatorGrammar(r *rand.Rand) string {
	forms := []struct{ fixity, pattern string }{
		{"left", "e %s e"}, {"right", "e %s e"}, {"prefix", "%s e"}, {"postfix", "e %s"}, {"right", `e %s e ":" e`},
	}
	signs := []string{`"+"`, `"*"`, `"^"`, `"not"`, `"is"`, `"@"`, `"<"`}
	r.Shuffle(len(signs), func(i, j int) { signs[i], signs[j] = signs[j], signs[i] })
	alts, rules, levels := []string{`"n"`}, "", []string{}
	for i := range 1 + r.IntN(3) {
		form, sign := forms[r.IntN(len(forms))], signs[2*i]
		if r.IntN(4) > 0 {
			levels = append(levels, form.fixity+" "+sign)
		}
		switch r.IntN(6) {
		case 0:
			rules, sign = rules+fmt.Sprintf("op%d ::= %s | %s # signs %[1]d\n", i, sign, signs[2*i+1]), fmt.Sprint("op", i)
		case 1:
			sign = "( " + sign + " | " + signs[2*i+1] + " )"
		}
		alt := fmt.Sprintf(form.pattern, sign)
		if r.IntN(4) == 0 {
			rules, alt = rules+fmt.Sprintf("form%d ::= %s # form %[1]d\n", i, alt), fmt.Sprint("form", i)
		}
		alts = append(alts, fmt.Sprintf("%s # operator %d", alt, i))
	}
	r.Shuffle(len(alts), func(i, j int) { alts[i], alts[j] = alts[j], alts[i] })
	text := "e ::= " + strings.Join(alts, "\n  | ") + "\n" + rules
	if len(levels) > 0 && r.IntN(2) == 0 {
		text = "# bnfls: precedence " + strings.Join(levels, " < ") + "\n" + text
	}
	return "# bnfls: start=e\n" + text
}

// statementGrammar has no ambiguity but that of one kind of trailing part.
func statementGrammar(r *rand.Rand) string {
	oneOf := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	body := oneOf("s", "s", "body")
	forms := [][2]string{
		{`"i" B | "i" B "e" B`}, {`"i" B [ "e" B ]`}, {`"i" B [ "e" B ] | "u" B [ "e" B ]`}, {`"i" B [ "e" ]`},
		{`"i" B { "f" B } [ "e" B ]`}, {`"i" B { "f" B }`}, {`"i" B | "i" B "e" B | "i" B "f" "x"`},
		{`"i" B rest`, `rest ::= "e" B | ""`}, {`"i" B rest`, `rest ::= [ "e" B ]`}, {`"i" B rest`, `rest ::= "f" B rest | "e" B | ""`},
		{`cond`, `cond ::= "i" B [ "e" B ]`}, {`short | long`, "short ::= \"i\" B\nlong ::= \"i\" B \"e\" B"},
		{`short | "i" B "e" B`, `short ::= "i" B`},
	}
	form := forms[r.IntN(len(forms))]
	other := oneOf("", ` | "w" s`, ` | "w" ( s | "y" )`, ` | "w" [ s ]`, ` | "w" { "y" } s`, ` | "a" "b" "c" | "b" "a"`)
	text := "# bnfls: start=s\ns ::= " + form[0] + other + " | \"x\" # statements\n" + form[1] + "\n"
	if body != "s" {
		text += oneOf("body ::= s\n", "body ::= \"d\" s | \"z\"\n")
	}
	return strings.ReplaceAll(text, "B", body)
}

func TestRepairsKeepThePromisesAndLeaveNoAmbiguity(t *testing.T) {
	for step, generate := range map[rewrite.Step]func(*rand.Rand) string{rewrite.Precedence: operatorGrammar, rewrite.DanglingElse: statementGrammar} {
		eachSeed(t, 100, func(r *rand.Rand) {
			s := newSubject(t, generate(r), 6)
			after := searched(t, s.checkPromises(t, analysis.Request{Step: step}).After)
			if after.Ambiguity().Result != analysis.Proved {
				t.Errorf("%s turns\n%s\ninto\n%s\nwhich is %s", step, s.File.Text, after.File.Text, after.Ambiguity().Text)
			}
			before := searched(t, s.Snapshot)
			// For a top-down parser, which is the default, only the operators get their step as a fix.
			for _, finding := range withCode(before, analysis.Ambiguous) {
				byRule := rewritten(t, before, analysis.Request{Step: step, Rule: finding.Rule}).After
				if (before.FixFor(finding) == step) != (step == rewrite.Precedence) || byRule.File.Text != after.File.Text {
					t.Errorf("%s has the fix %q, which turns\n%s\ninto\n%s", finding.Message, before.FixFor(finding), s.File.Text, byRule.File.Text)
				}
			}
		})
	}
}

// Whatever else is wrong with a grammar, no rule may gain or lose a sentence.
func TestRepairsKeepTheLanguageOfAnyGrammar(t *testing.T) {
	changed := map[rewrite.Step]int{}
	eachSeed(t, 300, func(r *rand.Rand) {
		extra := []string{`<r0> ::= "a" <r0> [ "b" <r0> ]`, `<r0> ::= <r0> "c" <r0> | "b" <r0>`, `<r0> ::= "a" <r0> "c" | "a" <r0> | "b" <r0> [ "a" ]`}
		s := newSubject(t, sparseGrammar(r)+extra[r.IntN(len(extra))]+"\n", 4)
		for _, step := range []rewrite.Step{rewrite.Precedence, rewrite.DanglingElse} {
			request := analysis.Request{Step: step}
			outcome := rewritten(t, s.Snapshot, request)
			if len(outcome.Edits) == 0 {
				continue
			}
			changed[step]++
			s.checkLanguages(t, request, outcome.After)
			if again := rewritten(t, outcome.After, request); len(again.Edits) > 0 || t.Failed() {
				t.Errorf("%s turns\n%s\ninto\n%s\nand then\n%s", step, s.File.Text, outcome.After.File.Text, again.After.File.Text)
			}
		}
	})
	if !testing.Short() && (changed[rewrite.Precedence] < 30 || changed[rewrite.DanglingElse] < 30) {
		t.Errorf("too few grammars were changed: %v", changed)
	}
}

// grouped writes a tree with brackets round each node of several parts.
func grouped(n *analysis.Node) string {
	parts := make([]string, len(n.Children))
	for i, child := range n.Children {
		parts[i] = grouped(child)
	}
	if len(parts) > 1 {
		return "(" + strings.Join(parts, " ") + ")"
	}
	return n.Terminal + strings.Join(parts, "")
}

func TestRepairsKeepTheRightTree(t *testing.T) {
	const arithmetic = `e ::= e "*" e | e "-" e | e "^" e | "-" e | e "!" | e "?" e ":" e | "not" e | e "and" e | e "<" e | "n"`
	for _, c := range []struct{ text, want string }{
		{arithmetic, "((n - n) - (n * n))"},
		{arithmetic, "(- (n ^ (n ^ (- (n !)))))"},
		{arithmetic, "(n ? n : (n ? n : n))"},
		{arithmetic, "((not (n < n)) and n)"},
		{arithmetic, "((n * (not (n - n))) and n)"},
		{`e ::= e "=" e | e "and" e | "n"`, "((n = n) and n)"},
		{`e ::= e "=" e | e "+" e | "n"`, "(n = (n = (n + n)))"},
		{`e ::= "fn" "x" "." e | e e | "n"`, "((n n) (fn x . (n n)))"},
		{`e ::= e "is" "null" | e "+" e | e "or" e | "n"`, "(n or ((n + n) is null))"},
		{`e ::= e "foo" e | e "bar" e | "n"`, "((n foo (n bar n)) foo n)"},
		{"# bnfls: precedence right '*' < left +\n" + `e ::= e "+" e | e "*" e | "n"`, "((n + n) * (n * n))"},
		{"# bnfls: precedence postfix \"!\" < left \"+\"\n" + `e ::= e "+" e | e "!" | "n"`, "(((n + n) !) + n)"},
		{"# bnfls: precedence left low < left \"@\"\n" + `e ::= e "@" e | e low e | "n"` + "\n" + `low ::= "*" | "+"`, "((n + n) * (n @ n))"},
		{`s ::= "if" s [ "else" s ] | "loop" s | "n"`, "(if (loop (if n else n)))"},
	} {
		s := read(c.text)
		for _, step := range []rewrite.Step{rewrite.Precedence, rewrite.DanglingElse} {
			s = rewritten(t, s, analysis.Request{Step: step}).After
		}
		matcher, _ := s.Matcher("")
		m, err := matcher.Match(t.Context(), strings.NewReplacer("(", "", ")", "").Replace(c.want), true)
		if err != nil || m.Trees() != "1" || grouped(m.Tree()) != c.want {
			t.Errorf("%s does not have just that tree under\n%s", c.want, s.File.Text)
		}
	}
}

func TestTheFixSaysWhichOrderItTakes(t *testing.T) {
	const stem = "Give e a rule for each level of precedence, "
	for text, want := range map[string]string{
		`e ::= e "*" e | e "+" e | "n"`:                                               `in the usual order: left "+" < left "*"`,
		`e ::= e "@" e | e "#" e | "n"`:                                               `in the order of the alternatives: left "@" < left "#" (a guess for "@" "#", which a bnfls: precedence comment corrects)`,
		`e ::= e "*" e | e "+" e | "n"` + "\n# bnfls: precedence right \"*\" \"+\"\n": `in the order of the comment: right "*" "+"`,
	} {
		for _, s := range []*analysis.Snapshot{searched(t, read(text)), analysis.New(text, analysis.Settings{Target: analysis.TargetLALR1})} {
			actions := s.Actions(analysis.Span{})
			i := slices.IndexFunc(actions, func(a analysis.Action) bool { return inWords(a.Title) == stem+want })
			if i < 0 || !actions[i].Preferred {
				t.Fatalf("%s has the actions %+v", text, actions)
			}
			if outcome, _, err := s.Perform(t.Context(), actions[i]); err != nil || len(outcome.Notes) != 1 || inWords(outcome.Notes[0]) != "e has its levels "+want {
				t.Errorf("%s: %v, %+v", text, err, outcome)
			}
		}
	}
}

func TestPrecedenceRefusesAndComplains(t *testing.T) {
	for text, want := range map[string]string{
		`e ::= e "+" e | ""`:      "can be empty",
		`e ::= e "+" e | "-" e`:   "no way out",
		`e ::= e "+" e | e | "n"`: "cycle",
		"s ::= sum \";\" e\ne ::= sum | \"n\"\nsum ::= e \"+\" e": "`sum` is also used in `s`",
	} {
		outcome := rewritten(t, read(text), analysis.Request{Step: rewrite.Precedence})
		if len(outcome.Edits) > 0 || len(outcome.Refusals) != 1 || !strings.Contains(outcome.Refusals[0].Reason, want) {
			t.Errorf("%s: %+v", text, outcome.Refusals)
		}
	}
	for comment, want := range map[string]string{
		`"+" < "<"`:                  "write the levels",
		`left "+" < nonassoc "<"`:    "a level starts with",
		`left "+" "-"`:               `no operator "-"`,
		`left "+" < right "+"`:       "has a level already",
		`left < < left + < prefix +`: "",
	} {
		found := withCode(read("# bnfls: precedence "+comment+"\n"+`e ::= e "+" e | e "<" e | "n"`), analysis.Directive)
		if want == "" && len(found) > 0 || want != "" && (len(found) != 1 || !strings.Contains(found[0].Message, want)) {
			t.Errorf("%s: %v", comment, found)
		}
	}
}
