package parse

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
)

const hasCode = "has actions, predicates or arguments"

func (r *antlrReader) definition() {
	first, start, isFragment := r.at, r.spanAt(0).Start, false
	for slices.Contains([]string{"fragment", "public", "private", "protected"}, r.text()) && r.shapeAt(1) == wordShape {
		isFragment = isFragment || r.is("fragment")
		r.take(Label)
	}
	r.lexical, r.foldsCase = dialect.IsANTLRToken(r.text()), r.fileFoldsCase
	d := r.openDefinition(start)
	r.fragments[d.Symbol] = isFragment
	r.checkPlace(d.Head)
	if r.signature(); r.problem == nil && r.is(":") {
		d.Sign = r.take(Sign)
		d.Alts = r.alternatives()
	} else {
		r.expected(":")
	}
	if !r.is(";") {
		r.expected(";")
	}
	if r.problem != nil {
		r.skipUntil(func() bool { return r.is(";") || r.atHead() })
	}
	if r.is(";") {
		d.Terminator = r.take(Terminator)
	}
	for r.accept("catch", Declaration) || r.accept("finally", Declaration) {
		r.acceptShape(bracketedShape)
		r.code()
	}
	r.noteReferences(first, func(i int) int { return i + 1 })
	r.closeDefinition(d)
}

// checkPlace marks a lexer rule, and reports a rule of the kind that this grammar cannot have.
func (r *antlrReader) checkPlace(head Span) {
	if r.lexical {
		r.table.Infos[r.rule].Lexical = true
		r.freeze(r.rule, "is a lexer rule, where the longest match and the order of rules decide")
	}
	switch {
	case r.lexical && r.kind == "parser":
		r.reject(head, "a parser grammar cannot have lexer rules, which start with a capital")
	case !r.lexical && r.kind == "lexer":
		r.reject(head, "a lexer grammar cannot have parser rules, which start in lower case")
	}
}

// signature reads what stands between a rule's name and its colon, or opens a group.
func (r *antlrReader) signature() {
	for r.problem == nil {
		switch {
		case r.is("options") && r.shapeAt(1) == codeShape:
			r.options()
		case r.accept("throws", Declaration):
			for r.acceptShape(wordShape) && (r.accept(",", Declaration) || r.accept(".", Declaration)) {
			}
		case r.accept("returns", Declaration), r.accept("locals", Declaration), r.acceptShape(bracketedShape), r.namedAction():
		default:
			return
		}
		r.freeze(r.rule, hasCode)
	}
}

func (r *antlrReader) code() {
	if r.freeze(r.rule, hasCode); !r.acceptShape(codeShape) {
		r.expected("an action in { }")
	}
}

// alternatives reads those of a rule, which may have labels or commands.
func (r *antlrReader) alternatives() []grammar.Alt {
	labelled, hasCommands := 0, false
	alts := r.choice(func() *grammar.Marks {
		marks := r.sequence()
		switch {
		case r.lexical && r.accept("->", Declaration):
			hasCommands = true
			r.commands()
		case !r.lexical && r.accept("#", Declaration):
			r.freeze(r.rule, "has labels, which code outside the grammar relies on")
			if labelled++; !r.acceptShape(wordShape) {
				r.expected("a label")
			}
		}
		return marks
	})
	if hasCommands && len(alts) > 1 && r.problem == nil {
		r.reject(alts[0].Span, "ANTLR takes a -> command only in a rule with one alternative; put the alternatives in ( )")
	}
	if labelled > 0 && labelled < len(alts) && r.problem == nil {
		r.reject(alts[0].Span, "ANTLR needs a # label on every alternative of a rule, or on none")
	}
	return alts
}

func (r *antlrReader) commands() {
	for more := true; more; more = r.accept(",", Declaration) {
		command := r.text()
		if !r.acceptShape(wordShape) {
			r.expected("a lexer command")
		}
		if command == "skip" || command == "channel" && r.textAt(1) != "DEFAULT_TOKEN_CHANNEL" {
			r.table.Infos[r.rule].Skipped = true
		}
		if !r.accept("(", Declaration) {
			continue
		}
		if command == "type" && r.shape() == wordShape && dialect.IsANTLRToken(r.text()) {
			r.kept = append(r.kept, r.takeSymbol(Declaration, r.table.Name(r.text())).Symbol)
		} else {
			r.acceptShape(wordShape)
		}
		if !r.accept(")", Declaration) {
			r.expected(")")
		}
	}
}

func (r *antlrReader) sequence() *grammar.Marks {
	var marks *grammar.Marks
	if r.shape() == tagShape && strings.Contains(r.text(), "right") {
		marks = &grammar.Marks{Prec: grammar.None, RightAssoc: true}
	}
	r.elementOptions()
	for r.problem == nil && !r.endsSequence() {
		if r.shape() == codeShape {
			r.code()
			// ANTLR 4 still takes the => of version 3 after a predicate, with a warning.
			if r.accept("?", Declaration) && !r.accept("=>", Declaration) && r.is("=") && r.textAt(1) == ">" {
				r.take(Declaration)
				r.take(Declaration)
			}
			r.elementOptions()
		} else if item := r.element(); r.problem == nil {
			r.push(item)
		}
	}
	return marks
}

func (r *antlrReader) endsSequence() bool {
	return r.shape() == endOfText || r.atHead() || r.shape() == signShape && slices.Contains([]string{"|", ";", ")", "#", "->"}, r.text())
}

func (r *antlrReader) elementOptions() {
	if r.acceptShape(tagShape) {
		r.freeze(r.rule, "has options such as <assoc=right>")
	}
}

func (r *antlrReader) element() grammar.Item {
	if r.shape() == wordShape && (r.textAt(1) == "=" || r.textAt(1) == "+=") {
		r.label(r.text())
		r.take(Declaration)
		r.take(Declaration)
		r.freeze(r.rule, "has labels, which code outside the grammar relies on")
	}
	item, repeated := r.postfix(r.atom())
	if !repeated || !r.accept("?", Operator) {
		return item
	}
	// In the lexer a lazy loop ends at the first chance, which no context-free rule says.
	if r.freeze(r.rule, "has a non-greedy operator"); r.lexical {
		return r.opaqueSince(item.Span.Start)
	}
	item.Span = r.since(item.Span.Start)
	return item
}

func (r *antlrReader) atom() (item grammar.Item) {
	start := r.spanAt(0).Start
	switch {
	case r.shape() == wordShape:
		if item = r.takeName(); !r.lexical && !dialect.IsANTLRToken(r.textAt(-1)) && r.acceptShape(bracketedShape) {
			r.freeze(r.rule, hasCode)
		}
	case r.shape() == singleQuoted:
		item = r.literalOrRange()
	case r.shape() == bracketedShape && r.lexical:
		item = r.set()
	case r.is("("):
		return r.group(")", r.block)
	case r.is(".") && r.lexical:
		item = r.takeSymbol(Class, r.class(grammar.CharSet{}.Complement(), r.spanAt(0)))
	case r.accept(".", Operator):
		item = r.opaqueSince(start)
	case r.textAt(1) != "~" && r.accept("~", Operator):
		return r.complement(r.atom(), start)
	case r.shape() == doubleQuoted:
		r.fail(r.spanAt(0), "ANTLR writes strings in single quotes")
	case r.shape() == bracketedShape:
		r.fail(r.spanAt(0), "a set in [ ] can only stand in a lexer rule; an option is written ( )?")
	default:
		r.unexpected("in a rule")
	}
	r.elementOptions()
	return item
}

func (r *antlrReader) block() []grammar.Alt {
	if r.is(":") || r.is("@") || r.is("options") && r.shapeAt(1) == codeShape {
		if r.signature(); !r.accept(":", Declaration) {
			r.expected(":")
		}
		r.freeze(r.rule, hasCode)
	}
	return r.choice(r.sequence)
}
