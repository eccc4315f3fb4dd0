package analysis

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// mostSiblings bounds the files that one grammar takes names from, directly or not.
const mostSiblings = 64

// sibling is a grammar beside this one that it takes names from.
type sibling struct {
	fileName string
	*document
	tokensOnly bool
	// literals has the head of the rule that makes a token of each text.
	literals map[string]Span
}

// imports is all that a grammar takes from other files.
type imports struct {
	siblings []sibling
	tool     parserTool
	// These say that a file is missing, which could define any token, or any rule too.
	lacksTokens, lacksRules bool
}

// readImports follows the imports of a document and theirs, nearest first.
func readImports(doc *document) *imports {
	all, seen := &imports{tool: toolOf(doc)}, map[string]bool{}
	for queue := slices.Clone(doc.File.Imports); len(queue) > 0; queue = queue[1:] {
		wanted := queue[0]
		if seen[wanted.Name] {
			continue
		}
		seen[wanted.Name] = true
		other, ok := sibling{}, false
		if len(seen) <= mostSiblings {
			other, ok = readSibling(doc, wanted)
		}
		if !ok || other.Usable() != nil || len(other.File.Errors) > 0 {
			all.lacksTokens, all.lacksRules = true, all.lacksRules || !wanted.TokensOnly
		}
		if !ok {
			continue
		}
		all.siblings = append(all.siblings, other)
		for _, further := range other.File.Imports {
			further.TokensOnly = further.TokensOnly || wanted.TokensOnly
			queue = append(queue, further)
		}
	}
	return all
}

// readSibling reads the file that one import names.
func readSibling(doc *document, wanted syntax.Import) (sibling, bool) {
	if doc.given.Siblings == nil || strings.ContainsAny(wanted.Name, `/\`) {
		return sibling{}, false
	}
	for _, name := range toolOf(doc).fileNames(wanted) {
		if text, ok := doc.given.Siblings.Read(name); ok {
			other := read(text, Settings{FileName: name})
			return sibling{name, other, wanted.TokensOnly, literalTokens(other)}, true
		}
	}
	return sibling{}, false
}

// offers reports whether the sibling lets its importer use s.
func (o sibling) offers(s symbol) bool { return !o.tokensOnly || o.g.Symbols[s].Lexical }

// find returns the first sibling that defines or declares name, and where.
func (all *imports) find(name string) (sibling, Span, bool) {
	for _, other := range all.siblings {
		if rule := other.File.Lookup(name); rule != nil && other.offers(rule.Symbol) {
			return other, rule.Head, true
		}
		if s, ok := other.File.Named(name); ok && other.isDeclared(name) {
			return other, other.firstUse(s), true
		}
	}
	return sibling{}, Span{}, false
}

// couldBeMissing reports whether a file that could not be read may define name.
func (all *imports) couldBeMissing(name string) bool {
	return all.lacksRules || all.lacksTokens && all.tool.isTokenName(name)
}

// findLiteral returns the lexer rule that is just this text.
func (all *imports) findLiteral(text string) (sibling, Span, bool) {
	for _, other := range all.siblings {
		if head, ok := other.literals[text]; ok {
			return other, head, true
		}
	}
	return sibling{}, Span{}, false
}

func literalTokens(doc *document) map[string]Span {
	heads := map[string]Span{}
	for _, rule := range slices.Backward(doc.g.Rules) {
		isWhole := len(rule.Alts) == 1 && len(rule.Alts[0].Items) == 1
		grammar.EachSymbol(rule.Alts, func(item grammar.Item) {
			// A literal in a parser rule of a combined grammar is a token too.
			if info := &doc.g.Symbols[item.Symbol]; info.Kind == grammar.Literal && (isWhole || !doc.g.Symbols[rule.Symbol].Lexical) {
				heads[info.Name] = rule.Head
			}
		})
	}
	return heads
}

// importObjection guards the names that this grammar shares with those it imports.
func importObjection(doc *document, after *document) string {
	for _, other := range readImports(doc).siblings {
		for i, info := range other.g.Symbols {
			if shared, ok := other.File.Named(info.Name); !ok || shared != symbol(i) || !other.offers(shared) {
				continue
			}
			if (doc.File.Lookup(info.Name) == nil) != (after.File.Lookup(info.Name) == nil) {
				return "it would add or remove the rule " + info.Name + ", a name that " + other.fileName + " has too"
			}
		}
	}
	return ""
}
