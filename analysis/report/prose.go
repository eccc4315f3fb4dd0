package report

import (
	"regexp"
	"sync"
)

// phrase is prose and the grammar text that follows it. Either can be empty.
type phrase struct{ Prose, Grammar string }

// setOff finds the backticks of a message. One that is itself a terminal has a quote beside it.
var setOff = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("(?m)(?:^|[ (])`([^`\n]+)`\\B") })

// Phrases lets the page show grammar text in its own font.
func (row findingRow) Phrases() (phrases []phrase) {
	done := 0
	for _, at := range setOff().FindAllStringSubmatchIndex(row.Message, -1) {
		phrases = append(phrases, phrase{row.Message[done : at[2]-1], row.Message[at[2]:at[3]]})
		done = at[1]
	}
	return append(phrases, phrase{Prose: row.Message[done:]})
}
