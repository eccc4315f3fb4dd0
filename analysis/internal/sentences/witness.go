package sentences

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"bnfls/analysis/internal/document"
	"bnfls/engine/ambiguity"
	"bnfls/engine/grammar"
	"bnfls/engine/sentence"
)

// Witness is a sentence of Rule that has two trees.
type Witness struct {
	Rule string `json:"rule"`
	// Tokens are the terminals as Export writes them. Where the trees match one character by
	// different terminals, it is that character.
	Tokens []string `json:"tokens"`
	// Sentence is the same for people.
	Sentence string   `json:"-"`
	Trees    [2]*Node `json:"-"`
}

// NewWitness puts what the search found into the words of the document.
func NewWitness(doc *document.Document, found *ambiguity.Witness) *Witness {
	const longestTerminal = 40
	w := &Witness{Rule: doc.Grammar.Symbols[found.Rule].Name, Tokens: []string{}}
	texts := make([]string, len(found.Sentence))
	for i, info := range found.Sentence {
		w.Tokens = append(w.Tokens, info.Name)
		texts[i] = document.Clip(sentence.Text(&grammar.Grammar{Symbols: found.Sentence}, []grammar.Symbol{grammar.Symbol(i)}, "", nil), longestTerminal)
	}
	for side, tree := range found.Trees {
		w.Trees[side] = witnessNode(doc, tree, texts)
	}
	// A token is one word, however many terminals spell it.
	var words []string
	w.Trees[0].walk(func(n *Node) {
		if n.Rule == "" {
			words = append(words, n.Terminal)
		}
	})
	w.Sentence = sentenceText(doc, words)
	return w
}

func witnessNode(doc *document.Document, tree *ambiguity.Tree, texts []string) *Node {
	node := &Node{from: tree.From, to: tree.To}
	if tree.Alt == nil {
		node.Terminal = strings.Join(texts[tree.From:tree.To], "")
		return node
	}
	node.Rule = doc.Grammar.Symbols[tree.Symbol].Name
	for _, child := range tree.Children {
		node.Children = append(node.Children, witnessNode(doc, child, texts))
	}
	return node
}

// sentenceText runs the terminals together only where they are the characters of a text.
func sentenceText(doc *document.Document, terminals []string) string {
	isLong := func(text string) bool { return utf8.RuneCountInString(text) > 1 }
	switch {
	case len(terminals) == 0:
		return "ε"
	case separatorOf(doc) == "" && (doc.Grammar.Exact || !slices.ContainsFunc(terminals, isLong)):
		return strconv.Quote(strings.Join(terminals, ""))
	}
	words := make([]string, len(terminals))
	for i, text := range terminals {
		words[i] = legible(text)
	}
	return strings.Join(words, " ")
}

// legible quotes a terminal that could not be seen otherwise.
func legible(text string) string {
	if strings.TrimSpace(text) != text || strings.ContainsFunc(text, func(c rune) bool { return !strconv.IsPrint(c) }) {
		return strconv.Quote(text)
	}
	return text
}

// MarkDifferences marks each rule that the other tree lacks at that stretch of the sentence, and
// reports whether there is one.
func MarkDifferences(trees [2]*Node) (differ bool) {
	type stretch struct {
		rule     string
		from, to int
	}
	for side, tree := range trees {
		others := map[stretch]int{}
		trees[1-side].walk(func(n *Node) { others[stretch{n.Rule, n.from, n.to}]++ })
		tree.walk(func(n *Node) {
			key := stretch{n.Rule, n.from, n.to}
			others[key]--
			n.Differs = others[key] < 0
			differ = differ || n.Differs
		})
	}
	return differ
}

// TokenAtFork is the terminal after the first part that one tree ends and the other does not, or "".
func TokenAtFork(w *Witness) (token string) {
	fork := len(w.Tokens)
	for _, tree := range w.Trees {
		tree.walk(func(n *Node) {
			if n.Differs && n.from < n.to {
				fork = min(fork, n.to)
			}
		})
	}
	w.Trees[0].walk(func(n *Node) {
		if n.Rule == "" && n.from == fork {
			token = legible(n.Terminal)
		}
	})
	return token
}

// Bracketed writes one tree on a line, as in ⟨e + e⟩ + e. It has brackets round the outermost rules that
// differ, and the name of each rule that is the same in both. It leaves out the empty ones, unless
// nothing else differs.
func Bracketed(w *Witness, side int) string {
	onlyEmptyDiffer := true
	for _, tree := range w.Trees {
		tree.walk(func(n *Node) { onlyEmptyDiffer = onlyEmptyDiffer && (!n.Differs || n.from == n.to) })
	}
	var write func(n *Node, isInside bool) string
	write = func(n *Node, isInside bool) string {
		if n.Rule == "" {
			return legible(n.Terminal)
		}
		if n.from < n.to && !n.hasDifference() {
			return n.Rule
		}
		var parts []string
		for _, child := range n.Children {
			if part := write(child, isInside || n.Differs); part != "" {
				parts = append(parts, part)
			}
		}
		text := strings.Join(parts, " ")
		switch {
		case !n.Differs || isInside || text == "" && !onlyEmptyDiffer:
			return text
		case n.Rule == w.Rule && text != "":
			return "⟨" + text + "⟩"
		}
		return n.Rule + "⟨" + text + "⟩"
	}
	return cmp.Or(write(w.Trees[side], false), "ε")
}

// Lines draws both trees, side by side if they fit. ◀ marks the nodes that differ, and what is the
// same in both is abridged.
func (w *Witness) Lines() []string {
	const widest, gap = 80, 4
	var drawn [2][]string
	var widths [2]int
	for side, tree := range w.Trees {
		drawn[side] = tree.abridged().Lines()
		for _, line := range drawn[side] {
			widths[side] = max(widths[side], uniseg.StringWidth(line))
		}
	}
	if widths[0]+gap+widths[1] > widest {
		return slices.Concat(drawn[0], []string{""}, drawn[1])
	}
	lines := append(drawn[0], make([]string, max(0, len(drawn[1])-len(drawn[0])))...)
	for i, right := range drawn[1] {
		lines[i] += strings.Repeat(" ", widths[0]+gap-uniseg.StringWidth(lines[i])) + right
	}
	return lines
}
