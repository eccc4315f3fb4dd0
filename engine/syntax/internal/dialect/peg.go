package dialect

// peg is Ford's notation for parsing expressions, and Python's variant of it.
var peg = &Kind{
	Name: "peg", Title: "PEG",
	Recognition: Recognition{Fits: func(_, names string) bool { return names == Bare }},
	Fixed:       Notation{Terminals: Quoted, Commas: Off, Postfix: On, Parens: AsGroup, LeadingBar: AsDecoration, Choice: OrderedChoice},
	Reads:       Reads{Cuts: true},
}
