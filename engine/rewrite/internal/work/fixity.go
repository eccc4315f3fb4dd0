package work

// Fixity is where the operators of a level stand, and for infix ones how they associate.
type Fixity string

// The fixities, as a precedence comment writes them.
const (
	InfixLeft  Fixity = "left"
	InfixRight Fixity = "right"
	Prefix     Fixity = "prefix"
	Postfix    Fixity = "postfix"
)

// Level is operators that bind equally. Each is given by the name of its first terminal, or of a rule of signs.
type Level struct {
	Fixity Fixity
	Signs  []string
}
