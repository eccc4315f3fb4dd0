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

	given      Settings
	g          *grammar.Grammar
	directives directives

	mapper      func() *position.Mapper
	plain       func() *grammar.Plain
	emptiness   func() (grammar.Nullable, []int32)
	productive  func() []bool
	reachable   func() []bool
	leftCorners func() *loops
	units       func() *loops
	shortest    func() *grammar.Shortest
	sets        func() (*ll1.Sets, error)
	parser      func() *earley.Parser
}

// read never fails: what is wrong with the text is among the findings.
func read(text string, settings Settings) *document {
	return newDocument(syntax.Read(text, syntax.Options{
		Overrides: settings.Notation, Start: settings.Start, Tokens: settings.Tokens, FileName: settings.FileName, LanguageID: settings.LanguageID,
	}), settings)
}

func newDocument(file *syntax.File, settings Settings) *document {
	s := &document{File: file, Settings: settings, given: settings, g: file.Grammar}
	s.readDirectives()
	s.Settings.Target = cmp.Or(s.Settings.Target, file.Target())
	s.mapper = sync.OnceValue(func() *position.Mapper { return position.NewMapper(file.Text) })
	s.plain = sync.OnceValue(func() *grammar.Plain { return grammar.Lower(s.g) })
	s.emptiness = sync.OnceValues(func() (grammar.Nullable, []int32) { return s.plain().Nullable() })
	s.productive = sync.OnceValue(func() []bool { return s.plain().Productive() })
	s.reachable = sync.OnceValue(func() []bool { return s.g.ReachableFrom(s.roots()...) })
	s.leftCorners = sync.OnceValue(func() *loops { return s.loopsOf(s.g.LeftCorners(s.nullable())) })
	s.units = sync.OnceValue(func() *loops { return s.loopsOf(s.g.Units(s.nullable())) })
	s.shortest = sync.OnceValue(func() *grammar.Shortest { return s.plain().Shortest() })
	s.sets = sync.OnceValues(func() (*ll1.Sets, error) { return ll1.Analyse(s.plain()) })
	s.parser = sync.OnceValue(func() *earley.Parser { return earley.New(s.g, s.g.Start) })
	return s
}

func (s *document) nullable() grammar.Nullable {
	nullable, _ := s.emptiness()
	return nullable
}
