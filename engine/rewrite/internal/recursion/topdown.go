package recursion

import (
	"bnfls/engine/rewrite/internal/basic"
	"bnfls/engine/rewrite/internal/work"
)

// TopDown needs one pass of each: factoring keeps what can come first in every rule, so it adds no
// left recursion.
func TopDown(w *work.Grammar) {
	RemoveAll(w)
	basic.LeftFactor(w)
}
