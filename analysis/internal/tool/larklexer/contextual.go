package larklexer

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"unicode"

	"bnfls/analysis/internal/tool/lexer"
	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
	"bnfls/engine/limit"
)

// contextual is the lexer of the LALR(1) parser, which it has to run to know what may come next.
type contextual struct {
	// terminals are in the order in which they are tried.
	terminals []*terminal
	parser    lalr.Parser
	// doubt says why there is no parser, if there is none.
	doubt string
}

func newContextual(v *vocabulary, g *grammar.Grammar) *contextual {
	if len(v.unknown) > 0 {
		return &contextual{doubt: dependsOn(v.symbols[v.unknown[0]].Spelling)}
	}
	parser, err := lalr.NewParser(context.Background(), g, limit.LRSteps)
	if err != nil {
		return &contextual{doubt: err.Error()}
	} else if parser.ReduceReduce > 0 {
		return &contextual{doubt: "Lark builds no LALR(1) parser for a grammar with a reduce/reduce conflict"}
	}
	widths := map[*terminal]int{}
	for _, t := range v.terminals {
		// This lexer joins all patterns into one, so that a group's number depends on the parser's state.
		if !t.isString && slices.ContainsFunc(pythonPiece().FindAllString(t.value, -1), isNumberedReference) {
			return &contextual{doubt: dependsOn(t.info.Spelling)}
		}
		widths[t] = widthOf(t.pattern).most
	}
	return &contextual{parser: parser, terminals: slices.SortedStableFunc(slices.Values(v.terminals), func(a, b *terminal) int {
		return cmp.Or(b.priority-a.priority, widths[b]-widths[a], b.length()-a.length(), strings.Compare(a.name(), b.name()))
	})}
}

// name is the last key of the order. Lark makes one up for a terminal that has none.
func (t *terminal) name() string {
	switch {
	case t.info.Lexical:
		return t.info.Name
	case !t.isUsed:
		return "__IGNORE"
	case t.isString && unicode.IsLetter([]rune(t.value)[0]):
		return strings.ToUpper(t.value)
	}
	return "__ANON"
}

func (c *contextual) Scan(ctx context.Context, text string, budget *earley.Budget) (*lexer.Input, error) {
	s, in, parser := newScan(ctx, text, budget), &lexer.Input{}, c.parser
	if c.doubt != "" {
		in.Add(lexer.Stuck(0, "", c.doubt), false)
		return in, nil
	}
	for at := 0; at < len(s.chars); {
		allowed := slices.DeleteFunc(slices.Clone(c.terminals), func(t *terminal) bool { return !t.isIgnored && !parser.HasAction(t.symbol) })
		t, end := s.first(allowed, at)
		if budget.Steps -= 1 + len(c.terminals)/16; budget.Steps < 0 {
			return nil, earley.ErrBudget
		} else if t == nil {
			in.Add(lexer.Stuck(s.offsets[at], "", ""), false)
			return in, s.err
		}
		if !t.isIgnored {
			t = s.keyword(allowed, t, at, end)
			stop := lexer.Found(grammar.Span{Start: s.offsets[at], End: s.offsets[end]}, t.info)
			after, ok := parser.Read(t.symbol)
			if parser = after; !ok {
				in.Add(c.refused(stop), false)
				return in, s.err
			}
			in.Add(stop, false, t.symbol)
		}
		at = end
	}
	in.Add(c.refused(lexer.Stuck(len(text), "", "")), parser.CanEnd())
	return in, s.err
}

// refused warns that the grammar may allow what the parser does not.
func (c *contextual) refused(stop lexer.Stop) lexer.Stop {
	if c.parser.ShiftReduce > 0 && stop.Remark == "" {
		stop.Remark = "with each conflict settled as a shift"
	}
	return stop
}

// first passes over a string that one of the patterns matches too, so that "if" does not cut "iffy".
func (s *scan) first(allowed []*terminal, at int) (*terminal, int) {
	for _, t := range allowed {
		isEmbedded := func(in *terminal) bool { return strings.Contains(in.flags, t.flags) && s.covers(in, t) }
		if end := s.end(t, at); end > at && !slices.ContainsFunc(allowed, isEmbedded) {
			return t, end
		}
	}
	return nil, at
}

// keyword returns the string that is all of a pattern's match, or else the pattern.
func (s *scan) keyword(allowed []*terminal, matched *terminal, at, end int) *terminal {
	for _, t := range allowed {
		if t.isString && s.end(t, at) == end && s.covers(matched, t) {
			return t
		}
	}
	return matched
}

func (s *scan) covers(regex, word *terminal) bool {
	return word.isString && !regex.isString && regex.priority == word.priority && s.endIn([]rune(word.value), regex, 0) == word.length()
}
