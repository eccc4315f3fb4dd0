package dialect

// EBNF is any notation with bare names that is none of the others.
var EBNF = &Kind{
	Name: "ebnf", Title: "EBNF",
	Recognition: Recognition{
		LooseExtensions: []string{".ebnf"}, FenceLabels: []string{"ebnf", "wsn", "grammar"},
		Fits: func(sign, names string) bool { return names != Angle && !IsArrow(sign) },
	},
}
