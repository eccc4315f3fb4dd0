package judges

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bnfls/analysis"
	"bnfls/engine/earley"
)

// The tokens of these grammars are made of few letters, so that they overlap all the time.

// dice makes the random choices for one grammar.
type dice struct{ *rand.Rand }

func (d dice) pick(choices ...string) string { return choices[d.IntN(len(choices))] }

func (d dice) some(most int, between string, one func() string) string {
	parts := make([]string, 1+d.IntN(most))
	for i := range parts {
		parts[i] = one()
	}
	return strings.Join(parts, between)
}

// body is a choice of sequences, none of which can be empty.
func (d dice) body(depth int, atoms, operators []string) string {
	item := func() string {
		if depth > 0 && d.IntN(4) == 0 {
			return "(" + d.body(depth-1, atoms, operators) + ")"
		}
		return d.pick(atoms...)
	}
	optional := func() string { return d.pick("", item()+d.pick(operators...)) }
	return d.some(2, " | ", func() string { return strings.TrimSpace(optional() + " " + item() + " " + optional()) })
}

// sentences has all of up to three letters, and some longer ones.
func (d dice) sentences(letters ...string) []string {
	all := []string{""}
	for i := 0; len([]rune(all[i])) < 3; i++ {
		for _, letter := range letters {
			all = append(all, all[i]+letter)
		}
	}
	for range 60 {
		all = append(all, all[len(letters)+1+d.IntN(len(letters)*len(letters))]+d.some(6, "", func() string { return d.pick(letters...) }))
	}
	return all
}

// files is a folder of grammars, by name.
type files map[string]string

func (f files) Read(name string) (string, bool) { return f[name], f[name] != "" }

func (d dice) antlrGrammar() files {
	isSplit := d.IntN(3) > 0
	atoms := []string{"'a'", "'b'", "'c'", "'ab'", "[ab]", "~'a'", ".", "'b'..'c'", "F"}
	operators := []string{"?", "*", "+", "??", "*?", "+?"}
	commands := []string{"", "", "", "", "", " -> skip", " -> channel(HIDDEN)", " -> type(A)", " -> more"}
	if isSplit {
		commands = append(commands, " -> pushMode(M)", " -> mode(M)", " -> skip, pushMode(M)")
	}
	rule := func(name string, commands ...string) string {
		return fmt.Sprintf("%s : (%s) %s%s ;\n", name, d.body(1, atoms, operators), d.pick("", "", "", "", "('c' | EOF)"), d.pick(commands...))
	}
	lexer := []string{rule("A", ""), rule("B", commands...), "K : 'ab' ;\n", "WS : ' ' -> skip ;\n", "fragment F : 'c' " + d.pick("", "F? 'a'", ".*? 'b'") + " ;\n"}
	d.Shuffle(len(lexer), func(i, j int) { lexer[i], lexer[j] = lexer[j], lexer[i] })
	tokens := []string{"A", "A", "B", "C", "K", "'ab'", ".", "~A", "~('ab' | C)"}
	if !isSplit {
		tokens = append(tokens, "'a'", "'bc'")
	}
	// ANTLR's interpreter, unlike its generated parsers, fails on a set that holds EOF.
	parser := fmt.Sprintf("s : (%s)+ %s EOF ;\n", d.body(0, tokens, operators[:3])+d.pick("", " | A | B | C | K"), d.pick("", "(K K | EOF)"))
	last := rule("C", "") + "ANY : . " + d.pick("", "'c'") + " ;\n"
	if !isSplit {
		return files{"G.g4": "grammar G;\n" + parser + strings.Join(lexer, "") + last}
	}
	mode := "mode M;\n" + rule("D", " -> popMode", " -> type(A), mode(DEFAULT_MODE)", " -> type(C), popMode") + rule("E", " -> more", " -> type(A)", " -> pushMode(M)")
	return files{
		"G.g4":    "parser grammar G;\noptions { tokenVocab = L; }\n" + parser,
		"L.g4":    "lexer grammar L;\nimport Base;\n" + strings.Join(lexer, "") + mode,
		"Base.g4": "lexer grammar Base;\n" + d.pick("", "B : 'b' 'b'? ;\n") + last,
	}
}

// tokensOf is a pattern for what Lex.java writes. A token that the parser writes as a string or a set has any name.
func tokensOf(n *analysis.Node) (pattern string) {
	if n.Rule == "" && n.Terminal != "" {
		return `\w+=` + n.Terminal + ";"
	} else if n.Rule != "" && n.Rule != "s" {
		return n.Rule + "=" + n.Children[0].Terminal + ";"
	}
	for _, child := range n.Children {
		pattern += tokensOf(child)
	}
	return pattern
}

func matchAll(t *testing.T, text string, settings analysis.Settings, sentences []string) (matches []*analysis.Match) {
	matcher, err := analysis.New(text, settings).Matcher("")
	for i := 0; i < len(sentences) && err == nil; i++ {
		var m *analysis.Match
		m, err = matcher.Match(t.Context(), sentences[i], false)
		matches = append(matches, m)
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return matches
}

// tally makes sure that agreement is not had by rejecting everything.
type tally struct{ grammars, sentences, accepted int }

func (c *tally) count(m *analysis.Match) {
	if c.sentences++; m.Verdict == earley.Accepted {
		c.accepted++
	}
}

func (c *tally) check(t *testing.T) {
	if t.Logf("%+v", *c); c.accepted*20 < c.sentences || c.accepted == c.sentences {
		t.Errorf("the trials show little: %+v", *c)
	}
}

func TestANTLRJudgesItsLexer(t *testing.T) {
	t.Parallel()
	toolFor("antlr").require(t)
	var grammars []files
	var folders []string
	for seed := range 5 * rounds() {
		d := dice{rand.New(rand.NewPCG(uint64(seed), 22))}
		g, folder := d.antlrGrammar(), t.TempDir()
		g["sentences"] = strings.Join(d.sentences("a", "b", "c", " "), "\n") + "\n"
		for name, text := range g {
			writeFile(t, filepath.Join(folder, name), text)
		}
		grammars, folders = append(grammars, g), append(folders, folder)
	}
	args := append([]string{"-XX:TieredStopAtLevel=1", "-Xmx1g", "-cp", antlrJar, "testdata/Lex.java"}, folders...)
	if output, err := exec.CommandContext(t.Context(), "java", args...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	var seen tally
	for i, g := range grammars {
		output, err := os.ReadFile(filepath.Join(folders[i], "tokens"))
		if err != nil {
			continue
		}
		seen.grammars++
		sentences, want := strings.Split(strings.TrimSuffix(g["sentences"], "\n"), "\n"), strings.Split(string(output), "\n")
		delete(g, "sentences")
		for j, m := range matchAll(t, g["G.g4"], analysis.Settings{FileName: "G.g4", Siblings: g}, sentences) {
			got := map[earley.Verdict]string{earley.Rejected: "rejected", earley.Unknown: "unknown"}[m.Verdict]
			if seen.count(m); got == "" {
				got = tokensOf(m.Tree())
			}
			if !regexp.MustCompile("^" + got + "$").MatchString(want[j]) {
				t.Errorf("ANTLR reads %q as %s, and bnfls as %s %s, with\n%s", sentences[j], want[j], got, m.Reason, strings.Join(slices.Collect(maps.Values(g)), ""))
				break
			}
		}
	}
	seen.check(t)
}

func (d dice) larkGrammar() string {
	atoms := []string{`"a"`, `"b"`, `"ab"`, `"1"`, `"A"i`, `"a".."b"`, `/[ab]+/`, `/a|ab/`, `/\w/`, `/a.*?b/`, `/b(?!a)/`, `/(?<=a)1/`, `/\d\b/`, `/ a{,2} b/x`}
	operators := []string{"?", "*", "+", "~2", "~1..2"}
	terminal := func(name string) string {
		return fmt.Sprintf("%s%s: %s\n", name, d.pick("", "", ".2", ".-1"), d.pick(d.pick(atoms...), d.body(1, atoms, operators)))
	}
	tokens := []string{"X", "Y", "Z", "X", "Y", `"a"`, `"ab"`, `"b"i`, `"."`, `/[ab1]+/`, "CNAME", "NUM", "INT"}
	return "start: " + d.pick("item+", "item+", "item (\".\" item)*", "item X? item") + "\n" +
		"item: " + d.some(5, " | ", func() string { return d.some(2, " ", func() string { return d.pick(tokens...) }) }) + "\n" +
		terminal("X") + terminal("Y") + "Z: " + d.pick(`X "1"`, `Y | "."`, "X+ INT?") + "\n" +
		"%import common (CNAME, INT, WS)\n%import common." + d.pick("NUMBER", "FLOAT", "DECIMAL", "HEXDIGIT", "WORD") + " -> NUM\n" +
		d.pick("", "%ignore WS\n", "%ignore \" \"\n", "%ignore \" \"+ \"1\"?\n", "%ignore WS\n%ignore /\\.a*/\n")
}

func TestLarkJudgesItsLexers(t *testing.T) {
	for parser, target := range map[string]string{"earley": "", "lalr": analysis.TargetLALR1} {
		t.Run(parser, func(t *testing.T) {
			t.Parallel()
			toolFor("lark").require(t)
			var trials []trial
			for seed := range 5 * rounds() {
				d := dice{rand.New(rand.NewPCG(uint64(seed), 23))}
				trials = append(trials, trial{d.larkGrammar(), d.sentences("a", "b", "1", ".", " ")})
			}
			for _, name := range strings.Fields("SIGNED_INT SIGNED_FLOAT SIGNED_NUMBER ESCAPED_STRING C_COMMENT CPP_COMMENT SH_COMMENT SQL_COMMENT WS_INLINE NEWLINE LETTER") {
				sentences := []string{"-1", "+1.e-2", ".5", "1e", `"a\"b"`, `"a\\""b"`, `"a"b"`, "/* * */", "/**/*/", "// a", "# a", "-- a", " \t", "\r\n\n", "Q"}
				trials = append(trials, trial{"start: " + name + "+\n%import common." + name + "\n", sentences})
			}
			for _, pattern := range []string{`[^\\"]`, `[^"\\]`, `\\\"`, `\x2e`, `(?P<q>.)(?P=q)\Z`, `[[\_-]`, `\/`, `(.)(?P<q>.?)(?P=q)`, `\w+`, `[^\W\d]\w*`, `[\W]+`, `\W`, `.\b.`, `.\B.`, `\d`} {
				trials = append(trials, trial{"start: /" + pattern + "/\n", []string{`\`, `"`, `\"`, "é", "éé", "[", "_", "/", "x²", "e\u0301", "‿", "Ⅳ", "٣", "abb", "aba"}})
			}
			var seen tally
			for i, v := range script(larkPython, "testdata/lex.py", parser)(t, trials) {
				if v.Error != "" {
					continue
				}
				seen.grammars++
				for j, m := range matchAll(t, trials[i].Text, analysis.Settings{FileName: "g.lark", Target: target}, trials[i].Sentences) {
					sentence := trials[i].Sentences[j]
					if seen.count(m); m.Verdict == earley.Unknown || (m.Verdict == earley.Accepted) != slices.Contains(v.Accepted, sentence) {
						t.Errorf("Lark disagrees on %q, of which bnfls says %q, with\n%s", sentence, m.Reason, trials[i].Text)
						break
					}
				}
			}
			seen.check(t)
		})
	}
}
