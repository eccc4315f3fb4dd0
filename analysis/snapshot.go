// Package analysis answers every question about one version of a grammar file: its findings, its
// fixes as text edits, and navigation. The server and the command line both go through it.
package analysis

import (
	"context"
	"slices"
	"sync/atomic"

	"bnfls/analysis/internal/actions"
	"bnfls/analysis/internal/conflicts"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/findings"
	"bnfls/analysis/internal/sentences"
	"bnfls/analysis/internal/steps"
	"bnfls/analysis/position"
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

	doc       *document.Document
	predictor *rewrite.Predictor
	generator *sentences.Generator
	repairs   *conflicts.Repairs
	// quick lacks the causes and repairs of LR conflicts, which findings has.
	quick    func(context.Context) (checked, error)
	findings func(context.Context) ([]Finding, error)
	// searched is the snapshot that has the results of the search for ambiguity, and verdict is set in that one.
	searched atomic.Pointer[Snapshot]
	verdict  Verdict
}

// checked is the result of all checks that a keystroke can wait for.
type checked struct {
	found  []Finding
	counts *ConflictCounts
}

// New reads text. It never fails: what is wrong with the text is among the findings.
func New(text string, settings Settings) *Snapshot { return newSnapshot(document.Read(text, settings)) }

// newSnapshot returns nil for no document.
func newSnapshot(doc *document.Document) *Snapshot {
	if doc == nil {
		return nil
	}
	s := &Snapshot{File: doc.File, Settings: doc.Settings, doc: doc, predictor: steps.NewPredictor(doc), generator: sentences.NewGenerator(doc)}
	s.repairs = conflicts.NewRepairs(doc, actions.ByEngine)
	s.quick = document.Once(func(ctx context.Context) (checked, error) {
		found, counts := findings.Find(ctx, doc, s.predictor)
		return checked{found, counts}, nil
	})
	s.findings = document.Once(func(ctx context.Context) ([]Finding, error) {
		quick, err := s.quick(ctx)
		return findings.ExplainConflicts(ctx, doc, s.predictor, s.repairs, quick.found), err
	})
	return s
}

// Quick returns a snapshot whose findings list the LR conflicts without looking for their causes and
// repairs. It is for the answer to a keystroke.
func (s *Snapshot) Quick() *Snapshot {
	quick := &Snapshot{File: s.File, Settings: s.Settings, doc: s.doc, predictor: s.predictor, generator: s.generator, repairs: s.repairs, quick: s.quick}
	quick.findings = func(ctx context.Context) ([]Finding, error) {
		result, err := s.quick(ctx)
		return result.found, err
	}
	return quick
}

// Mapper converts between offsets and positions in this text.
func (s *Snapshot) Mapper() *position.Mapper { return s.doc.Mapper() }

// Plain is the grammar with its groups lowered to rules, as the parser sees it: a rule that a lexer
// would read is one terminal to its users. The file's symbols keep their numbers.
func (s *Snapshot) Plain() *grammar.Plain { return s.doc.OnTokens() }

// Sets holds FIRST and FOLLOW for the symbols of Plain.
func (s *Snapshot) Sets() (*ll1.Sets, error) { return s.doc.Sets() }

// Usable says why the grammar as a whole cannot be tried, exported or drawn, if it cannot.
func (s *Snapshot) Usable() error { return s.doc.Usable() }

// Quote is the text of span on one line and without comments or actions, cut short if it is long.
func (s *Snapshot) Quote(span Span) string { return s.doc.Excerpt(span) }

// DescribeChoice says, in the user's own text, what taking a production of Plain means.
func (s *Snapshot) DescribeChoice(production int) string {
	return findings.DescribeChoice(s.doc, production)
}

// Findings lists all findings in the order of the text. The caller must not change them.
func (s *Snapshot) Findings() []Finding {
	found, _ := s.findings(context.Background()) // only the end of a context fails it
	return found
}

// FindingsContext is Findings, but gives up when ctx ends. A later call starts again.
func (s *Snapshot) FindingsContext(ctx context.Context) ([]Finding, error) { return s.findings(ctx) }

// MostSerious returns at most limit findings in the order of the text, leaving out the least serious.
func (s *Snapshot) MostSerious(limit int) []Finding { return findings.MostSerious(s.Findings(), limit) }

// Shown lists what an editor shows of the findings, in the order of the text: at most limit, and each cause once.
func (s *Snapshot) Shown(limit int) []Finding { return findings.Shown(s.Findings(), limit) }

// LeadingFirst reorders findings of this text so that each line starts with the one to mend first.
func (s *Snapshot) LeadingFirst(found []Finding) []Finding {
	return findings.LeadingFirst(s.doc, found)
}

// LRConflicts returns nil unless the target is lalr1 and the automaton is within its limit.
func (s *Snapshot) LRConflicts() *ConflictCounts {
	quick, _ := s.quick(context.Background()) // only the end of a context fails it
	return quick.counts
}

// Standing says how the grammar fares under its target. It is zero unless the grammar is usable.
func (s *Snapshot) Standing() Standing {
	if s.Usable() != nil {
		return Standing{}
	}
	shown := s.Quick()
	if s.verdict.Result == findings.FoundAmbiguous {
		shown = s // the search has found the causes of conflicts already
	}
	return findings.StandingOf(s.doc, shown.Findings(), s.LRConflicts(), s.verdict.Result)
}

// Ambiguity is NotSearched except in a snapshot from WithAmbiguity.
func (s *Snapshot) Ambiguity() Verdict { return s.verdict }

// WithAmbiguity searches for ambiguity, and returns a snapshot whose findings, actions and hovers
// include what was found. Under ambiguity=off that is s itself. It fails only when ctx ends.
// progress may be nil; the search can end before done reaches total.
func (s *Snapshot) WithAmbiguity(ctx context.Context, progress func(done, total int)) (*Snapshot, error) {
	// The caller is ready to wait, so the causes of conflicts are found now too.
	if s.Settings.Target == TargetLALR1 {
		if _, err := s.findings(ctx); err != nil {
			return nil, err
		}
	}
	if !findings.WantsSearch(s.doc) {
		return s, nil
	}
	if searched := s.searched.Load(); searched != nil {
		return searched, nil
	}
	searched := newSnapshot(s.doc)
	found, verdict, err := findings.SearchAmbiguity(ctx, s.doc, searched.predictor, progress)
	if err != nil {
		return nil, err
	}
	findings.OfferRepairs(s.doc, s.repairs, found)
	searched.verdict, searched.quick = verdict, s.quick
	searched.findings = document.Once(func(ctx context.Context) ([]Finding, error) {
		others, err := s.findings(ctx)
		// An ambiguity comes first at its place: its fix no longer applies once left recursion is removed.
		return findings.InTextOrder(slices.Concat(found, others)), err
	})
	searched.searched.Store(searched)
	s.searched.Store(searched)
	return searched, nil
}
