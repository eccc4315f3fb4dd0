package judges

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"bnfls/analysis/internal/randomgrammar"
)

// spelling is how a format writes a random grammar. It shares nothing with the product.
type spelling struct {
	format, fileName string
	// rules has the names, the start first.
	rules                  []string
	terminal, comment      string // formats
	header, sign, bar, end string
	empty                  string
	groups                 map[byte]string
	barsLead, barsTrail    bool // the ways in which a rule can go on in the next line
}

func spellings() []spelling {
	postfix := map[byte]string{'(': "( %s )", '?': "( %s )?", '*': "( %s )*", '+': "(%s)+"}
	return []spelling{
		{"yacc", "g.y", []string{"top", "left_part", "mid", "last"}, "'%c'", "/* %s */", "%%\n", ":", "|", " ;", "%empty", nil, true, true},
		{"antlr", "G.g4", []string{"top", "leftPart", "mid", "last"}, "'%c'", "// %s", "grammar G;\n", ":", "|", " ;", "", postfix, true, true},
		{"lark", "g.lark", []string{"start", "left_part", "mid", "last"}, `"%c"`, "// %s", "", ":", "|", "", "", postfix, true, false},
		{"nltk", "g.cfg", []string{"S", "A", "B", "C"}, "'%c'", "# %s", "", "->", "|", "", "", nil, false, false},
		{"gbnf", "g.gbnf", []string{"root", "left-part", "mid", "last"}, `"%c"`, "# %s", "", "::=", "|", "", `""`, postfix, false, true},
		{"abnf", "g.abnf", []string{"top", "left-part", "mid", "last"}, `"%c"`, "; %s", "", "=", "/", "", `""`,
			map[byte]string{'(': "( %s )", '?': "[ %s ]", '*': "*( %s )", '+': "1*( %s )"}, true, true},
	}
}

// randomGrammar has the groups that the format can write, and a start that derives a sentence, as most tools demand.
func (s spelling) randomGrammar(r *rand.Rand) randomgrammar.Grammar {
	if s.groups != nil {
		return randomgrammar.New(r, "(?*+")
	}
	g := randomgrammar.New(r, "")
	g[0] = append(g[0], []randomgrammar.Item{{Terminal: 1}})
	return g
}

func (s spelling) choice(alts [][]randomgrammar.Item, bar string) string {
	texts := make([]string, len(alts))
	for i, nodes := range alts {
		var words []string
		for _, n := range nodes {
			switch {
			case n.Alts != nil:
				words = append(words, fmt.Sprintf(s.groups[n.Operator], s.choice(n.Alts, " "+s.bar+" ")))
			case n.Terminal != 0:
				words = append(words, fmt.Sprintf(s.terminal, "ab"[n.Terminal-1]))
			default:
				words = append(words, s.rules[n.Rule-1])
			}
		}
		if texts[i] = strings.Join(words, " "); len(nodes) == 0 {
			texts[i] = s.empty
		}
	}
	return strings.Join(texts, bar)
}

// write lays g out at random, with comments. The first rule is declared to be the start.
func (s spelling) write(r *rand.Rand, g randomgrammar.Grammar) string {
	text := fmt.Sprintf(s.comment, "bnfls: start="+s.rules[0]) + "\n" + s.header
	for i, alts := range g {
		remark, bar := fmt.Sprintf(s.comment, "about "+s.rules[i]), " "+s.bar+" "
		switch layout := r.IntN(5); {
		case layout == 0:
			text += "\n" + remark + "\n"
		case layout == 1 && s.barsLead:
			bar = "  " + remark + "\n   " + bar
		case layout == 2 && s.barsLead:
			bar = "\n   " + bar
		case layout == 3 && s.barsTrail:
			bar += "\n    "
		}
		text += s.rules[i] + " " + s.sign + " " + s.choice(alts, bar) + s.end + "\n"
	}
	return text
}

// shortSentences lists every text of a and b up to a length that tells most small grammars apart.
func shortSentences() []string {
	const longest = 4
	sentences := []string{""}
	for i := 0; len(sentences[i]) < longest; i++ {
		sentences = append(sentences, sentences[i]+"a", sentences[i]+"b")
	}
	return sentences
}
