package sentences

import "bnfls/engine/earley"

// Answer is a match as JSON gives it.
type Answer struct {
	// Accepted is null where the answer is unknown.
	Accepted *bool    `json:"accepted"`
	Trees    string   `json:"trees,omitempty"`
	Reason   string   `json:"reason,omitempty"`
	Note     string   `json:"note,omitempty"`
	Column   int      `json:"column,omitempty"`
	Expected []string `json:"expected,omitempty"`
	Tree     *Node    `json:"tree,omitempty"`
	Second   *Node    `json:"second_tree,omitempty"`
	// Trace is set by the caller that wants one.
	Trace *Trace `json:"trace,omitempty"`
}

// Answer has the first two trees only if they are asked for.
func (m *Match) Answer(withTrees bool) Answer {
	answer := Answer{Trees: m.Trees(), Reason: m.Reason, Note: m.Note, Column: m.Column, Expected: m.Expected}
	if m.Verdict != earley.Unknown {
		answer.Accepted = new(m.Verdict == earley.Accepted)
	}
	if withTrees {
		answer.Tree, answer.Second = m.TwoTrees()
	}
	return answer
}
