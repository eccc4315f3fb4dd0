package yacc

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// Passes needs the same type on both sides.
func (e *Editor) Passes(b body.Body) bool {
	return len(b.Parts) == 1 && !b.Parts[0].IsCode && e.tags[b.Rule] == e.tagOf(b.Parts[0]) && (b.Code.Text == "" || handsOn.MatchString(b.Code.Text))
}

func (e *Editor) tagOf(part body.Part) string {
	if part.IsCode {
		return ""
	}
	return e.tags[part.Item.Symbol]
}

// Splice keeps the action of inner as a mid-rule action, which holds the value that inner had:
//
//	a : x B y { f($2, $3); }    B : p q { $$ = g($1, $2); }
//	a : x p q y { $$ = g($2, $3); } { f($5, $4); }
//
// It never passes another action with an effect, so the actions run in the same order.
func (e *Editor) Splice(outer body.Body, at int, inner body.Body, isEarly bool) (body.Body, error) {
	if err := e.checkMovable(inner); err != nil {
		return outer, err
	}
	if isTied.MatchString(outer.Text("")) {
		return outer, errors.New("an action that uses " + e.Spell(inner.Rule) + " must not be copied")
	}
	var dropped body.Part
	if e.Passes(inner) || noEffect.MatchString(inner.Code.Text) && !e.needsValue(outer, at) {
		dropped, inner.Code = inner.Code, body.Part{}
	}
	s := splice{Editor: e, outer: outer, inner: inner, at: at, slot: len(outer.Parts), value: at + 1}
	for i := len(outer.Parts) - 1; i > at; i-- {
		if part := outer.Parts[i]; isEarly || part.IsCode || e.hasEffects(part.Item.Symbol) && !noEffect.MatchString(inner.Code.Text) {
			s.slot = i
		}
	}
	setsValue := countValue(inner.Code.Text, 0) > 0
	s.isLast = s.slot == len(outer.Parts) && outer.Code.Text == "" && (!setsValue || at == 0 && e.tags[inner.Rule] == e.tags[outer.Rule])
	switch {
	case setsValue && !s.isLast:
		s.value = s.slot + len(inner.Parts)
	case len(inner.Parts) == 0:
		s.value = 0
	}
	spliced, ok := s.write()
	if !ok {
		return outer, fmt.Errorf("an action uses a name, a location or a value of %s that cannot be renumbered", e.Spell(inner.Rule))
	}
	if e.isForGo() && hasActionsInARow(spliced) {
		return outer, fmt.Errorf("the action of %s would stand straight before another, which goyacc does not take", e.Spell(inner.Rule))
	}
	return withComments(spliced, at+len(inner.Parts), dropped.Lead), nil
}

var goPackage = regexp.MustCompile(`(?m)^\s*package \w+\s*$`)

func (e *Editor) isForGo() bool {
	return goPackage.MatchString(e.File.Text[:e.File.Definitions[0].Start])
}

func hasActionsInARow(b body.Body) bool {
	parts := append(slices.Clip(b.Parts), b.Code)
	for i := 1; i < len(parts); i++ {
		if parts[i-1].IsCode && parts[i].IsCode {
			return true
		}
	}
	return false
}

func (e *Editor) checkMovable(inner body.Body) error {
	name := e.Spell(inner.Rule)
	isBelow := func(a syntax.Annotation) bool { return looksBelow.MatchString(e.File.Source(a.Span)) }
	hasOwnTypes := slices.ContainsFunc(e.File.OperandsOf("%define"), func(operand syntax.Operand) bool {
		return strings.Contains(e.File.Source(operand.Span), "variant")
	})
	switch {
	case inner.Mark.Text != "":
		return errors.New("the `%prec` in " + name + " would be lost")
	case steersStack.MatchString(inner.Code.Text):
		return errors.New("the action of " + name + " works on the parser's stack or lookahead")
	case isTied.MatchString(inner.Text("")):
		return errors.New("the action of " + name + " must run just when it does, and only from one place")
	case inner.Code.Text != "" && (hasOwnTypes || e.declares("%destructor")):
		return errors.New("the value of " + name + " would not be constructed and destroyed as before")
	case slices.ContainsFunc(e.File.Annotations, isBelow):
		return errors.New("an action uses `$0` or a value below it, and so relies on the layout of the stack")
	}
	return nil
}

// needsValue reports whether outer uses the value of a part, if only as the default for its own.
func (e *Editor) needsValue(outer body.Body, at int) bool {
	return at == 0 && e.hasValue(outer.Rule) || isReferenced(outer, at)
}

func (e *Editor) hasValue(rule grammar.Symbol) bool {
	return e.tags[rule] != "" || len(e.tags) == 0 && !e.declares("%union")
}

type splice struct {
	*Editor
	outer, inner body.Body
	// at is the part of outer that is replaced. The action of inner goes before the part slot, or
	// with isLast becomes the action of the whole.
	at, slot int
	isLast   bool
	// value is the number of the new part that has the value of inner, or 0 if none has.
	value int
	ok    bool
}

func (s *splice) write() (body.Body, bool) {
	s.ok = true
	b, inner := s.outer, slices.Clone(s.inner.Parts)
	b.Parts = slices.Clone(b.Parts)
	for i := range inner {
		inner[i] = s.recode(inner[i], func(r *reference) bool { return r.number == 0 || s.fromInner(r) })
	}
	for i := range b.Parts {
		b.Parts[i] = s.recode(b.Parts[i], s.fromOuter)
	}
	b.Code = s.recode(b.Code, s.fromOuter)
	action := s.recode(s.inner.Code, s.fromInner)
	if !hasComments(action.Lead) {
		action.Lead = " "
	}
	switch {
	case action.Text == "":
	case s.isLast:
		b.Code = action
	default:
		if s.setsValue() && len(inner) > 0 && startsFromDefault(s.inner.Code.Text) {
			action.Text = s.withDefault(action.Text, s.tags[s.inner.Rule], s.tags[s.inner.Rule], s.at+1)
		}
		b.Parts = slices.Insert(b.Parts, s.slot, action)
		b.Code = s.lastAction(b.Code)
	}
	// With no part left behind it, the comments of the one that is replaced need another place.
	orphaned := ""
	if len(inner) == 0 && s.at == len(b.Parts)-1 {
		orphaned = b.Parts[s.at].Lead
	}
	b.Parts = body.Replaced(b.Parts, s.at, inner)
	// An action of outer that is left at the end must stay a mid-rule one.
	if last := len(b.Parts) - 1; last >= 0 && b.Parts[last].IsCode && b.Code.Text == "" {
		b.Code = body.Part{Text: "{ }", IsCode: true}
	}
	return withComments(b, s.at, orphaned), s.ok
}

func (s *splice) setsValue() bool { return countValue(s.inner.Code.Text, 0) > 0 }

// lastAction hands on the value of inner where outer took that as its default.
func (s *splice) lastAction(code body.Part) body.Part {
	if s.at > 0 || !s.setsValue() || !s.hasValue(s.outer.Rule) || code.Text != "" && !startsFromDefault(code.Text) {
		return code
	}
	if code.Text == "" {
		code = body.Part{Text: "{ }", IsCode: true}
	}
	code.Text = s.withDefault(code.Text, "", s.tags[s.outer.Rule], s.value)
	return code
}

func (*splice) withDefault(code, ownTag, tag string, from int) string {
	return fmt.Sprintf("{ $%s$ = $%s%d;%s", ownTag, tag, from, code[1:])
}

func (s *splice) recode(part body.Part, change func(*reference) bool) body.Part {
	if part.IsCode {
		var ok bool
		part.Text, ok = renumber(part.Text, change)
		s.ok = s.ok && ok
	}
	return part
}

func (s *splice) fromInner(r *reference) bool {
	switch {
	case r.number > 0:
		r.number += s.at
	case r.sign == "@":
		return s.locate(r)
	case r.tag == "" && !s.isLast:
		r.tag = s.tags[s.inner.Rule]
	}
	return true
}

func (s *splice) fromOuter(r *reference) bool {
	switch {
	case r.number <= s.at:
	case r.number > s.at+1:
		if r.number > s.slot && s.inner.Code.Text != "" {
			r.number++
		}
		r.number += len(s.inner.Parts) - 1
	case r.sign == "@":
		return s.locate(r)
	default:
		if tag := s.tags[s.inner.Rule]; r.tag == "" && s.value > 0 && (s.setsValue() || tag != s.tagOf(s.inner.Parts[0])) {
			r.tag = tag
		}
		r.number = s.value
		return s.value > 0
	}
	return true
}

// locate finds the location of inner, or of one end of it, among its parts.
func (s *splice) locate(r *reference) bool {
	if r.number = s.at + 1; r.end == "last" {
		r.number = s.at + len(s.inner.Parts)
	}
	return len(s.inner.Parts) == 1 || len(s.inner.Parts) > 1 && r.end != ""
}
