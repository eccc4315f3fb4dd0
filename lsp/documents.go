package lsp

import (
	"encoding/json"
	"regexp"
	"sync"

	"github.com/sourcegraph/jsonrpc2"
	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
	"bnfls/analysis/position"
)

// document is one version of a file under one configuration. It never changes.
type document struct {
	uri        string
	version    protocol.Integer
	text       string
	inlayHints bool
	mapper     func() *position.Mapper
	snapshot   func() *analysis.Snapshot
}

// newDocument must be called with the lock held. It analyses nothing yet.
func (s *server) newDocument(uri string, version protocol.Integer, text string) *document {
	settings := s.config.settings
	return &document{
		uri: uri, version: version, text: text, inlayHints: s.config.inlayHints,
		mapper:   sync.OnceValue(func() *position.Mapper { return position.NewMapper(text) }),
		snapshot: sync.OnceValue(func() *analysis.Snapshot { return analysis.New(text, settings) }),
	}
}

func (s *server) latest(uri string) *document {
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.documents[uri]
}

func (s *server) store(uri string, version protocol.Integer, text string) {
	s.lock.Lock()
	s.documents[uri] = s.newDocument(uri, version, text)
	s.lock.Unlock()
	s.schedule(uri)
}

func (s *server) forget(uri string) {
	s.lock.Lock()
	delete(s.documents, uri)
	s.lock.Unlock()
	s.schedule(uri)
}

func (s *server) didOpen(_ *glsp.Context, params *protocol.DidOpenTextDocumentParams) error {
	if item := params.TextDocument; item.URI != "" {
		s.store(item.URI, item.Version, item.Text)
	}
	return nil
}

func (s *server) didClose(_ *glsp.Context, params *protocol.DidCloseTextDocumentParams) error {
	if s.latest(params.TextDocument.URI) != nil {
		s.forget(params.TextDocument.URI)
	}
	return nil
}

func (s *server) didChange(_ *glsp.Context, params *protocol.DidChangeTextDocumentParams) error {
	if d := s.latest(params.TextDocument.URI); d != nil {
		s.store(d.uri, params.TextDocument.Version, applyChanges(d.text, d.mapper, params.ContentChanges))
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
	if s.latest(uri) != nil {
		s.forget(uri)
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
