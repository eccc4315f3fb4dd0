package dialect

// yacc is any notation with rules like those of yacc, such as gocc's.
var yacc = &Kind{
	Name: "yacc", Title: "yacc-style rules",
	Recognition: Recognition{Fits: func(sign, names string) bool { return sign == ":" && names == Bare }},
	Writes:      Writes{Empty: EmptyRemarked, Comment: "/*"},
}
