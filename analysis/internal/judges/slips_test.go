package judges

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"bnfls/analysis"
)

// slipFormats have a tool that bnfls promises to agree with.
var slipFormats = []string{"yacc", "antlr", "lark", "gbnf", "abnf"}

var grammarName = regexp.MustCompile(`(?m)^(?:lexer |parser )?grammar (\w+)`)

func eachTool(t *testing.T, test func(j *judging)) {
	for _, s := range spellings() {
		if slices.Contains(slipFormats, s.format) {
			t.Run(s.format, func(t *testing.T) {
				t.Parallel()
				test(&judging{T: t, docket: newDocket(t, s.format), spelling: s})
			})
		}
	}
}

// gravest reads a text under the file name that its header asks for.
func (j *judging) gravest(text string) analysis.Finding {
	name := j.fileName
	if found := grammarName.FindStringSubmatch(text); found != nil {
		name = found[1] + ".g4"
	}
	return worst(analysis.New(text, analysis.Settings{FileName: name}))
}

// TestListedSlips goes through each tool's list of errors and warnings, in testdata/slips. Each line is a
// grammar, with ¶ for a line end, and the tool alone says what is wrong with it. The title of a section
// can allow bnfls a milder verdict, but never a false error.
func TestListedSlips(t *testing.T) {
	eachTool(t, func(j *judging) {
		archive, err := txtar.ParseFile("testdata/slips/" + j.format + ".txtar")
		if err != nil {
			j.Fatal(err)
		}
		for _, section := range archive.Files {
			for line := range strings.Lines(string(section.Data)) {
				text := strings.ReplaceAll(line, "¶", "\n")
				v, got := j.file(text, nil), j.gravest(text)
				j.then(func() {
					needed := analysis.Off
					switch {
					case strings.HasPrefix(section.Name, "left to the tool"):
					case v.Error != "" && !strings.HasPrefix(section.Name, "only warned of"):
						needed = analysis.Error
					case v.Error != "" || v.Warning != "":
						needed = analysis.Warning
					}
					if got.Severity > needed || got.Severity == analysis.Error && v.Error == "" {
						j.Errorf("%s%s says %q\nbnfls says %v: %s", line, j.tool.name, v.Error+v.Warning, got.Severity, got.Message)
					}
				})
			}
		}
		j.hear(j.T)
	})
}

// TestRandomSlips makes one slip in each copy of a valid file.
func TestRandomSlips(t *testing.T) {
	const copiesPerRound = 25
	eachTool(t, func(j *judging) {
		paths, _ := filepath.Glob("testdata/valid/*" + filepath.Ext(j.fileName))
		j.compareOnSlips(paths, copiesPerRound*rounds())
	})
}

// TestRandomSlipsInPublicFiles is slow, and runs only where BNFLS_JUDGE_ROUNDS and the corpus are given.
func TestRandomSlipsInPublicFiles(t *testing.T) {
	if os.Getenv("BNFLS_CORPUS") == "" || os.Getenv("BNFLS_JUDGE_ROUNDS") == "" {
		t.Skip("BNFLS_CORPUS or BNFLS_JUDGE_ROUNDS is not set")
	}
	eachTool(t, func(j *judging) {
		paths, _ := filepath.Glob(filepath.Join(os.Getenv("BNFLS_CORPUS"), "..", "formats", j.format, "*"))
		if len(paths) == 0 {
			j.Skip("the corpus has no such files")
		}
		j.compareOnSlips(paths, rounds()*len(paths))
	})
}

// takenFiles leaves out what the tool does not take on its own, such as half of a split grammar.
func (j *judging) takenFiles(paths []string) (texts []string) {
	var trials []trial
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			j.Fatal(err)
		}
		if !strings.Contains(string(data), "tokenVocab") {
			trials = append(trials, trial{Text: string(data)})
		}
	}
	for i, v := range j.tool.judge(j.T, trials) {
		if v.Error == "" {
			texts = append(texts, trials[i].Text)
		}
	}
	if len(texts) == 0 {
		j.Fatal(j.tool.name, " takes none of ", paths)
	}
	return texts
}

func (j *judging) compareOnSlips(paths []string, copies int) {
	const leastAgreement = 0.95
	texts, r := j.takenFiles(paths), rand.New(rand.NewPCG(22, 5))
	rejected, agreed := 0, 0
	for i := range copies {
		text, change := slip(r, texts[i%len(texts)])
		s := j.read(text)
		v, got := j.verdictOn(s), j.gravest(text)
		// An RFC may take names from another, so there a name with no rule is only a warning.
		rejects := got.Severity == analysis.Error || j.format == "abnf" && slices.ContainsFunc(s.Findings(), func(f analysis.Finding) bool { return f.Code == analysis.UndefinedRule })
		j.then(func() {
			if v.Error != "" {
				rejected++
			}
			switch {
			case rejects == (v.Error != ""):
				agreed++
			case rejects:
				j.Errorf("%s takes %s, but bnfls says: %s", j.tool.name, change, got.Message)
			default:
				j.Logf("bnfls has no error for %s, but %s says %.200s", change, j.tool.name, v.Error)
			}
		})
	}
	j.hear(j.T)
	j.Logf("%s rejects %d of %d copies of %d files, and bnfls agrees with it on %d", j.tool.name, rejected, copies, len(texts), agreed)
	if float64(agreed) < leastAgreement*float64(copies) || rejected == 0 {
		j.Error("that is too few")
	}
}

var (
	pieces   = regexp.MustCompile(`(?s:/\*.*?\*/)|(?m:^\s*(?://|;|#).*)|'(?:\\.|[^'\\\n])+'|"(?:\\.|[^"\\\n])*"|[%$]?\w+|\S`)
	comments = regexp.MustCompile(`^\s*(/\*|//|[;#].)`)
)

// slip makes one mistake of the kinds that typing and editing cause, and describes it. It knows no format.
func slip(r *rand.Rand, text string) (changed, description string) {
	all := slices.DeleteFunc(pieces.FindAllStringIndex(text, -1), func(at []int) bool {
		// The tool gets an ANTLR grammar under another name, by its first line.
		header := grammarName.FindStringIndex(text[max(0, at[0]-len("parser grammar ")):min(len(text), at[1]+len(" grammar G"))])
		return comments.MatchString(text[at[0]:at[1]]) || header != nil
	})
	pick := func() (start, end int) { at := all[r.IntN(len(all))]; return at[0], at[1] }
	start, end := pick()
	lineStart, lineEnd := strings.LastIndexByte(text[:start], '\n')+1, end+strings.IndexByte(text[end:]+"\n", '\n')
	line, piece := text[lineStart:lineEnd], text[start:end]
	letter := r.IntN(len(piece))
	otherStart, otherEnd := pick()
	slips := []string{
		"",
		piece + " " + piece,
		text[otherStart:otherEnd],
		piece + " " + text[otherStart:otherEnd],
		strings.ToValidUTF8(piece[:letter]+piece[letter+1:], ""),
		strings.Map(otherCase, piece[:1]) + piece[1:],
		piece + string("?*+;|"[r.IntN(5)]),
		strings.Map(nextDigit, piece),
	}
	changedLine := ""
	switch kind := r.IntN(len(slips) + 2); {
	case kind < len(slips):
		changedLine = text[lineStart:start] + slips[kind] + text[end:lineEnd]
	case kind == len(slips):
		changedLine = line + "\n" + line
	}
	if changedLine == line {
		return slip(r, text)
	}
	return text[:lineStart] + changedLine + text[lineEnd:], fmt.Sprintf("%q for %q", changedLine, line)
}

func otherCase(c rune) rune {
	if 'a' <= c|' ' && c|' ' <= 'z' {
		return c ^ ' '
	}
	return c
}

func nextDigit(c rune) rune {
	if '0' <= c && c < '9' {
		return c + 1
	}
	return c
}
