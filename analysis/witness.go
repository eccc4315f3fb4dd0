package analysis

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"bnfls/analysis/position"
	"bnfls/engine/ambiguity"
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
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

func ambiguousFinding(doc *document, found *ambiguity.Witness) Finding {
	const longestSentence = 160
	w := newWitness(doc, found)
	finding := Finding{Code: Ambiguous, symbol: found.Rule, Span: doc.headAt(found.Trees[0].Alt.Span), Witness: w}
	var how string
	forks, differs := found.Forks, markDifferences(w.Trees)
	switch {
	case differs:
		how = clip(bracketed(w, 0), longestSentence) + "  or  " + clip(bracketed(w, 1), longestSentence)
	case markOtherPlaces(doc, found.Trees, w.Trees, &forks):
		how = fmt.Sprintf("through %s at %s, or through %s at %s", doc.Quote(forks[0]), lineAndColumn(doc, forks[0]), doc.Quote(forks[1]), lineAndColumn(doc, forks[1]))
	default:
		w.Trees[0].Differs, w.Trees[1].Differs = true, true
		how = doc.Quote(Span{Start: min(forks[0].Start, forks[1].Start), End: max(forks[0].End, forks[1].End)}) + " can match in two ways"
	}
	// No program that uses the trees would tell them apart.
	if !differs || differOnlyInBlanks(w.Trees) {
		finding.Severity = Info
	}
	finding.Message = fmt.Sprintf("%s has two trees for %s:  %s", doc.spell(found.Rule), clip(w.Sentence, longestSentence), how)
	finding.step = stepForWitness(found)
	finding.Related = []Related{{doc.visible(forks[0]), "the first tree takes this"}, {doc.visible(forks[1]), "the second tree takes this"}}
	if forks[0] == forks[1] {
		finding.Related = []Related{{doc.visible(forks[0]), "the trees divide the sentence differently here"}}
	}
	return finding
}

// sentenceText runs the terminals together only where they are the characters of a text.
func sentenceText(doc *document, terminals []string) string {
	isLong := func(text string) bool { return utf8.RuneCountInString(text) > 1 }
	switch {
	case len(terminals) == 0:
		return "ε"
	case separatorOf(doc) == "" && (doc.g.Exact || !slices.ContainsFunc(terminals, isLong)):
		return strconv.Quote(strings.Join(terminals, ""))
	}
	words := make([]string, len(terminals))
	for i, text := range terminals {
		words[i] = legible(text)
	}
	return strings.Join(words, " ")
}

// differOnlyInBlanks reports whether the trees would be the same if the sentence had no white space.
func differOnlyInBlanks(trees [2]*Node) bool {
	hasBlanks := false
	var shape func(n *Node) string
	shape = func(n *Node) string {
		if n.Rule == "" {
			hasBlanks = hasBlanks || strings.TrimSpace(n.Terminal) == ""
			return strings.TrimSpace(n.Terminal)
		}
		inside := ""
		for _, child := range n.Children {
			inside += shape(child)
		}
		if inside == "" {
			return ""
		}
		return n.Rule + "⟨" + inside + "⟩"
	}
	return shape(trees[0]) == shape(trees[1]) && hasBlanks
}

// stepForWitness returns the step that mends an ambiguity, or "".
func stepForWitness(w *ambiguity.Witness) rewrite.Step {
	switch repair, isKnown := w.Remedy.(*rewrite.Repair); {
	case w.IsDuplicate():
		return rewrite.Duplicates
	case w.IsCycle():
		return rewrite.Cycles
	case isKnown:
		return repair.Step
	}
	return ""
}

// legible quotes a terminal that could not be seen otherwise.
func legible(text string) string {
	if strings.TrimSpace(text) != text || strings.ContainsFunc(text, func(c rune) bool { return !strconv.IsPrint(c) }) {
		return strconv.Quote(text)
	}
	return text
}

func lineAndColumn(doc *document, span Span) string {
	line, column := doc.mapper().Position(span.Start, position.Characters)
	return fmt.Sprintf("%d:%d", line+1, column+1)
}

func witnessNode(doc *document, tree *ambiguity.Tree, texts []string) *Node {
	node := &Node{from: tree.From, to: tree.To}
	if tree.Alt == nil {
		node.Terminal = texts[tree.From]
		return node
	}
	node.Rule = doc.g.Symbols[tree.Symbol].Name
	for _, child := range tree.Children {
		node.Children = append(node.Children, witnessNode(doc, child, texts))
	}
	return node
}

// markOtherPlaces is for trees of one shape. It marks the first nodes that come from different
// places in the text, and reports whether there are any.
func markOtherPlaces(doc *document, trees [2]*ambiguity.Tree, nodes [2]*Node, places *[2]Span) bool {
	x, y := trees[0], trees[1]
	switch {
	case x.Use != y.Use && !x.Use.IsZero() && !y.Use.IsZero():
		*places = [2]Span{x.Use, y.Use}
	case x.Alt != y.Alt && x.Alt != nil && y.Alt != nil:
		*places = [2]Span{x.Alt.Span, y.Alt.Span}
	default:
		for i := range min(len(x.Children), len(y.Children)) {
			if markOtherPlaces(doc, [2]*ambiguity.Tree{x.Children[i], y.Children[i]}, [2]*Node{nodes[0].Children[i], nodes[1].Children[i]}, places) {
				return true
			}
		}
		return false
	}
	for side, node := range nodes {
		node.Differs, node.Note = true, "at "+lineAndColumn(doc, places[side])
	}
	return true
}

// markDifferences marks each rule that the other tree lacks at that stretch of the sentence, and
// reports whether there is one.
func markDifferences(trees [2]*Node) (differ bool) {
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

// bracketed writes the sentence with brackets round the outermost rules that differ, as in e⟨n + n⟩ + n.
// It leaves out the empty ones, unless nothing else differs.
func bracketed(w *Witness, side int) string {
	onlyEmptyDiffer := true
	for _, tree := range w.Trees {
		tree.walk(func(n *Node) { onlyEmptyDiffer = onlyEmptyDiffer && (!n.Differs || n.from == n.to) })
	}
	var write func(n *Node, isInside bool) string
	write = func(n *Node, isInside bool) string {
		if n.Rule == "" {
			return legible(n.Terminal)
		}
		var parts []string
		for _, child := range n.Children {
			if part := write(child, isInside || n.Differs); part != "" {
				parts = append(parts, part)
			}
		}
		text := strings.Join(parts, " ")
		if n.Differs && !isInside && (text != "" || onlyEmptyDiffer) {
			return n.Rule + "⟨" + text + "⟩"
		}
		return text
	}
	return cmp.Or(write(w.Trees[side], false), "ε")
}

// newWitness puts what the search found into the words of the document.
func newWitness(doc *document, found *ambiguity.Witness) *Witness {
	const longestTerminal = 40
	w := &Witness{Rule: doc.g.Symbols[found.Rule].Name, Tokens: []string{}}
	texts := make([]string, len(found.Sentence))
	for i, info := range found.Sentence {
		w.Tokens = append(w.Tokens, info.Name)
		texts[i] = clip(sentence.Text(&grammar.Grammar{Symbols: found.Sentence}, []symbol{symbol(i)}, "", nil), longestTerminal)
	}
	for side, tree := range found.Trees {
		w.Trees[side] = witnessNode(doc, tree, texts)
	}
	w.Sentence = sentenceText(doc, texts)
	return w
}
