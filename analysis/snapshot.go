// Package analysis answers every question about one version of a grammar file: its findings, its
// fixes as text edits, and navigation. The server and the command line both go through it.
package analysis

import (
	"cmp"
	"sync"

	"bnfls/analysis/position"
	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

type (
	// Span is a range of bytes in the text.
	Span = syntax.Span
	// Edit replaces a span of the text.
	Edit = syntax.Edit

	symbol = grammar.Symbol
)

// Snapshot is immutable and safe for concurrent use. Each fact is computed when first asked for.
type Snapshot struct {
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
	forecaster  func() *rewrite.Forecaster
	findings    func() []Finding

	lr lrFacts

	obstacleLock sync.Mutex
	obstacles    *rewrite.Obstacles
}

// New reads text. It never fails: what is wrong with the text is among the findings.
func New(text string, settings Settings) *Snapshot {
	return newSnapshot(syntax.Read(text, syntax.Options{
		Overrides: settings.Notation, Start: settings.Start, Tokens: settings.Tokens, FileName: settings.FileName, LanguageID: settings.LanguageID,
	}), settings)
}

func newSnapshot(file *syntax.File, settings Settings) *Snapshot {
	s := &Snapshot{File: file, Settings: settings, given: settings, g: file.Grammar}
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
	s.forecaster = sync.OnceValue(func() *rewrite.Forecaster { return rewrite.NewForecaster(s.g, s.nullable()) })
	s.findings = sync.OnceValue(s.find)
	return s
}

// Mapper converts between offsets and positions in this text.
func (s *Snapshot) Mapper() *position.Mapper { return s.mapper() }

// Plain is the grammar with its groups lowered to rules.
func (s *Snapshot) Plain() *grammar.Plain { return s.plain() }

// Sets holds FIRST and FOLLOW for the symbols of Plain.
func (s *Snapshot) Sets() (*ll1.Sets, error) { return s.sets() }

func (s *Snapshot) nullable() grammar.Nullable {
	nullable, _ := s.emptiness()
	return nullable
}
