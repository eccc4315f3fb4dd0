package main

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"sync"

	"bnfls/analysis"
	"bnfls/analysis/position"
	"bnfls/engine/earley"
	"bnfls/engine/limit"
)

// tried is all that is printed of one file, so that its parse can be let go.
type tried struct {
	verdict earley.Verdict
	text    string
	json    jsonProgram
	// advice is about the grammar, and so is printed once for all files.
	advice string
	err    error
}

type jsonProgram struct {
	Path string `json:"path"`
	Line int    `json:"line,omitempty"`
	analysis.Answer
	// Fork is the smallest stretch with two trees.
	Fork *jsonRange `json:"fork,omitempty"`
}

// matchFiles tries the files on all cores, and prints them in the order given.
func (a *app) matchFiles(ctx context.Context, matcher *analysis.Matcher, paths []string, flags *matchFlags) error {
	colours := a.palette()
	results := make(chan chan tried, runtime.GOMAXPROCS(0)-1)
	go func() {
		for _, path := range paths {
			result := make(chan tried, 1)
			results <- result
			go func() { result <- a.tryFile(ctx, matcher, path, flags, colours) }()
		}
	}()
	progress := a.newProgressLine("%d%% of the files tried")
	counts, advised, unread := map[earley.Verdict]int{}, map[string]bool{"": true}, 0
	for done := range paths {
		result := <-<-results
		progress.clear()
		switch {
		case result.err != nil:
			a.trouble(result.err)
			unread++
			continue
		case *flags.format == "json":
			if err := a.printJSON(result.json); err != nil {
				return err
			}
		default:
			a.print(result.text)
		}
		if !advised[result.advice] {
			a.warn("%s", result.advice)
		}
		counts[result.verdict]++
		advised[result.advice] = true
		if result.verdict != earley.Accepted {
			a.raise(exitFindings)
		}
		progress.show(done+1, len(paths))
	}
	progress.clear()
	if *flags.format == "text" {
		summary := fmt.Sprintf("%s: %d accepted, %d rejected, %d unknown, %d not tried", counted(len(paths), "file"), counts[earley.Accepted], counts[earley.Rejected], counts[earley.Unknown], unread)
		a.print(strings.NewReplacer(", 0 unknown", "", ", 0 not tried", "").Replace(summary), "\n")
	}
	return nil
}

func (a *app) tryFile(ctx context.Context, matcher *analysis.Matcher, path string, flags *matchFlags, colours palette) tried {
	file, err := a.readText(path, limit.ProgramSize)
	if err != nil {
		return tried{err: err}
	}
	p, err := matcher.MatchProgram(ctx, file.Text, flags.tokens)
	if err != nil {
		return tried{err: about(path, err)}
	}
	s := &located{path, file.Text, sync.OnceValue(func() *position.Mapper { return position.NewMapper(file.Text) })}
	result := tried{verdict: p.Verdict, json: jsonProgram{Path: path}}
	if *flags.format == "json" {
		result.json.Answer = p.Answer(flags.tree)
	}
	switch {
	case p.Verdict == earley.Rejected:
		at := s.point(p.Stop.Start)
		result.json.Line, result.json.Column, result.advice = at.Line, at.Column, p.MissingToken()
		result.text = s.marked(p.Stop, red, "error:", harmless(p.Reason), colours)
	case p.Verdict == earley.Unknown:
		result.text = harmless(path) + ": " + colours.paint(yellow, "unknown:") + " " + harmless(p.Reason) + "\n"
	case flags.count || flags.tree:
		result.text = harmless(path) + ": " + colours.paint(green, "accepted") + " (trees: " + p.Trees() + ")\n"
		at, first, second := p.Fork()
		if first != nil {
			result.json.Fork = new(s.rangeOf(at))
			result.text += s.marked(at, yellow, "note:", "the smallest stretch with two trees", colours) + drawTrees(first, second)
		} else if flags.tree {
			result.text += drawTrees(p.Outline(), nil)
		}
	}
	if p.Note != "" {
		result.text += harmless(path+": note: "+p.Note) + "\n"
	}
	return result
}
