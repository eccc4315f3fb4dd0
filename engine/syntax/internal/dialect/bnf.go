package dialect

// BNF is any notation with names in angle brackets.
var BNF = &Kind{
	Name: "bnf", Title: "BNF",
	Recognition: Recognition{
		LooseExtensions: []string{".bnf"}, FenceLabels: []string{"bnf", "rbnf"},
		Fits: func(_, names string) bool { return names == Angle },
	},
}
