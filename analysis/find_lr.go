package analysis

// Witness is a sentence of Rule that has two trees, in terminals as Export writes them.
type Witness struct {
	Rule   string   `json:"rule"`
	Tokens []string `json:"tokens"`
}

// lrFacts is what a snapshot has worked out about bottom-up parsing.
type lrFacts struct{}

func (f *finder) findLRConflicts() {}

func (s *Snapshot) readPrecedence(at Span, complain func(Span, string, ...any)) {
	complain(at, "precedence is not read yet")
}
