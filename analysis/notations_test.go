package analysis_test

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"bnfls/analysis/internal/oracle"
	"bnfls/analysis/internal/randomgrammar"
)

// notation is a way to write a random grammar down.
type notation struct {
	name string
	// rules, the two terminals and empty are spelled as given. The first rule is the start.
	rules, terminals               []string
	sign, bar, gap, end, empty     string
	comment                        string // a format
	groups                         map[byte]string
	header, footer                 string
	trailingBars, oneLine, repeats bool
	stacksSigns, remarksHeads      bool
}

var (
	capitals    = []string{"S", "A", "B", "C"}
	words       = []string{"top", "left-part", "mid", "last"}
	angled      = []string{"<top>", "<left part>", "<mid>", "<last>"}
	quotedPair  = []string{`"a"`, `"b"`}
	postfixes   = map[byte]string{'(': "( %s )", '?': "( %s )?", '*': "( %s )*", '+': "(%s)+"}
	wirthGroups = map[byte]string{'(': "( %s )", '?': "[ %s ]", '*': "{ %s }"}
)

var notations = []notation{
	{name: "arrow", rules: capitals, terminals: []string{"a", "b"}, sign: "->", bar: "|", gap: " ", empty: "ε", comment: "# %s"},
	{name: "course", rules: capitals, terminals: []string{"a", "b"}, sign: "→", bar: "|", empty: "ε", comment: "// %s", oneLine: true},
	{name: "classic", rules: angled, terminals: quotedPair, sign: "::=", bar: "|", gap: " ", empty: `""`, comment: "; %s", repeats: true},
	{name: "classic-bare", rules: angled, terminals: []string{"a", "b"}, sign: "::=", bar: "|", gap: " ", empty: "epsilon", comment: "// %s", trailingBars: true},
	{name: "classic-ebnf", rules: angled, terminals: quotedPair, sign: "::=", bar: "|", gap: " ", empty: "ε", comment: "# %s", groups: wirthGroups},
	{name: "w3c", rules: words, terminals: []string{"'a'", "'b'"}, sign: "::=", bar: "|", gap: " ", empty: "''", comment: "/* %s */", groups: postfixes},
	{name: "iso", rules: []string{"top", "left part", "mid", "last"}, terminals: quotedPair, sign: "=", bar: "|", gap: ", ", end: " ;", comment: "(* %s *)", groups: wirthGroups},
	{name: "wirth", rules: words, terminals: quotedPair, sign: "=", bar: "|", gap: " ", end: " .", empty: `""`, comment: "// %s", groups: wirthGroups},
	{name: "yacc", rules: []string{"top", "left_part", "mid", "last"}, terminals: []string{"'a'", "'b'"}, sign: ":", bar: "|", gap: " ", end: "\n\t;", empty: "%empty", comment: "/* %s */", header: "%token X\n%%\n", remarksHeads: true},
	{name: "abnf", rules: words, terminals: quotedPair, sign: "=", bar: "/", gap: " ", empty: `""`, comment: "; %s", footer: "other = %x41 / %x42\n",
		groups: map[byte]string{'(': "( %s )", '?': "[ %s ]", '*': "*( %s )", '+': "1*2( %s )"}},
	{name: "gbnf", rules: []string{"root", "left-part", "mid", "last"}, terminals: quotedPair, sign: "::=", bar: "|", gap: " ", empty: `""`, comment: "# %s", groups: postfixes, trailingBars: true},
	{name: "nltk", rules: capitals, terminals: quotedPair, sign: "->", bar: "|", gap: " ", comment: "# %s", oneLine: true, repeats: true},
	{name: "sql", rules: angled, terminals: []string{"a", "b"}, sign: "::=", bar: "|", gap: " ", empty: "ε", comment: "-- %s", footer: "<other> ::= !! See the rules\n",
		groups: map[byte]string{'(': "{ %s }", '?': "[ %s ]", '*': "[ { %s }... ]", '+': "{ %s }..."}},
	{name: "stacked", rules: capitals, terminals: []string{"a", "b"}, sign: "→", bar: "|", gap: " ", empty: "ε", comment: "# %s", stacksSigns: true},
}

func (n notation) operators() string {
	operators := ""
	for _, operator := range []byte("(?*+") {
		if n.groups[operator] != "" {
			operators += string(operator)
		}
	}
	return operators
}

func (n notation) sequence(items []randomgrammar.Item) string {
	if len(items) == 0 {
		return n.empty
	}
	var texts []string
	for _, item := range items {
		switch {
		case item.Rule > 0:
			texts = append(texts, n.rules[item.Rule-1])
		case item.Terminal > 0:
			texts = append(texts, n.terminals[item.Terminal-1])
		default:
			var alts []string
			for _, alt := range item.Alts {
				alts = append(alts, n.sequence(alt))
			}
			texts = append(texts, fmt.Sprintf(n.groups[item.Operator], strings.Join(alts, " "+n.bar+" ")))
		}
	}
	return strings.Join(texts, n.gap)
}

// write lays g out at random, with comments.
func (n notation) write(r *rand.Rand, g randomgrammar.Grammar) string {
	remarks := 0
	remark := func(before string) string {
		if remarks++; r.IntN(4) > 0 {
			return ""
		}
		return before + fmt.Sprintf(n.comment, fmt.Sprintf("remark %d.", remarks))
	}
	start := strings.Trim(n.rules[0], "<>")
	text := fmt.Sprintf(n.comment, "bnfls: start="+start) + "\n" + n.header
	for i, alts := range g {
		if above := remark(""); above != "" {
			text += above + "\n"
		}
		opening := n.rules[i] + " " + n.sign + " "
		if n.remarksHeads && r.IntN(2) == 0 {
			text += n.rules[i] + remark(" ") + "\n\t" + n.sign + " "
		} else {
			text += opening
		}
		layout := r.IntN(3)
		for j, alt := range alts {
			text += n.sequence(alt)
			switch indent := strings.Repeat(" ", len(opening)-2); {
			case j == len(alts)-1:
			case layout == 0 && n.repeats:
				text += remark("  ") + "\n" + opening
			case layout < 2 && n.stacksSigns:
				text += remark("  ") + "\n  " + n.sign + " "
			case layout == 1 && n.trailingBars:
				text += " " + n.bar + remark("  ") + "\n  " + indent
			case layout == 1 && !n.oneLine:
				text += remark("  ") + remark("\n"+indent) + "\n" + indent + n.bar + " "
			default:
				text += " " + n.bar + " "
			}
		}
		text += n.end + remark("  ") + []string{"\n", "\n\n"}[r.IntN(2)]
	}
	if text += n.footer; r.IntN(4) == 0 {
		text = strings.TrimRight(text, "\n")
	}
	if r.IntN(4) == 0 {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	return text
}

// meaning is g for the oracle, worked out without the reader.
func (n notation) meaning(g randomgrammar.Grammar) *oracle.Grammar {
	meant, helpers := &oracle.Grammar{}, 0
	name := func(rule int) string { return ruleMark + strings.Trim(n.rules[rule], "<>") }
	var sequence func(items []randomgrammar.Item) []string
	sequence = func(items []randomgrammar.Item) (symbols []string) {
		for _, item := range items {
			switch {
			case item.Rule > 0:
				symbols = append(symbols, name(item.Rule-1))
			case item.Terminal > 0:
				symbols = append(symbols, "ab"[item.Terminal-1:item.Terminal])
			default:
				helpers++
				once, whole := fmt.Sprint("_once", helpers), fmt.Sprint("_whole", helpers)
				for _, alt := range item.Alts {
					meant.Add(once, sequence(alt)...)
				}
				more := map[byte][][]string{'(': {{once}}, '?': {{once}, {}}, '*': {{once, whole}, {}}, '+': {{once}, {once, whole}}}
				if n.name == "abnf" {
					more['+'][1] = []string{once, once}
				}
				for _, alt := range more[item.Operator] {
					meant.Add(whole, alt...)
				}
				symbols = append(symbols, whole)
			}
		}
		return symbols
	}
	for i, alts := range g {
		for _, alt := range alts {
			meant.Add(name(i), sequence(alt)...)
		}
	}
	meant.Start = name(0)
	return meant
}
