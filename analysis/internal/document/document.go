// Package document holds one version of a grammar file with its settings and directives, and the facts
// about its grammar that several features share. It imports none of those features.
package document

import (
	"cmp"
	"context"
	"sync"

	"bnfls/analysis/position"
	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
	"bnfls/engine/lexical"
	"bnfls/engine/limit"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// Document is immutable and safe for concurrent use. Each fact is computed when first asked for.
type Document struct {
	File *syntax.File
	// Settings are the caller's, with the file's directives applied.
	Settings Settings

	// Given are the caller's alone.
	Given      Settings
	Grammar    *grammar.Grammar
	Directives Directives

	Mapper func() *position.Mapper
	// Plain is the grammar with its groups lowered to rules.
	Plain func() *grammar.Plain
	// Emptiness also gives the production by which each nullable symbol is empty.
	Emptiness  func() (grammar.Nullable, []int32)
	Productive func() []bool
	Reachable  func() []bool
	// LeftCorners has the loops of left recursion.
	LeftCorners func() *Loops
	// Units has the loops by which a rule derives itself alone.
	Units    func() *Loops
	Shortest func() *grammar.Shortest
	// Tokens are the rules that a lexer reads, and View reads each as one terminal. OnTokens is its plain form.
	Tokens   func() []grammar.Symbol
	View     func() *lexical.View
	OnTokens func() *grammar.Plain
	// Sets holds FIRST and FOLLOW for OnTokens.
	Sets func() (*ll1.Sets, error)
	// Explainer says what each decision of OnTokens needs. It is nil if there are no Sets.
	Explainer func() *cause.Explainer
	// Decided holds the alternatives that compete, but that the target selects by peeking.
	Decided func() map[grammar.Span]bool
	// Automaton is the LALR(1) automaton. It fails past the limit, or when the context ends.
	Automaton func(context.Context) (*lalr.Automaton, error)

	spelledRules func() []bool
}

// Read never fails: what is wrong with the text is among the findings.
func Read(text string, settings Settings) *Document {
	return New(syntax.Read(text, syntax.Options{
		Overrides: settings.Notation, Start: settings.Start, Tokens: settings.Tokens, FileName: settings.FileName, LanguageID: settings.LanguageID,
	}), settings)
}

// New analyses a file that has been read.
func New(file *syntax.File, settings Settings) *Document {
	doc := &Document{File: file, Settings: settings, Given: settings, Grammar: file.Grammar}
	readDirectives(doc)
	doc.Settings.Target = cmp.Or(doc.Settings.Target, file.Target())
	doc.Mapper = sync.OnceValue(func() *position.Mapper { return position.NewMapper(file.Text) })
	doc.Plain = sync.OnceValue(func() *grammar.Plain { return grammar.Lower(doc.Grammar) })
	doc.Emptiness = sync.OnceValues(func() (grammar.Nullable, []int32) { return doc.Plain().Nullable() })
	doc.Productive = sync.OnceValue(func() []bool { return doc.Plain().Productive() })
	doc.Reachable = sync.OnceValue(func() []bool { return doc.Grammar.ReachableFrom(usedRoots(doc)...) })
	doc.LeftCorners = sync.OnceValue(func() *Loops { return loopsOf(doc, doc.Grammar.LeftCorners(doc.Nullable())) })
	doc.Units = sync.OnceValue(func() *Loops { return loopsOf(doc, doc.Grammar.Units(doc.Nullable())) })
	doc.Shortest = sync.OnceValue(func() *grammar.Shortest { return doc.Plain().Shortest() })
	doc.Tokens = sync.OnceValue(func() []grammar.Symbol { return tokensOf(doc) })
	doc.spelledRules = sync.OnceValue(func() []bool { return lexical.Spelled(doc.Grammar, doc.Tokens()) })
	doc.View = sync.OnceValue(func() *lexical.View { return lexical.Tokens(doc.Grammar, doc.Tokens()) })
	doc.OnTokens = sync.OnceValue(func() *grammar.Plain {
		if len(doc.Tokens()) == 0 {
			return doc.Plain()
		}
		return grammar.Lower(doc.View().Grammar)
	})
	doc.Sets = sync.OnceValues(func() (*ll1.Sets, error) { return ll1.Analyse(doc.OnTokens()) })
	doc.Explainer = sync.OnceValue(func() *cause.Explainer { return doc.newExplainer(limit.CauseSteps) })
	doc.Decided = sync.OnceValue(func() map[grammar.Span]bool {
		if doc.Lookahead() < 2 || doc.Explainer() == nil {
			return nil
		}
		return doc.Explainer().DecidedBy(doc.Lookahead())
	})
	doc.Automaton = Once(func(ctx context.Context) (*lalr.Automaton, error) { return doc.BuildAutomaton(ctx, limit.LRSteps) })
	return doc
}

// Nullable says which symbols of Plain can be empty.
func (doc *Document) Nullable() grammar.Nullable {
	nullable, _ := doc.Emptiness()
	return nullable
}

// Thorough returns the document with an explainer that may take longer than an edit can wait for.
func (doc *Document) Thorough() *Document {
	thorough := *doc
	thorough.Explainer = sync.OnceValue(func() *cause.Explainer { return doc.newExplainer(limit.TableSteps) })
	return &thorough
}

func (doc *Document) newExplainer(steps int) *cause.Explainer {
	sets, err := doc.Sets()
	if err != nil {
		return nil
	}
	conflicts := sets.Conflicts(func(grammar.Symbol, int, int) bool { return false }, limit.LL1Conflicts)
	return cause.NewExplainer(doc.OnTokens(), sets, len(conflicts), steps)
}

// Lookahead is the number of tokens that the target's parser may look at, or 0 if it is no predictive parser.
// Each such target has a step of its name.
func (doc *Document) Lookahead() int {
	return rewrite.RecordOf(rewrite.Step(doc.Settings.Target)).Lookahead
}
