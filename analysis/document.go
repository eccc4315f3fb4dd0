package analysis

import (
	"cmp"
	"sync"

	"bnfls/analysis/position"
	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/syntax"
)

// document is immutable and safe for concurrent use. Each fact is computed when first asked for.
type document struct {
	File *syntax.File
	// Settings are the caller's, with the file's directives applied.
	Settings Settings

	// given are the caller's alone.
	given      Settings
	g          *grammar.Grammar
	directives directives

	mapper func() *position.Mapper
	// plain is the grammar with its groups lowered to rules.
	plain func() *grammar.Plain
	// emptiness also gives the production by which each nullable symbol is empty.
	emptiness  func() (grammar.Nullable, []int32)
	productive func() []bool
	reachable  func() []bool
	// leftCorners has the loops of left recursion.
	leftCorners func() *loops
	// units has the loops by which a rule derives itself alone.
	units    func() *loops
	shortest func() *grammar.Shortest
	// sets holds FIRST and FOLLOW.
	sets func() (*ll1.Sets, error)
	// parser matches against the start.
	parser func() *earley.Parser
}

// read never fails: what is wrong with the text is among the findings.
func read(text string, settings Settings) *document {
	return newDocument(syntax.Read(text, syntax.Options{
		Overrides: settings.Notation, Start: settings.Start, Tokens: settings.Tokens, FileName: settings.FileName, LanguageID: settings.LanguageID,
	}), settings)
}

// newDocument analyses a file that has been read.
func newDocument(file *syntax.File, settings Settings) *document {
	doc := &document{File: file, Settings: settings, given: settings, g: file.Grammar}
	readDirectives(doc)
	doc.Settings.Target = cmp.Or(doc.Settings.Target, file.Target())
	doc.mapper = sync.OnceValue(func() *position.Mapper { return position.NewMapper(file.Text) })
	doc.plain = sync.OnceValue(func() *grammar.Plain { return grammar.Lower(doc.g) })
	doc.emptiness = sync.OnceValues(func() (grammar.Nullable, []int32) { return doc.plain().Nullable() })
	doc.productive = sync.OnceValue(func() []bool { return doc.plain().Productive() })
	doc.reachable = sync.OnceValue(func() []bool { return doc.g.ReachableFrom(usedRoots(doc)...) })
	doc.leftCorners = sync.OnceValue(func() *loops { return loopsOf(doc, doc.g.LeftCorners(doc.nullable())) })
	doc.units = sync.OnceValue(func() *loops { return loopsOf(doc, doc.g.Units(doc.nullable())) })
	doc.shortest = sync.OnceValue(func() *grammar.Shortest { return doc.plain().Shortest() })
	doc.sets = sync.OnceValues(func() (*ll1.Sets, error) { return ll1.Analyse(doc.plain()) })
	doc.parser = sync.OnceValue(func() *earley.Parser { return earley.New(doc.g, doc.g.Start) })
	return doc
}

// nullable says which symbols of Plain can be empty.
func (doc *document) nullable() grammar.Nullable {
	nullable, _ := doc.emptiness()
	return nullable
}
