package textfile

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
)

func readAs(t *testing.T, page encoding.Encoding, text string) *File {
	t.Helper()
	stored, err := page.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	f, err := Read(strings.NewReader(stored), 1<<20)
	if err != nil {
		t.Fatal(err)
	}
	if again, err := f.Reencode(f.Text); err != nil || string(again) != stored {
		t.Errorf("%q is written back as %q: %v", text, again, err)
	}
	return f
}

func TestCodePagesAreKnownByTheirWords(t *testing.T) {
	for page, texts := range map[encoding.Encoding][]string{
		charmap.Windows1251:   {"выражение ::= выражение \"+\" слагаемое | слагаемое\nслагаемое ::= число | имя\n", "S -> если E то S | a\n", "буква ::= [абвгд] | [ буква ]\n", "<список> ::= <элемент> , <список>\n"},
		simplifiedchinese.GBK: {"表达式 ::= 表达式 \"+\" 项 | 项\n项 ::= 数字 | 标识符\n", "S -> 如果 E 那么 S\n", "<程序> ::= <语句> <程序>\n"},
		japanese.ShiftJIS:     {"式 ::= 式 \"+\" 項 | 項\n項 ::= 数字 | 識別子\n", "文 ::= もし 式 ならば 文 | リスト\n", "<プログラム> ::= <文> <プログラム>\n"},
		korean.EUCKR:          {"수식 ::= 수식 \"+\" 항 | 항\n항 ::= 숫자 | 식별자\n", "S -> 만약 E 이면 S\n", "<프로그램> ::= <문장> <프로그램>\n"},
		charmap.Windows1252: {"expressão ::= expressão \"+\" número | ação\n", "Größe ::= \"é\" | \"à\" | Zähler\n", "a ::= “begin” b “end” – ‘x’\n", "operação ::= função | condição\n", "a ::= \"ää\" | b\n",
			"l ::= [a-zäöüß]\n", "l ::= [äöü] | [ÄÖÜ]\n", "l ::= [A-Z a-z áéíóúñ]\n", "l ::= [àâçéèêëîïôûùüÿ]+ \"é\"\n", "l ::= [æøå]\n"},
	} {
		for _, text := range texts {
			f := readAs(t, page, text)
			if f.Text != text {
				t.Errorf("%q is read as %q (guess %q)", text, f.Text, f.Encoding.Guess())
			}
			if _, err := page.NewEncoder().String("ε"); f.Encoding.HasEpsilon() != (err == nil) {
				t.Errorf("HasEpsilon is wrong for %q", text)
			}
		}
	}
}

func TestAnUnknownScriptIsAGuess(t *testing.T) {
	for page, text := range map[encoding.Encoding]string{
		charmap.Windows1255: "ביטוי ::= ביטוי \"+\" מספר | מספר\n",
		charmap.Windows874:  "นิพจน์ ::= นิพจน์ \"+\" ตัวเลข | ตัวเลข\n",
	} {
		if f := readAs(t, page, text); f.Encoding.Guess() == "" {
			t.Errorf("%q is read as %q without a word", text, f.Text)
		}
	}
}
