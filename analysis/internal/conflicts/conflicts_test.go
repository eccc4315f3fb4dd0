package conflicts

import (
	"context"
	"strings"
	"testing"

	"bnfls/analysis/internal/document"
	"bnfls/engine/cause"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

func noRewrite(context.Context, *document.Document, rewrite.Step, symbol) []syntax.Edit { return nil }

func read(rules string) *document.Document {
	return document.Read("%token IF ELSE N X Y Z\n%%\n"+rules+"\n", document.Settings{FileName: "g.y"})
}

var repaired = []struct {
	rules  string
	reason cause.Cause
	has    string
}{
	{"e : e '*' e | e '+' e | N ;", cause.Operators, "%left '+'\n%left '*'"},
	{"s : IF s | IF s ELSE s | X ;", cause.Dangling, "%nonassoc IF\n%nonassoc ELSE"},
	{"s : X | t ;\nt : X | Y ;", cause.Covered, "s : t ;"},
	{"s : a Y Y | b Y Z ;\na : X ;\nb : X ;", cause.Lookahead, "X Y Z"},
}

func tried(t *testing.T, doc *document.Document) (causes []*Cause) {
	repairs := NewRepairs(doc, noRewrite)
	for _, c := range repairs.Causes(t.Context()) {
		causes = append(causes, repairs.Try(t.Context(), c))
	}
	return causes
}

func TestEachCauseComesWithItsRepair(t *testing.T) {
	for _, c := range repaired {
		causes := tried(t, read(c.rules))
		if len(causes) != 1 || causes[0].Reason != c.reason || causes[0].Repair == nil {
			t.Errorf("%s has the causes %+v, want %s with a repair", c.rules, causes, c.reason)
		}
	}
}

func TestRepairAllLeavesNoConflict(t *testing.T) {
	for _, c := range repaired {
		doc := read(c.rules)
		outcome, err := RepairAll(t.Context(), doc, noRewrite, true, func(*document.Document, *Cause) bool { return true })
		if err != nil {
			t.Fatal(err)
		}
		if text := outcome.After.File.Text; len(outcome.Left) > 0 || !strings.Contains(text, c.has) {
			t.Errorf("%s becomes\n%s\nwith %d causes left, and should have %q", c.rules, text, len(outcome.Left), c.has)
		}
	}
}

func TestRepairAllLeavesWhatIsNotWanted(t *testing.T) {
	doc := read("s : IF s | IF s ELSE s | e ;\ne : e '+' e | N ;")
	outcome, err := RepairAll(t.Context(), doc, noRewrite, true, func(_ *document.Document, c *Cause) bool { return c.Reason == cause.Operators })
	if err != nil {
		t.Fatal(err)
	}
	if text := outcome.After.File.Text; !strings.Contains(text, "%left '+'") || strings.Contains(text, "%nonassoc") {
		t.Errorf("only the operator should be declared in\n%s", text)
	}
}

// The step precedence refuses to order these, and the repairs ask it for its order.
func TestOperatorsThatNoStepCouldOrderAreStillExplained(t *testing.T) {
	text := "%token N X Y Z\n%nonassoc X\n%left Y\n%%\ns : e | f ;\ne : e X e | e Y e | N ;\nf : f Z f | '(' ;\n"
	causes := tried(t, document.Read(text, document.Settings{FileName: "g.y"}))
	if len(causes) != 1 || causes[0].Reason != cause.Operators || causes[0].Repair == nil {
		t.Errorf("the causes are %+v, want operators with a repair", causes)
	}
}
