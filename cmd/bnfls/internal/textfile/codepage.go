package textfile

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/gogs/chardet"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// codePage is an encoding for a script other than the Latin one.
type codePage struct {
	// name is for people, and charset is what the detector calls it.
	name, charset string
	encoding      encoding.Encoding
	// usual holds for the letters that ordinary words have.
	usual func(r rune, stored string) bool
}

// Most bytes are valid in several of these. Of two that the detector finds as likely, the first is taken.
var codePages = []codePage{
	{"EUC-KR", "EUC-KR", korean.EUCKR, func(r rune, stored string) bool { return unicode.Is(unicode.Hangul, r) && isBasic(stored) }},
	{"GBK", "GB18030", simplifiedchinese.GBK, func(_ rune, stored string) bool { return isBasic(stored) && stored[0] < 0xd8 }},
	{"Shift JIS", "Shift_JIS", japanese.ShiftJIS, func(_ rune, stored string) bool { return len(stored) == 2 && stored[0] < 0x99 }},
	{"Windows-1251", "windows-1251", charmap.Windows1251, func(r rune, _ string) bool { return unicode.Is(unicode.Cyrillic, r) }},
}

// isBasic holds for a character of the original standard, and not of Microsoft's additions.
func isBasic(stored string) bool { return len(stored) == 2 && stored[0] > 0xa0 && stored[1] > 0xa0 }

var class = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\[(?:[^\]\s]+|[^\]\n]*\w-\w[^\]\n]*)\]`) })

// byWords recognises a code page by the words that are written in it. Text in the Latin script has few
// such bytes in a row, and is taken as Windows-1252.
func byWords(data string) Encoding {
	const sure, sampleSize = 30, 2048
	words := foreignWords(data, sampleSize)
	if words == "" {
		return Encoding{legacy: true}
	}
	// The detector has no opinion on a few letters.
	results, _ := chardet.NewTextDetector().DetectAll([]byte(strings.Repeat(words, 1+sampleSize/8/len(words))))
	best, most, fitting := Encoding{legacy: true, guess: "Windows-1252"}, -1, 0
	// Two accented letters in a row are as likely as a word in another script.
	hasLongWord := slices.ContainsFunc(strings.Split(words, " "), func(word string) bool { return len(word) > 2 })
	for _, page := range codePages {
		// Any accented letters are also Cyrillic ones, and a class lists them in a row without making a word.
		isOnlyClasses := page.encoding == charmap.Windows1251 && foreignWords(class().ReplaceAllString(data, " "), sampleSize) == ""
		if !hasLongWord || isOnlyClasses || !page.fits(data, words) {
			continue
		}
		confidence := 0
		if i := slices.IndexFunc(results, func(r chardet.Result) bool { return r.Charset == page.charset }); i >= 0 {
			confidence = results[i].Confidence
		}
		if fitting++; confidence > most {
			best, most = Encoding{wide: page.encoding, guess: page.name}, confidence
		}
	}
	if most >= sure && (fitting == 1 || results[0].Confidence == most) {
		best.guess = ""
	}
	return best
}

// foreignWords gives the first runs of bytes that are not ASCII, or "" if most such bytes stand alone.
func foreignWords(data string, limit int) string {
	var words strings.Builder
	alone := 0
	for data = data[asciiPrefix(data):]; data != "" && words.Len() < limit; data = data[asciiPrefix(data):] {
		end, high := 0, 0
		for end < min(len(data), limit) && data[end] >= utf8.RuneSelf {
			// In Shift JIS a letter may be the second byte after one that is none in Windows-1252.
			if high++; data[end] < 0xa0 && high%2 == 1 && end+1 < len(data) && data[end+1] >= '@' && data[end+1] < utf8.RuneSelf && !isPunctuation(data[end], end) {
				end, high = end+1, high+1
			}
			end++
		}
		isInWord := end < len(data) && unicode.IsLetter(rune(data[end])) && data[end] < utf8.RuneSelf
		if high == 1 || high == 2 && isInWord {
			alone += high
		} else {
			words.WriteString(data[:end] + " ")
		}
		data = data[end:]
	}
	if words.Len() <= 2*alone {
		return ""
	}
	return words.String()
}

// isPunctuation holds for a curly quote or a dash of Windows-1252 that opens its run.
func isPunctuation(b byte, at int) bool { return at == 0 && 0x91 <= b && b <= 0x97 }

// fits reports whether all of data is valid in the page, and nearly all letters of words are usual ones.
func (p codePage) fits(data, words string) bool {
	text, err := p.encoding.NewDecoder().String(data)
	if err != nil || strings.ContainsRune(text, utf8.RuneError) {
		return false
	}
	text, _ = p.encoding.NewDecoder().String(words) // a cut word counts as unusual
	usual, all := 0, 0
	for _, r := range strings.ReplaceAll(text, " ", "") {
		if stored, err := p.encoding.NewEncoder().String(string(r)); err == nil && p.usual(r, stored) {
			usual++
		}
		all++
	}
	return 10*usual >= 9*all
}
