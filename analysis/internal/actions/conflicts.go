package actions

import (
	"context"
	"slices"

	"bnfls/analysis/internal/conflicts"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/findings"
	"bnfls/analysis/internal/gate"
	"bnfls/analysis/internal/steps"
	"bnfls/analysis/internal/tool"
	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// This file has the steps that edit the text itself, so that actions and labels stay.

// ByEngine is the conflicts.Rewriter.
func ByEngine(ctx context.Context, doc *document.Document, step rewrite.Step, rule grammar.Symbol) []syntax.Edit {
	outcome, err := rewriteModel(ctx, doc, steps.Request{Step: step, Rule: doc.Grammar.Symbols[rule].Name}, rule)
	if err != nil {
		return nil
	}
	return outcome.Edits
}

// repairConflicts is the step lalr1, and for another step the part of it that mends the same faults.
func repairConflicts(ctx context.Context, doc *document.Document, request steps.Request) (*Outcome, error) {
	if reason := tool.Of(doc).WhyUnambiguous(); reason != "" {
		return refused(doc, "this is no grammar for an LR parser: "+reason), nil
	}
	result, err := conflicts.RepairAll(ctx, doc, ByEngine, request.Rule == "", func(now *document.Document, c *conflicts.Cause) bool {
		rule, settles := now.File.Lookup(request.Rule), rewrite.RecordOf(request.Step).Settles
		isInScope := request.Rule == "" || rule != nil && c.Involves(rule.Symbol)
		return isInScope && (settles == "" || settles == c.Kind())
	})
	if err != nil {
		return refused(doc, err.Error()), ctx.Err()
	}
	outcome := &Outcome{Edits: result.Edits, After: result.After, Notes: slices.Concat(result.Done, document.Cautions(doc, result.Edits))}
	if request.Explain {
		outcome.Explanation = result.Done
	}
	for _, c := range result.Left {
		refusal := Refusal{Reason: findings.DescribeConflict(result.After, c) + findings.WhyNoRepair(c)}
		if rule := doc.File.Lookup(result.After.Grammar.Symbols[c.Rule()].Name); rule != nil {
			refusal.Span = rule.Head
		}
		outcome.Refusals = append(outcome.Refusals, refusal)
	}
	outcome.countRules(doc)
	return outcome, nil
}

func (o *Outcome) countRules(before *document.Document) {
	o.Removed = nil
	for _, rule := range before.Grammar.Rules {
		if o.After.File.Lookup(before.Grammar.Symbols[rule.Symbol].Name) == nil {
			o.Removed = append(o.Removed, before.Spelling(rule.Symbol))
		}
	}
	o.Added = len(o.After.Grammar.Rules) - len(before.Grammar.Rules) + len(o.Removed)
}

// followedBy adds what a second step made of the result. Only its refusals still stand.
func (o *Outcome) followedBy(next *Outcome, before *document.Document) *Outcome {
	all := &Outcome{
		Edits: body.Compose(o.Edits, o.After.File.Text, next.Edits), After: next.After,
		Notes: slices.Concat(o.Notes, next.Notes), Explanation: slices.Concat(o.Explanation, next.Explanation),
	}
	for _, refusal := range next.Refusals {
		if d := o.After.File.DefinitionAt(refusal.Span.Start); d != nil && before.File.Lookup(o.After.Grammar.Symbols[d.Symbol].Name) != nil {
			refusal.Span = before.File.Lookup(o.After.Grammar.Symbols[d.Symbol].Name).Head
		} else {
			refusal.Span = syntax.Span{}
		}
		all.Refusals = append(all.Refusals, refusal)
	}
	all.countRules(before)
	return all
}

// rewriteWithCode lets the text's own repairs do what the model's step cannot, in a format that has code.
func rewriteWithCode(ctx context.Context, doc *document.Document, request steps.Request, rule grammar.Symbol) (*Outcome, error) {
	if mended := mend(doc, request, rule); mended != nil {
		first := &Outcome{Edits: mended.Edits, After: mended.After}
		rest := &Outcome{After: mended.After}
		if rule == grammar.None {
			var err error
			if rest, err = rewriteModel(ctx, mended.After, request, rule); err != nil {
				return nil, err
			}
		}
		return first.followedBy(rest, doc), nil
	}
	first, err := rewriteModel(ctx, doc, request, rule)
	if err != nil || rewrite.RecordOf(request.Step).Settles == "" || !doc.File.DefinesEveryName() || len(first.Edits) > 0 && len(first.Refusals) == 0 {
		return first, err
	}
	rest, err := repairConflicts(ctx, first.After, request)
	if err != nil || len(rest.Edits) == 0 {
		return first, err
	}
	return first.followedBy(rest, doc), nil
}

// mend returns nil unless the file's tool has a repair on the text, and that passes the gate.
func mend(doc *document.Document, request steps.Request, rule grammar.Symbol) *gate.Passed {
	if !steps.KeepsDirect(doc, request) {
		return nil
	}
	mended := tool.Of(doc).Mend(doc, request.Step, rule)
	if mended == nil {
		return nil
	}
	passed, _ := gate.Edits(context.Background(), doc, body.KeepingComments(doc, mended.Edits), gate.Repair) // the step on the model then gives its own reason
	return passed
}
