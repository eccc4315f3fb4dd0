package main

import (
	"encoding/json"

	"bnfls/analysis"
	"bnfls/engine/cause"
)

type jsonFile struct {
	Path     string            `json:"path"`
	Notation string            `json:"notation"`
	Choices  map[string]string `json:"choices"`
	Start    string            `json:"start"`
	Rules    int               `json:"rules"`
	Findings []jsonFinding     `json:"findings"`

	Conflicts *analysis.ConflictCounts `json:"conflicts,omitempty"`
	Ambiguity analysis.AmbiguityResult `json:"ambiguity,omitempty"`
}

type jsonFinding struct {
	Code     analysis.Code `json:"code"`
	Severity string        `json:"severity"`
	Rule     string        `json:"rule"`
	Message  string        `json:"message"`
	Range    jsonRange     `json:"range"`
	Related  []jsonRelated `json:"related"`

	Witness   *analysis.Witness `json:"witness,omitempty"`
	Cause     cause.Cause       `json:"cause,omitempty"`
	Lookahead int               `json:"lookahead,omitempty"`
}

type jsonRelated struct {
	Message string    `json:"message"`
	Range   jsonRange `json:"range"`
}

type jsonRange struct {
	Start point `json:"start"`
	End   point `json:"end"`
}

func (s *located) rangeOf(span analysis.Span) jsonRange {
	return jsonRange{s.point(span.Start), s.point(span.End)}
}

type jsonReporter struct {
	*app
	files []jsonFile
}

func (r *jsonReporter) file(s *source) {
	g := s.File.Grammar
	file := jsonFile{
		Path: s.path, Notation: s.File.Notation.String(), Choices: s.File.Notation.Chosen(), Rules: len(g.Rules),
		Findings: make([]jsonFinding, len(s.Findings())), Conflicts: s.LRConflicts(), Ambiguity: s.Ambiguity().Result,
	}
	if len(g.Rules) > 0 {
		file.Start = g.Symbols[g.Start].Name
	}
	for i, finding := range s.Findings() {
		related := make([]jsonRelated, len(finding.Related))
		for j, step := range finding.Related {
			related[j] = jsonRelated{step.Message, s.rangeOf(step.Span)}
		}
		file.Findings[i] = jsonFinding{finding.Code, finding.Severity.String(), finding.Rule, finding.Message, s.rangeOf(finding.Span), related, finding.Witness, finding.Cause, finding.Lookahead}
	}
	r.files = append(r.files, file)
}

func (r *jsonReporter) end() error {
	return r.printJSON(map[string][]jsonFile{"files": append([]jsonFile{}, r.files...)})
}

// printJSON prints one line.
func (a *app) printJSON(value any) error {
	encoder := json.NewEncoder(a.stdout)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}
