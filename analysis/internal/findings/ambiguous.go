package findings

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/steps"
	"bnfls/analysis/internal/tool"
	"bnfls/engine/ambiguity"
	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite"
)

// AmbiguityResult is what a search for ambiguity came to.
type AmbiguityResult string

// The results. Settled is for notations in which the order of the alternatives picks the tree.
const (
	NotSearched    AmbiguityResult = ""
	Proved         AmbiguityResult = "proved"
	FoundAmbiguous AmbiguityResult = "ambiguous"
	NoneFound      AmbiguityResult = "none-found"
	Settled        AmbiguityResult = "settled"
)

// Verdict says whether a grammar is ambiguous. Text is for people, and has no full stop.
type Verdict struct {
	Result AmbiguityResult
	Text   string
}

// WantsSearch reports whether a search for ambiguity is both possible and not turned off.
func WantsSearch(doc *document.Document) bool {
	return doc.Settings.Ambiguity != "off" && Shows(doc, codes.Ambiguous) && doc.Usable() == nil
}

// SearchAmbiguity fails only when ctx ends. progress may be nil.
func SearchAmbiguity(ctx context.Context, doc *document.Document, p *rewrite.Predictor, progress func(done, total int)) ([]Finding, Verdict, error) {
	f := &finder{Document: doc, predictor: p}
	if f.File.Notation.IsOrdered() || tool.Of(doc).WhyUnambiguous() != "" {
		return nil, Verdict{Settled, "no ambiguity to report: the first alternative that matches wins"}, nil
	}
	options := ambiguity.Options{Roots: everyRoot(f.Document), AutomatonSteps: limit.LRSteps, SearchSteps: limit.AmbiguitySteps, Remedy: steps.Remedy(f.predictor), Progress: progress}
	options.Tokens = doc.Tokens()
	result, err := ambiguity.Search(ctx, f.Grammar, options)
	if err != nil {
		return nil, Verdict{}, err
	}
	var rules []grammar.Symbol
	for _, finding := range distinctAmbiguities(f.Document, result.Witnesses) {
		// The author knows of the conflict, though perhaps not that it is an ambiguity.
		if finding.Severity == 0 && result.Conflicts != nil && f.Expects(*result.Conflicts) {
			finding.Severity = codes.Info
		}
		if f.add(finding); !slices.Contains(rules, finding.symbol) {
			rules = append(rules, finding.symbol)
		}
	}
	if result.IsCut {
		f.add(Finding{Code: codes.Limit, Severity: codes.Info, Span: f.Grammar.Rule(f.Grammar.Start).Head, symbol: grammar.None,
			Message: fmt.Sprintf("the search for ambiguity stopped after %d causes", len(result.Witnesses))})
	}
	switch {
	case len(rules) > 0:
		return f.found, Verdict{FoundAmbiguous, "ambiguous in " + f.ListRules(rules, 5)}, nil
	case len(f.File.Errors) > 0 || len(result.Witnesses) > 0:
		return f.found, Verdict{NoneFound, "no ambiguity found in the text that could be read"}, nil
	case result.Proved && doc.View().Doubt() != "":
		return f.found, Verdict{NoneFound, "no ambiguity found, but " + doc.View().Doubt()}, nil
	case result.Proved:
		return f.found, Verdict{Proved, "proved unambiguous" + assumptions(f.Document, result)}, nil
	}
	return f.found, Verdict{NoneFound, "no ambiguity found within the budget, which is not a proof"}, nil
}

// distinctAmbiguities leaves out the witnesses that would only repeat another finding.
func distinctAmbiguities(doc *document.Document, witnesses []*ambiguity.Witness) []Finding {
	var findings, explained []Finding
	hasMinor := map[grammar.Symbol]bool{}
	for _, w := range witnesses {
		if isUnread(doc, w) {
			continue
		}
		switch finding := ambiguousFinding(doc, w); {
		case finding.step == rewrite.Duplicates || finding.step == rewrite.Cycles:
			finding.Severity = codes.Hint
			explained = append(explained, finding)
		case finding.Severity != codes.Info:
			findings = append(findings, finding)
		case !hasMinor[w.Rule]:
			findings, hasMinor[w.Rule] = append(findings, finding), true
		}
	}
	// Duplicates and cycles have findings of their own. One is shown only if the verdict needs it.
	if len(findings) == 0 {
		return explained[:min(1, len(explained))]
	}
	slices.SortStableFunc(findings, func(a, b Finding) int { return a.Span.Start - b.Span.Start })
	return findings
}

// isUnread reports whether a witness goes through text that was not understood, and so may not be what the author means.
func isUnread(doc *document.Document, w *ambiguity.Witness) (is bool) {
	for _, tree := range w.Trees {
		is = is || slices.ContainsFunc(doc.File.Strays, tree.Alt.Span.Contains)
		tree.Walk(func(t *ambiguity.Tree) {
			if t.Alt == nil {
				is = is || slices.Contains(doc.File.Strays, t.Use)
			} else if d := doc.File.DefinitionAt(t.Alt.Span.Start); d != nil {
				is = is || d.Broken
			}
		})
	}
	return is
}

// everyRoot adds to the entry points what it takes to reach every rule, since a rule that looks
// unused is often an entry point too.
func everyRoot(doc *document.Document) []grammar.Symbol {
	roots, plain := doc.EntryPoints(), doc.Plain()
	if tool.Of(doc).TakesRulesAsWritten(doc) {
		return roots
	}
	var edges []grammar.Edge
	for _, p := range plain.Productions {
		if slices.ContainsFunc(p.Body, func(part grammar.Symbol) bool { return !doc.Productive()[part] }) {
			continue
		}
		for _, part := range p.Body {
			edges = append(edges, grammar.Edge{From: p.Head, To: part})
		}
	}
	uses := grammar.NewGraph(plain.SymbolCount(), edges)
	var components [][]grammar.Symbol
	uses.Components(func(members []grammar.Symbol) { components = append(components, slices.Clone(members)) })
	reached := uses.Reach(roots...)
	for _, members := range slices.Backward(components) {
		if !slices.ContainsFunc(members, func(member grammar.Symbol) bool { return reached[member] }) {
			first := slices.Min(members)
			if doc.Grammar.Rule(first) == nil || doc.Grammar.Symbols[first].Lexical {
				continue
			}
			roots = append(roots, first)
		}
		for _, member := range members {
			for _, e := range uses.From(member) {
				reached[e.To] = true
			}
		}
	}
	return roots
}

// assumptions names what a proof rests on besides the rules.
func assumptions(doc *document.Document, result *ambiguity.Result) string {
	has := func(test func(grammar.Info) bool) bool { return slices.ContainsFunc(doc.Grammar.Symbols, test) }
	var tokens []string
	hasClasses, hasTokens := has(func(info grammar.Info) bool { return info.Kind == grammar.Class }), len(doc.Tokens()) > 0
	if hasTokens {
		const mostNamed = 4
		tokens = append(tokens, "each "+doc.ListRules(doc.Tokens(), mostNamed))
	}
	if (hasClasses || hasTokens) && !doc.Grammar.Exact && has(func(info grammar.Info) bool {
		return info.Kind == grammar.Literal && utf8.RuneCountInString(info.Name) != 1
	}) {
		tokens = append(tokens, "each string")
	}
	if has(func(info grammar.Info) bool { return info.Kind == grammar.Opaque }) {
		tokens = append(tokens, "each opaque piece")
	}
	text := ""
	if result.UsesPrecedence {
		text = " under its precedence declarations"
	}
	if len(tokens) > 0 {
		text += ", taking " + strings.Join(tokens, " and ") + " as a token of its own"
	}
	if doc.GuessedTokens() != "" {
		text += " (`bnfls: lexical=…` corrects that guess)"
	}
	return text
}
