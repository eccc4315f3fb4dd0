// Package workspace turns an editor's URIs into files.
package workspace

import (
	"net/url"
	"path"
	"path/filepath"
	"strings"
)

// PathOf returns "" unless uri names a local file. Editors spell one file's URI in several ways;
// all give one path.
func PathOf(uri string) string {
	parsed, err := url.Parse(uri)
	if err != nil || parsed.Scheme != "file" || parsed.Path == "" {
		return ""
	}
	name := parsed.Path
	if parsed.Host != "" && parsed.Host != "localhost" {
		name = "//" + parsed.Host + name
	} else if drive := filepath.VolumeName(name[1:]); drive != "" {
		name = strings.ToLower(drive) + name[1+len(drive):]
	}
	return filepath.Clean(filepath.FromSlash(name))
}

// URIOf is the inverse of PathOf.
func URIOf(file string) string {
	uri := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(file), "/")}
	if share, ok := strings.CutPrefix(uri.Path, "//"); ok {
		host, rest, _ := strings.Cut(share, "/")
		uri.Host, uri.Path = host, "/"+rest
	}
	return uri.String()
}

// NameOf is the last part of any URI, such as g.bnf for untitled:g.bnf.
func NameOf(uri string) string {
	parsed, err := url.Parse(uri)
	if err != nil {
		return path.Base(uri)
	}
	if name, err := url.PathUnescape(parsed.Opaque); err == nil && name+parsed.Path != "" {
		return path.Base(name + parsed.Path)
	}
	return uri
}

// IsCopy holds for the read-only texts that version control, reviews and previews show.
func IsCopy(uri string) bool {
	scheme, _, _ := strings.Cut(uri, ":")
	switch scheme {
	case "git", "gitlens", "git-graph", "gitsigns", "fugitive", "diffview", "hg", "svn", "jj", "perforce",
		"pr", "review", "githubpr", "vscode-local-history", "conflictResolution", "bnfls-preview":
		return true
	}
	return false
}
