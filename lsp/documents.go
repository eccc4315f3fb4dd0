package lsp

import (
	"cmp"
	"context"
	"encoding/json"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sourcegraph/jsonrpc2"
	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
	"bnfls/analysis/position"
	"bnfls/lsp/internal/workspace"
)

// source is one version of a file, as an editor or the disk has it.
type source struct {
	uri, languageID string
	version         protocol.Integer
	text            string
}

// fileName ends in .md for all that the editor calls Markdown, which has many extensions.
func (from source) fileName() string {
	name := workspace.NameOf(from.uri)
	if from.languageID == "markdown" && !isScanned(name) {
		return strings.TrimSuffix(name, filepath.Ext(name)) + ".md"
	}
	return name
}

// document is a source under one configuration. Its text and settings never change.
type document struct {
	source
	// path is empty unless the document is a local file.
	path       string
	inlayHints bool
	siblings   *siblings
	mapper     func() *position.Mapper
	plain      func() *analysis.Snapshot
	// searched is plain with the ambiguities, once the search has ended.
	searched atomic.Pointer[analysis.Snapshot]

	// unedited ends, by outdate, when another document takes the place of this open one. current also ends at a shutdown.
	unedited, current context.Context
	outdate           context.CancelFunc
	// isEdited says that a change by the user led here, and hasPaused that none followed at once.
	isEdited  bool
	hasPaused atomic.Bool
}

// newDocument analyses nothing yet.
func (s *server) newDocument(from source, config configuration) *document {
	d := &document{source: from, path: workspace.PathOf(from.uri), inlayHints: config.inlayHints}
	d.siblings = &siblings{server: s, asked: map[string]bool{}}
	if d.path != "" {
		d.siblings.folder = filepath.Dir(d.path)
	}
	settings := config.settings
	settings.FileName, settings.LanguageID, settings.Siblings = from.fileName(), from.languageID, d.siblings
	d.mapper = sync.OnceValue(func() *position.Mapper { return position.NewMapper(from.text) })
	d.plain = sync.OnceValue(func() *analysis.Snapshot { return analysis.New(from.text, settings) })
	return d
}

func (d *document) snapshot() *analysis.Snapshot {
	return cmp.Or(d.searched.Load(), d.plain())
}

// soFar never waits for the causes of conflicts.
func (d *document) soFar() *analysis.Snapshot {
	if searched := d.searched.Load(); searched != nil {
		return searched
	}
	return d.plain().Quick()
}

func (s *server) latest(uri string) *document {
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.documents[uri]
}

// openAt must be called with the lock held.
func (s *server) openAt(path string) *document {
	for _, d := range s.documents {
		if d.path == path {
			return d
		}
	}
	return nil
}

// install must be called with the lock held, and followed by schedule.
func (s *server) install(from source, isEdited bool) *document {
	if old := s.documents[from.uri]; old != nil {
		old.outdate()
	}
	d := s.newDocument(from, s.config)
	unedited, edit := context.WithCancel(s.life)
	current, end := context.WithCancel(s.serving)
	d.unedited, d.current = unedited, current
	d.outdate = func() {
		edit()
		end()
	}
	if d.isEdited = isEdited; isEdited {
		s.lastEdit = time.Now()
	}
	s.documents[from.uri] = d
	return d
}

func (s *server) store(from source, isEdited bool) {
	s.lock.Lock()
	d := s.install(from, isEdited)
	s.lock.Unlock()
	s.schedule(d.uri)
	s.renewReaders(d.path)
}

func (s *server) forget(d *document) {
	s.lock.Lock()
	s.documents[d.uri].outdate()
	delete(s.documents, d.uri)
	s.lock.Unlock()
	s.schedule(d.uri)
	s.renewReaders(d.path)
}

func (s *server) didOpen(_ *glsp.Context, params *protocol.DidOpenTextDocumentParams) error {
	if item := params.TextDocument; item.URI != "" {
		s.store(source{item.URI, item.LanguageID, item.Version, item.Text}, false)
	}
	return nil
}

func (s *server) didClose(_ *glsp.Context, params *protocol.DidCloseTextDocumentParams) error {
	if d := s.latest(params.TextDocument.URI); d != nil {
		s.forget(d)
	}
	return nil
}

func (s *server) didChange(_ *glsp.Context, params *protocol.DidChangeTextDocumentParams) error {
	if d := s.latest(params.TextDocument.URI); d != nil {
		s.store(source{d.uri, d.languageID, params.TextDocument.Version, applyChanges(d.text, d.mapper, params.ContentChanges)}, true)
	}
	return nil
}

func applyChanges(text string, mapper func() *position.Mapper, changes []any) string {
	for _, change := range changes {
		switch change := change.(type) {
		case protocol.TextDocumentContentChangeEvent:
			span := spanIn(mapper(), *change.Range)
			text = text[:span.Start] + change.Text + text[span.End:]
		case protocol.TextDocumentContentChangeEventWhole:
			text = change.Text
		}
		mapper = func() *position.Mapper { return position.NewMapper(text) }
	}
	return text
}

var uriField = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"uri"\s*:\s*("(?:[^"\\]|\\.)*")`) })

// forgetChanged closes a document whose change could not be applied: an edit worked out from an
// outdated text could damage the real one.
func (s *server) forgetChanged(method string, start []byte) {
	var uri string
	if found := uriField().FindSubmatch(start); method != protocol.MethodTextDocumentDidChange || found == nil || json.Unmarshal(found[1], &uri) != nil {
		return
	}
	if d := s.latest(uri); d != nil {
		s.forget(d)
		s.show(protocol.MessageTypeError, "a change to "+uri+" could not be read; reopen the file to have it analysed again")
	}
}

var changeMethod = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`"method"\s*:\s*"textDocument\\?/didChange"|"contentChanges"\s*:`)
})

func (s *server) forgetDropped(start []byte) {
	s.log.Infof("dropped a message that could not be read")
	if changeMethod().Match(start) {
		s.forgetChanged(protocol.MethodTextDocumentDidChange, start)
	}
}

func (r *request) document(uri string) (*document, error) {
	if d := r.documents[uri]; d != nil {
		return d, nil
	}
	return nil, failure(jsonrpc2.CodeInvalidParams, "the document %q is not open", uri)
}

// checkCurrent fails if d has been edited since the request was read.
func (r *request) checkCurrent(d *document) error {
	if latest := r.latest(d.uri); latest == nil || latest.version != d.version || latest.text != d.text {
		return failure(codeContentModified, "the document has changed")
	}
	return nil
}
