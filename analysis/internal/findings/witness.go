package findings

import (
	"fmt"
	"slices"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/sentences"
	"bnfls/analysis/position"
	"bnfls/engine/ambiguity"
	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

func ambiguousFinding(doc *document.Document, found *ambiguity.Witness) Finding {
	const longestSentence = 160
	clipped := func(text string) string { return grammar.SetOff(document.Clip(text, longestSentence)) }
	w := sentences.NewWitness(doc, found)
	finding := Finding{Code: codes.Ambiguous, symbol: found.Rule, Span: doc.HeadAt(found.Trees[0].Alt.Span), Witness: w, Cause: found.Cause}
	var how string
	forks, differs := found.Forks, sentences.MarkDifferences(w.Trees)
	switch {
	case differs:
		how = "either " + clipped(sentences.Bracketed(w, 0)) + "\nor     " + clipped(sentences.Bracketed(w, 1))
	case markOtherPlaces(doc, found.Trees, w.Trees, &forks):
		how = fmt.Sprintf("either through %s at %s\nor     through %s at %s", doc.Quote(forks[0]), lineAndColumn(doc, forks[0]), doc.Quote(forks[1]), lineAndColumn(doc, forks[1]))
	default:
		w.Trees[0].Differs, w.Trees[1].Differs = true, true
		how = doc.Quote(syntax.Span{Start: min(forks[0].Start, forks[1].Start), End: max(forks[0].End, forks[1].End)}) + " can match it in two ways."
	}
	// No program that uses the trees would tell them apart.
	if !differs || differOnlyInBlanks(w.Trees) {
		finding.Severity = codes.Info
	}
	finding.step = stepForWitness(found)
	ending := "an ending"
	if token := sentences.TokenAtFork(w); token != "" {
		ending = clipped(token)
	}
	finding.Message = fmt.Sprintf("%s\n%s has two trees:\n%s", finding.Cause.Headline(doc.Spell(found.Rule), ending), clipped(w.Sentence), how)
	if finding.step == rewrite.DanglingElse && IsForTopDown(doc) || finding.Cause == cause.Dangling && !found.IsBetweenOperators() && doc.Lookahead() > 0 {
		// It is finished once the prefix is factored.
		hasPrefix := slices.ContainsFunc(grammar.Clusters(doc.Grammar.Rule(found.Rule).Alts), func(c grammar.Cluster) bool { return c.IsCommonPrefix(found.Rule) })
		if doc.Lookahead() > 0 || !hasPrefix {
			finding.Severity = codes.Info
			finding.Message += "\nA top-down parser that takes the longest gives it to the inner construct."
		}
	}
	finding.Related = []Related{{doc.Visible(forks[0]), "the first tree takes this"}, {doc.Visible(forks[1]), "the second tree takes this"}}
	if forks[0] == forks[1] {
		finding.Related = []Related{{doc.Visible(forks[0]), "the trees divide the sentence differently here"}}
	}
	return finding
}

// differOnlyInBlanks reports whether the trees would be the same if the sentence had no white space.
func differOnlyInBlanks(trees [2]*sentences.Node) bool {
	hasBlanks := false
	var shape func(n *sentences.Node) string
	shape = func(n *sentences.Node) string {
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

func lineAndColumn(doc *document.Document, span syntax.Span) string {
	line, column := doc.Mapper().Position(span.Start, position.Characters)
	return fmt.Sprintf("%d:%d", line+1, column+1)
}

// markOtherPlaces is for trees of one shape. It marks the first nodes that come from different
// places in the text, and reports whether there are any.
func markOtherPlaces(doc *document.Document, trees [2]*ambiguity.Tree, nodes [2]*sentences.Node, places *[2]syntax.Span) bool {
	x, y := trees[0], trees[1]
	switch {
	case x.Use != y.Use && !x.Use.IsZero() && !y.Use.IsZero():
		*places = [2]syntax.Span{x.Use, y.Use}
	case x.Alt != y.Alt && x.Alt != nil && y.Alt != nil:
		*places = [2]syntax.Span{x.Alt.Span, y.Alt.Span}
	default:
		for i := range min(len(x.Children), len(y.Children)) {
			if markOtherPlaces(doc, [2]*ambiguity.Tree{x.Children[i], y.Children[i]}, [2]*sentences.Node{nodes[0].Children[i], nodes[1].Children[i]}, places) {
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
