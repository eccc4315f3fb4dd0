package tool

import (
	"slices"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// mostSiblings bounds the files that one grammar takes names from, directly or not.
const mostSiblings = 64

// Sibling is a grammar beside this one that it takes names from.
type Sibling struct {
	FileName string
	*document.Document
	tokensOnly bool
	// literals has the head of the rule that makes a token of each text.
	literals map[string]syntax.Span
}

// Imports is all that a grammar takes from other files.
type Imports struct {
	Siblings []Sibling
	tool     Tool
	// These say that a file is missing, which could define any token, or any rule too.
	lacksTokens, lacksRules bool
}

// ReadImports follows the imports of a document and theirs, nearest first.
func ReadImports(doc *document.Document) *Imports {
	all, seen := &Imports{tool: Of(doc)}, map[string]bool{}
	for queue := slices.Clone(doc.File.Imports); len(queue) > 0; queue = queue[1:] {
		wanted := queue[0]
		if seen[wanted.Name] {
			continue
		}
		seen[wanted.Name] = true
		other, ok := Sibling{}, false
		if len(seen) <= mostSiblings {
			other, ok = ReadSibling(doc, wanted)
		}
		if !ok || other.Usable() != nil || len(other.File.Errors) > 0 {
			all.lacksTokens, all.lacksRules = true, all.lacksRules || !wanted.TokensOnly
		}
		if !ok {
			continue
		}
		all.Siblings = append(all.Siblings, other)
		for _, further := range other.File.Imports {
			further.TokensOnly = further.TokensOnly || wanted.TokensOnly
			queue = append(queue, further)
		}
	}
	return all
}

// ReadSibling reads the file that one import names.
func ReadSibling(doc *document.Document, wanted syntax.Import) (Sibling, bool) {
	if doc.Given.Siblings == nil || strings.ContainsAny(wanted.Name, `/\`) {
		return Sibling{}, false
	}
	for _, name := range Of(doc).fileNames(wanted) {
		if text, ok := doc.Given.Siblings.Read(name); ok {
			other := document.Read(text, document.Settings{FileName: name})
			return Sibling{name, other, wanted.TokensOnly, literalTokens(other)}, true
		}
	}
	return Sibling{}, false
}

// Offers reports whether the sibling lets its importer use s.
func (o Sibling) Offers(s grammar.Symbol) bool { return !o.tokensOnly || o.Grammar.Symbols[s].Lexical }

// Find returns the first sibling that defines or declares name, and where.
func (all *Imports) Find(name string) (Sibling, syntax.Span, bool) {
	for _, other := range all.Siblings {
		if rule := other.File.Lookup(name); rule != nil && other.Offers(rule.Symbol) {
			return other, rule.Head, true
		}
		if s, ok := other.File.Named(name); ok && other.IsDeclared(name) {
			return other, other.FirstUse(s), true
		}
	}
	return Sibling{}, syntax.Span{}, false
}

// CouldBeMissing reports whether a file that could not be read may define name.
func (all *Imports) CouldBeMissing(name string) bool {
	return all.lacksRules || all.lacksTokens && all.tool.isTokenName(name)
}

// FindLiteral returns the lexer rule that is just this text.
func (all *Imports) FindLiteral(text string) (Sibling, syntax.Span, bool) {
	for _, other := range all.Siblings {
		if head, ok := other.literals[text]; ok {
			return other, head, true
		}
	}
	return Sibling{}, syntax.Span{}, false
}

func literalTokens(doc *document.Document) map[string]syntax.Span {
	heads := map[string]syntax.Span{}
	for _, rule := range slices.Backward(doc.Grammar.Rules) {
		isWhole := len(rule.Alts) == 1 && len(rule.Alts[0].Items) == 1
		grammar.EachSymbol(rule.Alts, func(item grammar.Item) {
			// A literal in a parser rule of a combined grammar is a token too.
			if info := &doc.Grammar.Symbols[item.Symbol]; info.Kind == grammar.Literal && (isWhole || !doc.Grammar.Symbols[rule.Symbol].Lexical) {
				heads[info.Name] = rule.Head
			}
		})
	}
	return heads
}

// ImportObjection guards the names that this grammar shares with those it imports.
func ImportObjection(doc *document.Document, after *document.Document) string {
	for _, other := range ReadImports(doc).Siblings {
		for i, info := range other.Grammar.Symbols {
			if shared, ok := other.File.Named(info.Name); !ok || shared != grammar.Symbol(i) || !other.Offers(shared) {
				continue
			}
			if (doc.File.Lookup(info.Name) == nil) != (after.File.Lookup(info.Name) == nil) {
				return "it would add or remove the rule " + info.Name + ", a name that " + other.FileName + " has too"
			}
		}
	}
	return ""
}
