package analysis_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bnfls/analysis"
	"bnfls/analysis/internal/oracle"
	"bnfls/engine/cause"
)

// operatorTable has the fixity of each level, the loosest first. The operators of level i are oia and oib.
type operatorTable []string

func randomTable(r *rand.Rand, fixities ...string) operatorTable {
	table := operatorTable{"left"}
	for range 1 + r.IntN(5) {
		table = slices.Insert(table, r.IntN(len(table)+1), fixities[r.IntN(len(fixities))])
	}
	return table
}

func (table operatorTable) signs(level int, quote string) []string {
	return []string{fmt.Sprintf("%so%da%[1]s", quote, level), fmt.Sprintf("%so%db%[1]s", quote, level)}[:1+level%2]
}

func (table operatorTable) alternative(level int, sign string) string {
	switch table[level] {
	case "prefix":
		return sign + " e"
	case "postfix":
		return "e " + sign
	}
	return "e " + sign + " e"
}

// write gives the table as a file of each kind, with its name.
func (table operatorTable) write(r *rand.Rand, kind string) *analysis.Snapshot {
	var alts, levels []string
	for level, fixity := range table {
		signs := table.signs(level, map[string]string{"antlr": "'"}[kind])
		if kind != "antlr" {
			signs = table.signs(level, `"`)
			for _, sign := range signs {
				alts = slices.Insert(alts, r.IntN(len(alts)+1), table.alternative(level, sign))
			}
		} else {
			alts = slices.Insert(alts, 0, map[string]string{"right": "<assoc=right> "}[fixity]+table.alternative(level, "("+strings.Join(signs, " | ")+")"))
		}
		if kind == "bison" && strings.HasSuffix(fixity, "fix") {
			fixity = "precedence"
		}
		levels = append(levels, fixity+" "+strings.Join(signs, " "))
	}
	rule := strings.Join(alts, " | ")
	switch kind {
	case "antlr":
		return analysis.New("grammar g;\ns : e ';' ;\ne : "+rule+" | 'n' ;\n", analysis.Settings{FileName: "g.g4"})
	case "bison":
		return analysis.New("%"+strings.Join(levels, "\n%")+"\n%%\ns : e ';' ;\ne : "+rule+" | 'n' ;\n", analysis.Settings{FileName: "g.y"})
	}
	start := map[string]string{"bnf": `s ::= e ";"`, "ebnf": `s ::= ( "x" | "y" )* e ";"`}[kind]
	return read("# bnfls: precedence " + strings.Join(levels, " < ") + "\n" + start + "\ne ::= " + rule + ` | "n"` + "\n")
}

func (table operatorTable) sentence(r *rand.Rand) (words []string) {
	for wantsOperand := true; wantsOperand || len(words) < 9; {
		level := r.IntN(len(table))
		signs := table.signs(level, "")
		switch sign := signs[r.IntN(len(signs))]; {
		case wantsOperand && table[level] == "prefix" && r.IntN(3) > 0:
			words = append(words, sign)
		case wantsOperand:
			words, wantsOperand = append(words, "n"), false
		case table[level] != "prefix":
			words, wantsOperand = append(words, sign), table[level] != "postfix"
		}
	}
	return append(words, ";")
}

// climb is a precedence-climbing parser. It notes where the right operand of each operator ends.
func (table operatorTable) climb(words []string, at, loosest int, ends map[int]int) int {
	levelAt := func(at int) int { return int(words[at][1] - '0') }
	if words[at] == "n" {
		at++
	} else {
		ends[at] = table.climb(words, at+1, levelAt(at), ends)
		at = ends[at]
	}
	for words[at] != ";" && levelAt(at) >= loosest {
		switch level := levelAt(at); table[level] {
		case "postfix":
			at++
			continue
		case "left":
			ends[at] = table.climb(words, at+1, level+1, ends)
		default:
			ends[at] = table.climb(words, at+1, level, ends)
		}
		at = ends[at]
	}
	return at
}

// descender is a recursive-descent parser with one token of lookahead, which takes the longest.
type descender struct {
	*oracle.Grammar
	nullable map[string]bool
	words    []string
	at       int
	// ends has, for each word, where the symbol ends that is read next after it.
	ends map[int]int
}

func (d *descender) startsWith(symbols []string, word string) bool {
	for _, s := range symbols {
		if s == word || slices.ContainsFunc(d.Rules[s], func(alt []string) bool { return d.startsWith(alt, word) }) {
			return true
		}
		if !d.nullable[s] {
			break
		}
	}
	return false
}

func (d *descender) parse(symbol string) bool {
	if d.Rules[symbol] == nil {
		d.at++
		return d.at <= len(d.words) && d.words[d.at-1] == symbol
	}
	alts := d.Rules[symbol]
	i := slices.IndexFunc(alts, func(alt []string) bool { return d.at < len(d.words) && d.startsWith(alt, d.words[d.at]) })
	if i < 0 {
		return d.nullable[symbol]
	}
	for j, part := range alts[i] {
		from := d.at
		if !d.parse(part) {
			return false
		}
		if j > 0 && d.at > from {
			d.ends[from-1] = d.at
		}
	}
	return true
}

func checkGrouping(t *testing.T, r *rand.Rand, table operatorTable, before, after *analysis.Snapshot) {
	t.Helper()
	g := plain(t, after)
	if len(g.Findings()["left-recursion-direct"])+len(g.Findings()["left-recursion-indirect"]) > 0 {
		t.Fatalf("left recursion is left after\n%s\nbecame\n%s", before.File.Text, after.File.Text)
	}
	for range 30 {
		words, want := table.sentence(r), map[int]int{}
		table.climb(words, 0, 0, want)
		d := &descender{Grammar: g, nullable: g.Nullable(), words: words, ends: map[int]int{}}
		isRead := d.parse(g.Start) && d.at == len(words)
		if maps.DeleteFunc(d.ends, func(at, _ int) bool { return want[at] == 0 }); !isRead || !maps.Equal(d.ends, want) {
			t.Fatalf("in %q the operands end at %v, not %v, after\n%s\nbecame\n%s", words, d.ends, want, before.File.Text, after.File.Text)
		}
	}
}

func TestOperatorsGroupAsAPrecedenceParserSays(t *testing.T) {
	t.Parallel()
	all := []string{"left", "right", "prefix", "prefix", "postfix"}
	for _, c := range []struct {
		kind     string
		steps    []string
		fixities []string
	}{
		{"bnf", []string{"ll1"}, all},
		{"ebnf", []string{"ll1"}, all},
		{"bnf", []string{"precedence", "ll1"}, all[:4]},
		{"ebnf", []string{"precedence", "ll1"}, all[:4]},
		{"bnf", []string{"top-down", "ll1"}, all[:2]},
		{"ebnf", []string{"top-down", "ll1"}, all[:2]},
		{"antlr", []string{"top-down"}, all},
	} {
		t.Run(c.kind+"/"+strings.Join(c.steps, ","), func(t *testing.T) {
			eachSeed(t, 60, func(r *rand.Rand) {
				table := randomTable(r, c.fixities...)
				before := table.write(r, c.kind)
				after := before
				for _, step := range c.steps {
					after = rewritten(t, after, parseRequest(step)).After
				}
				checkGrouping(t, r, table, before, after)
				for _, finding := range withCode(analysis.New(after.File.Text, analysis.Settings{Target: analysis.TargetLL1}), analysis.LL1Conflict) {
					if finding.Cause != cause.Dangling {
						t.Fatalf("%s in\n%s", finding.Message, after.File.Text)
					}
				}
			})
		})
	}
}

// A conversion is read back as its own tool reads it, and then made fit for descent.
func TestConversionsCarryThePrecedenceOver(t *testing.T) {
	t.Parallel()
	for _, c := range [][2]string{{"bison", "antlr"}, {"bison", "w3c"}, {"antlr", "yacc"}, {"antlr", "lark"}} {
		t.Run(c[0]+"/"+c[1], func(t *testing.T) {
			eachSeed(t, 40, func(r *rand.Rand) {
				table := randomTable(r, "left", "right", "prefix")
				before := table.write(r, c[0])
				converted, err := before.Convert(c[1])
				if err != nil {
					t.Fatal(err)
				}
				text := strings.Replace(converted.Text, " EOF", "", 1)
				checkGrouping(t, r, table, before, rewritten(t, analysis.New(text, analysis.Settings{FileName: "g" + converted.Extension}), ll1Request).After)
			})
		})
	}
}

func TestNoStepChangesASettledPrecedence(t *testing.T) {
	s := analysis.New("grammar g;\ne : '-' e | e '*' e | '-' '>' e | 'n' ;\n", analysis.Settings{FileName: "g.g4"})
	outcome := rewritten(t, s, parseRequest("left-factor"))
	if len(outcome.Edits) > 0 || len(outcome.Refusals) != 1 || !strings.Contains(outcome.Refusals[0].Reason, "would change the precedence") {
		t.Errorf("refused %v, and gave\n%s", outcome.Refusals, outcome.After.File.Text)
	}
}
