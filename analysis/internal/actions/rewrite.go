package actions

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/gate"
	"bnfls/analysis/internal/steps"
	"bnfls/analysis/internal/tool"
	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// Outcome is the result of a rewrite. analysis.Outcome documents its fields, and has a Snapshot for After.
type Outcome struct {
	Edits              []syntax.Edit
	After              *document.Document
	Refusals           []Refusal
	Notes, Explanation []string
	Added              int
	Removed            []string
	Summary            string
}

// Refusal is a reason, and the rule it concerns.
type Refusal struct {
	Span   syntax.Span
	Reason string
}

func refused(doc *document.Document, reason string) *Outcome {
	return &Outcome{After: doc, Refusals: []Refusal{{Reason: reason}}}
}

// Rewrite does what it safely can of the request. It fails only for a request that makes no sense, or when ctx ends.
func Rewrite(ctx context.Context, doc *document.Document, request steps.Request) (*Outcome, error) {
	rule, err := steps.Check(doc, request)
	if err != nil {
		return nil, err
	}
	if reason := cmp.Or(steps.Withheld(doc, request.Step), steps.Unwritable(doc, request)); reason != "" {
		return refused(doc, reason), nil
	}
	if request.Step == rewrite.LALR1 {
		return repairConflicts(ctx, doc, request)
	}
	outcome, err := rewriteWithCode(ctx, doc, request, rule)
	if err == nil && len(outcome.Edits) > 0 && steps.KeepsDirect(doc, request) {
		if note := tool.Of(doc).OnGeneratedCode(doc, outcome.After); note != "" {
			outcome.Notes = append(outcome.Notes, note)
		}
	}
	if err == nil && rewrite.RecordOf(request.Step).Lookahead > 0 && doc.GuessedTokens() != "" {
		outcome.Notes = append(outcome.Notes, doc.GuessedTokens())
	}
	for i := 0; err == nil && i < len(outcome.Refusals) && steps.RemovesRecursion(request.Step); i++ {
		if strings.HasSuffix(outcome.Refusals[i].Reason, "has semantic actions") {
			outcome.Refusals[i].Reason += "\n`bnfls convert --to w3c` gives the rules without them."
		}
	}
	if err == nil && request.ShowsRest && outcome.Summary != "" && !doc.ChoosesTarget() {
		outcome.addComment(ctx, "target="+string(request.Step), "what is left stays in sight")
	}
	return outcome, err
}

// addComment does nothing where the file can hold no comment.
func (o *Outcome) addComment(ctx context.Context, setting, purpose string) {
	passed, err := gate.Edits(ctx, o.After, []syntax.Edit{o.After.File.AddDirective(setting)}, gate.Correction)
	if err != nil {
		return
	}
	o.Edits, o.After = body.Compose(o.Edits, o.After.File.Text, passed.Edits), passed.After
	o.Notes = append(o.Notes, "added the comment `bnfls: "+setting+"`, so that "+purpose)
}

// pinTokens keeps a rule that the rewrite has made from being taken for a token.
func (o *Outcome) pinTokens(ctx context.Context, before *document.Document) {
	var names []string
	for _, token := range o.After.Tokens() {
		if name := o.After.Grammar.Symbols[token].Name; before.File.Lookup(name) != nil {
			names = append(names, document.InSetting(name))
		}
	}
	if len(names) < len(o.After.Tokens()) {
		o.addComment(ctx, "lexical="+cmp.Or(strings.Join(names, ","), "none"), "no new rule is taken for a token")
	}
}

// rewriteModel runs a step of the engine, and writes its result.
func rewriteModel(ctx context.Context, doc *document.Document, request steps.Request, rule grammar.Symbol) (*Outcome, error) {
	// A rule that cannot be written in this notation is spared, so that it does not hold up the rest.
	const mostSpared = 8
	plan := steps.EngineRequest(doc, request, rule)
	for {
		result, change, err := transform(ctx, doc, plan)
		if err != nil {
			return nil, err
		}
		outcome := &Outcome{After: doc, Refusals: listRefusals(doc, result, rule == grammar.None), Summary: result.Summary}
		if !result.Changed {
			outcome.Notes = result.Notes
			return outcome, nil
		}
		passed, err := gate.Change(ctx, doc, change)
		if err == nil {
			describeOutcome(doc, outcome, result, passed)
			outcome.pinTokens(ctx, doc)
			return outcome, ctx.Err()
		}
		if _, isObjection := errors.AsType[gate.Objection](err); isObjection {
			return refused(doc, err.Error()), ctx.Err()
		}
		misread, ok := errors.AsType[*syntax.MisreadError](err)
		if !ok || plan.Spared[misread.Rule] != "" || len(plan.Spared) == mostSpared {
			outcome.Refusals, outcome.Summary = append(outcome.Refusals, Refusal{syntax.Span{}, err.Error()}), ""
			return outcome, nil
		}
		plan.Spared = document.With(plan.Spared, misread.Rule, err.Error())
	}
}

func transform(ctx context.Context, doc *document.Document, plan rewrite.Request) (*rewrite.Result, syntax.Change, error) {
	change := syntax.Change{Grammar: doc.Grammar, ASCII: doc.Settings.ASCII}
	if plan.Step == rewrite.Merge {
		result := &rewrite.Result{}
		change.Merge = mergeable(doc, plan.Rule, result)
		return result, change, nil
	}
	result, err := rewrite.Apply(ctx, doc.Grammar, plan)
	if err == nil {
		change.Grammar = result.Grammar
	}
	return result, change, err
}

// listRefusals counts syntax errors against a whole-file run, since they may hide work.
func listRefusals(doc *document.Document, result *rewrite.Result, wholeFile bool) []Refusal {
	var refusals []Refusal
	for _, refusal := range result.Refusals {
		refusals = append(refusals, Refusal{doc.Grammar.Rule(refusal.Rule).Head, refusal.Reason})
	}
	for i := 0; i < len(doc.File.Errors) && wholeFile; i++ {
		refusals = append(refusals, Refusal{doc.File.Errors[i].Span, "text with a syntax error is left as it is: " + doc.File.Errors[i].Message})
	}
	return refusals
}

func mergeable(doc *document.Document, only grammar.Symbol, result *rewrite.Result) []grammar.Symbol {
	var rules []grammar.Symbol
	count := make([]int, len(doc.Grammar.Symbols))
	for _, d := range doc.File.Definitions {
		if count[d.Symbol]++; count[d.Symbol] != 2 || only != grammar.None && only != d.Symbol {
			continue
		}
		if reason := doc.Grammar.Rule(d.Symbol).Frozen; reason != "" {
			result.Refusals = append(result.Refusals, rewrite.Refusal{Rule: d.Symbol, Reason: doc.Spell(d.Symbol) + " " + reason})
		} else {
			rules, result.Changed = append(rules, d.Symbol), true
		}
	}
	return rules
}

func describeOutcome(doc *document.Document, outcome *Outcome, result *rewrite.Result, edited *gate.Passed) {
	const mostNamed = 8
	outcome.Edits, outcome.After = edited.Edits, edited.After
	outcome.Added = len(edited.File.Grammar.Rules) - len(doc.Grammar.Rules) + len(result.Removed)
	for _, rule := range result.Removed {
		outcome.Removed = append(outcome.Removed, doc.Spelling(rule))
	}
	if len(outcome.Removed) > 0 {
		outcome.Notes = append(outcome.Notes, "removed "+doc.ListRules(result.Removed, mostNamed))
	}
	outcome.Notes = slices.Concat(outcome.Notes, result.Notes, document.Cautions(doc, edited.Edits), document.ReadingsActedOn(doc, edited.After))
	if result.DroppedEmpty {
		outcome.Notes = append(outcome.Notes, "the language no longer contains the empty sentence")
	}
	if len(result.Disambiguated) > 0 {
		outcome.Notes = append(outcome.Notes, "some input had two readings in "+doc.ListRules(result.Disambiguated, mostNamed)+", and now has one")
	}
	if edited.Pinned != "" {
		outcome.Notes = append(outcome.Notes, "added the comment `bnfls: "+edited.Pinned+"`, so that the file is read as before")
	}
	for i, event := range result.Trace {
		names := make([]any, len(event.Names))
		for j, symbols := range event.Names {
			spelled := make([]string, len(symbols))
			for k, of := range symbols {
				spelled[k] = edited.Spell(of)
			}
			names[j] = strings.Join(spelled, ", ")
		}
		outcome.Explanation = append(outcome.Explanation, fmt.Sprintf("%d. ", i+1)+fmt.Sprintf(event.Format, names...))
		for _, rule := range event.Rules {
			outcome.Explanation = append(outcome.Explanation, "     "+edited.SpellRule(rule))
		}
	}
}
