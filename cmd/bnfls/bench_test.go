//go:build linux

package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// These benchmarks run the real program, and time whatever it is compared with in the same loop.

func built(b *testing.B) string { return builtFrom(b, ".") }

func builtFrom(b *testing.B, folder string) string {
	program := filepath.Join(b.TempDir(), "bnfls")
	if output, err := exec.Command("go", "build", "-o", program, folder).CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	return program
}

func corpusPath(b *testing.B, pattern string) string {
	if os.Getenv("BNFLS_CORPUS") == "" {
		b.Skip("BNFLS_CORPUS is not set")
	}
	paths, _ := filepath.Glob(filepath.Join(os.Getenv("BNFLS_CORPUS"), pattern))
	if len(paths) != 1 {
		b.Fatalf("%s matches %v", pattern, paths)
	}
	return paths[0]
}

func saved(b *testing.B, name, text string) string {
	path := filepath.Join(b.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		b.Fatal(err)
	}
	return path
}

// samples are times in milliseconds, and the highest memory use in MB.
type samples struct {
	times []float64
	peak  float64
}

func (s *samples) since(start time.Time) { s.times = append(s.times, time.Since(start).Seconds()*1000) }

func (s *samples) quantile(q float64) float64 {
	return slices.Sorted(slices.Values(s.times))[int(q*float64(len(s.times)-1)+0.5)]
}

func (s *samples) median() float64 { return s.quantile(0.5) }

func (s *samples) run(b *testing.B, worstExit int, command ...string) {
	cmd, start := exec.Command(command[0], command[1:]...), time.Now()
	err := cmd.Run()
	if s.since(start); cmd.ProcessState == nil || cmd.ProcessState.ExitCode() > worstExit {
		b.Fatalf("%v: %v", command, err)
	}
	s.peak = max(s.peak, float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)/1024)
}

func record(b *testing.B, metrics map[string]float64) {
	b.ReportMetric(0, "ns/op")
	for unit, value := range metrics {
		b.ReportMetric(value, unit)
	}
}

// BenchmarkStartUp times --version beside an empty Go program, and one that only links the libraries.
func BenchmarkStartUp(b *testing.B) {
	program, empty, libraries := built(b), builtFrom(b, "./testdata/floor/empty"), builtFrom(b, "./testdata/floor/libraries")
	var ours, least, floor samples
	for b.Loop() {
		ours.run(b, 0, program, "--version")
		least.run(b, 0, empty)
		floor.run(b, 0, libraries)
	}
	record(b, map[string]float64{
		"ms": ours.median(), "empty-ms": least.median(), "times-empty": ours.median() / least.median(), "floor-times-empty": floor.median() / least.median(),
	})
}

func skipWithoutBison(b *testing.B) {
	if _, err := exec.LookPath("bison"); err != nil {
		b.Skip("bison is not installed")
	}
}

func besideBison(b *testing.B, check, bisonArgs []string) {
	var ours, bison samples
	for b.Loop() {
		ours.run(b, exitFindings, check...)
		bison.run(b, 0, append([]string{"bison"}, bisonArgs...)...)
	}
	record(b, map[string]float64{"ms": ours.median(), "bison-ms": bison.median(), "times-faster": bison.median() / ours.median()})
}

// BenchmarkAgainstBison has both read a real grammar, build its LALR(1) automaton and report the
// conflicts. Bison writes no parser, and bnfls also finds the causes and tries the repairs.
func BenchmarkAgainstBison(b *testing.B) {
	skipWithoutBison(b)
	java, program := corpusPath(b, "../formats/ambiguity/Java.0.y"), built(b)
	paths, _ := filepath.Glob(corpusPath(b, "../formats/yacc") + "/*.y")
	for _, path := range append(paths, java) {
		b.Run(filepath.Base(path), func(b *testing.B) {
			besideBison(b, []string{program, "check", "--target", "lalr1", path}, []string{"-fsyntax-only", path})
		})
	}
}

// BenchmarkAgainstRelease takes turns with the program that BNFLS_RELEASED names.
func BenchmarkAgainstRelease(b *testing.B) {
	if os.Getenv("BNFLS_RELEASED") == "" {
		b.Skip("BNFLS_RELEASED is not set")
	}
	programs := []string{built(b), os.Getenv("BNFLS_RELEASED")}
	compare := func(name string, measure func(*testing.B, int, *samples)) {
		b.Run(name, func(b *testing.B) {
			var runs [2]samples
			for b.Loop() {
				measure(b, 0, &runs[0])
				measure(b, 1, &runs[1])
			}
			record(b, map[string]float64{"ms": runs[0].median(), "released-ms": runs[1].median(), "of-released": runs[0].median() / runs[1].median()})
		})
	}
	for _, line := range []string{"commandtalk check", "commandtalk fix --apply left-recursion", "atis fix --apply left-recursion", "atis fix --apply top-down"} {
		words := strings.Fields(line)
		path := corpusPath(b, "nltk/*"+words[0]+".cfg")
		compare(line, func(b *testing.B, i int, s *samples) {
			s.run(b, 1, slices.Concat(programs[i:i+1], words[1:], []string{path})...)
		})
	}
	compare("first diagnostics of mysql.y", func(b *testing.B, i int, s *samples) {
		e, start := startEditor(b, programs[i]), time.Now()
		e.open("file:///mysql.y", corpusPath(b, "../formats/yacc/mysql.y"))
		s.since(start)
		_ = e.process.Kill() // or its search would take a core from the next
	})
	path, line := largeFileAndLine(b)
	compare("table beside check --target ll1", func(b *testing.B, i int, s *samples) {
		s.run(b, 1, slices.Concat(programs[i:i+1], [][]string{{"table"}, {"check", "--target", "ll1"}}[i], []string{path})...)
	})
	text, _ := os.ReadFile(path)
	for name, comment := range map[string]string{"keystroke": "", "keystroke under ll1": "\n/* bnfls: target=ll1 */\n"} {
		editors := []*editor{startEditor(b, programs[0]), startEditor(b, programs[1])}
		for _, e := range editors {
			e.open("file:///g", saved(b, "g.ebnf", string(text)+comment))
		}
		compare(name, func(_ *testing.B, i int, s *samples) {
			start := time.Now()
			editors[i].press("file:///g", line)
			s.since(start)
		})
	}
}

// largeFileAndLine is where the benchmarks type: in the middle of the largest grammar that people edit.
func largeFileAndLine(b *testing.B) (path string, line int) {
	path = corpusPath(b, "w3c/*sql-2016.ebnf")
	data, _ := os.ReadFile(path)
	return path, strings.Count(string(data[:strings.Index(string(data), "\ntable_definition ::=")]), "\n") + 1
}

func BenchmarkAgainstWordCount(b *testing.B) {
	path, program := corpusPath(b, "nltk/*commandtalk.cfg"), built(b)
	var ours, wc samples
	for b.Loop() {
		ours.run(b, 1, program, "check", path)
		wc.run(b, 0, "wc", "-w", path)
	}
	record(b, map[string]float64{"ms": ours.median(), "wc-ms": wc.median(), "times-wc": ours.median() / wc.median(), "MB": ours.peak})
}

func BenchmarkScaling(b *testing.B) {
	program := built(b)
	for _, shape := range []struct {
		name  string
		size  int
		first string
		piece func(i, size int) string
	}{
		{"chain", 100_000, "", func(i, _ int) string { return fmt.Sprintf("R%06d -> a R%06d | b\n", i, i+1) }},
		{"nullable-chain", 100_000, "", func(i, size int) string {
			return strings.Replace(fmt.Sprintf("R%06d -> R%06d\n", i, i+1), fmt.Sprintf("R%06d", size), "ε", 1)
		}},
		{"alternatives", 100_000, "S -> t", func(i, _ int) string { return fmt.Sprintf(" | t%06d", i) }},
		{"ring", 20_000, "", func(i, size int) string { return fmt.Sprintf("R%06d -> R%06d a | c\n", i, (i+1)%size) }},
	} {
		b.Run(shape.name, func(b *testing.B) {
			var paths []string
			for _, size := range []int{shape.size / 10, shape.size} {
				var text strings.Builder
				text.WriteString(shape.first)
				for i := range size {
					text.WriteString(shape.piece(i, size))
				}
				paths = append(paths, saved(b, "g.bnf", text.String()))
			}
			var small, large samples
			for b.Loop() {
				small.run(b, 1, program, "check", paths[0])
				large.run(b, 1, program, "check", paths[1])
			}
			record(b, map[string]float64{"ms": large.median(), "MB": large.peak, "time-ratio": large.median() / small.median(), "memory-ratio": large.peak / small.peak})
		})
	}
}

// editor talks to a server process.
type editor struct {
	b       *testing.B
	process *os.Process
	in      io.Writer
	out     *bufio.Reader
	version int
}

func startEditor(b *testing.B, program string) *editor {
	cmd := exec.Command(program, "serve")
	in, _ := cmd.StdinPipe()
	out, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() {
		_ = in.Close()
		_ = cmd.Wait()
	})
	e := &editor{b: b, process: cmd.Process, in: in, out: bufio.NewReader(out)}
	e.exchange(`"id":1,"method":"initialize","params":{"capabilities":{"textDocument":{"publishDiagnostics":{"relatedInformation":true,"tagSupport":{}}}}}`)
	return e
}

// exchange sends a message and waits for the one that it causes.
func (e *editor) exchange(fields string) {
	var length int
	_, err := fmt.Fprintf(e.in, "Content-Length: %d\r\n\r\n{\"jsonrpc\":\"2.0\",%s}", len(fields)+18, fields)
	if err == nil {
		_, err = fmt.Fscanf(e.out, "Content-Length: %d\r\n\r\n", &length)
	}
	if _, discardErr := e.out.Discard(length); err != nil || discardErr != nil {
		e.b.Fatal(err, discardErr)
	}
}

func (e *editor) open(uri, path string) {
	data, err := os.ReadFile(path)
	if err != nil {
		e.b.Fatal(err)
	}
	text, _ := json.Marshal(string(data))
	e.exchange(fmt.Sprintf(`"method":"textDocument/didOpen","params":{"textDocument":{"uri":%q,"version":0,"text":%s}}`, uri, text))
}

// press types a letter at the start of line on one call, and deletes it on the next.
func (e *editor) press(uri string, line int) {
	e.version++
	e.exchange(fmt.Sprintf(`"method":"textDocument/didChange","params":{"textDocument":{"uri":%q,"version":%d},"contentChanges":[`+
		`{"range":{"start":{"line":%d,"character":0},"end":{"line":%[3]d,"character":%d}},"text":%q}]}`, uri, e.version, line, 1-e.version%2, "x"[:e.version%2]))
}

func (e *editor) residentMB() float64 {
	var total, resident float64
	data, _ := os.ReadFile(fmt.Sprintf("/proc/%d/statm", e.process.Pid))
	if _, err := fmt.Sscan(string(data), &total, &resident); err != nil {
		e.b.Fatal(err)
	}
	return resident * float64(os.Getpagesize()) / (1 << 20)
}

func BenchmarkKeystroke(b *testing.B) {
	path, line := largeFileAndLine(b)
	program := built(b)
	data, _ := os.ReadFile(path)
	for name, text := range map[string]string{"plain": string(data), "with-example": string(data) + "\n// bnfls: accept COMMIT* ;\n"} {
		b.Run(name, func(b *testing.B) {
			e, path := startEditor(b, program), saved(b, "g.ebnf", text)
			e.open("file:///g", path)
			var edit, cold samples
			for b.Loop() {
				for range 10 {
					start := time.Now()
					e.press("file:///g", line)
					edit.since(start)
				}
				cold.run(b, 1, program, "check", path)
			}
			record(b, map[string]float64{"ms": edit.median(), "p95-ms": edit.quantile(0.95), "cold-ms": cold.median(), "of-cold": edit.median() / cold.median()})
		})
	}
}

// BenchmarkMemory compares the highest resident size of the second and the last tenth of a long session.
func BenchmarkMemory(b *testing.B) {
	path, program := corpusPath(b, "w3c/*sparql.ebnf"), built(b)
	for name, steps := range map[string]int{"edits": 10_000, "opens": 1_000} {
		b.Run(name, func(b *testing.B) {
			var peaks [10]float64
			for b.Loop() {
				e := startEditor(b, program)
				e.open("file:///g", path)
				for i := range steps {
					if uri := fmt.Sprint("file:///", i); name == "edits" {
						e.press("file:///g", 1)
					} else {
						e.open(uri, path)
						e.exchange(fmt.Sprintf(`"method":"textDocument/didClose","params":{"textDocument":{"uri":%q}}`, uri))
					}
					peaks[i*10/steps] = max(peaks[i*10/steps], e.residentMB())
				}
			}
			record(b, map[string]float64{"early-MB": peaks[1], "late-MB": peaks[9]})
		})
	}
}
