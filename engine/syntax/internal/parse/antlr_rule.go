package parse

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
)

const hasCode = "has actions, predicates or arguments"

func (r *antlrReader) definition() {
	first, start, isFragment := r.Cursor, r.SpanAt(0).Start, false
	for slices.Contains([]string{"fragment", "public", "private", "protected"}, r.Text()) && r.ShapeAt(1) == Word {
		isFragment = isFragment || r.Is("fragment")
		r.Take(Label)
	}
	r.lexical, r.foldsCase = dialect.IsANTLRToken(r.Text()), r.fileFoldsCase
	d := r.OpenDefinition(start)
	r.fragments[d.Symbol] = isFragment
	r.checkPlace(d.Head)
	if r.signature(); r.Problem == nil && r.Is(":") {
		d.Sign = r.Take(Sign)
		d.Alts = r.alternatives()
	} else {
		r.Expected(":")
	}
	if !r.Is(";") {
		r.Expected(";")
	}
	if r.Problem != nil {
		r.SkipUntil(func() bool { return r.Is(";") || r.atHead() })
	}
	if r.Is(";") {
		d.Terminator = r.Take(Terminator)
	}
	for r.Accept("catch", Declaration) || r.Accept("finally", Declaration) {
		r.AcceptShape(Bracketed)
		r.code()
	}
	r.NoteReferences(first, func(i int) int { return i + 1 })
	r.CloseDefinition(d)
}

// checkPlace marks a lexer rule, and reports a rule of the kind that this grammar cannot have.
func (r *antlrReader) checkPlace(head Span) {
	if r.lexical {
		r.Table.Infos[r.Rule].Lexical = true
		r.Freeze(r.Rule, "is a lexer rule, where the longest match and the order of rules decide")
	}
	switch {
	case r.lexical && r.kind == "parser":
		r.Reject(head, "a parser grammar cannot have lexer rules, which start with a capital")
	case !r.lexical && r.kind == "lexer":
		r.Reject(head, "a lexer grammar cannot have parser rules, which start in lower case")
	}
}

// signature reads what stands between a rule's name and its colon, or opens a group.
func (r *antlrReader) signature() {
	for r.Problem == nil {
		switch {
		case r.Is("options") && r.ShapeAt(1) == Code:
			r.options()
		case r.Accept("throws", Declaration):
			for r.AcceptShape(Word) && (r.Accept(",", Declaration) || r.Accept(".", Declaration)) {
			}
		case r.Accept("returns", Declaration), r.Accept("locals", Declaration), r.AcceptShape(Bracketed), r.namedAction():
		default:
			return
		}
		r.Freeze(r.Rule, hasCode)
	}
}

func (r *antlrReader) code() {
	if r.Freeze(r.Rule, hasCode); !r.AcceptShape(Code) {
		r.Expected("an action in { }")
	}
}

// alternatives reads those of a rule, which may have labels or commands.
func (r *antlrReader) alternatives() []grammar.Alt {
	labelled, hasCommands := 0, false
	alts := r.Choice(func() *grammar.Marks {
		marks := r.sequence()
		switch {
		case r.lexical && r.Accept("->", Declaration):
			hasCommands = true
			r.commands()
		case !r.lexical && r.Accept("#", Declaration):
			r.Freeze(r.Rule, "has labels, which code outside the grammar relies on")
			if labelled++; !r.AcceptShape(Word) {
				r.Expected("a label")
			}
		}
		return marks
	})
	if hasCommands && len(alts) > 1 && r.Problem == nil {
		r.Reject(alts[0].Span, "ANTLR takes a -> command only in a rule with one alternative; put the alternatives in ( )")
	}
	if labelled > 0 && labelled < len(alts) && r.Problem == nil {
		r.Reject(alts[0].Span, "ANTLR needs a # label on every alternative of a rule, or on none")
	}
	return alts
}

func (r *antlrReader) commands() {
	for more := true; more; more = r.Accept(",", Declaration) {
		command := r.Text()
		if !r.AcceptShape(Word) {
			r.Expected("a lexer command")
		}
		if command == "skip" || command == "channel" && r.TextAt(1) != "DEFAULT_TOKEN_CHANNEL" {
			r.Table.Infos[r.Rule].Skipped = true
		}
		if !r.Accept("(", Declaration) {
			continue
		}
		if command == "type" && r.Shape() == Word && dialect.IsANTLRToken(r.Text()) {
			r.Kept = append(r.Kept, r.TakeSymbol(Declaration, r.Table.Name(r.Text())).Symbol)
		} else {
			r.AcceptShape(Word)
		}
		if !r.Accept(")", Declaration) {
			r.Expected(")")
		}
	}
}

func (r *antlrReader) sequence() *grammar.Marks {
	var marks *grammar.Marks
	if r.Shape() == Tag && strings.Contains(r.Text(), "right") {
		marks = &grammar.Marks{Prec: grammar.None, RightAssoc: true}
	}
	r.elementOptions()
	for r.Problem == nil && !r.endsSequence() {
		if r.Shape() == Code {
			r.code()
			// ANTLR 4 still takes the => of version 3 after a predicate, with a warning.
			if r.Accept("?", Declaration) && !r.Accept("=>", Declaration) && r.Is("=") && r.TextAt(1) == ">" {
				r.Take(Declaration)
				r.Take(Declaration)
			}
			r.elementOptions()
		} else if item := r.element(); r.Problem == nil {
			r.Items.Push(item)
		}
	}
	return marks
}

func (r *antlrReader) endsSequence() bool {
	return r.Shape() == EndOfText || r.atHead() || r.Shape() == Punctuation && slices.Contains([]string{"|", ";", ")", "#", "->"}, r.Text())
}

func (r *antlrReader) elementOptions() {
	if r.AcceptShape(Tag) {
		r.Freeze(r.Rule, "has options such as <assoc=right>")
	}
}

func (r *antlrReader) element() grammar.Item {
	if r.Shape() == Word && (r.TextAt(1) == "=" || r.TextAt(1) == "+=") {
		r.AddLabel(r.Text())
		r.Take(Declaration)
		r.Take(Declaration)
		r.Freeze(r.Rule, "has labels, which code outside the grammar relies on")
	}
	item, repeated := r.Postfix(r.atom())
	if !repeated || !r.Accept("?", Operator) {
		return item
	}
	// In the lexer a lazy loop ends at the first chance, which no context-free rule says.
	if r.Freeze(r.Rule, "has a non-greedy operator"); r.lexical {
		return r.OpaqueSince(item.Span.Start)
	}
	item.Span = r.Since(item.Span.Start)
	return item
}

func (r *antlrReader) atom() (item grammar.Item) {
	start := r.SpanAt(0).Start
	switch {
	case r.Shape() == Word:
		if item = r.TakeName(); !r.lexical && !dialect.IsANTLRToken(r.TextAt(-1)) && r.AcceptShape(Bracketed) {
			r.Freeze(r.Rule, hasCode)
		}
	case r.Shape() == SingleQuoted:
		item = r.literalOrRange()
	case r.Shape() == Bracketed && r.lexical:
		item = r.set()
	case r.Is("("):
		return r.Group(")", r.block)
	case r.Is(".") && r.lexical:
		item = r.TakeSymbol(Class, r.Class(grammar.CharSet{}.Complement(), r.SpanAt(0)))
	case r.Accept(".", Operator):
		item = r.OpaqueSince(start)
	case r.TextAt(1) != "~" && r.Accept("~", Operator):
		return r.complement(r.atom(), start)
	case r.Shape() == DoubleQuoted:
		r.Fail(r.SpanAt(0), "ANTLR writes strings in single quotes")
	case r.Shape() == Bracketed:
		r.Fail(r.SpanAt(0), "a set in [ ] can only stand in a lexer rule; an option is written ( )?")
	default:
		r.Unexpected("in a rule")
	}
	r.elementOptions()
	return item
}

func (r *antlrReader) block() []grammar.Alt {
	if r.Is(":") || r.Is("@") || r.Is("options") && r.ShapeAt(1) == Code {
		if r.signature(); !r.Accept(":", Declaration) {
			r.Expected(":")
		}
		r.Freeze(r.Rule, hasCode)
	}
	return r.Choice(r.sequence)
}
