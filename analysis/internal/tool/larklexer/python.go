package larklexer

import (
	"math"
	"regexp"
	"strings"
	"sync"

	"bnfls/engine/limit"

	"github.com/dlclark/regexp2/v2"
	resyntax "github.com/dlclark/regexp2/v2/syntax"
)

// Python's patterns have lookarounds and back references, which Go's lack. regexp2 has them, in the syntax of .NET.

// pythonPiece matches each piece that is spelled in another way there, and the escapes and sets that could hide one.
var pythonPiece = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?P<|\(\?P=\w+\)|\(\?u:|\{,\d*\}`)
})

// A word character of Python is a letter, a number or _. That of .NET takes combining marks, and fewer numbers.
const (
	wordChars  = `\p{L}\p{N}_`
	otherChars = `\p{M}\p{S}\p{Z}\p{C}\p{Pd}\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}‿⁀⁔︳︴﹍﹎﹏＿`
)

var (
	inPythonSet = strings.NewReplacer(`\\`, `\\`, `\[`, `\[`, `[`, `\[`, `\_`, `_`, `\w`, wordChars, `\W`, otherChars)
	outsideSets = strings.NewReplacer(`\Z`, `\z`, `\_`, `_`, "(?P<", "(?<", "(?u:", "(?:", `\w`, "["+wordChars+"]", `\W`, "[^"+wordChars+"]",
		`\b`, strings.ReplaceAll("(?:(?<=[W])(?![W])|(?<![W])(?=[W]))", "W", wordChars),
		`\B`, strings.ReplaceAll("(?:(?<=[W])(?=[W])|(?<![W])(?![W]))", "W", wordChars))
)

func translate(source string) string {
	return pythonPiece().ReplaceAllStringFunc(source, func(piece string) string {
		switch {
		case piece[0] == '[':
			return "[" + inPythonSet.Replace(piece[1:])
		case piece[0] == '{':
			return "{0" + piece[1:]
		case strings.HasPrefix(piece, "(?P="):
			return `\k<` + piece[len("(?P="):len(piece)-1] + ">"
		}
		return outsideSets.Replace(piece)
	})
}

func isNumberedReference(piece string) bool {
	return piece[0] == '\\' && '1' <= piece[1] && piece[1] <= '9'
}

// compile returns nil for a pattern that cannot be read. The result matches only where it is started.
func compile(p pattern) *regexp2.Regexp {
	compiled, err := regexp2.Compile(`\G(?:`+translate(p.source())+")", regexp2.OptionMaintainCaptureOrder())
	if err != nil || !p.isKnown() {
		return nil
	}
	compiled.MatchTimeout = limit.PatternTime
	return compiled
}

// width bounds the number of characters that a pattern matches.
type width struct{ least, most int }

const unbounded = math.MaxInt32

func widthOf(p pattern) width {
	if p.isString {
		return width{p.length(), p.length()}
	}
	// With no character after it, the library would drop the alternatives that an earlier one always beats.
	tree, err := resyntax.Parse("(?:"+translate(p.source())+")(?s:.)", resyntax.ParseOptions{MaintainCaptureOrder: true})
	if err != nil {
		return width{}
	}
	return width{tree.Root.ComputeMinLength() - 1, mostOf(tree.Root) - 1}
}

func mostOf(n *resyntax.RegexNode) int {
	var sum, most int64
	for _, child := range n.Children {
		inner := int64(mostOf(child))
		sum, most = sum+inner, max(most, inner)
	}
	switch n.T {
	case resyntax.NtOne, resyntax.NtNotone, resyntax.NtSet:
		return 1
	case resyntax.NtMulti:
		return len(n.Str)
	case resyntax.NtOneloop, resyntax.NtNotoneloop, resyntax.NtSetloop, resyntax.NtOnelazy, resyntax.NtNotonelazy, resyntax.NtSetlazy,
		resyntax.NtOneloopatomic, resyntax.NtNotoneloopatomic, resyntax.NtSetloopatomic:
		return n.N
	case resyntax.NtLoop, resyntax.NtLazyloop:
		return int(min(sum*int64(n.N), unbounded))
	case resyntax.NtConcatenate:
		return int(min(sum, unbounded))
	case resyntax.NtPosLook, resyntax.NtNegLook:
		return 0
	case resyntax.NtRef:
		return unbounded
	}
	return int(most)
}
