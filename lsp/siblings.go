package lsp

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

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

// openAs lists the open documents that are the file at path, under any of its names. One with that very name is first.
func (s *server) openAs(path string) (found []*document) {
	s.lock.Lock()
	open := slices.Collect(maps.Values(s.documents))
	s.lock.Unlock()
	slices.SortFunc(open, func(a, b *document) int { return strings.Compare(a.uri, b.uri) })
	for _, d := range open {
		if d.path == path && path != "" {
			found = slices.Insert(found, 0, d)
		} else if workspace.IsSame(d.path, path) {
			found = append(found, d)
		}
	}
	return found
}

// textAt prefers an open buffer to the disk.
func (s *server) textAt(path string) (string, bool) {
	if open := s.openAs(path); open != nil {
		return open[0].text, true
	}
	text, err := s.readFile(path, syntax.MaxFileSize)
	return text, err == nil
}

// siblings reads the files beside one document, and remembers which were asked for.
type siblings struct {
	server *server
	folder string
	// asked is guarded by the server's lock.
	asked map[string]bool
}

func (s *siblings) Read(name string) (string, bool) {
	if s.folder == "" || name != filepath.Base(name) {
		return "", false
	}
	path := filepath.Join(s.folder, name)
	target := workspace.Resolved(path)
	s.server.lock.Lock()
	s.asked[path], s.asked[target] = true, true
	s.server.lock.Unlock()
	return s.server.textAt(path)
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
	open := r.openAs(path)
	if open == nil {
		r.lock.Lock()
		defer r.lock.Unlock()
		return r.newDocument(source{uri: workspace.URIOf(path), text: read.File.Text}, r.config), nil
	}
	if open[0].text != read.File.Text {
		return nil, failure(codeContentModified, "%s has changed", name)
	}
	return open[0], nil
}

// renewReaders analyses again the files that import the one at path, which has changed.
func (s *server) renewReaders(path string) {
	var uris []string
	target := workspace.Resolved(path)
	reads := func(reader *siblings) bool { return reader != nil && (reader.asked[path] || reader.asked[target]) }
	s.lock.Lock()
	for uri, d := range s.documents {
		if reads(d.siblings) && d.path != path {
			s.install(d.source, false)
			uris = append(uris, uri)
		}
	}
	for _, file := range s.index.files {
		if reads(file.siblings) {
			s.index.outdate(file)
		}
	}
	s.lock.Unlock()
	for _, uri := range uris {
		s.schedule(uri)
	}
}
