package tool

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// Mend makes left recursion direct in rules with labels or actions. One rule of the loop takes in the
// text of the rules and brackets that its alternatives start with. The caller checks the edits like any others.
//
//	e : call # Call | ( l=e '.' ) ID # Field ;    call : f=e '(' ')' { … } ;
//	e : f=e '(' ')' { … } # Call | l=e '.' ID # Field ;
func (antlr) Mend(doc *document.Document, step rewrite.Step, rule grammar.Symbol) *Mended {
	if step != rewrite.LeftRecursion || len(doc.File.Errors) > 0 {
		return nil
	}
	all := &Mended{After: doc}
	for _, members := range doc.LeftCorners().All {
		hasCode := slices.ContainsFunc(members, func(s grammar.Symbol) bool { return doc.Grammar.Rule(s).Frozen != "" })
		if !hasCode || rule != grammar.None && !slices.Contains(members, rule) || doc.Grammar.Symbols[members[0]].Lexical || takesRecursion(doc, members) {
			continue
		}
		// The rule with the most alternatives is nearly always the one that every cycle runs through.
		const mostTrials = 4
		hubs := slices.SortedStableFunc(slices.Values(members), func(a, b grammar.Symbol) int { return len(doc.Grammar.Rule(b).Alts) - len(doc.Grammar.Rule(a).Alts) })
		for _, hub := range hubs[:min(len(hubs), mostTrials)] {
			if one := gatherRecursion(all.After, doc.Grammar.Symbols[hub].Name); one != nil {
				all.then(one.Edits, one.After)
				break
			}
		}
	}
	if len(all.Edits) == 0 {
		return nil
	}
	return all
}

func (m *Mended) then(edits []syntax.Edit, after *document.Document) {
	m.Edits, m.After = body.Compose(m.Edits, m.After.File.Text, edits), after
}

func (m *Mended) edit(edits []syntax.Edit) {
	edits = body.InOrder(edits)
	m.then(edits, document.Read(syntax.ApplyEdits(m.After.File.Text, edits), m.After.Given))
}

// gatherRecursion returns nil unless the rule ends up with recursion that ANTLR takes.
func gatherRecursion(doc *document.Document, name string) *Mended {
	const mostPasses, mostAlts = 8, 400
	m := &Mended{After: doc}
	var inlined []string
	for pass := 0; ; pass++ {
		hub := m.After.File.Lookup(name)
		if hub == nil || len(m.After.File.Errors) > 0 || pass == mostPasses || len(hub.Alts) > mostAlts {
			return nil
		}
		g := gatherer{Document: m.After, hub: hub, loop: m.After.LeftCorners().Members(hub.Symbol)}
		if takesRecursion(m.After, g.loop) {
			break
		}
		edits, ok := g.expandAll()
		if !ok || len(edits) == 0 {
			return nil
		}
		inlined = append(inlined, g.inlined...)
		m.edit(edits)
	}
	for _, rule := range inlined {
		if left := m.After.File.Lookup(rule); left != nil && len(m.After.Grammar.Uses().Reversed().From(left.Symbol)) == 0 {
			m.edit([]syntax.Edit{body.DeleteDefinition(m.After, m.After.File.DefinitionAt(left.Head.Start))})
		}
	}
	m.edit(missingLabels(m.After, m.After.File.Lookup(name)))
	if countRejected(m.After) >= countRejected(doc) || hasLabelClash(m.After, m.After.File.Lookup(name)) {
		return nil
	}
	return m
}

type gatherer struct {
	*document.Document
	hub     *grammar.Rule
	loop    []grammar.Symbol
	inlined []string
}

// splitLabel returns the text of an alternative and its # label, with the blanks before that.
func splitLabel(doc *document.Document, alt *grammar.Alt) (text, label string) {
	text = doc.File.Source(alt.Span)
	labels := doc.File.AnnotationsIn(alt.Span, syntax.AltLabel)
	if len(labels) == 0 {
		return text, ""
	}
	end := len(strings.TrimRight(text[:labels[0].Start-alt.Span.Start], " \t"))
	return text[:end], text[end:]
}

func (g *gatherer) expandAll() (edits []syntax.Edit, ok bool) {
	separator := body.Separator(g.Document, g.File.DefinitionAt(g.hub.Head.Start))
	for i := range g.hub.Alts {
		alt, isInLoop := &g.hub.Alts[i], false
		g.Nullable().Leading(alt.Items[:min(1, len(alt.Items))], func(item grammar.Item, _ bool) { isInLoop = isInLoop || slices.Contains(g.loop, item.Symbol) })
		if !isInLoop || alt.Items[0].Symbol == g.hub.Symbol {
			continue
		}
		texts, ok := g.expand(alt)
		if !ok {
			return nil, false
		}
		edits = append(edits, syntax.Edit{Span: alt.Span, Text: strings.Join(texts, separator)})
	}
	return edits, true
}

var ownContext = regexp.MustCompile(`\$(ctx|text|start|stop)\b`)

func mentions(name string) *regexp.Regexp {
	return regexp.MustCompile(`\$` + regexp.QuoteMeta(name) + `\b`)
}

// expand writes an alternative once for each alternative of its first item.
func (g *gatherer) expand(alt *grammar.Alt) (texts []string, ok bool) {
	text, label := splitLabel(g.Document, alt)
	first := alt.Items[0]
	before, rest := text[:first.Span.Start-alt.Span.Start], text[first.Span.End-alt.Span.Start:]
	var inner []grammar.Alt
	if first.Group != nil {
		inner = first.Group.Alts
		ok = first.Group.IsPlain() && strings.TrimSpace(g.File.Text[first.Span.Start+1:inner[0].Span.Start]) == ""
	} else {
		inner = g.Grammar.Rule(first.Symbol).Alts
		rest, ok = g.withoutUseOf(first.Symbol, rest)
		g.inlined = append(g.inlined, g.Grammar.Symbols[first.Symbol].Name)
	}
	if !ok || len(g.File.AnnotationsIn(syntax.Span{Start: alt.Span.Start, End: first.Span.Start})) > 0 {
		return nil, false
	}
	for i := range inner {
		start, own := splitLabel(g.Document, &inner[i])
		if first.Group == nil {
			if start, ok = g.labelOperand(&inner[i], start); !ok || len(alt.Items) > 1 && ownContext.MatchString(start) || mentions(g.Spelling(first.Symbol)).MatchString(start) {
				return nil, false
			}
		}
		// A label names the whole alternative, so that of a mere part gives way.
		if len(alt.Items) > 1 {
			own = ""
		}
		if len(inner[i].Items) > 0 && inner[i].Items[0].Symbol == g.hub.Symbol && strings.HasPrefix(start, "{") {
			return nil, false // ANTLR takes no recursion behind an action or a predicate
		}
		texts = append(texts, before+start+rest+cmp.Or(own, label))
	}
	return texts, true
}

// withoutUseOf drops from the rest of an alternative an action that only copies what a rule returns,
// since the actions of that rule will set the same names. It fails for any other use of the rule's
// values, and for a rule with declarations that the hub lacks.
func (g *gatherer) withoutUseOf(rule grammar.Symbol, rest string) (string, bool) {
	signature := func(r *grammar.Rule) string {
		d := g.File.DefinitionAt(r.Head.Start)
		return strings.Join(strings.Fields(g.File.Text[d.Head.End:d.Sign.Start]+g.File.Text[d.Terminator.End:d.End]), " ")
	}
	own, name := signature(g.Grammar.Rule(rule)), g.Grammar.Symbols[rule].Name
	if own == "" {
		return rest, !mentions(name).MatchString(rest)
	}
	if own != signature(g.hub) || !regexp.MustCompile(`^returns ?\[[^\],]*\]$`).MatchString(own) {
		return "", false
	}
	copied := regexp.MustCompile(`^\s*\{\s*\$(\w+)\s*=\s*\$` + regexp.QuoteMeta(name) + `\.(\w+)\s*;?\s*\}\s*$`).FindStringSubmatch(rest)
	return "", copied != nil && copied[1] == copied[2]
}

// labelOperand gives a label to a use of the hub that an action names, since inside the hub that name
// would be the rule's own.
func (g *gatherer) labelOperand(alt *grammar.Alt, text string) (string, bool) {
	name := g.Grammar.Symbols[g.hub.Symbol].Name
	if !mentions(name).MatchString(text) {
		return text, true
	}
	var uses []grammar.Item
	grammar.EachSymbol([]grammar.Alt{*alt}, func(item grammar.Item) {
		if item.Symbol == g.hub.Symbol {
			uses = append(uses, item)
		}
	})
	if len(uses) != 1 {
		return "", false
	}
	at, label := uses[0].Span.Start-alt.Span.Start, unusedName(g.Document, "operand")
	if strings.HasSuffix(strings.TrimSpace(text[:at]), "=") {
		return "", false
	}
	return mentions(name).ReplaceAllLiteralString(text[:at]+label+"="+text[at:], "$"+label), true
}

func unusedName(doc *document.Document, stem string) string {
	name := stem
	for i := 2; strings.Contains(strings.ToLower(doc.File.Text), strings.ToLower(name)); i++ {
		name = stem + strconv.Itoa(i)
	}
	return name
}

// missingLabels gives one shared label to the alternatives that lack one, if others have.
func missingLabels(doc *document.Document, rule *grammar.Rule) (edits []syntax.Edit) {
	label := " # " + unusedName(doc, "Other"+capitalized(doc.Grammar.Symbols[rule.Symbol].Name))
	for i := range rule.Alts {
		if _, own := splitLabel(doc, &rule.Alts[i]); own == "" {
			edits = append(edits, body.Insertion(rule.Alts[i].Span.End, label))
		}
	}
	if len(edits) == len(rule.Alts) {
		return nil
	}
	return edits
}

// hasLabelClash reports whether the rule gives one name to items of different types. The parser asks
// that only within each # label's alternative, but here several alternatives can come to share a label.
func hasLabelClash(doc *document.Document, rule *grammar.Rule) bool {
	labelled := map[string]syntax.Annotation{}
	for _, label := range doc.File.AnnotationsIn(doc.File.DefinitionAt(rule.Head.Start).Span, syntax.ItemLabel) {
		name := doc.File.Source(label.Name)
		if other, isKnown := labelled[name]; isKnown && (other.Symbol != label.Symbol || doc.File.Source(other.Value) != doc.File.Source(label.Value)) {
			return true
		}
		labelled[name] = label
	}
	return false
}

// OnGeneratedCode names the context classes that come, go or get other parts.
func (antlr) OnGeneratedCode(before, after *document.Document) string {
	old, now := contextClasses(before), contextClasses(after)
	var gone, changed, added, parts []string
	for class, items := range old {
		if nowItems, stays := now[class]; !stays {
			gone = append(gone, class)
		} else if nowItems != items {
			changed = append(changed, class)
		}
	}
	for class := range now {
		if _, was := old[class]; !was {
			added = append(added, class)
		}
	}
	const mostNamed = 6
	for i, classes := range [][]string{gone, changed, added} {
		if slices.Sort(classes); len(classes) > 0 {
			parts = append(parts, []string{"removes ", "changes ", "adds "}[i]+document.Listed(classes, mostNamed))
		}
	}
	if len(parts) == 0 {
		return ""
	}
	return "in the generated code this " + strings.Join(parts, "; ")
}

// contextClasses has, for the class of each parser rule and # label, its base and the symbols that it holds.
func contextClasses(doc *document.Document) map[string]string {
	classes := map[string]string{}
	for _, rule := range doc.Grammar.Rules {
		info := doc.Grammar.Symbols[rule.Symbol]
		for i := 0; i < len(rule.Alts) && !info.Lexical; i++ {
			_, label := splitLabel(doc, &rule.Alts[i])
			class := capitalized(cmp.Or(strings.Trim(label, "# \t\r\n"), info.Name)) + "Context"
			classes[capitalized(info.Name)+"Context"] += ""
			classes[class] += "|" + info.Name
			grammar.EachSymbol(rule.Alts[i:i+1], func(item grammar.Item) { classes[class] += " " + doc.Grammar.Symbols[item.Symbol].Name })
		}
	}
	return classes
}
