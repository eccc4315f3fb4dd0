package grammar

var roleWords = [...]string{
	Tail: "tail", Head: "head", Round: "tail", Rounds: "tails", Rest: "rest", NonEmpty: "nonempty",
	Corner: "after", NewStart: "start", Part: "part", Optional: "opt", Repeated: "list", Level: "level",
}

// Word is what the name of a rule in this role usually ends in.
func (r Role) Word() string { return roleWords[r] }
