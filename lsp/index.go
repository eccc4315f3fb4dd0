package lsp

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
	"bnfls/analysis/project"
	"bnfls/engine/limit"
	"bnfls/engine/syntax"
	"bnfls/lsp/internal/workspace"
)

// index has the grammar files of the workspace. The server's lock guards it.
type index struct {
	roots []string
	files map[string]*diskFile // by path
	// due has a token while a scan is wanted.
	due chan struct{}
	// publishing keeps what is said of a closed file from overtaking what is said of the open one.
	publishing sync.Mutex
	wasCut     bool
}

// diskFile keeps only what is needed of an analysis, so memory does not grow with the files' sizes.
type diskFile struct {
	project.File
	isStale, hasDiagnostics bool
	symbols                 []protocol.SymbolInformation
	siblings                *siblings
}

func (x *index) wake() {
	select {
	case x.due <- struct{}{}:
	default:
	}
}

func (x *index) outdate(file *diskFile) {
	if file != nil {
		file.isStale = true
		x.wake()
	}
}

var scannedExtensions = sync.OnceValue(func() []string { return append(syntax.Extensions(), syntax.MarkdownExtensions()...) })

func isScanned(name string) bool {
	return slices.Contains(scannedExtensions(), strings.ToLower(filepath.Ext(name)))
}

// withinLimits counts the doubtful files apart and last, so that a folder of documentation crowds out no grammar.
func withinLimits(found []project.File) (kept []project.File, grammarsLeftOut int) {
	bytesLeft := int64(limit.ScannedSize)
	take := func(doubtful bool, most int) (leftOut int) {
		for _, file := range found {
			switch {
			case file.IsDoubtful != doubtful, file.Size > limit.ScannedFileSize:
			case most > 0 && file.Size <= bytesLeft:
				kept, most, bytesLeft = append(kept, file), most-1, bytesLeft-file.Size
			default:
				leftOut++
			}
		}
		return leftOut
	}
	grammarsLeftOut = take(false, limit.ScannedGrammars)
	take(true, limit.ScannedMarkdownFiles)
	return kept, grammarsLeftOut
}

// listFiles brings the index in step with the disk, and returns the paths to analyse.
func (s *server) listFiles() (stale []string) {
	s.lock.Lock()
	roots := slices.Clone(s.index.roots)
	if s.config.onlyOpenFiles {
		roots = nil
	}
	s.lock.Unlock()
	listing := project.Find(s.serving, roots, limit.ScannedNames)
	if s.serving.Err() != nil {
		return nil
	}
	found, leftOut := withinLimits(listing.Files)
	s.tellOfLimits(listing.IsComplete, leftOut)
	changed, gone := s.merge(found)
	for _, file := range gone {
		s.publishClosed(file, nil)
		s.renewReaders(file.Path)
	}
	for _, path := range changed {
		s.renewReaders(path)
	}
	s.lock.Lock()
	defer s.lock.Unlock()
	for _, file := range found {
		if s.index.files[file.Path].isStale {
			stale = append(stale, file.Path)
		}
	}
	return stale
}

func (s *server) tellOfLimits(complete bool, leftOut int) {
	switch {
	case s.index.wasCut:
	case leftOut > 0:
		s.show(protocol.MessageTypeInfo, fmt.Sprintf("%d grammar files are past the limit for a workspace, and are checked only while open", leftOut))
	case !complete: // the folder may have no grammar at all, so this is not worth an interruption
		s.notify(protocol.ServerWindowLogMessage, protocol.LogMessageParams{
			Type: protocol.MessageTypeInfo, Message: fmt.Sprintf("The search for grammar files stopped after %d names, the limit.", limit.ScannedNames),
		})
	}
	s.index.wasCut = !complete || leftOut > 0
}

func (s *server) merge(found []project.File) (changed []string, gone map[string]*diskFile) {
	s.lock.Lock()
	defer s.lock.Unlock()
	gone, s.index.files = s.index.files, make(map[string]*diskFile, len(found))
	for _, file := range found {
		known := gone[file.Path]
		if known == nil {
			known = &diskFile{}
		}
		if known.File != file {
			known.File, known.isStale, changed = file, true, append(changed, file.Path)
		}
		s.index.files[file.Path] = known
		delete(gone, file.Path)
	}
	return changed, gone
}

// analyseClosed does nothing for a file that is open or up to date.
func (s *server) analyseClosed(path string) {
	defer s.survive("the analysis of "+path, func() {})
	s.lock.Lock()
	file, config := s.index.files[path], s.config
	isDue := file.isStale && s.openAt(path) == nil
	file.isStale = file.isStale && !isDue
	s.lock.Unlock()
	if !isDue {
		return
	}
	text, err := s.readFile(path, limit.ScannedFileSize)
	d := s.newDocument(source{uri: workspace.URIOf(path), text: text}, config)
	s.lock.Lock()
	file.siblings = d.siblings
	s.lock.Unlock()
	var diagnostics []diagnostic
	var symbols []protocol.SymbolInformation
	// Nobody has asked about this file, so one that turns out to be something else gets no notice.
	if syntax.IsGrammarFile(path, func() (string, bool) { return text, true }) && err == nil && d.snapshot().File.Foreign == nil {
		diagnostics = s.diagnostics(d, d.snapshot().Shown(limit.ClosedFileDiagnostics))
		symbols = mapped(d.snapshot().Outline(), func(entry analysis.Entry) protocol.SymbolInformation {
			entry.Name = strings.Clone(entry.Name) // a piece of the text would keep all of it alive
			return d.symbolInformation(entry)
		})
	}
	s.lock.Lock()
	file.symbols = symbols
	s.lock.Unlock()
	s.publishClosed(file, diagnostics)
}

func (s *server) publishClosed(file *diskFile, diagnostics []diagnostic) {
	s.index.publishing.Lock()
	defer s.index.publishing.Unlock()
	s.lock.Lock()
	isOpen := s.openAt(file.Path) != nil
	s.lock.Unlock()
	if !isOpen && (file.hasDiagnostics || len(diagnostics) > 0) {
		file.hasDiagnostics = len(diagnostics) > 0
		s.notify(protocol.ServerTextDocumentPublishDiagnostics, publication{URI: workspace.URIOf(file.Path), Diagnostics: append([]diagnostic{}, diagnostics...)})
	}
}

// withdrawClosed comes before the first publication for an open document, whose URI may be spelled
// in another way than the index spells it.
func (s *server) withdrawClosed(d *document) {
	s.index.publishing.Lock()
	defer s.index.publishing.Unlock()
	s.lock.Lock()
	file := s.index.files[d.path]
	s.lock.Unlock()
	if file == nil {
		return
	}
	if uri := workspace.URIOf(d.path); file.hasDiagnostics && uri != d.uri {
		s.notify(protocol.ServerTextDocumentPublishDiagnostics, publication{URI: uri, Diagnostics: []diagnostic{}})
	}
	file.hasDiagnostics = false
}
