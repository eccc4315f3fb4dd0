package analysis

import (
	"slices"

	"bnfls/engine/rewrite"
)

// targetANTLR asks for what ANTLR itself rejects, and no more.
const targetANTLR = "antlr"

// keepsDirect reports whether left recursion is to become direct, which is all that ANTLR needs.
// Asking for a style or a method is asking for its removal.
func (s *Snapshot) keepsDirect(request Request) bool {
	return s.Settings.Target == targetANTLR && request.Step == rewrite.LeftRecursion && request.Style == "" && request.Method == ""
}

// toolObjection says why the file's own tool would reject the result of a rewrite, if it would.
func (s *Snapshot) toolObjection(after *Snapshot) string {
	if s.g.Expect == nil && s.Settings.Target != targetANTLR {
		return ""
	}
	if before, now := s.objections(), after.objections(); len(now) > len(before) {
		return "the file's tool would reject the result: " + now[len(now)-1].Message
	}
	return ""
}

func (s *Snapshot) objections() []Finding {
	return slices.DeleteFunc(slices.Clone(s.Findings()), func(f Finding) bool {
		return !slices.Contains([]Code{Format, LRConflict, LeftRecursionIndirect, LeftRecursionHidden}, f.Code)
	})
}
