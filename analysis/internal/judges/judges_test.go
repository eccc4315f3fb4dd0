package judges

import (
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"bnfls/analysis"
	"bnfls/engine/grammar"
)

// rounds is the number of random grammars for each format. BNFLS_JUDGE_ROUNDS asks for more.
func rounds() int {
	const usual = 6 // one conversion from each format
	if asked, err := strconv.Atoi(os.Getenv("BNFLS_JUDGE_ROUNDS")); err == nil {
		return asked
	}
	return usual
}

func TestToolsJudge(t *testing.T) {
	for _, s := range spellings() {
		t.Run(s.format, func(t *testing.T) {
			t.Parallel()
			j := &judging{T: t, docket: newDocket(t, s.format), spelling: s}
			for seed := range rounds() {
				r := rand.New(rand.NewPCG(uint64(seed), 11))
				text := s.write(r, s.randomGrammar(r))
				j.reading(text)
				j.rewrites(text)
				if slices.Contains(analysis.ConvertFormats(), s.format) {
					j.randomConversion(r, spellings()[seed%len(spellings())])
				}
			}
			j.awkwardConversions()
			j.forms()
			j.nonsense()
			j.hear(t)
		})
	}
}

// judging is the work of one tool.
type judging struct {
	*testing.T
	*docket
	spelling
}

func (j *judging) read(text string) *analysis.Snapshot {
	return analysis.New(text, analysis.Settings{FileName: j.fileName})
}

// verdictOn spares llama.cpp a grammar that can recurse without reading, or has a count that runs
// backwards. It overlooks some of those, and then fills the memory.
func (j *judging) verdictOn(s *analysis.Snapshot) *verdict {
	if j.format == "gbnf" && recursesWithoutReading(s.Plain()) {
		return &verdict{Error: "left recursion, or an empty repetition"}
	}
	if j.format == "gbnf" && countsBackwards(s.File.Text) {
		return &verdict{Error: "a maximum below the minimum"}
	}
	return j.file(s.File.Text, shortSentences())
}

var counts = regexp.MustCompile(`\{\s*(\d+)\s*,\s*(\d+)\s*\}`)

func countsBackwards(text string) bool {
	return slices.ContainsFunc(counts.FindAllStringSubmatch(text, -1), func(count []string) bool {
		least, _ := strconv.Atoi(count[1])
		most, _ := strconv.Atoi(count[2])
		return least > most
	})
}

func recursesWithoutReading(plain *grammar.Plain) bool {
	nullable, _ := plain.Nullable()
	var edges []grammar.Edge
	for _, p := range plain.Productions {
		for _, s := range p.Body {
			if edges = append(edges, grammar.Edge{From: p.Head, To: s}); !nullable[s] {
				break
			}
		}
	}
	return len(grammar.NewGraph(plain.SymbolCount(), edges).Loops()) > 0
}

func worst(s *analysis.Snapshot) analysis.Finding {
	if found := s.MostSerious(1); len(found) > 0 {
		return found[0]
	}
	return analysis.Finding{Severity: analysis.Off}
}

// reading checks that bnfls warns of what the tool rejects, and calls no text illegal that it takes.
func (j *judging) reading(text string) {
	s := j.read(text)
	v, isIllegal := j.verdictOn(s), worst(s).Severity == analysis.Error
	j.then(func() {
		switch {
		case v.Error != "" && worst(s).Severity > analysis.Warning:
			j.Errorf("bnfls finds nothing in\n%s\nbut %s says %s", text, j.tool.name, v.Error)
		case v.Error == "" && isIllegal:
			j.Errorf("%s takes\n%s\nbut bnfls says %v", j.tool.name, text, s.Findings())
		}
	})
}

// rewrites checks that the tool takes each result if it took the original, or bnfls has no warning left.
func (j *judging) rewrites(text string) {
	s := j.read(text)
	before := j.verdictOn(s)
	for _, request := range requests(s) {
		outcome, err := s.Rewrite(j.Context(), request)
		if err != nil {
			j.Fatalf("%v: %v\n%s", request, err, text)
		}
		if len(outcome.Edits) == 0 {
			continue
		}
		result := outcome.After.File.Text
		after := j.verdictOn(outcome.After)
		j.then(func() {
			switch {
			case after.Error != "" && (before.Error == "" || worst(outcome.After).Severity > analysis.Warning):
				j.Errorf("%v turns\n%s\ninto\n%s\nwhich %s rejects: %s", request, text, result, j.tool.name, after.Error)
			case before.Error == "" && !slices.Equal(before.Accepted, after.Accepted):
				j.Errorf("%v turns\n%s\nwith the sentences %q into\n%s\nwith %q", request, text, before.Accepted, result, after.Accepted)
			}
		})
	}
}

// requests has every step for the whole file, or for each rule if it needs one.
func requests(s *analysis.Snapshot) (all []analysis.Request) {
	for _, step := range analysis.Steps() {
		if step.Title != "" {
			all = append(all, analysis.Request{Step: step.Step})
			continue
		}
		for _, entry := range s.Outline() {
			all = append(all, analysis.Request{Step: step.Step, Rule: entry.Name})
		}
	}
	return append(all, analysis.Request{Step: "left-recursion", Style: "no-epsilon", Method: "left-corner"})
}

// randomConversion compares a converted grammar with the same grammar written for the tool directly.
func (j *judging) randomConversion(r *rand.Rand, from spelling) {
	if from.format == j.format {
		return
	}
	g := from.randomGrammar(r)
	source := from.write(r, g)
	result := j.convert(source, from.fileName)
	after, direct := j.verdictOn(j.read(result)), (*verdict)(nil)
	if j.tool.matches {
		direct = j.file(j.write(r, g), shortSentences())
	}
	j.then(func() {
		switch {
		case after.Error != "":
			j.Errorf("the conversion of\n%s\nis\n%s\nwhich %s rejects: %s", source, result, j.tool.name, after.Error)
		case direct != nil && direct.Error == "" && !slices.Equal(direct.Accepted, after.Accepted):
			j.Errorf("the conversion of\n%s\nwith the sentences %q is\n%s\nwith %q", source, direct.Accepted, result, after.Accepted)
		}
	})
}

func (j *judging) convert(text, fileName string) string {
	converted, err := analysis.New(text, analysis.Settings{FileName: fileName}).Convert(j.format)
	if err != nil {
		j.Fatalf("%v\n%s", err, text)
	}
	return converted.Text
}

// nonsense shows that the tool still rejects a grammar after all the others.
func (j *judging) nonsense() {
	text := j.header + j.rules[0] + " " + j.sign + " ) " + j.end + "\n"
	v := j.file(text, nil)
	j.then(func() {
		if v.Error == "" {
			j.Errorf("%s takes %q, so its verdicts mean nothing", j.tool.name, text)
		}
	})
}
