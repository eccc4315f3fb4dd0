package detect

import (
	"regexp"
	"slices"
	"strings"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// foreignFormat is a kind of grammar that would be misread. Its signature is looked for in the first pages.
type foreignFormat struct {
	name       string
	extensions []string
	// hint is text that every match of signature holds. It spares most files the search.
	hint      string
	signature func() *regexp.Regexp
}

var foreignFormats = []foreignFormat{
	{"a pest grammar", []string{".pest"}, "", nil},
	{"a PEG.js grammar", []string{".pegjs", ".peggy"}, "", nil},
	{"a Menhir or ocamlyacc grammar", []string{".mly"}, "\n%start <", scan.LazyPattern(`(?m)^%start\s+<[^>\n]+>\s+\w+\s*$`)},
	{"a LALRPOP grammar", []string{".lalrpop"}, "\ngrammar", scan.LazyPattern(`(?m)^grammar(<[^>\n]*>)?(\([^)\n]*\))?;`)},
	{"a JavaCC grammar", []string{".jj", ".jjt"}, "PARSER_BEGIN", scan.LazyPattern(`PARSER_BEGIN\s*\(`)},
	{"a Tree-sitter grammar", nil, "grammar({", scan.LazyPattern(`=\s*grammar\(\{`)},
	{"a Lezer grammar", nil, "\n@top", scan.LazyPattern(`(?m)^@top\s+\w+\s*\{`)},
	{"an Ohm grammar", []string{".ohm"}, "", nil},
	{"an Xtext grammar", []string{".xtext"}, "\ngenerate ", scan.LazyPattern(`(?m)^generate \w+ "http`)},
	{"a Langium grammar", []string{".langium"}, "", nil},
	{"a Coco/R grammar", []string{".atg"}, "\nCOMPILER", scan.LazyPattern(`(?m)^COMPILER +\w+\s*$`)},
	{"a Lemon grammar", []string{".lemon"}, "%token_type", scan.LazyPattern(`(?m)^%token_type\s*\{`)},
	{"a CUP grammar", []string{".cup"}, "\nnon", scan.LazyPattern(`(?m)^non ?terminal [^\n]*;\s*$`)},
	{"a Happy grammar", []string{".ly"}, "%tokentype", scan.LazyPattern(`(?m)^%tokentype\s*\{`)},
	{"a Jison grammar", []string{".jison"}, "\n%lex", scan.LazyPattern(`(?m)^%lex\s*$`)},
	{"an SRGS speech grammar", nil, "#ABNF", scan.LazyPattern(`(?m)^#ABNF 1`)},
	{"a JSGF speech grammar", []string{".jsgf"}, "", nil},
	{"a lex or flex file", []string{".l", ".flex", ".lex"}, "", nil},
	{"a BNFC (labelled BNF) grammar", []string{".lbnf"}, "", nil},
	{"a nearley grammar", []string{".ne"}, "{%", scan.LazyPattern(`[\w"\])*+?] +\{%[^}]*%\}|(?m)^@\{%`)},
	{"a nearley grammar", nil, "\n@", scan.LazyPattern(`(?m)^@(?:builtin|include) "[^"\n]+\.ne"`)},
	{"a nearley grammar", nil, " -> ", scan.LazyPattern(`(?m)^\w+ +-> .*(?:"[^"\n]+"|\]|\w\)):[*+?](?: |$)`)},
	{"an Invisible XML grammar", []string{".ixml"}, "ixml version", scan.LazyPattern(`(?m)^ixml version "`)},
	{"a textX grammar", []string{".tx"}, "", nil},
	{"a SableCC grammar", []string{".sablecc"}, "\nPackage ", scan.LazyPattern(`(?m)^Package [\w.]+;`)},
	{"a yecc grammar", []string{".yrl"}, "\nRootsymbol ", scan.LazyPattern(`(?m)^Rootsymbol \w+\.`)},
	{"an FsYacc grammar", []string{".fsy"}, "", nil},
	{"an SDF grammar", []string{".sdf", ".sdf3"}, "context-free syntax", scan.LazyPattern(`(?m)^\s*context-free syntax\s*$`)},
	{"a Treetop grammar", []string{".treetop"}, "", nil},
	{"a CDDL schema", []string{".cddl"}, "", nil},
	{"a RELAX NG schema", []string{".rnc"}, "", nil},
	{"a Marpa grammar", nil, "action => ", scan.LazyPattern(`::=.* action => \S`)},
}

// waysOn has, by the name of a format, how some of its files can be read after all.
var waysOn = map[string]string{
	foreignByName(".pegjs"): "\nIf it has no actions, the comment `bnfls: notation=peg` has it read as a plain PEG.",
	foreignByName(".mly"):   "\nIf it keeps to yacc's syntax, the comment `bnfls: notation=bison` has its rules read.",
}

// Programs are full of lines that read as rules, and a fix would delete some.
var (
	programExtensions = strings.Fields(`.c .cc .clj .cljs .cpp .cs .cxx .d .dart .el .erl .ex .exs .f90 .fs .go .groovy .h .hpp .hs .java .jl .js .jsx .kt .lisp
		.lua .m .mjs .ml .nim .pas .php .pl .pm .ps1 .py .r .rb .rs .scala .scm .sh .swift .tcl .ts .tsx .vb .zig`)
	// programLine is for text with no such name: a line that only a program has.
	programLine = scan.LazyPattern(`(?m)^(?:#!\s*/.*/(?:env +)?(?:python|perl|ruby|node|(?:ba|z)?sh)|def \w+\(.*\):\s*$|(?:func|fn|function) \w+\(.*\{\s*$|(?:int|void) main\s*\()`)
	// An import is a weaker sign, since it gets pasted in with rules. It yields to a line that only a grammar has.
	importLine  = scan.LazyPattern(`(?m)^from [\w.]+ import [\w*(]`)
	grammarLine = scan.LazyPattern(`(?m)^[\w<>' -]+(?:->|:=)|^\w+ *[:=][^|\n]*(?:\n +\| |[\w"'>] +[\w"'<].* \| | \| .*[\w"'>] +[\w"'<])`)
)

const program = "a program"

// isProgram holds for text that opens as a program does, with no sign of a parser generator that could hold one.
func isProgram(start string) bool {
	hasHint := slices.ContainsFunc([]string{"\n#!", "\ndef ", "\nfrom ", "\nfunc", "\nfn ", " main"}, func(hint string) bool { return strings.Contains(start, hint) })
	isGrammar := func(mark string) bool { return strings.Contains(start, mark) }
	if !hasHint || slices.ContainsFunc([]string{"\n%", "\ngrammar ", " grammar ", "\n@", "::=", "→"}, isGrammar) {
		return false
	}
	return programLine().MatchString(start) || importLine().MatchString(start) && !grammarLine().MatchString(start)
}

// HasSharedExtension holds for .yy, which GameMaker gives to its JSON files and Bison to its grammars.
func HasSharedExtension(name string) bool { return extensionOf(name) == ".yy" }

// IsNamesake holds for a file that has only the extension of a grammar.
func IsNamesake(name, text string) bool {
	return HasSharedExtension(name) && strings.HasPrefix(strings.TrimLeft(text, "\ufeff \t\r\n"), "{")
}

const firstPages = 16 << 10

var pegjsAction = scan.LazyPattern(`(?m)\w:[\w("\[][^\n]*\{\s*return\b`)

// pegAction finds the code of pigeon, peg and their kin.
var pegAction = scan.LazyPattern(`\{\s*(?:package \w|return\b|\$\$|p\.[A-Za-z]\w*\()|\n\s*return\b[^\n]*\n?[^{}<]*\}`)

func unreadMessage(language string) string {
	return "this looks like " + language + ", which bnfls does not read" + waysOn[language]
}

// foreignByName names the format that has this extension, or is empty.
func foreignByName(extension string) string {
	if i := slices.IndexFunc(foreignFormats, func(f foreignFormat) bool { return slices.Contains(f.extensions, extension) }); i >= 0 {
		return foreignFormats[i].name
	}
	return scan.Pick(slices.Contains(programExtensions, extension), program, "")
}

// foreignBySignature names the format whose signature the text has, or is empty.
func foreignBySignature(s scan.Source) string {
	start := "\n" + strings.TrimPrefix(string(s[:min(len(s), firstPages)]), "\ufeff")
	for _, format := range foreignFormats {
		if format.signature != nil && format.isSignedIn(start) {
			return format.name
		}
	}
	return scan.Pick(isProgram(start), program, "")
}

// isSignedIn tries the signature around each of the first few hints.
func (f foreignFormat) isSignedIn(text string) bool {
	const mostHints, around = 8, 128
	for from, hints := 0, 0; hints < mostHints; hints++ {
		at := strings.Index(text[from:], f.hint)
		if at < 0 {
			break
		}
		at += from
		near := scan.Source(text[:min(len(text), at+around)])
		if from = at + len(f.hint); f.signature().MatchString(near.Slice(max(at-around, near.LineStart(at+1)), len(near))) {
			return true
		}
	}
	return false
}

// otherLanguage names the kind of grammar that the heads give away, or is empty.
func otherLanguage(s scan.Source, o *scan.Outline, sign string) string {
	labelled := scan.Count(o.Heads, func(h scan.Head) bool { return h.DotLabel })
	braced := scan.Count(o.Heads, func(h scan.Head) bool { return sign == "=" && opensPestBody(s, h) })
	switch {
	case sign == "::=" && 2*labelled > len(o.Heads):
		return foreignByName(".lbnf")
	case sign == "::=" && o.MarpaLines > 0:
		return "a Marpa grammar"
	case sign == "=" && strings.Contains(string(s), "return") && pegjsAction().MatchString(s.Slice(0, min(len(s), firstPages))):
		return foreignByName(".pegjs")
	case braced > 1 && 5*braced >= 4*len(o.Heads) && strings.Contains(string(s), "~"):
		return foreignByName(".pest")
	}
	return ""
}

func opensPestBody(s scan.Source, h scan.Head) bool {
	at, _ := s.Space(h.Sign.End)
	return s.At(at) == '{' || scan.OneOf(s.At(at), "_@$!") && s.At(s.Blanks(at+1)) == '{'
}

// whyNoGrammar spots other kinds of text, which would otherwise get an error on every other line.
func whyNoGrammar(f *parse.File, isDeclared bool) string {
	// A short text gets its errors; in a long one, each error outweighs a few lines that read as rules.
	const fewestErrors, fewestLines, rulesPerError, straysPerError = 2, 20, 3, 4
	if len(f.Definitions) > 0 && len(f.Errors)+len(f.Strays) == 0 {
		return ""
	}
	if f.Dialect.IsOrdered() && dialect.IsArrow(f.Dialect.Sign) && pegAction().MatchString(f.Text) {
		return unreadMessage("a PEG with program code in it")
	}
	prose := count(f, parse.Prose)
	sound := scan.Count(f.Definitions, func(d parse.Definition) bool { return !d.Broken })
	// Programs and settings have =, :, := and -> too, but hardly ::= or →.
	hasSureRule := sound > 0 && (f.Dialect.Sign == "::=" || f.Dialect.Sign == "→" || f.Dialect.Names == dialect.Angle)
	switch errors := len(f.Errors) + len(f.Strays)/straysPerError; {
	case len(f.Definitions)+errors == 0 && prose > 0:
		return `no grammar rule was found; a rule looks like <a> ::= "x" | <b>`
	case !isDeclared && !hasSureRule && errors >= fewestErrors && prose+errors >= fewestLines && prose+rulesPerError*errors > rulesPerError*sound:
		return "most of this text is not grammar; to have it read anyway, add the comment `bnfls: notation=" + f.Dialect.Family + "`"
	}
	return ""
}
