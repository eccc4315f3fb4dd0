package actions

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/findings"
	"bnfls/analysis/internal/navigation"
	"bnfls/analysis/internal/steps"
	"bnfls/analysis/internal/tool"
	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// addFixes offers the quick fixes of one finding, the best first.
func (l *actionList) addFixes(finding findings.Finding) {
	step, rule := findings.StepOf(finding), findings.SymbolOf(finding)
	// An editor applies the preferred fix on one key, which must not silence a failed example.
	fix := Action{Kind: KindQuickFix, Preferred: finding.Code != codes.ExampleFailed, Findings: []findings.Finding{finding}}
	for _, ready := range findings.ReadyFixes(l.Document, finding) {
		l.add(Action{Title: ready.Title, Kind: KindQuickFix, Preferred: fix.Preferred, Findings: fix.Findings, edits: ready.Edits})
		fix.Preferred = false
	}
	switch c := findings.RepairOf(finding); {
	case hasRepair(finding):
		l.add(Action{Title: c.Repair.Title, Kind: KindQuickFix, Preferred: true, Findings: fix.Findings, edits: c.Repair.Edits})
		fix.Preferred = false
		if step != "" && !steps.Works(l.predictor, step, rule) {
			step = ""
		}
	case c != nil && c.Repair == nil:
		l.add(Action{Title: "Repair the conflict in " + l.Spell(c.Rule()), Kind: KindQuickFix, Findings: fix.Findings, Obstacle: strings.TrimSpace(findings.WhyNoRepair(c))})
	}
	// Once the recursion is gone, it is too late to give the operators levels.
	if removesRecursion(finding) && needsLevels(l.predictor, rule) {
		title := l.fixTitle(rewrite.Precedence, rule)
		l.add(Action{Title: title, Kind: KindQuickFix, Preferred: true, Findings: fix.Findings, request: &steps.Request{Step: rewrite.Precedence, Rule: finding.Rule}})
	}
	switch {
	case finding.Code == codes.UndefinedRule:
		l.addUndefinedFixes(finding, fix)
	case finding.Code == codes.Notation:
		for i, setting := range findings.SuggestionsOf(finding) {
			fix.Title = []string{"Keep this reading", "Switch to the other reading"}[i] + " (`bnfls: " + setting + "`)"
			fix.edits, fix.Preferred = []syntax.Edit{l.File.AddDirective(setting)}, i == 0
			l.add(fix)
		}
	case finding.Code == codes.Format && l.File.RepeatsNothing(finding.Span):
		rule = l.File.DefinitionAt(finding.Span.Start).Symbol
		fix.Title, fix.Obstacle = "Make each round of the repetitions in "+l.Spell(rule)+" read something", l.predictor.Obstacle(rewrite.Extract, rule)
		fix.request = &steps.Request{Step: rewrite.LeftRecursion, Rule: l.Grammar.Symbols[rule].Name}
		l.add(fix)
	case rewrite.RecordOf(step).Lookahead > 0:
		l.addConflictFix(finding, fix)
	case step != "":
		fix.request = &steps.Request{Step: step, Rule: finding.Rule}
		fix.Obstacle = l.predictor.Obstacle(step, rule)
		// An editor applies the preferred fix on one key, which must not delete a rule.
		fix.Preferred = fix.Preferred && step != rewrite.Useless
		fix.baseTitle = l.fixTitle(step, rule)
		if undoesFactoring(l.Document, l.predictor, finding) {
			fix.Kind, fix.Preferred, fix.baseTitle = KindRewritePrefix+string(step), false, fix.baseTitle+", at the cost of a common prefix"
		}
		if reading := document.WordForEmpty(l.Document, steps.RulesOf(l.Document, step, rule)); reading != "" {
			fix.baseTitle += ", " + reading
		}
		fix.Title = fix.baseTitle + l.forecast(step, rule, l.Settings.Method)
		if mended := mend(l.Document, *fix.request, rule); mended != nil {
			if note := tool.Of(l.Document).OnGeneratedCode(l.Document, mended.After); note != "" {
				fix.Title += " (" + note + ")"
			}
			fix.baseTitle, fix.request, fix.edits, fix.Obstacle = "", nil, mended.Edits, ""
		}
		l.add(fix)
	}
	if finding.Code == codes.UnusedRule {
		l.add(Action{Title: "Make " + l.Spell(rule) + " the start", Kind: KindQuickFix, Findings: fix.Findings, edits: []syntax.Edit{l.File.SetStart(finding.Rule)}})
	}
}

func removesRecursion(finding findings.Finding) bool {
	return finding.Code != codes.LL1Conflict && steps.RemovesRecursion(findings.StepOf(finding))
}

func needsLevels(p *rewrite.Predictor, rule grammar.Symbol) bool {
	return p.RepairOf(rewrite.Precedence, rule) != nil && steps.Works(p, rewrite.Precedence, rule)
}

func (l *actionList) addConflictFix(finding findings.Finding, fix Action) {
	sets, _ := l.Sets()
	rule, on := findings.SymbolOf(finding), findings.LookaheadsOf(finding)
	step := findings.StepOf(finding)
	predicted := l.predictor.Predict(rewrite.Query{Step: step, Rule: rule, On: on, Effort: math.MaxInt})
	peek := fix
	fix.baseTitle = "Resolve the conflict on " + cause.Token(sets, on.Lowest()) + " in " + l.Spell(rule)
	fix.Title, fix.Obstacle = fix.baseTitle+sideEffects("", 0, "may remove", l.SpellAll(predicted.MayRemove)), predicted.Obstacle
	fix.request = steps.WithConflict(steps.Request{Step: step, Rule: finding.Rule}, on)
	offers := []Action{fix}
	if target := findings.PeekingTarget(finding); target != "" {
		peek.Title = fmt.Sprintf("Let the parser peek at %d tokens (`bnfls: target=%s`)", finding.Lookahead, target)
		edit, _ := commentEdit(l.File, "target="+target)
		peek.edits = []syntax.Edit{edit}
		offers = append(offers, peek)
	}
	// A copy of a level of precedence goes stale at the author's next edit.
	if predicted.CopiesLevel || predicted.Obstacle != "" {
		slices.Reverse(offers)
	}
	for i, offer := range offers {
		offer.Preferred = offer.Preferred && i == 0
		l.add(offer)
	}
}

func (l *actionList) fixTitle(step rewrite.Step, rule grammar.Symbol) string {
	record, rules := rewrite.RecordOf(step), l.ListRules(steps.RulesOf(l.Document, step, rule), mostNamedInTitle)
	switch {
	case record.Settles != "":
		repair := l.predictor.RepairOf(step, rule)
		return strings.TrimSuffix(fmt.Sprintf(record.FixTitle, l.Spell(repair.Rules[0]))+", "+repair.Order, ", ")
	case steps.KeepsDirect(l.Document, steps.Request{Step: step}):
		return "Make the left recursion of " + rules + " direct"
	case step == rewrite.Useless && !l.Productive()[rule]:
		return "Remove " + rules + " and all that needs it"
	}
	return fmt.Sprintf(record.FixTitle, rules)
}

// forecast is the part of a title that warns of many new rules, or of rules that may go.
func (l *actionList) forecast(step rewrite.Step, rule grammar.Symbol, method rewrite.Method) string {
	if steps.KeepsDirect(l.Document, steps.Request{Step: step}) {
		return ""
	}
	predicted, removes := l.predictor.Predict(rewrite.Query{Step: step, Rule: rule, Method: method, Effort: limit.RequestTrialSteps}), "may remove"
	if step == rewrite.Epsilon {
		removes = "removes"
	}
	return sideEffects("adds up to", predicted.MaxAdded, removes, l.SpellAll(predicted.MayRemove))
}

func (l *actionList) addUndefinedFixes(finding findings.Finding, fix Action) {
	name := l.Grammar.Symbols[findings.SymbolOf(finding)].Spelling
	offer := func(title string, edits ...syntax.Edit) {
		fix.Title, fix.edits = title, edits
		l.add(fix)
		fix.Preferred = false
	}
	for _, meant := range findings.SuggestionsOf(finding) {
		var edits []syntax.Edit
		for _, use := range navigation.Occurrences(l.Document, finding.Span.Start) {
			edits = append(edits, syntax.Edit{Span: use.Span, Text: meant})
		}
		offer("Change "+grammar.SetOff(name)+" to "+grammar.SetOff(meant), edits...)
	}
	if l.File.DefinesEveryName() {
		l.addStrictFixes(finding, offer)
		return
	}
	written, err := l.File.CheckName(finding.Rule)
	// Text that is not understood may define the name, or be read in another way once it is a rule.
	isUnderstood := len(l.File.Strays) == 0 || l.File.Notation.HasAngleNames()
	if d := l.File.DefinitionAt(finding.Span.Start); d != nil && !d.Broken && err == nil && l.File.Lookup(finding.Rule) == nil && isUnderstood {
		offer("Create the rule "+grammar.SetOff(written), l.File.AddRule(d, written))
	}
	if !strings.Contains(finding.Rule, ",") {
		offer("Declare "+grammar.SetOff(name)+" as a token", declareToken(l.Document, name))
	}
}

// declareToken extends the last tokens= directive, or adds one.
func declareToken(doc *document.Document, name string) syntax.Edit {
	if name = strings.Trim(name, "<>⟨⟩"); strings.Contains(name, " ") {
		name = "<" + name + ">"
	}
	for _, directive := range slices.Backward(doc.File.Directives) {
		for _, setting := range directive.Settings() {
			if setting.Key == "tokens" && setting.Value != "" && !strings.Contains(doc.File.Source(setting.ValueSpan), `"`) {
				return syntax.Edit{Span: syntax.Span{Start: setting.End, End: setting.End}, Text: "," + name}
			}
		}
	}
	return doc.File.AddDirective("tokens=" + name)
}

// styleTitles say what the result is like, as the end of a title.
var styleTitles = []struct {
	style rewrite.Style
	title string
}{
	{rewrite.StyleRepeat, "with a repetition and no new rule"},
	{rewrite.StyleTail, "with a new rule that can be empty"},
	{rewrite.StyleNoEpsilon, "with a new rule that is never empty"},
	{rewrite.StyleHeadTail, "with separate rules for the start and the rest"},
}

var methodTitles = map[rewrite.Method]string{
	rewrite.MethodLeftCorner:   "by starting with the cases that are not recursive",
	rewrite.MethodSubstitution: "by writing the rules into each other",
}

// addOtherStyles offers the styles and methods that the quick fix does not take.
func (l *actionList) addOtherStyles(finding findings.Finding) {
	step, rule := findings.StepOf(finding), findings.SymbolOf(finding)
	if !removesRecursion(finding) || steps.KeepsDirect(l.Document, steps.Request{Step: step}) || !steps.Works(l.predictor, step, rule) {
		return
	}
	offer := func(name, how string, request steps.Request) {
		request.Step, request.Rule = step, finding.Rule
		stem := l.fixTitle(step, rule) + " " + how
		l.add(Action{Kind: KindRewritePrefix + name, baseTitle: stem, Title: stem + l.forecast(step, rule, request.Method), request: &request})
	}
	predicted := l.predictor.Predict(rewrite.Query{Step: step, Rule: rule, Method: l.Settings.Method, Effort: limit.RequestTrialSteps})
	if other := predicted.OtherMethod; other != "" {
		offer(string(other), methodTitles[other], steps.Request{Method: other})
	}
	for _, other := range styleTitles {
		if predicted.TakesStyle && other.style != steps.StyleFor(l.Document, "") && (other.style != rewrite.StyleRepeat || l.File.Forms().CanRepeat) {
			offer(string(other.style), other.title, steps.Request{Style: other.style, Method: l.Settings.Method})
		}
	}
}

// addIgnores offers to keep what was found on purpose: in its rule, or in the file where no comment can stand above a rule.
func (l *actionList) addIgnores(finding findings.Finding) {
	code := string(finding.Code)
	action := Action{Kind: KindRewritePrefix + document.VerbIgnore}
	if d := l.File.DefinitionAt(finding.Span.Start); d != nil && l.File.StartsLine(d) {
		action.Title, action.edits = "Ignore "+code+" in "+l.Spell(d.Symbol), []syntax.Edit{l.File.AddDirectiveAbove(d, document.VerbIgnore+" "+code)}
	} else {
		action.Title, action.edits = "Ignore "+code+" in this file", []syntax.Edit{l.File.AddDirective(code + "=" + codes.Off.String())}
	}
	l.add(action)
}

// addStrictFixes offers to define a name in a format where a `bnfls:` comment would not satisfy the tool.
func (l *actionList) addStrictFixes(finding findings.Finding, offer func(title string, edits ...syntax.Edit)) {
	name, d := finding.Rule, l.File.DefinitionAt(finding.Span.Start)
	if _, err := l.File.CheckName(name); err != nil || d == nil || d.Broken {
		return
	}
	for _, fix := range tool.Of(l.Document).Define(l.Document, d, name) {
		offer(fix.Title, fix.Edits...)
	}
}
