package judges

import (
	"errors"
	"io/fs"

	"github.com/rogpeppe/go-internal/txtar"
)

// forms tries the grammars of testdata/FORMAT.txtar, which show each form of the format and each
// mistake. They say nothing of which is which: bnfls must agree with the tool.
func (j *judging) forms() {
	archive, err := txtar.ParseFile("testdata/" + j.format + ".txtar")
	if errors.Is(err, fs.ErrNotExist) {
		return
	}
	if err != nil {
		j.Fatal(err)
	}
	for _, file := range archive.Files {
		j.reading(string(file.Data))
		j.rewrites(string(file.Data))
	}
}
