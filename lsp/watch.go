package lsp

import (
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis/project"
	"bnfls/lsp/internal/workspace"
)

const (
	// gatherChanges lets a burst of changes, as from a checkout, end before the folders are listed.
	gatherChanges = 200 * time.Millisecond
	// shortestPoll is for clients that do not report changes on disk.
	shortestPoll = 2 * time.Second
	// These are multiples of the time that the last listing took, so that a large workspace costs
	// at most a fifth of a core while files change, and a fiftieth while it is only polled.
	restAfterListing, restBetweenPolls = 4, 50
)

// followWorkspace keeps the index in step with the disk until the shutdown.
func (s *server) followWorkspace() {
	for listing := time.Duration(0); s.awaitScan(listing); {
		var stale []string
		s.whenQuiet(func() {
			started := time.Now()
			stale = s.listFiles()
			listing = time.Since(started)
		})
		for _, path := range stale {
			s.whenQuiet(func() { s.analyseClosed(path) })
		}
	}
}

func (s *server) awaitScan(listing time.Duration) bool {
	var poll <-chan time.Time
	s.lock.Lock()
	if len(s.index.roots) > 0 && !s.client.watchesFiles() {
		poll = time.After(max(shortestPoll, restBetweenPolls*listing))
	}
	s.lock.Unlock()
	select {
	case <-s.index.due:
	case <-poll:
	case <-s.serving.Done():
	}
	if !sleep(s.serving, max(gatherChanges, restAfterListing*listing)) {
		return false
	}
	select {
	case <-s.index.due:
	default:
	}
	return true
}

// watchRegistration also asks for anything that comes or goes, since a moved folder is reported
// without the files in it.
func watchRegistration() protocol.Registration {
	const createdOrDeleted = protocol.WatchKindCreate | protocol.WatchKindDelete
	endings := strings.Join(scannedExtensions(), ",") + "," + project.IgnoreFile
	return protocol.Registration{
		ID: section + "-files", Method: protocol.MethodWorkspaceDidChangeWatchedFiles,
		RegisterOptions: protocol.DidChangeWatchedFilesRegistrationOptions{Watchers: []protocol.FileSystemWatcher{
			{GlobPattern: "**/*{" + endings + "}", Kind: new(protocol.WatchKindChange)},
			{GlobPattern: "**/*", Kind: new(createdOrDeleted)},
		}},
	}
}

func (s *server) didChangeWatchedFiles(_ *glsp.Context, params *protocol.DidChangeWatchedFilesParams) error {
	for _, change := range params.Changes {
		path := workspace.PathOf(change.URI)
		s.lock.Lock()
		s.index.outdate(s.index.files[path])
		isInWorkspace := slices.ContainsFunc(s.index.roots, func(root string) bool { return isListedUnder(root, path) })
		s.lock.Unlock()
		if isInWorkspace {
			s.index.wake()
		}
		if isScanned(path) {
			s.renewReaders(path)
		}
	}
	return nil
}

func isListedUnder(root, path string) bool {
	below, err := filepath.Rel(root, path)
	return err == nil && filepath.IsLocal(below) && !project.IsSkipped(root, path)
}

func (s *server) didChangeWorkspaceFolders(_ *glsp.Context, params *protocol.DidChangeWorkspaceFoldersParams) error {
	s.changeRoots(params.Event.Added, params.Event.Removed)
	return nil
}

func (s *server) changeRoots(added, removed []protocol.WorkspaceFolder) {
	s.lock.Lock()
	defer s.lock.Unlock()
	for _, folder := range removed {
		s.index.roots = slices.DeleteFunc(s.index.roots, func(root string) bool { return root == workspace.PathOf(folder.URI) })
	}
	for _, folder := range added {
		if root := workspace.PathOf(folder.URI); root != "" && !slices.Contains(s.index.roots, root) {
			s.index.roots = append(s.index.roots, root)
		}
	}
	s.index.wake()
}
