// Package conflicts repairs the LR conflicts of a document by editing its text, so that actions and
// aliases stay. Each kind of repair has a file and proposes edits. One place reads the result back
// and has the parser's tables judge it.
package conflicts

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool"
	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

type symbol = grammar.Symbol

// Rewriter runs a step of the engine on one rule. It returns no edits if the step is refused.
type Rewriter func(ctx context.Context, doc *document.Document, step rewrite.Step, rule symbol) []syntax.Edit

// version is one text with its automaton. It is not for concurrent use.
type version struct {
	*document.Document
	*lalr.Automaton
	editor     body.Editor
	causes     func() []*Cause
	infixSigns func() map[string]bool
	guesses    func() map[string]rewrite.Guess
	keys       map[*grammar.Alt]string
}

// Cause is a group of conflicts with one reason.
type Cause struct {
	lalr.Cause
	lalr.Example
	// Repair is nil if there is none, or with IsUntried if the search for one has not ended.
	Repair    *Repair
	IsUntried bool
	// Obstacle says why the repair that suggests itself is not safe, or is empty.
	Obstacle string
	// Idle says why a declaration does not settle the conflicts, or is empty.
	Idle string
}

// Rule is the one that the cause is reported in.
func (c *Cause) Rule() symbol { return c.Choice[0].Rule }

// Involves reports whether an alternative of the rule takes part.
func (c *Cause) Involves(rule symbol) bool {
	return slices.ContainsFunc(c.Involved, func(a lalr.Action) bool { return a.Rule == rule })
}

// IsBetweenOperators holds for all of the conflicts or for none.
func (c *Cause) IsBetweenOperators() bool { return c.Conflicts[0].IsBetweenOperators }

// Kind is the reason, but counts a loose prefix among the operators, since levels settle it.
func (c *Cause) Kind() cause.Cause {
	if c.IsBetweenOperators() {
		return cause.Operators
	}
	return c.Reason
}

// These bound an example.
const (
	LongestInput = 24
	MostInvolved = 24
)

func newVersion(ctx context.Context, doc *document.Document) (*version, error) {
	if err := doc.Usable(); err != nil {
		return nil, err
	}
	a, err := doc.Automaton(ctx)
	if err != nil {
		return nil, err
	}
	v := &version{Document: doc, Automaton: a, editor: tool.Of(doc).Editor(doc), keys: map[*grammar.Alt]string{}}
	v.infixSigns = sync.OnceValue(v.findInfixSigns)
	v.guesses = sync.OnceValue(func() map[string]rewrite.Guess {
		return rewrite.Guesses(doc.Grammar, doc.Nullable(), doc.Directives.Orders)
	})
	v.causes = sync.OnceValue(func() (causes []*Cause) {
		for _, found := range a.Diagnose(ctx) {
			causes = append(causes, &Cause{Cause: found, Example: found.Example(LongestInput, MostInvolved)})
		}
		slices.SortStableFunc(causes, func(x, y *Cause) int { return cmp.Compare(urgency(x), urgency(y)) })
		return causes
	})
	return v, nil
}

// Repairs finds the causes of one document's conflicts once, and the repair of each only when that is asked
// for. It is safe for concurrent use.
type Repairs struct {
	rewriter Rewriter
	version  func(context.Context) (*version, error)
	lock     sync.Mutex
	tried    map[*Cause]*Cause
}

// NewRepairs does no work yet.
func NewRepairs(doc *document.Document, rewriter Rewriter) *Repairs {
	return &Repairs{rewriter: rewriter, tried: map[*Cause]*Cause{}, version: document.Once(func(ctx context.Context) (*version, error) {
		v, err := newVersion(ctx, doc)
		for i := 0; err == nil && i < len(v.causes()); i++ {
			v.causes()[i].Idle = v.idleDeclaration(v.causes()[i])
		}
		return v, err
	})}
}

// Causes returns nil if there is no automaton.
func (r *Repairs) Causes(ctx context.Context) []*Cause {
	if v, err := r.version(ctx); err == nil {
		return v.causes()
	}
	return nil
}

// Try returns one of Causes with its repair, or with the reason why it has none.
func (r *Repairs) Try(ctx context.Context, c *Cause) *Cause {
	r.lock.Lock()
	defer r.lock.Unlock()
	if r.tried[c] == nil {
		v, _ := r.version(ctx)
		attempt := &repairer{ctx: ctx, rewriter: r.rewriter, effort: explainEffort}
		repair := attempt.repair(v, c)
		tried := *c
		tried.Repair = repair
		tried.IsUntried = tried.Repair == nil && attempt.isSpent()
		if ctx.Err() != nil {
			return &tried
		}
		r.tried[c] = &tried
	}
	return r.tried[c]
}

// Outcome is what came of repairing a document.
type Outcome struct {
	Edits []syntax.Edit
	After *document.Document
	// Done has the title of each repair, and Left the causes in After that were wanted and have none.
	Done []string
	Left []*Cause
}

// RepairAll applies repairs to the causes for which isWanted holds, until none is left that has one. A run on a
// whole file whose authors have accepted its conflicts regroups nothing.
func RepairAll(ctx context.Context, doc *document.Document, rewriter Rewriter, isWholeFile bool, isWanted func(*document.Document, *Cause) bool) (*Outcome, error) {
	if len(doc.File.Errors) > 0 {
		return nil, errors.New("the file has a syntax error, and the text that cannot be read may take part in any conflict")
	}
	v, err := newVersion(ctx, doc)
	if err != nil {
		return nil, err
	}
	if v.Total() > limit.RepairedLRConflicts {
		return nil, fmt.Errorf("the grammar has %d conflicts, and repairs are tried for at most %d", v.Total(), limit.RepairedLRConflicts)
	}
	r, outcome := &repairer{ctx: ctx, rewriter: rewriter, effort: stepEffort, keepsGrouping: isWholeFile && doc.Expects(v.Counts)}, &Outcome{}
	// A cause that had no repair is tried again only when all others are done, and if one was.
	failed, isStale := map[string]*Cause{}, false
	for {
		var repair *Repair
		outcome.Left = nil
		for _, c := range v.causes() {
			if !isWanted(v.Document, c) {
				continue
			}
			if earlier := failed[v.signature(c)]; earlier != nil {
				c.Obstacle = earlier.Obstacle
			} else if repair = r.repair(v, c); repair != nil {
				break
			}
			c.Idle, c.IsUntried = v.idleDeclaration(c), r.isSpent()
			failed[v.signature(c)], outcome.Left = c, append(outcome.Left, c)
		}
		switch {
		case repair != nil:
			outcome.Edits, outcome.Done = body.Compose(outcome.Edits, v.File.Text, repair.Edits), append(outcome.Done, repair.Title)
			v, isStale = repair.after, len(failed) > 0
		case isStale:
			failed, isStale = map[string]*Cause{}, false
		default:
			outcome.After = v.Document
			return outcome, ctx.Err()
		}
	}
}

// signature is the same for a cause in the next version, unless a repair has touched it.
func (v *version) signature(c *Cause) string {
	keys := []string{string(c.Reason)}
	for _, conflict := range c.Conflicts {
		for _, a := range conflict.Reduces {
			keys = append(keys, v.altKey(a.Rule, a.Alt.Items)+a.Token)
		}
	}
	slices.Sort(keys)
	return strings.Join(keys, " ")
}
