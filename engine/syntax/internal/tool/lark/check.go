package lark

import (
	"fmt"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// This file checks names: their modifiers and aliases, and how they are defined, imported and used.

// notes is what the checks need besides the model.
type notes struct {
	imports []importedName
	ignored []grammar.Alt
	uses    []use
	// parametersOf has those of each template, and aliases each alias by the place where it ends.
	parametersOf map[grammar.Symbol][]parse.Span
	aliases      map[int]string
	// placeholders has the options written [ ], and keepsTokens the rules marked with !.
	placeholders map[*grammar.Group]bool
	keepsTokens  map[string]bool
	// brackets counts those that are open.
	brackets int
}

func newNotes() notes {
	return notes{parametersOf: map[grammar.Symbol][]parse.Span{}, aliases: map[int]string{}, placeholders: map[*grammar.Group]bool{}, keepsTokens: map[string]bool{}}
}

// importedName is a name in this file, for the one at original in module.
type importedName struct {
	grammar.Item
	module   string
	original parse.Span
}

type use struct {
	grammar.Item
	arguments int
}

// bundled has the names in the two libraries of terminals that come with Lark.
var bundled = map[string]string{
	"common": "CNAME CPP_COMMENT CR C_COMMENT DECIMAL DIGIT ESCAPED_STRING FLOAT HEXDIGIT INT LCASE_LETTER LETTER LF NEWLINE NUMBER SH_COMMENT " +
		"SIGNED_FLOAT SIGNED_INT SIGNED_NUMBER SQL_COMMENT UCASE_LETTER WORD WS WS_INLINE _EXP _STRING_ESC_INNER _STRING_INNER",
	"unicode": "WS WS_INLINE",
}

// checkModifiers looks ahead at the ! and ? before a name, which is count lexemes away.
func (r *parser) checkModifiers(count int) {
	span, name := parse.Span{Start: r.SpanAt(0).Start, End: r.SpanAt(count).Start}, r.TextAt(count)
	if r.Text()[0] == '%' {
		span.Start = r.SpanAt(1).Start
	}
	modifiers := r.File.Source(span)
	r.keepsTokens[name] = r.keepsTokens[name] || strings.Contains(modifiers, "!")
	switch {
	case modifiers == "":
	case dialect.IsLarkTerminal(name):
		r.Reject(span, "a terminal takes no `?` or `!`; they shape the tree of a rule")
	case !slices.Contains([]string{"?", "!", "?!", "!?"}, modifiers):
		r.Reject(span, "`?` and `!` stand once each, with no blank before the name")
	case name[0] == '_' && strings.Contains(modifiers, "?"):
		r.Reject(span, "a rule that starts with `_` is always inlined, so it takes no `?`")
	}
}

func (r *parser) checkParameter() {
	span := r.SpanAt(0)
	if _, isAgain := r.parameters[r.Text()]; isAgain {
		r.Reject(span, r.Quoted(span)+" is a parameter already")
	} else if r.Table.Infos[r.Rule].Lexical || dialect.IsLarkTerminal(r.Text()) {
		r.Reject(span, "a template and its parameters are named in lower case")
	}
	r.parametersOf[r.Rule] = append(r.parametersOf[r.Rule], span)
}

func (r *parser) checkAlias(span parse.Span) {
	name := r.File.Source(span)
	switch r.aliases[span.End] = name; {
	case r.Rule == grammar.None || r.Table.Infos[r.Rule].Lexical:
		r.Reject(span, "a terminal can have no alias")
	case r.Table.Infos[r.Rule].Name[0] == '_':
		r.Reject(span, "a rule that starts with `_` makes no node, so it can have no alias")
	case dialect.IsLarkTerminal(name) || !dialect.IsLarkName(name):
		r.Reject(span, "an alias is named in lower case, like a rule")
	case r.brackets > 0:
		r.Reject(span, "an alias names a whole alternative of a rule, so it cannot stand in brackets")
	}
}

// checkDefinitions is for what %declare, %import, %extend and %override say of a definition.
func (r *parser) checkDefinitions() {
	g, isDeclared := r.File.Grammar, map[grammar.Symbol]bool{}
	for _, item := range r.File.OperandsOf("%declare") {
		if isDeclared[item.Symbol] || r.imported[item.Symbol] {
			r.Reject(item.Span, r.Quoted(item.Span)+" is declared or imported already")
		}
		isDeclared[item.Symbol] = true
	}
	for _, d := range r.File.Definitions {
		switch revision := r.revisions[d.Head]; {
		case g.Rule(d.Symbol).Head != d.Head:
		case revision == "" && r.imported[d.Symbol]:
			r.Reject(d.Head, r.Quoted(d.Head)+" is imported too; to replace that one, write `%override` before this")
		case revision != "%override" && isDeclared[d.Symbol]:
			r.Reject(d.Head, r.Quoted(d.Head)+" is in `%declare`, which is for terminals with no definition")
		case revision != "" && !r.imported[d.Symbol] && !isDeclared[d.Symbol]:
			r.Reject(d.Head, "`"+revision+"` needs an earlier definition of "+r.Quoted(d.Head))
		}
		if g.Symbols[d.Symbol].Lexical {
			grammar.EachSymbol(d.Alts, func(item grammar.Item) {
				if isDeclared[item.Symbol] && g.Rule(item.Symbol) == nil {
					r.Reject(item.Span, r.Quoted(item.Span)+" is only declared, so it cannot be part of a terminal")
				}
			})
		}
	}
}

// checkImports knows that Lark notices a wrong name only where it is used.
func (r *parser) checkImports() {
	for _, name := range r.imports {
		known, original := strings.Fields(bundled[name.module]), r.File.Source(name.original)
		complain := r.Warn
		if len(known) == 0 || slices.Contains(known, original) && dialect.IsLarkTerminal(r.File.Source(name.Span)) {
			continue
		} else if slices.ContainsFunc(r.uses, func(u use) bool { return u.Symbol == name.Symbol }) {
			complain = r.Reject
		}
		if slices.Contains(known, original) {
			complain(name.Span, r.Quoted(name.original)+" is a terminal, so its new name must be in capitals")
		} else {
			complain(name.original, "Lark's `"+name.module+"` has no "+r.Quoted(name.original))
		}
	}
}

func (r *parser) checkTemplates() {
	g := r.File.Grammar
	for _, rule := range g.Rules {
		for _, span := range r.parametersOf[rule.Symbol] {
			if name := r.File.Source(span); r.File.Lookup(name) != nil || r.Declared[name] {
				r.Reject(span, r.Quoted(span)+" is the name of a rule, so no parameter can have it")
			}
		}
	}
	for _, u := range r.uses {
		if rule := g.Rule(u.Symbol); rule != nil && !r.imported[u.Symbol] {
			// An %extend or %override lists the parameters again.
			d := r.File.DefinitionAt(rule.Head.Start)
			wanted := len(slices.DeleteFunc(slices.Clone(r.parametersOf[u.Symbol]), func(span parse.Span) bool { return !d.Contains(span) }))
			if wanted != u.arguments {
				r.Reject(u.Span, fmt.Sprintf("%s takes %d %s in `{ }`, but has %d here", r.Quoted(u.Span), wanted, scan.Pick(wanted == 1, "argument", "arguments"), u.arguments))
			}
		}
	}
}
