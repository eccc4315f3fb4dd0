package grammar

import "strings"

// SetOff puts grammar text in backticks, to tell it from the prose of a message. One symbol in quotes or
// angle brackets shows its own ends, and stays as it is.
func SetOff(text string) string {
	for _, marks := range []string{`""`, "''", "<>"} {
		if len(text) > 1 && text[0] == marks[0] && strings.IndexByte(text[1:], marks[1]) == len(text)-2 {
			return text
		}
	}
	return "`" + text + "`"
}
