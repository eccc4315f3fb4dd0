package tool

import (
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax"
)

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
func ReadImports(doc *document.Document) *Imports { return newFolder(doc).imports(doc) }

// ReadSibling reads the file that one import names.
func ReadSibling(doc *document.Document, wanted syntax.Import) (Sibling, bool) {
	return newFolder(doc).find(wanted)
}

// folder parses each file beside a document once, and has the document in the place of its own file.
type folder struct {
	self   Sibling
	parsed map[string]Sibling
}

func newFolder(doc *document.Document) *folder {
	return &folder{Sibling{FileName: filepath.Base(doc.Given.FileName), Document: doc}, map[string]Sibling{}}
}

func (f *folder) imports(doc *document.Document) *Imports {
	all, seen := &Imports{tool: Of(doc)}, map[string]bool{}
	for queue := slices.Clone(doc.File.Imports); len(queue) > 0; queue = queue[1:] {
		wanted := queue[0]
		if seen[wanted.Name] {
			continue
		}
		seen[wanted.Name] = true
		other, ok := Sibling{}, false
		if len(seen) <= limit.ANTLRImports {
			other, ok = f.find(wanted)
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

func (f *folder) find(wanted syntax.Import) (Sibling, bool) {
	for _, name := range Of(f.self.Document).fileNames(wanted) {
		if other, ok := f.open(name); ok {
			other.tokensOnly = wanted.TokensOnly
			return other, true
		}
	}
	return Sibling{}, false
}

func (f *folder) open(name string) (Sibling, bool) {
	if other, ok := f.parsed[name]; ok || f.self.Given.Siblings == nil || strings.ContainsAny(name, `/\`) {
		return other, ok
	}
	doc := f.self.Document
	if name != f.self.FileName {
		text, ok := doc.Given.Siblings.Read(name)
		if !ok {
			return Sibling{}, false
		}
		doc = document.Read(text, document.Settings{FileName: name})
	}
	f.parsed[name] = Sibling{FileName: name, Document: doc, literals: literalTokens(doc)}
	return f.parsed[name], true
}

// otherTexts has the files that could import the document, by name.
func (f *folder) otherTexts() map[string]string {
	texts, extension := map[string]string{}, Of(f.self.Document).importerExtension()
	if listed, ok := f.self.Given.Siblings.(document.Folder); ok && extension != "" {
		for _, name := range listed.Names() {
			if filepath.Ext(name) == extension && name != f.self.FileName {
				texts[name], _ = listed.Read(name)
			}
		}
	}
	return texts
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

// ImportObjection guards the names that this grammar shares with those it imports, and with those that import it.
func ImportObjection(doc *document.Document, after *document.Document) string {
	split := sync.OnceValue(func() *Split { return ReadSplit(doc) })
	for _, versions := range [][2]*document.Document{{doc, after}, {after, doc}} {
		for _, rule := range versions[0].Grammar.Rules {
			name := versions[0].Grammar.Symbols[rule.Symbol].Name
			if versions[1].File.Lookup(name) != nil {
				continue
			}
			if others := split().Sharing(name).Files[1:]; len(others) > 0 {
				return "it would add or remove the rule " + grammar.SetOff(name) + ", a name that " + others[0].FileName + " has too"
			}
		}
	}
	return ""
}
