package dialect

// PEG is Ford's notation for parsing expressions, and Python's variant of it.
var PEG = &Kind{
	Name: "peg", Title: "PEG",
	Recognition:  Recognition{FenceLabels: []string{"peg"}},
	FirstIsStart: true,
	Fixed:        Notation{Terminals: Quoted, Commas: Off, Brackets: Mixed, Braces: AsRepeat, Postfix: On, Parens: AsGroup, LeadingBar: AsDecoration, Choice: OrderedChoice},
	Reads:        Reads{Cuts: true},
}
