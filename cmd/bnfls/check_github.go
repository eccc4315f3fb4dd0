package main

import (
	"fmt"
	"strings"

	"bnfls/analysis"
)

// githubReporter prints the workflow commands that GitHub Actions shows as annotations.
type githubReporter struct{ *app }

var (
	githubLevels   = map[analysis.Severity]string{analysis.Error: "error", analysis.Warning: "warning", analysis.Info: "notice", analysis.Hint: "notice"}
	githubMessage  = strings.NewReplacer("%", "%25", "\n", "%0A")
	githubProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

func (r githubReporter) file(s *source) {
	for _, finding := range s.Findings() {
		at := s.rangeOf(finding.Span)
		r.print(fmt.Sprintf("::%s file=%s,line=%d,col=%d,endLine=%d,endColumn=%d,title=%s::%s\n", githubLevels[finding.Severity], harmless(githubProperty.Replace(s.path)),
			at.Start.Line, at.Start.Column, at.End.Line, at.End.Column, finding.Code, githubMessage.Replace(harmlessLines(finding.Message))))
	}
}

func (githubReporter) end() error { return nil }
