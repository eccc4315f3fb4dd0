package lsp

import (
	"path/filepath"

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

// uriOf spells an open file's URI as the editor does.
func (s *siblings) uriOf(name string) string {
	path := filepath.Join(s.folder, name)
	s.server.lock.Lock()
	defer s.server.lock.Unlock()
	if open := s.server.openAt(path); open != nil {
		return open.uri
	}
	return workspace.URIOf(path)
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
