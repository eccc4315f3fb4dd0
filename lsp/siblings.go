package lsp

import (
	"os"
	"path/filepath"
	"slices"

	"bnfls/analysis"
	"bnfls/engine/syntax"
	"bnfls/lsp/internal/workspace"
)

// Decoder turns the bytes of a file into its text.
type Decoder interface {
	Decode(data []byte) (string, error)
}

func (s *server) readFile(path string, limit int64) (string, error) {
	data, err := workspace.Read(path, limit)
	if err != nil || s.decoder == nil {
		return string(data), err
	}
	return s.decoder.Decode(data)
}

// siblings reads the files beside one document, and remembers which were asked for.
type siblings struct {
	server *server
	folder string
	// asked is guarded by the server's lock.
	asked map[string]bool
}

// Read prefers an open buffer to the disk.
func (s *siblings) Read(name string) (string, bool) {
	if s.folder == "" || name != filepath.Base(name) {
		return "", false
	}
	path := filepath.Join(s.folder, name)
	s.server.lock.Lock()
	s.asked[path] = true
	open := s.server.openAt(path)
	s.server.lock.Unlock()
	if open != nil {
		return open.text, true
	}
	text, err := s.server.readFile(path, syntax.MaxFileSize)
	return text, err == nil
}

// Names has the buffers that are not saved yet too.
func (s *siblings) Names() (names []string) {
	if s.folder == "" {
		return nil
	}
	entries, _ := os.ReadDir(s.folder) // what cannot be listed cannot be read either
	names = mapped(entries, os.DirEntry.Name)
	s.server.lock.Lock()
	defer s.server.lock.Unlock()
	for _, d := range s.server.documents {
		if filepath.Dir(d.path) == s.folder && !slices.Contains(names, filepath.Base(d.path)) {
			names = append(names, filepath.Base(d.path))
		}
	}
	return names
}

// beside returns the document that an answer about d read as this snapshot: d itself, an open file, or
// one on disk. It fails if that is an open file which has been edited since.
func (r *request) beside(d *document, name string, read *analysis.Snapshot) (*document, error) {
	if read.File == d.snapshot().File {
		return d, nil
	}
	path := filepath.Join(d.siblings.folder, name)
	r.lock.Lock()
	defer r.lock.Unlock()
	other := r.openAt(path)
	if other == nil {
		return r.newDocument(source{uri: workspace.URIOf(path), text: read.File.Text}, r.config), nil
	}
	if other.text != read.File.Text {
		return nil, failure(codeContentModified, "%s has changed", name)
	}
	return other, nil
}

// renewReaders analyses again the files that import the one at path, which has changed.
func (s *server) renewReaders(path string) {
	var uris []string
	s.lock.Lock()
	for uri, d := range s.documents {
		if d.siblings.asked[path] && d.path != path {
			s.install(d.source, false)
			uris = append(uris, uri)
		}
	}
	for _, file := range s.index.files {
		if file.siblings != nil && file.siblings.asked[path] {
			s.index.outdate(file)
		}
	}
	s.lock.Unlock()
	for _, uri := range uris {
		s.schedule(uri)
	}
}
