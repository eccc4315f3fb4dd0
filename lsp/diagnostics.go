package lsp

import (
	"fmt"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
)

// mostDiagnostics caps what is published for one file. Editors slow down long before the server does.
const mostDiagnostics = 1000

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
			if p := s.diagnose(uri, d); s.latest(uri) == d {
				s.notify(protocol.ServerTextDocumentPublishDiagnostics, p)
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

func (s *server) diagnose(uri string, d *document) (p publication) {
	p = publication{URI: uri, Diagnostics: []diagnostic{}}
	if d == nil {
		return p
	}
	p.Version = &d.version
	defer s.survive("the analysis of "+uri, func() { s.show(protocol.MessageTypeError, "the analysis failed; the log has the details") })
	snapshot := d.snapshot()
	findings := snapshot.Findings()
	if len(findings) > mostDiagnostics {
		notice := analysis.Finding{Code: analysis.Limit, Severity: analysis.Info, Message: fmt.Sprintf(
			"showing the %d most serious of %d findings; bnfls check lists them all", mostDiagnostics-1, len(findings))}
		findings = append([]analysis.Finding{notice}, snapshot.MostSerious(mostDiagnostics-1)...)
	}
	p.Diagnostics = mapped(findings, func(finding analysis.Finding) diagnostic { return s.diagnostic(d, finding) })
	return p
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
