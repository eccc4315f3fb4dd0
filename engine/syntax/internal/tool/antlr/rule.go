package antlr

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/tool"
)

const hasCode = "has actions, predicates or arguments"

func (r *parser) definition() {
	first, start, isFragment := r.Cursor, r.SpanAt(0).Start, false
	for slices.Contains([]string{"fragment", "public", "private", "protected"}, r.Text()) && r.ShapeAt(1) == tool.Word {
		isFragment = isFragment || r.Is("fragment")
		r.Take(parse.Label)
	}
	r.lexical, r.foldsCase = dialect.IsANTLRToken(r.Text()), r.File.CaseInsensitive
	d := r.OpenDefinition(start)
	d.Fragment, d.Mode = isFragment, r.mode
	r.fragments[d.Symbol] = isFragment
	if r.checkPlace(d.Head); isFragment && !r.lexical {
		r.Reject(d.Head, "only a lexer rule, which starts with a capital, can be a `fragment`")
	}
	if r.signature(ruleOptions); r.Problem == nil && r.Is(":") {
		d.Sign = r.Take(parse.Sign)
		d.Alts = r.alternatives()
	} else {
		r.Expected("`:`")
	}
	if !r.Is(";") {
		r.Expected("`;`")
	}
	d.Terminator = r.Terminator(r.atHead)
	for r.Accept("catch", parse.Declaration) || r.Accept("finally", parse.Declaration) {
		r.AcceptShape(tool.Bracketed)
		r.code()
	}
	r.NoteReferences(first, "", func(i int) int { return i + 1 })
	r.CloseDefinition(d)
}

// checkPlace marks a lexer rule, and reports a rule of the kind that this grammar cannot have.
func (r *parser) checkPlace(head parse.Span) {
	if r.lexical {
		r.Table.Infos[r.Rule].Lexical = true
		r.Freeze(r.Rule, "is a lexer rule, where the longest match and the order of rules decide")
	}
	switch {
	case r.lexical && r.File.GrammarKind == "parser":
		r.Reject(head, "a parser grammar cannot have lexer rules, which start with a capital")
	case !r.lexical && r.File.GrammarKind == "lexer":
		r.Reject(head, "a lexer grammar cannot have parser rules, which start in lower case")
	}
}

// signature reads what stands between a rule's name and its colon, or opens a group.
func (r *parser) signature(knownOptions string) {
	for r.Problem == nil {
		switch {
		case r.Is("options") && r.ShapeAt(1) == tool.Code:
			r.options(knownOptions)
		case r.Accept("throws", parse.Declaration):
			for r.AcceptShape(tool.Word) && (r.Accept(",", parse.Declaration) || r.Accept(".", parse.Declaration)) {
			}
		case r.Is("returns") || r.Is("locals"):
			if r.Take(parse.Declaration); r.Shape() != tool.Bracketed {
				r.Expected("declarations in `[ ]`")
			}
		case r.Shape() == tool.Bracketed:
			r.declareAttributes()
		case r.namedAction():
			r.Annotate(parse.Action, r.SpanAt(-1).Start)
		default:
			return
		}
		r.Freeze(r.Rule, hasCode)
	}
}

func (r *parser) code() {
	r.Freeze(r.Rule, hasCode)
	r.RequireShape(tool.Code, "an action in `{ }`")
	r.Annotate(parse.Action, r.SpanAt(-1).Start)
}

// alternatives reads those of a rule, which may have labels or commands.
func (r *parser) alternatives() []grammar.Alt {
	labelled, hasCommands := 0, false
	alts := r.Choice(func() *grammar.Marks {
		marks := r.sequence()
		switch start := r.SpanAt(0).Start; {
		case r.lexical && r.Accept("->", parse.Declaration):
			hasCommands = true
			r.commands()
		case !r.lexical && r.Accept("#", parse.Declaration):
			r.Freeze(r.Rule, "has labels, which code outside the grammar relies on")
			labelled++
			r.RequireShape(tool.Word, "a label")
			r.Annotate(parse.AltLabel, start).Name = r.SpanAt(-1)
		}
		return marks
	})
	if hasCommands && len(alts) > 1 && r.Problem == nil {
		r.Reject(alts[0].Span, "ANTLR takes a `->` command only in a rule with one alternative; put the alternatives in `( )`")
	}
	if labelled > 0 && labelled < len(alts) && r.Problem == nil {
		r.Reject(alts[0].Span, "ANTLR needs a `#` label on every alternative of a rule, or on none")
	}
	return alts
}

func (r *parser) sequence() *grammar.Marks {
	var marks *grammar.Marks
	if r.Shape() == tool.Tag && strings.Contains(r.Text(), "right") {
		marks = &grammar.Marks{Prec: grammar.None, RightAssoc: true}
	}
	r.checkAssociativity()
	r.elementOptions()
	for r.Problem == nil && !r.endsSequence() {
		if r.Shape() == tool.Code && r.TextAt(1) == "?" {
			r.predicate()
		} else if r.Shape() == tool.Code {
			r.action()
		} else if item := r.element(); r.Problem == nil {
			r.Items.Push(item)
		}
	}
	return marks
}

func (r *parser) action() {
	r.code()
	if r.fragments[r.Rule] {
		r.Warn(r.SpanAt(-1), "this action never runs, since its rule is a `fragment`")
	}
	r.elementOptions()
}

func (r *parser) predicate() {
	r.Freeze(r.Rule, hasCode)
	code := r.Take(parse.Declaration)
	r.Take(parse.Declaration)
	r.Annotate(parse.Predicate, code.Start)
	// ANTLR 4 still takes the => of version 3 after a predicate, with a warning.
	if r.Is("=") && r.TextAt(1) == ">" {
		r.Take(parse.Declaration)
		r.Take(parse.Declaration)
	}
	r.elementOptions()
}

func (r *parser) endsSequence() bool {
	return r.Shape() == tool.EndOfText || r.atHead() || r.Shape() == tool.Punctuation && slices.Contains([]string{"|", ";", ")", "#", "->"}, r.Text())
}

func (r *parser) elementOptions() {
	if r.AcceptShape(tool.Tag) {
		r.Freeze(r.Rule, "has options such as <assoc=right>")
	}
}

func (r *parser) element() grammar.Item {
	var item grammar.Item
	if r.Shape() == tool.Word && (r.TextAt(1) == "=" || r.TextAt(1) == "+=") {
		item = r.labelledAtom()
	} else {
		item = r.atom()
	}
	item, repeated := r.Postfix(item)
	if !repeated || !r.Accept("?", parse.Operator) {
		r.checkGreed(item)
		return item
	}
	// In the lexer a lazy loop ends at the first chance, which no context-free rule says.
	if r.Freeze(r.Rule, "has a non-greedy operator"); r.lexical {
		lazy := r.OpaqueSince(item.Span.Start)
		r.Table.Infos[lazy.Symbol].Parts = []grammar.Item{item}
		return lazy
	}
	item.Span = r.Since(item.Span.Start)
	return item
}

func (r *parser) atom() (item grammar.Item) {
	start := r.SpanAt(0).Start
	switch {
	case r.Shape() == tool.Word:
		item = r.reference()
	case r.Shape() == tool.SingleQuoted:
		item = r.literalOrRange()
	case r.Shape() == tool.Bracketed && r.lexical:
		item = r.set()
	case r.Is("("):
		return r.Group(")", r.block)
	case r.Is(".") && r.lexical:
		item = r.TakeSymbol(parse.Class, r.Class(grammar.CharSet{}.Complement(), r.SpanAt(0)))
	case r.Accept(".", parse.Operator):
		item = r.OpaqueSince(start)
	case r.TextAt(1) != "~" && r.Accept("~", parse.Operator):
		return r.complement(r.atom(), start)
	case r.Shape() == tool.DoubleQuoted:
		r.Fail(r.SpanAt(0), "ANTLR writes strings in single quotes")
	case r.Shape() == tool.Bracketed:
		r.Fail(r.SpanAt(0), "a set in `[ ]` can only stand in a lexer rule; an option is written `( )?`")
	default:
		r.Unexpected("in a rule")
	}
	if r.Shape() == tool.Tag && strings.Contains(r.Text(), "assoc") {
		r.Warn(r.SpanAt(0), "ANTLR ignores `assoc` here; write it at the start of the alternative")
	}
	r.elementOptions()
	return item
}

func (r *parser) reference() grammar.Item {
	isToken := dialect.IsANTLRToken(r.Text())
	item := r.TakeName()
	switch {
	case isToken:
	case r.lexical:
		r.Reject(item.Span, "a lexer rule cannot use "+r.Quoted(item.Span)+": a name in lower case is that of a parser rule")
	case r.Shape() == tool.Bracketed:
		r.Take(parse.Declaration)
		r.Annotate(parse.Arguments, item.Span.Start)
		r.Freeze(r.Rule, hasCode)
	}
	return item
}

// checkGreed warns of a loop over the wildcard.
func (r *parser) checkGreed(item grammar.Item) {
	isWildcard := func(a grammar.Alt) bool { return r.File.Source(a.Span) == "." }
	if r.Problem == nil && item.Group != nil && item.Group.Repeats() && slices.ContainsFunc(item.Group.Alts, isWildcard) {
		r.Warn(item.Span, r.Quoted(item.Span)+" reads as far as it can, past the first place where it could end", parse.Replace(item.Span, r.File.Source(item.Span)+"?"))
	}
}

func (r *parser) block() []grammar.Alt {
	if r.Is(":") || r.Is("@") || r.Is("options") && r.ShapeAt(1) == tool.Code {
		r.signature(blockOptions)
		r.Require(":")
		r.Freeze(r.Rule, hasCode)
	}
	return r.Choice(r.sequence)
}
