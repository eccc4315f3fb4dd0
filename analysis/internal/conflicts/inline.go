package conflicts

import (
	"errors"
	"iter"
	"slices"
	"strings"

	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
	"bnfls/engine/syntax"
)

const (
	// mostDelays is how many rules one repair may inline.
	mostDelays = 3
	// mostCopies keeps a repair small enough to read.
	mostCopies = 40
)

// delays inline an alternative that is reduced too early. If the conflict only moves up to the users,
// or has a second reduction, those follow.
func (v *version) delays(c *Cause, most int) iter.Seq[proposal] {
	return func(yield func(proposal) bool) {
		for _, reduced := range c.reduced() {
			p, err := v.inline(c, reduced.Rule, []*grammar.Alt{reduced.Alt}, false)
			if err != nil {
				c.Obstacle = err.Error()
				continue
			}
			if most > 1 {
				p.next = func(after *version) iter.Seq[proposal] { return after.furtherDelays(v, c, most-1) }
			}
			if !yield(p) {
				return
			}
		}
	}
}

// furtherDelays goes on with a cause that the last edit made or changed.
func (v *version) furtherDelays(before *version, first *Cause, most int) iter.Seq[proposal] {
	// A conflict that has moved up may have a few copies, but more than that leads nowhere.
	if v.Total() > before.Total()+min(first.Total(), mostDelays) {
		return slices.Values([]proposal(nil))
	}
	for _, c := range v.causes() {
		isOther := func(old *Cause) bool { return old != first && before.signature(old) == v.signature(c) }
		switch {
		case slices.ContainsFunc(before.causes(), isOther):
		case c.Reason == cause.Lookahead:
			return v.delays(c, most)
		case c.Reason == cause.MidRule && first.Obstacle == "":
			first.Obstacle = "inlining " + before.Spell(first.Rule()) + " would move its action past another"
		}
	}
	return slices.Values([]proposal(nil))
}

// reduced lists the first few alternatives that the conflicts reduce.
func (c *Cause) reduced() (all []lalr.Action) {
	const most = 3
	for _, a := range c.Involved {
		if a.Kind == lalr.Reduce && len(all) < most {
			all = append(all, a)
		}
	}
	return all
}

// movedEmptyCases let the users of a rule say that it may be left out.
func (v *version) movedEmptyCases(c *Cause) iter.Seq[proposal] {
	return func(yield func(proposal) bool) {
		for _, reduced := range c.reduced() {
			if len(reduced.Alt.Items) > 0 {
				continue
			}
			if p, err := v.inline(c, reduced.Rule, []*grammar.Alt{reduced.Alt}, false); err == nil && !yield(p) {
				return
			}
		}
	}
}

// inlinedGaps write out an optional part that hides the token of a dangling one, so that a declaration can reach it.
func (v *version) inlinedGaps(c *Cause) iter.Seq[proposal] {
	return func(yield func(proposal) bool) {
		for p := range v.movedEmptyCases(c) {
			p.next = func(after *version) iter.Seq[proposal] {
				i := slices.IndexFunc(after.causes(), func(next *Cause) bool { return next.Reason == cause.Dangling })
				if i < 0 {
					return slices.Values([]proposal(nil))
				}
				return after.declarations(after.causes()[i])
			}
			if !yield(p) {
				return
			}
		}
	}
}

// inlinedSigns write out the op of e → e op e, so that each operator has an alternative and can have a level.
func (v *version) inlinedSigns(c *Cause) iter.Seq[proposal] {
	return func(yield func(proposal) bool) {
		if _, declares := v.editor.(body.Declarer); !declares || !c.IsBetweenOperators() {
			return
		}
		for _, reduced := range c.reduced() {
			sign := v.signRule(reduced.Alt)
			if sign == nil {
				continue
			}
			p, err := v.inline(c, sign.Symbol, altsOf(sign), true)
			if err != nil {
				c.Obstacle = err.Error()
				continue
			}
			p.next = func(after *version) iter.Seq[proposal] {
				return after.operatorsOf(v.Grammar.Symbols[reduced.Rule].Name)
			}
			if !yield(p) {
				return
			}
		}
	}
}

func (v *version) operatorsOf(rule string) iter.Seq[proposal] {
	for _, c := range v.causes() {
		if now := v.File.Lookup(rule); c.Reason == cause.Operators && now != nil && c.Involves(now.Symbol) {
			// Levels for the operators that have come out would leave no room for those still hidden.
			if hidden := slices.Collect(v.inlinedSigns(c)); len(hidden) > 0 {
				return slices.Values(hidden[:1])
			}
			return v.declarations(c)
		}
	}
	return slices.Values([]proposal(nil))
}

// signRule returns the op of e → e op e, if it is a rule that has nothing but signs.
func (v *version) signRule(alt *grammar.Alt) *grammar.Rule {
	if !isInfix(alt) || len(alt.Items) != 3 || v.signs(alt.Items[1].Symbol, 0) == nil {
		return nil
	}
	return v.Grammar.Rule(alt.Items[1].Symbol)
}

// signs lists the tokens that s starts with, if it derives nothing but a few tokens.
func (v *version) signs(s symbol, depth int) (tokens []symbol) {
	const deepest = 4
	rule := v.Grammar.Rule(s)
	switch {
	case s == grammar.None || depth == deepest:
		return nil
	case rule == nil || v.Grammar.Symbols[s].Lexical:
		return []symbol{s}
	}
	for _, alt := range rule.Alts {
		if len(alt.Items) == 0 || slices.ContainsFunc(alt.Items[1:], func(item grammar.Item) bool { return v.Grammar.Rule(item.Symbol) != nil }) {
			return nil
		}
		inner := v.signs(alt.Items[0].Symbol, depth+1)
		if tokens = append(tokens, inner...); inner == nil {
			return nil
		}
	}
	return tokens
}

// inline moves one alternative of a rule, or all of them, to each place where the rule is used:
//
//	A → α B β    B → γ | δ    becomes    A → α B β | α γ β    B → δ
//
// Every other rule keeps its sentences. Code is copied only to the uses that have the conflict: if there are
// others, all of B is written out at the former, and B stays.
func (v *version) inline(c *Cause, rule symbol, alts []*grammar.Alt, isEarly bool) (proposal, error) {
	name := v.Spell(rule)
	in := &inliner{version: v, rule: rule, isEarly: isEarly, written: map[string]bool{}}
	if b, _ := v.editor.Read(rule, alts[0]); b.HasCode() && !isEarly {
		in.only = v.UsesAt(c.Conflicts, alts[0])
	}
	if in.staysElsewhere() {
		alts = altsOf(v.Grammar.Rule(rule))
	}
	in.isWhole = len(alts) == len(v.Grammar.Rule(rule).Alts)
	p := proposal{Change: lalr.Change{Mends: c.Conflicts, Inlined: alts}, counts: map[string]int{}, copies: map[string][]string{}, title: "Inline " + name}
	if slices.Contains(v.EntryPoints(), rule) || v.isMentioned(rule) {
		return p, errors.New(name + " cannot be inlined, since it is a start or is used where no copy can go")
	}
	for _, alt := range alts {
		b, err := v.editor.Read(rule, alt)
		if err != nil {
			return p, err
		}
		if uses(alt.Items, rule) {
			return p, errors.New(v.Production(rule, alt.Span) + " is recursive, and so cannot be inlined")
		}
		in.inner, in.comments = append(in.inner, b), append(in.comments, nil)
		if in.only == nil {
			in.comments[len(in.inner)-1] = body.CommentsAround(v.Document, alt)
			p.counts[v.altKey(rule, alt.Items)]--
		}
	}
	for _, user := range v.Grammar.Rules {
		for i := range user.Alts {
			if err := in.copyUser(&p, user, &user.Alts[i]); err != nil {
				return p, err
			}
		}
	}
	in.takeOut(&p, alts)
	return p, nil
}

func altsOf(rule *grammar.Rule) (alts []*grammar.Alt) {
	for i := range rule.Alts {
		alts = append(alts, &rule.Alts[i])
	}
	return alts
}

func uses(items []grammar.Item, rule symbol) bool {
	return grammar.Mentions([]grammar.Alt{{Items: items}}, func(s symbol) bool { return s == rule })
}

// isMentioned reports whether a rule is used inside a group or an opaque piece.
func (v *version) isMentioned(rule symbol) bool {
	return slices.ContainsFunc(v.Grammar.Symbols, func(info grammar.Info) bool { return slices.Contains(info.Mentions, rule) }) ||
		slices.ContainsFunc(v.Plain().Helpers, func(h grammar.Helper) bool { return uses([]grammar.Item{{Symbol: grammar.None, Group: h.Group}}, rule) })
}

type inliner struct {
	*version
	rule  symbol
	inner []body.Body
	// only has the uses to write the rule out at, or is nil for all.
	only []syntax.Span
	// comments has those around each inner alternative, until they have gone with its first copy. moved has those that have.
	comments         [][]syntax.Span
	moved            []syntax.Span
	isEarly, isWhole bool
	written          map[string]bool
	copies           int
}

// staysElsewhere reports whether the rule has a use that is not to be written out. If it has none, only becomes nil.
func (in *inliner) staysElsewhere() (stays bool) {
	for _, user := range in.Grammar.Rules {
		grammar.EachSymbol(user.Alts, func(item grammar.Item) { stays = stays || item.Symbol == in.rule && !in.isWrittenOut(item) })
	}
	if !stays {
		in.only = nil
	}
	return stays
}

func (in *inliner) isWrittenOut(item grammar.Item) bool {
	return item.Symbol == in.rule && (in.only == nil || slices.Contains(in.only, item.Span))
}

func (in *inliner) copyUser(p *proposal, user *grammar.Rule, alt *grammar.Alt) error {
	if !slices.ContainsFunc(alt.Items, in.isWrittenOut) {
		return nil
	}
	outer, err := in.editor.Read(user.Symbol, alt)
	if err != nil {
		return err
	}
	all, err := in.variants(outer)
	if err != nil {
		return err
	}
	d, _ := body.DefinitionOf(in.Document, alt)
	var kept []variant
	for i, v := range all {
		old, key := in.altKey(user.Symbol, alt.Items), in.altKey(user.Symbol, v.Items())
		p.copies[old] = append(p.copies[old], key)
		switch {
		case in.isWhole || i > 0 && in.isNew(user, v.Body):
			kept = append(kept, v)
			p.counts[key]++
		// The trees of a copy that is left out go to its twin.
		case i > 0 && (in.Grammar.Forks || in.Uses(p.Inlined[0])):
			p.reshapes = append(p.reshapes, user.Symbol, in.rule)
		}
	}
	separator, texts := body.Separator(in.Document, d), make([]string, len(kept))
	for i, v := range kept {
		next := separator
		if i == len(kept)-1 {
			next = in.File.Text[alt.Span.End:]
		}
		texts[i] = in.write(v, next)
	}
	if in.isWhole {
		p.counts[in.altKey(user.Symbol, alt.Items)]--
		edit := body.Insertion(alt.Span.Start, strings.Join(texts, separator))
		edit.End = alt.Span.End
		p.edits = append(p.edits, edit)
	} else if len(texts) > 0 {
		p.edits = append(p.edits, body.Insertion(alt.Span.End, separator+strings.Join(texts, separator)))
	}
	return nil
}

// variant is a copy of a user, with the numbers of the inner alternatives that were written into it.
type variant struct {
	body.Body
	holds []int
}

// write takes the text that will follow the copy.
func (in *inliner) write(v variant, next string) string {
	text := v.Text(in.editor.Empty())
	var comments []syntax.Span
	for _, inner := range v.holds {
		comments, in.comments[inner] = append(comments, in.comments[inner]...), nil
	}
	for i, span := range comments {
		follows := ""
		if i == len(comments)-1 {
			follows = next
		}
		text = body.WithComment(text, in.File.Source(span), follows, body.Newline(in.File.Text))
	}
	in.moved = append(in.moved, comments...)
	return text
}

// isNew leaves out a copy that an empty case turns into A → A, or into an alternative that is there
// already. It leaves out any other that has no code.
func (in *inliner) isNew(user *grammar.Rule, b body.Body) bool {
	items := b.Items()
	key := in.altKey(user.Symbol, items)
	isThere := in.written[key] || len(items) == 1 && items[0].Symbol == user.Symbol ||
		slices.ContainsFunc(user.Alts, func(alt grammar.Alt) bool { return in.altKey(user.Symbol, alt.Items) == key })
	in.written[key] = true
	return !isThere || len(in.inner[0].Parts) > 0 && b.HasCode()
}

// variants writes each of the inner bodies at each use in outer, from the right so that the places stay.
// Unless the whole rule goes, the first is outer itself.
func (in *inliner) variants(outer body.Body) ([]variant, error) {
	all := []variant{{Body: outer}}
	for at, part := range slices.Backward(outer.Parts) {
		if part.IsCode || !in.isWrittenOut(part.Item) {
			continue
		}
		var next []variant
		for _, b := range all {
			if !in.isWhole {
				next = append(next, b)
			}
			for i, inner := range in.inner {
				spliced, err := in.editor.Splice(b.Body, at, inner, in.isEarly)
				if err != nil {
					return nil, err
				}
				next, in.copies = append(next, variant{spliced, append(slices.Clip(b.holds), i)}), in.copies+1
			}
		}
		if all = next; in.copies > mostCopies {
			return nil, errors.New("inlining " + in.Spell(in.rule) + " would add too many alternatives")
		}
	}
	return all, nil
}

func (in *inliner) takeOut(p *proposal, alts []*grammar.Alt) {
	name := in.Spell(in.rule)
	switch {
	case in.only != nil:
		p.title = "Write out " + name + " where it has the conflict"
		return
	case in.isWhole:
		for i := range in.File.Definitions {
			if d := &in.File.Definitions[i]; d.Symbol == in.rule {
				p.edits = append(p.edits, body.DeleteDefinition(in.Document, d))
			}
		}
		p.edits = append(p.edits, in.editor.Forget(in.rule)...)
		return
	case len(alts[0].Items) == 0:
		p.title = "Move the empty case of " + name + " into its users"
	default:
		p.title = "Move " + in.Production(in.rule, alts[0].Span) + " into the users of " + name
	}
	if in.inner[0].HasCode() && len(p.edits) == 0 {
		p.title += ", and drop its " + in.editor.CodeName()
	}
	p.edits = append(p.edits, body.DeleteAlt(in.Document, alts[0])...)
	for _, comment := range in.moved {
		p.edits = append(p.edits, body.Deletion(in.File.Text, comment))
	}
}
