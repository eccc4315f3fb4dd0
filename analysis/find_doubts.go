package analysis

import (
	"slices"

	"bnfls/engine/grammar"
)

// findDoubts reports a split choice of notation if the other reading would change a finding.
// That takes a second analysis, so larger files, which have more evidence anyway, are left out.
func (f *finder) findDoubts() {
	const largestFile = 32 << 10
	if len(f.File.Doubts) == 0 || len(f.File.Text) > largestFile || !f.Settings.shows(Notation) {
		return
	}
	verdicts := func(s *Snapshot) []string {
		other := &finder{Snapshot: s}
		other.findInGrammar()
		var all []string
		for _, finding := range other.found {
			all = append(all, string(finding.Code)+" "+finding.Rule)
		}
		slices.Sort(all)
		return all
	}
	asRead := verdicts(f.Snapshot)
	for _, doubt := range f.File.Doubts {
		settings := f.given
		settings.Notation = with(settings.Notation, doubt.Key, doubt.Other)
		if other := New(f.File.Text, settings); other.isWorseThan(f.Snapshot) || slices.Equal(asRead, verdicts(other)) {
			continue
		}
		current := f.File.Notation.Chosen()[doubt.Key]
		f.add(Finding{
			Code: Notation, Span: doubt.Span, symbol: grammar.None, suggestion: []string{doubt.Key + "=" + current, doubt.Key + "=" + doubt.Other},
			Message: doubt.Message + ", which would change the findings; to read it that way, add the comment bnfls: " + doubt.Key + "=" + doubt.Other,
		})
	}
}

// isWorseThan holds for a reading that nobody can have meant: it adds errors, or rules that never end.
func (s *Snapshot) isWorseThan(other *Snapshot) bool {
	endless := func(s *Snapshot) (count int) {
		for _, rule := range s.g.Rules {
			if !s.productive()[rule.Symbol] {
				count++
			}
		}
		return count
	}
	return len(s.g.Rules) == 0 || len(s.File.Errors) > len(other.File.Errors) || endless(s) > endless(other)
}
