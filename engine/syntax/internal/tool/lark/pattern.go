package lark

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"bnfls/engine/syntax/internal/scan"
)

// pattern reads a regular expression of Python, far enough to tell whether it compiles and can match
// the empty string. Go's own parser lacks lookarounds and backreferences.
type pattern struct {
	rest      string
	isVerbose bool
	depth     int
	mistake   string
}

// readPattern takes the slashes and flags too.
func readPattern(written string) (canBeEmpty bool, mistake string) {
	end := strings.LastIndexByte(written, '/')
	p := &pattern{rest: written[1:end], isVerbose: strings.Contains(written[end:], "x")}
	if escape := shortEscape(p.rest); escape != "" {
		return false, "`" + escape + "` has too few hexadecimal digits"
	}
	if canBeEmpty = p.choice(); p.rest != "" {
		p.fail("a `)` closes nothing")
	}
	return canBeEmpty, p.mistake
}

var hexDigits = map[byte]int{'x': 2, 'u': 4, 'U': 8}

// shortEscape returns the first \x, \u or \U that lacks digits, or "".
func shortEscape(text string) string {
	for i := 0; i+1 < len(text); i++ {
		if text[i] != '\\' {
			continue
		}
		if i++; hexDigits[text[i]] > len(text[i+1:])-len(strings.TrimLeft(text[i+1:], "0123456789abcdefABCDEF")) {
			return text[i-1 : i+1]
		}
	}
	return ""
}

func (p *pattern) fail(mistake string) {
	if p.rest = ""; p.mistake == "" {
		p.mistake = mistake
	}
}

func (p *pattern) accept(prefix string) (ok bool) {
	p.rest, ok = strings.CutPrefix(p.rest, prefix)
	return ok
}

func (p *pattern) skipPast(mark string) { _, p.rest, _ = strings.Cut(p.rest, mark) }

// more passes over what a verbose pattern ignores, and reports whether the sequence goes on.
func (p *pattern) more() bool {
	for p.isVerbose {
		if p.rest = strings.TrimLeft(p.rest, " \t\r\n"); !p.accept("#") {
			break
		}
		p.skipPast("\n")
	}
	return p.rest != "" && p.rest[0] != '|' && p.rest[0] != ')'
}

func (p *pattern) choice() (canBeEmpty bool) {
	for more := true; more; more = p.accept("|") {
		isEmpty := true
		for p.more() {
			isEmpty = p.term() && isEmpty
		}
		canBeEmpty = canBeEmpty || isEmpty
	}
	return canBeEmpty
}

func (p *pattern) term() (canBeEmpty bool) {
	if sign := p.rest[:1]; p.count() >= 0 {
		p.fail("a `" + sign + "` has nothing before it to repeat")
		return false
	}
	if canBeEmpty = p.atom(); !p.more() {
		return canBeEmpty
	}
	least := p.count()
	if least >= 0 && !p.accept("?") {
		p.accept("+")
	}
	return canBeEmpty || least == 0
}

var counted = scan.LazyPattern(`^\{(?:(\d+)|(\d*),(\d*))\}`)

// count takes a repetition and returns its least number of rounds, or -1 if there is none.
func (p *pattern) count() int {
	switch {
	case p.accept("*"), p.accept("?"):
		return 0
	case p.accept("+"):
		return 1
	case p.rest[0] != '{':
		return -1
	}
	found := counted().FindStringSubmatch(p.rest)
	if found == nil {
		return -1
	}
	p.accept(found[0])
	least := scan.Number(found[1] + found[2])
	if found[3] != "" && scan.Number(found[3]) < least {
		p.fail("the count `" + found[0] + "` runs backwards")
	}
	return least
}

func (p *pattern) atom() (canBeEmpty bool) {
	switch {
	case p.accept("("):
		return p.group()
	case p.accept("["):
		p.class()
		return false
	case p.accept("^"), p.accept("$"), p.accept(`\b`), p.accept(`\B`), p.accept(`\A`), p.accept(`\Z`):
		return true
	}
	p.character()
	return false
}

var groupOpening = scan.LazyPattern(`^\?(?:[:>]|(<?[=!])|P<\w+>|\(\w+\)|([aiLmsux-]+)[:)])`)

func (p *pattern) group() (canBeEmpty bool) {
	if isComment := p.accept("?#"); isComment || p.accept("?P=") {
		p.skipPast(")")
		return isComment
	}
	opening := groupOpening().FindStringSubmatch(p.rest)
	if opening != nil {
		p.isVerbose = p.isVerbose || strings.Contains(opening[2], "x")
		if p.accept(opening[0]); opening[2] != "" && strings.HasSuffix(opening[0], ")") {
			return true
		}
	} else if p.accept("?") {
		p.fail("it has no such group after `(?`; a named one is written `(?P<name>…)`")
	}
	if p.depth++; p.depth > scan.MaxNesting {
		p.fail("its groups are nested too deeply")
	}
	canBeEmpty = p.choice()
	if p.depth--; !p.accept(")") {
		p.fail("a `(` is never closed")
	}
	return canBeEmpty || opening != nil && opening[1] != ""
}

func (p *pattern) class() {
	p.accept("^")
	for isFirst := true; isFirst || !p.accept("]"); isFirst = false {
		if p.rest == "" {
			p.fail("a `[` is never closed")
			return
		}
		from := p.rest
		if low := p.character(); len(p.rest) > 1 && p.rest[1] != ']' && p.accept("-") {
			if high := p.character(); low > high || low == manyCharacters {
				p.fail("`" + from[:len(from)-len(p.rest)] + "` is no range")
			}
		}
	}
}

const manyCharacters = -1

// character takes one, or an escape. \p is left to the regex module, which Lark can be told to use.
func (p *pattern) character() rune {
	isEscape := len(p.rest) > 1 && p.accept(`\`)
	c, size := utf8.DecodeRuneInString(p.rest)
	if code, _, rest, err := strconv.UnquoteChar(`\`+p.rest[:min(len(p.rest), len("U00000000"))], 0); isEscape && err == nil {
		p.rest = p.rest[min(len(p.rest), len("U00000000"))-len(rest):]
		return code
	}
	switch p.rest = p.rest[size:]; {
	case !isEscape || c >= utf8.RuneSelf:
	case scan.IsDigit(byte(c)):
		p.rest = strings.TrimLeft(p.rest, "01234567")
		return 0
	case strings.ContainsRune("pPN", c) && p.accept("{"):
		p.skipPast("}")
		return 0
	case strings.ContainsRune("dDsSwW", c):
		return manyCharacters
	case scan.IsLetter(byte(c)) && !strings.ContainsRune("pPuU", c):
		p.fail("it has no escape `\\" + string(c) + "`")
	}
	return c
}
