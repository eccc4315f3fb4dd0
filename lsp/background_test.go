package lsp_test

import (
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// These tests run on a fake clock, which moves only while the server has nothing to do.

// problems is what an editor would list: the codes last published for each file.
type problems map[string]string

// update takes in all that the server has published by now.
func (p problems) update(c *client) problems {
	synctest.Wait()
	c.lock.Lock()
	defer c.lock.Unlock()
	c.inbox = slices.DeleteFunc(c.inbox, func(m message) bool {
		var params struct {
			URI         string
			Diagnostics []diagnostic
		}
		if m.Method != "textDocument/publishDiagnostics" {
			return false
		}
		c.decode(m.Params, &params)
		delete(p, path.Base(params.URI))
		for _, d := range params.Diagnostics {
			p[path.Base(params.URI)] = strings.TrimSpace(p[path.Base(params.URI)] + " " + d.Code)
		}
		return true
	})
	return p
}

func (p problems) want(c *client, when, want string) {
	c.t.Helper()
	if got := fmt.Sprint(p.update(c)); got != "map["+want+"]" {
		c.t.Errorf("%s: got %s, want %s", when, got, want)
	}
}

func (c *client) pause() {
	time.Sleep(10 * time.Second)
	synctest.Wait()
}

// typeAtEnd calls check after each key.
func (c *client) typeAtEnd(keys string, check func()) {
	for _, key := range keys {
		end := placeOf(c.text, len(c.text))
		c.change(textEdit{span{end, end}, string(key)})
		time.Sleep(200 * time.Millisecond)
		check()
	}
}

func TestNewFindingsWaitForAPause(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c, shown := start(t, fullCapabilities), problems{}
		quiet := func() { shown.want(c, c.text, "") }
		c.open("")
		c.typeAtEnd("<", quiet)
		c.pause()
		c.typeAtEnd(`a> ::= "x" | <a`, quiet)
		c.pause()
		shown.want(c, "after a pause", "g.bnf:syntax")
		c.typeAtEnd(`> "y"`, quiet)
		c.pause()
		c.typeAtEnd(` "z"`, func() { shown.want(c, c.text, "g.bnf:left-recursion-direct") })
	})
}

// project is a folder on disk that a server has been told of.
type project struct {
	*client
	root string
}

func startProject(t *testing.T, capabilities string, files map[string]string) project {
	p := project{connect(t), t.TempDir()}
	for name, text := range files {
		p.save(name, text)
	}
	p.call("initialize", object{"capabilities": json.RawMessage(capabilities), "rootUri": p.uriOf("")}, nil)
	p.notify("initialized", object{})
	p.pause()
	return p
}

func (p project) uriOf(name string) string {
	return (&url.URL{Scheme: "file", Path: path.Join("/", filepath.ToSlash(p.root), name)}).String()
}

func (p project) save(name, text string) {
	file := filepath.Join(p.root, name)
	if err := os.MkdirAll(filepath.Dir(file), 0o700); err != nil {
		p.t.Fatal(err)
	}
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		p.t.Fatal(err)
	}
}

func (c *client) close() {
	c.notify("textDocument/didClose", object{"textDocument": object{"uri": c.uri}})
}

func (c *client) symbols(query string) (places []string) {
	var found []struct {
		Name     string
		Location struct{ URI string }
	}
	c.call("workspace/symbol", object{"query": query}, &found)
	for _, symbol := range found {
		places = append(places, path.Base(symbol.Location.URI)+":"+symbol.Name)
	}
	return places
}

const (
	recursive = "Sum -> Sum a | b\n"
	watching  = `{"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}}`
)

func TestClosedFilesFollowTheDisk(t *testing.T) {
	for _, capabilities := range []string{`{}`, watching} {
		synctest.Test(t, func(t *testing.T) {
			p, shown := startProject(t, capabilities, map[string]string{
				"a.bnf": recursive, "sub/b.ebnf": "Fine -> b\n", "notes.txt": recursive, "vendor/v.bnf": recursive, "out/o.bnf": recursive, ".gitignore": "out/\n",
			}), problems{}
			changed := func(name string) {
				if capabilities == watching {
					p.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": p.uriOf(name), "type": 2}}})
				}
				p.pause()
			}
			shown.want(p.client, "at first", "a.bnf:left-recursion-direct")
			if got := fmt.Sprint(p.symbols("")); got != "[a.bnf:Sum b.ebnf:Fine]" {
				t.Errorf("the symbols are %s", got)
			}
			p.save("a.bnf", "Sum -> b\n")
			p.save("sub/new.bnf", recursive)
			changed("sub/new.bnf")
			shown.want(p.client, "after changes", "new.bnf:left-recursion-direct")
			if err := os.RemoveAll(filepath.Join(p.root, "sub")); err != nil {
				t.Fatal(err)
			}
			changed("sub")
			shown.want(p.client, "after a removal", "")
			p.save(".gitignore", "")
			changed(".gitignore")
			shown.want(p.client, "with nothing ignored", "o.bnf:left-recursion-direct")
			p.notify("workspace/didChangeConfiguration", object{"settings": object{"severity": object{"left-recursion-direct": "off"}}})
			p.pause()
			shown.want(p.client, "with the code off", "")
			p.notify("workspace/didChangeConfiguration", object{"settings": object{"scanWorkspace": false}})
			p.pause()
			shown.want(p.client, "with the scan off", "")
			if got := p.symbols(""); got != nil {
				t.Errorf("the symbols are still %s", got)
			}
		})
	}
}

func TestAnOpenFileTakesThePlaceOfItsCopies(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, shown := startProject(t, watching, map[string]string{"a@.bnf": recursive}), problems{}
		p.uri = "git:" + strings.TrimPrefix(p.uriOf("old.bnf"), "file://") + "?HEAD"
		p.open(recursive)
		p.uri = strings.Replace(p.uriOf("a@.bnf"), "a@", "a%40", 1)
		p.open("Open -> Open | b\n")
		p.pause()
		shown.update(p.client)
		if got := fmt.Sprint(len(shown), shown["a%40.bnf"] != "", p.symbols("")); got != "1 true [a%40.bnf:Open]" {
			t.Errorf("got %v and %s", shown, got)
		}
		p.close()
		p.pause()
		shown.want(p.client, "after closing", "a@.bnf:left-recursion-direct")
	})
}

func TestAWorkspaceScanKeepsToItsLimits(t *testing.T) {
	files := map[string]string{"a-huge.bnf": strings.Repeat(recursive, 1<<16+1), "a-noisy.bnf": strings.Repeat("S -> a\n", 500)}
	for i := range 1001 {
		files[fmt.Sprintf("g%04d.bnf", i)] = recursive
	}
	synctest.Test(t, func(t *testing.T) {
		p := startProject(t, watching, files)
		shown := problems{}.update(p.client)
		if noisy := strings.Fields(shown["a-noisy.bnf"]); len(shown) != 1000 || shown["a-huge.bnf"] != "" || len(noisy) != 100 || noisy[0] != "limit" {
			t.Errorf("%d files have findings, and the noisy one has %d", len(shown), len(noisy))
		}
		if notice := string(p.awaitMethod("window/showMessage").Params); !strings.Contains(notice, "2 grammar files are past the limit") {
			t.Errorf("the notice is %s", notice)
		}
	})
}

func TestTheScanWaitsWhileTheUserTypes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, shown := startProject(t, `{}`, nil), problems{}
		p.open("S -> a")
		p.typeAtEnd(" b", func() {})
		p.save("late.bnf", recursive)
		p.typeAtEnd(strings.Repeat(" b", 20), func() { shown.want(p.client, "while typing", "") })
		p.pause()
		shown.want(p.client, "after a pause", "late.bnf:left-recursion-direct")
	})
}

const ambiguous = "// bnfls: target=general\ns ::= e | t\ne ::= e \"+\" e | \"n\"\nt ::= \"x\""

func TestAmbiguityComesAfterTheOtherFindingsAndAPause(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c, shown := start(t, fullCapabilities), problems{}
		if c.open(ambiguous); c.codes() != "" || c.codes() != "ambiguous" {
			t.Fatal("the other findings wait for the search")
		}
		var hover struct{ Contents struct{ Value string } }
		if c.call("textDocument/hover", c.at(cursor(2, 0)), &hover); !strings.Contains(hover.Contents.Value, "**ambiguous**") {
			t.Errorf("the hover is %q", hover.Contents.Value)
		}
		if fixed := c.result(c.edit(c.actions(cursor(2, 0), "quickfix")[0])); strings.Contains(fixed, `e "+" e `) || fixed == c.text {
			t.Errorf("the quick fix gives %q", fixed)
		}
		c.typeAtEnd(` | t "*" t`, func() { shown.want(c, c.text, "g.bnf:ambiguous") })
		c.pause()
		shown.want(c, "after a pause", "g.bnf:ambiguous ambiguous")
		c.change(textEdit{span{place{2, 12}, place{2, 13}}, `"n"`})
		shown.want(c, "once one is mended", "g.bnf:ambiguous")
		c.notify("workspace/didChangeConfiguration", object{"settings": object{"ambiguity": "off"}})
		c.pause()
		shown.want(c, "with the search off", "")
	})
}
