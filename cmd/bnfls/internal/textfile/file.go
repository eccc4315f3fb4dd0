package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/natefinch/atomic"
)

// File is decoded text, without its byte-order mark.
type File struct {
	Text     string
	Encoding Encoding

	stored string
}

// Read takes at most limit bytes from r.
func Read(r io.Reader, limit int) (*File, error) {
	var data strings.Builder
	tooLarge := fmt.Errorf("the file is larger than %d MiB, the limit", limit>>20)
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Size() > int64(limit) {
			return nil, tooLarge
		} else if err == nil {
			data.Grow(int(info.Size()))
		}
	}
	if _, err := io.Copy(&data, io.LimitReader(r, int64(limit)+1)); err != nil {
		return nil, err
	}
	if data.Len() > limit {
		return nil, tooLarge
	}
	text, encoding, err := decode(data.String())
	return &File{text, encoding, data.String()}, err
}

// Replace writes text over the file at path in one step, or not at all. It keeps the encoding and
// the mode, and writes through a symbolic link.
func (f *File) Replace(path, text string) error {
	if again, err := f.Encoding.Encode(f.Text); err != nil || string(again) != f.stored {
		return errors.New("the file has bytes that are not valid in its encoding, and writing it would change them")
	}
	data, err := f.Encoding.Encode(text)
	if err != nil {
		return err
	}
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return err
	}
	// Renaming over a file would get round its being read-only.
	target, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	current, err := io.ReadAll(io.LimitReader(target, int64(len(f.stored))+1))
	if err = errors.Join(err, target.Close()); err != nil {
		return err
	}
	if string(current) != f.stored {
		return errors.New("the file changed while bnfls was working on it")
	}
	return atomic.WriteFile(path, bytes.NewReader(data))
}
