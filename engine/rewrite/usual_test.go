package rewrite_test

import (
	"strings"
	"testing"

	"bnfls/engine/rewrite"
)

func TestAnOperatorIsKnownByTheWordsOfItsName(t *testing.T) {
	rank := func(name string) int {
		rank, _ := rewrite.UsualRank(name, rewrite.InfixLeft, func(string) bool { return false })
		return rank
	}
	for sign, names := range map[string]string{
		"*":  "ASTERISK T_STAR MULOP tMul TIMES TTIMES TokSlash mul_op MultiplicativeOperator",
		"+":  "PLUS TPLUS ADDOP op_minus T_MINUS_SIGN",
		"<":  "RELOP LESS_OR_EQUAL GREATEREQ CMP_OP tLT",
		"==": "EQOP T_IS_NOT_EQUAL NOT_EQ",
		"=":  "PLUS_ASSIGN PLUSEQ T_MUL_EQUAL ASSIGNOP ASSIGN_ADD",
		"<<": "SHIFT_LEFT LEFT_SHIFT",
		"|":  "BIT_OR BITWISE_OR",
		"@":  "SUBSET MODULE SEQ COMPOSE BARREL",
	} {
		for name := range strings.FieldsSeq(names) {
			if rank(name) != rank(sign) {
				t.Errorf("%s has the rank %d, and %s has %d", name, rank(name), sign, rank(sign))
			}
		}
	}
}
