package grammar

import (
	"fmt"
	"slices"
	"testing"
)

func TestPartition(t *testing.T) {
	for _, c := range []struct {
		name string
		sets []CharSet
		want string
	}{
		{"no characters", []CharSet{nil}, ""},
		{"apart", []CharSet{charSet("xz"), charSet("ac")}, "[{a c}][1] [{x z}][0] "},
		{"equal", []CharSet{charSet("ac"), nil, charSet("ac")}, "[{a c}][0 2] "},
		{"overlapping", []CharSet{charSet("am"), charSet("kz")}, "[{a j}][0] [{k m}][0 1] [{n z}][1] "},
		{"one inside the other", []CharSet{charSet("09az"), charSet("ee")}, "[{0 9} {a d} {f z}][0] [{e e}][0 1] "},
	} {
		got := ""
		for _, part := range Partition(c.sets) {
			got += fmt.Sprintf("%c%d ", part.Chars, part.Owners)
		}
		if got != c.want {
			t.Errorf("%s: the parts are %s, want %s", c.name, got, c.want)
		}
	}
}

func TestRunsIncludeTheGaps(t *testing.T) {
	sets := []CharSet{charSet("acxz"), charSet("bc")}
	runs := NewCharRuns(sets)
	if want := CharRuns(charSet("aabcdwxz")); !slices.Equal(runs, want) {
		t.Fatalf("the runs are %c, want %c", runs, want)
	}
	if got := slices.Collect(runs.Of(sets[0])); !slices.Equal(got, []int{0, 1, 3}) {
		t.Errorf("the first set has the runs %v", got)
	}
}
