package convert

import "bnfls/engine/rewrite"

// restatePrecedence writes the levels that the source's tool takes from declarations or from the order
// of alternatives in a way that the target keeps: as its order of alternatives, or else as rules.
func (c *conversion) restatePrecedence() error {
	declared := c.file.Grammar.Precedence
	if !c.Ordered && len(declared) == 0 {
		return nil
	}
	request := rewrite.Request{Step: rewrite.Precedence, Restate: true, Ordered: c.Ordered, KeepDirect: c.format.recursion == directLeftRecursion}
	result, err := c.rewritten(request, declared)
	if err != nil {
		return err
	}
	outcome := "the precedence is carried over: "
	if len(result.Refusals) > 0 {
		outcome = "the precedence is carried over in part: "
	}
	if result.Changed {
		for _, note := range result.Notes {
			c.remark(outcome + note)
		}
	}
	for _, refusal := range result.Refusals {
		c.remark("a precedence is left out, so its operators are ambiguous: " + refusal.Reason)
	}
	if len(declared) > 0 {
		c.remark("the precedence declarations are left out, so non-associative operators can be chained, and any other conflict that they settle is open")
	}
	return nil
}
