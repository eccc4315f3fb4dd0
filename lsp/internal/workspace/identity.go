package workspace

import (
	"os"
	"path/filepath"
)

// IsSame reports whether two paths lead to one file, as through a link or on a disk that ignores case.
func IsSame(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return a == b && a != "" || firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// Resolved follows the symbolic links in path. It returns path itself if no file is there.
func Resolved(path string) string {
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return path
	}
	return target
}
