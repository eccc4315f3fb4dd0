package textfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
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

// Decoder is for callers that only read.
type Decoder struct{}

// Decode returns the text of a file's bytes.
func (Decoder) Decode(data []byte) (string, error) {
	text, _, err := decode(string(data))
	return text, err
}

// Stored is the file as it was read, byte for byte.
func (f *File) Stored() string { return f.stored }

// Reencode is text as the file would store it. It fails if that would also change bytes that
// nobody edited.
func (f *File) Reencode(text string) ([]byte, error) {
	if again, err := f.Encoding.Encode(f.Text); err != nil || string(again) != f.stored {
		return nil, errors.New("the file has bytes that are not valid in its encoding, and writing it would change them")
	}
	return f.Encoding.Encode(text)
}
