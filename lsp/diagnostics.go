package lsp

import (
	"slices"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
	"bnfls/engine/limit"
	"bnfls/lsp/internal/pacing"
	"bnfls/lsp/internal/workspace"
)

// diagnostic is the protocol's, without the pointers and custom encoders that make glsp's slow to send.
type diagnostic struct {
	Range    protocol.Range                          `json:"range"`
	Severity analysis.Severity                       `json:"severity"`
	Code     analysis.Code                           `json:"code"`
	Source   string                                  `json:"source"`
	Message  string                                  `json:"message"`
	Tags     []protocol.DiagnosticTag                `json:"tags,omitempty"`
	Related  []protocol.DiagnosticRelatedInformation `json:"relatedInformation,omitempty"`
}

type publication struct {
	URI         string            `json:"uri"`
	Version     *protocol.Integer `json:"version,omitempty"`
	Diagnostics []diagnostic      `json:"diagnostics"`
}

// schedule makes sure that the latest state of a document gets published. One worker for each
// document keeps publications in order, starts at once, and skips the versions it has no time for.
func (s *server) schedule(uri string) {
	s.lock.Lock()
	_, hasWorker := s.analysing[uri]
	s.analysing[uri] = true
	s.lock.Unlock()
	if hasWorker {
		return
	}
	s.spawn("analysis", func() {
		for d, due := s.nextToPublish(uri); due; d, due = s.nextToPublish(uri) {
			if d == nil {
				s.publishClosing(uri)
			} else {
				s.publish(d)
			}
		}
	})
}

// nextToPublish retires the worker if nothing is due. The document is nil once it is closed.
func (s *server) nextToPublish(uri string) (d *document, due bool) {
	s.lock.Lock()
	defer s.lock.Unlock()
	if !s.analysing[uri] {
		delete(s.analysing, uri)
		return nil, false
	}
	s.analysing[uri] = false
	return s.documents[uri], true
}

func (s *server) publishClosing(uri string) {
	s.notify(protocol.ServerTextDocumentPublishDiagnostics, publication{URI: uri, Diagnostics: []diagnostic{}})
	s.lock.Lock()
	defer s.lock.Unlock()
	delete(s.shown, uri)
	s.index.outdate(s.index.files[workspace.PathOf(uri)])
}

// publish says nothing twice for one document, which comes by again after the pause and the search.
func (s *server) publish(d *document) {
	p := publication{URI: d.uri, Version: &d.version, Diagnostics: []diagnostic{}}
	defer s.survive("the analysis of "+d.uri, func() {
		s.show(protocol.MessageTypeError, "the analysis failed; the log has the details")
		s.notify(protocol.ServerTextDocumentPublishDiagnostics, p)
	})
	if workspace.IsCopy(d.uri) {
		s.notify(protocol.ServerTextDocumentPublishDiagnostics, p)
		return
	}
	s.lock.Lock()
	before := s.shown[d.uri]
	s.lock.Unlock()
	go d.mapper() // on another core, while the text is read
	// An edit ends the analysis of the version before it. After a shutdown the last version is still published.
	if _, err := d.soFar().FindingsContext(d.unedited); err != nil || s.latest(d.uri) != d {
		return
	}
	view := before.next(d)
	if before.document == nil {
		s.withdrawClosed(d)
	}
	if before.document != d || !slices.EqualFunc(before.Findings, view.Findings, looksTheSame) {
		p.Diagnostics = s.diagnostics(d, view.Findings)
		s.notify(protocol.ServerTextDocumentPublishDiagnostics, p)
	}
	s.lock.Lock()
	s.shown[d.uri] = shown{d, view}
	s.lock.Unlock()
	if before.document != d {
		s.spawn("the search for ambiguity", func() { s.afterPause(d) })
	}
}

// shown is the last publication for an open document.
type shown struct {
	document *document
	pacing.View
}

func (before shown) next(d *document) pacing.View {
	snapshot := d.soFar()
	findings := snapshot.Shown(limit.Diagnostics)
	switch {
	case d.isEdited && pacing.IsJustBegun(snapshot):
		return pacing.Whole(snapshot, nil)
	case d.isEdited && !d.hasPaused.Load() && before.document != nil:
		return before.Next(snapshot, findings)
	case before.document == d && d.searched.Load() == nil:
		return before.AfterPause(findings)
	}
	return pacing.Whole(snapshot, findings)
}

func looksTheSame(a, b analysis.Finding) bool {
	return a.Code == b.Code && a.Span == b.Span && a.Message == b.Message && len(a.Related) == len(b.Related)
}

func (s *server) diagnostics(d *document, findings []analysis.Finding) []diagnostic {
	return mapped(d.plain().LeadingFirst(findings), func(finding analysis.Finding) diagnostic { return s.diagnostic(d, finding) })
}

func (s *server) diagnostic(d *document, finding analysis.Finding) diagnostic {
	result := diagnostic{Range: d.rangeOf(finding.Span), Severity: finding.Severity, Code: finding.Code, Source: "bnfls", Message: finding.Message}
	supports := s.client.TextDocument.PublishDiagnostics
	if finding.Code == analysis.UnusedRule && supports.TagSupport != nil {
		result.Tags = []protocol.DiagnosticTag{protocol.DiagnosticTagUnnecessary}
	}
	if supports.RelatedInformation {
		result.Related = mapped(finding.Related, func(related analysis.Related) protocol.DiagnosticRelatedInformation {
			return protocol.DiagnosticRelatedInformation{Location: d.location(related.Span), Message: related.Message}
		})
	}
	return result
}
