package dialect

import (
	"slices"
	"strings"

	"bnfls/engine/syntax/internal/scan"
)

// usualComments are the marks that scan knows without being told.
var usualComments = []string{"#", "//", ";", "--", Auto, None}

// OwnMarks returns the marks of n that are not the usual ones, or nil if it has none.
func OwnMarks(n *Notation) *scan.Marks {
	var m scan.Marks
	if !slices.Contains(scan.Signs, n.Sign) {
		m.Sign = n.Sign
	}
	if n.Bar != "|" && n.Bar != "/" {
		m.Bar = n.Bar
	}
	m.Names, m.Quotes = pairOf(n.NameMarks), pairOf(n.Quotes)
	if strings.Contains(n.Numbers, scan.Hole) {
		m.Numbers = new(pairOf(n.Numbers))
	}
	for mark := range strings.SplitSeq(n.Comments, ",") {
		if marks := scan.ParsePair(mark); marks.Open != "" && !slices.Contains(usualComments, mark) && !isUsualBlock(marks.Open) {
			m.Comments = append(m.Comments, marks)
		}
	}
	if m.Sign+m.Bar+m.Names.Open+m.Quotes.Open == "" && m.Numbers == nil && m.Comments == nil {
		return nil
	}
	own := m // so that a file with none allocates nothing
	return &own
}

func isUsualBlock(mark string) bool {
	open, _ := scan.Source(mark).BlockMarksAt(0)
	return open == mark
}

func pairOf(value string) scan.Pair {
	return scan.ParsePair(scan.Pick(value == None, "", value))
}

// ListsComment reports whether the choice comments has mark, which may be Auto.
func ListsComment(n *Notation, mark string) bool {
	return n.Comments == mark || n.Comments != Auto && slices.Contains(strings.Split(n.Comments, ","), mark)
}

// IsChosenEmpty reports whether the choice empty names word. Its values auto and none name no word.
func IsChosenEmpty(n *Notation, word string) bool {
	return word == n.Empty && word != Auto && word != None
}

// takesOwnMark reports whether the choice with this key takes value, though it does not list it.
func takesOwnMark(key, value string) bool {
	switch marks := scan.ParsePair(value); key {
	case "sign", "bar":
		return value != "" && !strings.ContainsFunc(value, scan.IsBlank)
	case "quotes", "name-marks":
		return value == None || marks.Open != "" && strings.Contains(value, scan.Hole)
	case "numbers":
		return value == None || strings.Contains(value, scan.Hole)
	}
	return false
}
