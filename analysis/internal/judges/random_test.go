package judges

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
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

// node is a rule by its number, a terminal, or a group.
type node struct {
	rule               int
	terminal, operator byte
	alts               [][]node
}

// randomGrammar is small, and rich in ε, cycles and hidden recursion.
type randomGrammar [][][]node

func newRandomGrammar(r *rand.Rand, withGroups bool) randomGrammar {
	g := make(randomGrammar, 1+r.IntN(4))
	terminal := func() node { return node{terminal: "ab"[r.IntN(2)]} }
	var choice func(depth int) [][]node
	choice = func(depth int) [][]node {
		alts := make([][]node, 1+r.IntN(3-min(depth, 1)))
		for i := range alts {
			for range max([]int{0, 1, 1, 2, 2, 2, 3, 3}[r.IntN(8)], min(depth, 1)) {
				switch roll := r.IntN(10); {
				case roll < 2 && depth < 2 && withGroups:
					alts[i] = append(alts[i], node{alts: choice(depth + 1), operator: "(?*+"[r.IntN(4)]})
				case roll < 5:
					alts[i] = append(alts[i], node{rule: r.IntN(len(g))})
				default:
					alts[i] = append(alts[i], terminal())
				}
			}
		}
		return alts
	}
	for i := range g {
		if g[i] = choice(0); i == 0 || r.IntN(4) > 0 {
			g[i] = slices.Insert(g[i], r.IntN(len(g[i])+1), []node{terminal()})
		}
	}
	return g
}

func (s spelling) choice(alts [][]node, bar string) string {
	texts := make([]string, len(alts))
	for i, nodes := range alts {
		var words []string
		for _, n := range nodes {
			switch {
			case n.alts != nil:
				words = append(words, fmt.Sprintf(s.groups[n.operator], s.choice(n.alts, " "+s.bar+" ")))
			case n.terminal != 0:
				words = append(words, fmt.Sprintf(s.terminal, n.terminal))
			default:
				words = append(words, s.rules[n.rule])
			}
		}
		if texts[i] = strings.Join(words, " "); len(nodes) == 0 {
			texts[i] = s.empty
		}
	}
	return strings.Join(texts, bar)
}

// write lays g out at random, with comments. The first rule is declared to be the start.
func (s spelling) write(r *rand.Rand, g randomGrammar) string {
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
