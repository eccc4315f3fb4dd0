package antlr

import (
	"cmp"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
	"bnfls/engine/syntax/internal/tool"
)

// This file checks the names that a rule gives to its items, its alternatives and its values.

type attribute struct {
	parse.Span
	kind string
}

const (
	parameter   = "parameter"
	returnValue = "return value"
	local       = "local"
)

func (r *parser) isList(label parse.Annotation) bool { return r.File.Source(label.Value) == "+=" }

// labelledAtom reads x=atom or x+=atom.
func (r *parser) labelledAtom() grammar.Item {
	r.Freeze(r.Rule, "has labels, which code outside the grammar relies on")
	name, sign := r.Take(parse.Declaration), r.Take(parse.Declaration)
	label := r.Annotate(parse.ItemLabel, name.Start)
	label.Name, label.Value = name, sign
	if r.Shape() == tool.Word && !dialect.IsANTLRToken(r.Text()) {
		label.Symbol = r.Table.Name(r.Text())
	}
	item := r.atom()
	if r.Problem == nil {
		r.checkLabelled(name, item)
	}
	return item
}

func (r *parser) checkLabelled(label parse.Span, item grammar.Item) {
	isNoToken := func(item grammar.Item) bool { return item.Group != nil || r.isRuleName(item) }
	if r.lexical {
		r.Reject(label, "ANTLR takes no label in a lexer rule")
	} else if all := members(item); item.Group != nil && (len(all) == 1 || slices.ContainsFunc(all, isNoToken)) {
		r.Reject(label, "a label before `( )` needs a choice of two or more single tokens; label the items inside instead")
	}
}

// declaredName finds the name in "int x = 1", "int x[]" and "x: number".
var declaredName = scan.LazyPattern(`^\s*([\pL_][\pL\d_]*)\s*:[^:]|([\pL_][\pL\d_]*)[\s\[\]]*$`)

// declareAttributes takes the [ ] after a rule's name, returns or locals.
func (r *parser) declareAttributes() {
	kind := cmp.Or(map[string]string{"returns": returnValue, "locals": local}[r.TextAt(-1)], parameter)
	block := r.Take(parse.Declaration)
	r.Annotate(parse.Attributes, block.Start)
	if r.lexical {
		r.Reject(block, "a lexer rule can have no "+kind)
		return
	}
	for start, i, depth := block.Start+1, block.Start+1, 0; i < block.End; i = r.NextInCode(i) {
		switch c := r.Source[i]; {
		case i == block.End-1 || c == ',' && depth == 0:
			declaration, _, _ := strings.Cut(r.Slice(start, i), "=")
			if at := declaredName().FindStringSubmatchIndex(declaration); at != nil {
				name := parse.Span{Start: start + max(at[2], at[4]), End: start + max(at[3], at[5])}
				r.attributes[r.Rule] = append(r.attributes[r.Rule], attribute{name, kind})
			}
			start = i + 1
		case scan.OneOf(c, "<([{"):
			depth++
		case scan.OneOf(c, ">)]}"):
			depth = max(depth-1, 0)
		}
	}
}

// attributeOf is the kind of a rule's attribute with this name, or is empty.
func (r *parser) attributeOf(rule grammar.Symbol, name string) string {
	for _, a := range r.attributes[rule] {
		if r.File.Source(a.Span) == name {
			return a.kind
		}
	}
	return ""
}

func (r *parser) checkCode() {
	r.checkAltLabels()
	for i := range r.File.Definitions {
		d := &r.File.Definitions[i]
		if !r.File.Grammar.Symbols[d.Symbol].Lexical {
			r.checkAttributes(d)
			r.checkLabels(d)
			r.checkCalls(d)
		}
		r.checkActions(d)
	}
}

func (r *parser) checkAltLabels() {
	// A label and a rule each become a class, whose name starts with a capital.
	owners := map[string]grammar.Symbol{}
	for _, label := range r.File.AnnotationsIn(parse.Span{End: len(r.Source)}, parse.AltLabel) {
		span := label.Name
		name, rule := r.File.Source(span), r.File.DefinitionAt(span.Start).Symbol
		name = strings.ToLower(name[:1]) + name[1:]
		if owner, isTaken := owners[name]; isTaken && owner != rule {
			r.Reject(span, "the rule `"+r.File.Grammar.Symbols[owner].Name+"` has the label "+r.Quoted(span)+" already")
		} else if owners[name] = rule; r.File.Lookup(name) != nil {
			r.Reject(span, "the label "+r.Quoted(span)+" and the rule `"+name+"` would get the same class")
		}
	}
}

// checkFree rejects a label or attribute that is named like a rule or token.
func (r *parser) checkFree(span parse.Span, kind string) {
	name := r.File.Source(span)
	if rule := r.File.Lookup(name); rule != nil && !r.fragments[rule.Symbol] || r.Declared[name] {
		r.Reject(span, r.Quoted(span)+" is the name of a "+scan.Pick(dialect.IsANTLRToken(name), "token", "rule")+", so no "+kind+" can have it")
	}
}

func (r *parser) checkAttributes(d *parse.Definition) {
	for _, a := range r.attributes[d.Symbol] {
		if first := r.attributeOf(d.Symbol, r.File.Source(a.Span)); first != a.kind {
			r.Reject(a.Span, r.Quoted(a.Span)+" is a "+first+" of this rule already")
		}
		r.checkFree(a.Span, a.kind)
	}
}

// checkLabels wants one type for each name in a class, which is that of the rule or of a labelled alternative.
func (r *parser) checkLabels(d *parse.Definition) {
	classes := []parse.Span{d.Span}
	if len(r.File.AnnotationsIn(d.Span, parse.AltLabel)) > 0 {
		classes = nil
		for _, a := range d.Alts {
			classes = append(classes, a.Span)
		}
	}
	for _, class := range classes {
		first := map[string]parse.Annotation{}
		for _, l := range r.File.AnnotationsIn(class, parse.ItemLabel) {
			name := r.File.Source(l.Name)
			if other, isKnown := first[name]; isKnown {
				if other.Symbol != l.Symbol || r.isList(other) != r.isList(l) {
					r.Reject(l.Name, r.Quoted(l.Name)+" already labels "+r.describe(other)+", so it cannot label "+r.describe(l))
				}
				continue
			}
			first[name] = l
			if r.checkFree(l.Name, "label"); r.attributeOf(d.Symbol, name) != "" {
				r.Reject(l.Name, r.Quoted(l.Name)+" is a "+r.attributeOf(d.Symbol, name)+" of this rule already")
			}
		}
	}
}

func (r *parser) describe(l parse.Annotation) string {
	if l.Symbol == grammar.None {
		return scan.Pick(r.isList(l), "a list of tokens", "a token")
	}
	return scan.Pick(r.isList(l), "a list of `", "one `") + r.File.Grammar.Symbols[l.Symbol].Name + "`"
}

func (r *parser) checkCalls(d *parse.Definition) {
	if len(r.attributes) == 0 && len(r.File.AnnotationsIn(d.Span, parse.Arguments)) == 0 {
		return
	}
	grammar.EachSymbol(d.Alts, func(item grammar.Item) {
		wants := slices.ContainsFunc(r.attributes[item.Symbol], func(a attribute) bool { return a.kind == parameter })
		switch calls := r.File.AnnotationsIn(item.Span, parse.Arguments); {
		case r.File.Grammar.Rule(item.Symbol) == nil:
		case wants && len(calls) == 0:
			r.Reject(item.Span, r.Quoted(item.Span)+" has parameters, so it needs arguments in `[ ]`")
		case !wants && len(calls) > 0:
			r.Reject(item.Span, r.Quoted(item.Span)+" has no parameters, and `[ ]` after a rule holds its arguments; an option is written `( )?`")
		}
	})
}
