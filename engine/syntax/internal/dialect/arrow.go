package dialect

import "slices"

// arrow is the notation of textbooks and course notes.
var arrow = &Kind{
	Name: "arrow", Title: "arrow notation",
	Recognition: Recognition{Fits: func(sign, names string) bool { return names != Angle && IsArrow(sign) }},
	Reads:       Reads{OptSuffix: true},
	Writes:      Writes{Primes: true},
}

// IsArrow reports whether a defining sign is an arrow, in either direction.
func IsArrow(sign string) bool {
	return slices.Contains([]string{"->", "-->", "→", "⟶", "⇒", "=>", "<-", "←"}, sign)
}
