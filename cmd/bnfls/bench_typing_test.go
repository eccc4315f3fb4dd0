//go:build linux

package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// session is an editor that has a workspace, and that listens while it types.
type session struct {
	*editor
	// published has the start of each publication, which names its file and version.
	published chan []byte
}

func startSession(b *testing.B, program, folder string) *session {
	s := &session{startEditor(b, program), make(chan []byte, 10_000)}
	go s.listen(s.out)
	s.send(`"method":"workspace/didChangeWorkspaceFolders","params":{"event":{"added":[{"uri":%q,"name":""}],"removed":[]}}`, "file://"+folder)
	return s
}

func (s *session) listen(out *bufio.Reader) {
	defer close(s.published)
	for length := 0; ; {
		if _, err := fmt.Fscanf(out, "Content-Length: %d\r\n\r\n", &length); err != nil {
			return
		}
		start, _ := out.Peek(min(length, 512))
		start = bytes.Clone(start)
		if _, err := out.Discard(length); err == nil && bytes.Contains(start, []byte("publishDiagnostics")) {
			s.published <- start
		}
	}
}

func (s *session) send(format string, args ...any) {
	body := `{"jsonrpc":"2.0",` + fmt.Sprintf(format, args...) + "}"
	if _, err := fmt.Fprintf(s.in, "Content-Length: %d\r\n\r\n%s", len(body), body); err != nil {
		s.b.Fatal(err)
	}
}

// await counts the publications for closed files, which have no version, that come before the wanted one.
func (s *session) await(version int) (closed int) {
	for start := range s.published {
		if bytes.Contains(start, fmt.Appendf(nil, `"version":%d,`, version)) {
			return closed
		} else if !bytes.Contains(start, []byte(`"version":`)) {
			closed++
		}
	}
	s.b.Fatal("the server has ended")
	return 0
}

// BenchmarkTypingInAWorkspace types in bursts. Before each, the rest of the corpus changes on disk and
// the pause is just long enough, so the first key lands on the ambiguity search and on a scan.
func BenchmarkTypingInAWorkspace(b *testing.B) {
	const keysInBurst, betweenKeys, pause = 10, 50 * time.Millisecond, 830 * time.Millisecond
	data, _ := os.ReadFile(corpusPath(b, "w3c/*sql-2016.ebnf"))
	line := strings.Count(string(data[:bytes.Index(data, []byte("\ntable_definition ::="))]), "\n") + 1
	folder := b.TempDir()
	if err := os.CopyFS(folder, os.DirFS(os.Getenv("BNFLS_CORPUS"))); err != nil {
		b.Fatal(err)
	}
	others, _ := filepath.Glob(filepath.Join(folder, "*", "*bnf"))
	s, uri := startSession(b, built(b), folder), "file://"+folder+"/typed.ebnf"
	text, _ := json.Marshal(string(data))
	s.send(`"method":"textDocument/didOpen","params":{"textDocument":{"uri":%q,"version":0,"text":%s}}`, uri, text)
	s.await(0)
	var all, first samples
	version, scanned := 0, 0
	for b.Loop() {
		for _, path := range others {
			if err := os.Chtimes(path, time.Now(), time.Now()); err != nil {
				b.Fatal(err)
			}
		}
		time.Sleep(pause - betweenKeys)
		for key := range keysInBurst {
			version++
			start := time.Now()
			s.send(`"method":"textDocument/didChange","params":{"textDocument":{"uri":%q,"version":%d},"contentChanges":[`+
				`{"range":{"start":{"line":%d,"character":0},"end":{"line":%[3]d,"character":%d}},"text":%q}]}`, uri, version, line, 1-version%2, "x"[:version%2])
			scanned += s.await(version)
			if all.since(start); key == 0 {
				first.since(start)
			}
			time.Sleep(betweenKeys - time.Since(start))
		}
	}
	record(b, map[string]float64{"ms": all.median(), "p95-ms": all.quantile(0.95), "first-key-ms": first.median(), "closed-files-published": float64(scanned)})
}
