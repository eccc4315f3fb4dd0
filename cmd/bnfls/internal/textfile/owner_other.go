//go:build !unix

package textfile

import (
	"io/fs"
	"os"
)

// hasOtherLinks cannot tell here. Writing in place keeps links and access lists either way.
func hasOtherLinks(fs.FileInfo) bool { return true }

func copyOwner(*os.File, fs.FileInfo) error { return nil }
