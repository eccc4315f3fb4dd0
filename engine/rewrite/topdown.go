package rewrite

// topDown needs one pass of each: factoring keeps what can come first in every rule, so it adds no
// left recursion.
func topDown(w *workspace) {
	removeAll(w)
	leftFactor(w)
}
