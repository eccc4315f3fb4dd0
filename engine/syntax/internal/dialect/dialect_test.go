package dialect

import (
	"os"
	"slices"
	"testing"
)

func TestKindsAreWhole(t *testing.T) {
	seen := map[string]bool{}
	for _, kind := range Kinds {
		for _, name := range append([]string{kind.Name}, kind.Extensions...) {
			if seen[name] {
				t.Errorf("two kinds have %s", name)
			}
			seen[name] = true
		}
		for _, c := range Choices {
			switch value := *Field(&kind.Fixed, c.Key); {
			case value != "" && !IsValidChoice(c.Key, value):
				t.Errorf("%s fixes %s=%s, which no comment could say", kind.Name, c.Key, value)
			case value == "" && kind.Parser != "" && !slices.Contains([]string{"notation", "quotes", "name-marks", "numbers"}, c.Key):
				t.Errorf("%s has a parser of its own, so nothing would infer %s", kind.Name, c.Key)
			}
		}
		if (kind.Narrows == nil) != (kind.Base == nil) {
			t.Errorf("%s needs both Narrows and Base, or neither", kind.Name)
		}
		if _, err := os.Stat("../detect/testdata/" + kind.Name + ".txt"); err != nil {
			t.Errorf("%s has no fixture: %v", kind.Name, err)
		}
	}
}

func TestLegalNames(t *testing.T) {
	for _, c := range []struct {
		kind, name string
		legal      bool
	}{
		{"abnf", "date-time2", true}, {"abnf", "date_time", false}, {"abnf", "é", false},
		{"gbnf", "a-b", true}, {"gbnf", "a_b", false}, {"nltk", "NP/PP", true}, {"nltk", "NP'", false},
	} {
		if err := Named(c.kind).CheckName(c.name, ""); (err == nil) != c.legal {
			t.Errorf("%s in %s: %v", c.name, c.kind, err)
		}
	}
}
