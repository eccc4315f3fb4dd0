// Package textfile reads files as people save them, and writes them back the same way.
package textfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Encoding is how a file's text was stored.
type Encoding struct {
	bom string
	// wide is set for UTF-16, UTF-32 and the code pages of other scripts, and legacy for Windows-1252.
	wide   encoding.Encoding
	legacy bool
	guess  string
}

// Guess names the encoding if the file gave too little evidence for it, and is empty otherwise.
func (e Encoding) Guess() string { return e.guess }

// HasEpsilon reports whether the encoding can hold ε.
func (e Encoding) HasEpsilon() bool { return !e.legacy && e.wide != charmap.Windows1251 }

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	marked  = []Encoding{
		{bom: "\xef\xbb\xbf"},
		{bom: "\xff\xfe\x00\x00", wide: utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{bom: "\x00\x00\xfe\xff", wide: utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{bom: "\xff\xfe", wide: utf16LE},
		{bom: "\xfe\xff", wide: utf16BE},
	}
)

func detect(data string) Encoding {
	for _, e := range marked {
		if strings.HasPrefix(data, e.bom) {
			return e
		}
	}
	// Grammars are mostly ASCII, so unmarked UTF-16 has zeros in every other byte.
	var zeros [2]int
	sample := min(len(data), 4096)
	for i := range sample {
		if data[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > sample/4 && zeros[0] <= zeros[1]/8:
		return Encoding{wide: utf16LE}
	case zeros[0] > sample/4 && zeros[1] <= zeros[0]/8:
		return Encoding{wide: utf16BE}
	}
	if utf8.ValidString(data) {
		return Encoding{}
	}
	foreign := foreignRuns(data)
	for _, page := range []encoding.Encoding{simplifiedchinese.GBK, japanese.ShiftJIS, korean.EUCKR} {
		if isWrittenIn(page, foreign) {
			return Encoding{wide: page}
		}
	}
	if isMostlyUTF8(foreign) {
		return Encoding{}
	}
	if isGreek(data) && isWrittenIn(charmap.Windows1253, foreign) {
		return Encoding{wide: charmap.Windows1253}
	}
	return byWords(data)
}

// isGreek tells the ε of Windows-1253 from the å of Windows-1252, which is the same byte. It stands
// alone, no other such letter does, and no word mixes such letters with Latin ones.
func isGreek(data string) bool {
	const epsilon, firstLetter = "\xe5", 0xc0
	isLatin := func(i int) bool { return 0 <= i && i < len(data) && 'a' <= data[i]|0x20 && data[i]|0x20 <= 'z' }
	isGap := func(i int) bool {
		return i < 0 || i >= len(data) || data[i] <= ' ' || strings.IndexByte("|>=;", data[i]) >= 0
	}
	found := false
	for i := range len(data) {
		switch {
		case data[i] < firstLetter:
		case isLatin(i-1) || isLatin(i+1):
			return false
		case isGap(i-1) && isGap(i+1):
			if data[i:i+1] != epsilon && !strings.Contains(greekWords, data[i:i+1]) {
				return false
			}
			found = found || data[i:i+1] == epsilon
		}
	}
	return found
}

// greekWords are the words of one letter: η, ή, ο and their capitals.
const greekWords = "\xe7\xde\xef\xc7\xcf"

// asciiPrefix is the length of the ASCII at the start of data.
func asciiPrefix(data string) int {
	n := 0
	for len(data)-n >= 8 && binary.LittleEndian.Uint64([]byte(data[n:n+8]))&0x8080808080808080 == 0 {
		n += 8
	}
	for n < len(data) && data[n] < utf8.RuneSelf {
		n++
	}
	return n
}

// foreignRuns keeps the bytes that are not ASCII, and the byte after each run, which may belong to it.
func foreignRuns(data string) string {
	var runs strings.Builder
	for data = data[asciiPrefix(data):]; data != ""; data = data[asciiPrefix(data):] {
		end := 1
		for end < len(data) && data[end-1] >= utf8.RuneSelf {
			end++
		}
		runs.WriteString(data[:end])
		data = data[end:]
	}
	return runs.String()
}

// isWrittenIn knows a code page by its ε or →.
func isWrittenIn(page encoding.Encoding, data string) bool {
	for _, sign := range []string{"ε", "→"} {
		if encoded, err := page.NewEncoder().String(sign); err == nil && strings.Contains(data, encoded) {
			text, err := page.NewDecoder().String(data)
			return err == nil && !strings.ContainsRune(text, utf8.RuneError)
		}
	}
	return false
}

// isMostlyUTF8 holds for UTF-8 with a few stray bytes, which then pass through unchanged.
func isMostlyUTF8(data string) bool {
	balance := 0
	for i := 0; i < len(data); i++ {
		_, size := utf8.DecodeRuneInString(data[i:])
		if i += size - 1; size > 1 {
			balance++
		} else if data[i] >= utf8.RuneSelf {
			balance--
		}
	}
	return balance >= 0
}

func decode(data string) (string, Encoding, error) {
	e := detect(data)
	text := data[len(e.bom):]
	switch {
	case e.wide != nil:
		var err error
		if text, err = e.wide.NewDecoder().String(text); err != nil {
			return "", e, err
		}
	case e.legacy:
		text = decodeLegacy(text)
	}
	if strings.IndexByte(text, 0) >= 0 {
		return "", e, errors.New("this is not a text file: it has NUL bytes")
	}
	return text, e, nil
}

// decodeLegacy keeps the five bytes that Windows-1252 leaves undefined, as Windows does.
func decodeLegacy(data string) string {
	var text strings.Builder
	text.Grow(len(data) + len(data)/64)
	for n := asciiPrefix(data); n < len(data); n = asciiPrefix(data) {
		r := charmap.Windows1252.DecodeByte(data[n])
		if r == utf8.RuneError {
			r = rune(data[n])
		}
		text.WriteString(data[:n])
		text.WriteRune(r)
		data = data[n+1:]
	}
	text.WriteString(data)
	return text.String()
}

// Encode stores text as the file was stored.
func (e Encoding) Encode(text string) ([]byte, error) {
	out := bytes.NewBufferString(e.bom)
	switch {
	case e.wide != nil:
		encoded, err := e.wide.NewEncoder().String(text)
		out.WriteString(encoded)
		return out.Bytes(), err
	case !e.legacy:
		out.WriteString(text)
		return out.Bytes(), nil
	}
	for _, r := range text {
		b, ok := charmap.Windows1252.EncodeRune(r)
		if 0x80 <= r && r < 0xa0 {
			b, ok = byte(r), true
		}
		if !ok {
			return nil, fmt.Errorf("%q cannot be written in the file's encoding, Windows-1252", r)
		}
		out.WriteByte(b)
	}
	return out.Bytes(), nil
}
