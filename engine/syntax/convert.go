package syntax

import (
	"unsafe"

	"bnfls/engine/syntax/internal/parse"
)

// The exported types are declared here, and not aliased, because where a type is declared is part of
// what has been released. This file converts to and from their twins in the internal packages.

func each[From, To any](from []From, convert func(From) To) []To {
	if from == nil {
		return nil
	}
	to := make([]To, len(from))
	for i := range from {
		to[i] = convert(from[i])
	}
	return to
}

// shared is for the two long lists, which a keystroke has no time to copy. A test holds the layouts equal.
func shared[To Token | Definition, From parse.Token | parse.Definition](from []From) []To {
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(from))), len(from))
}

func outerEdits(edits []parse.Edit) []Edit {
	return each(edits, func(e parse.Edit) Edit { return Edit(e) })
}

func innerEdits(edits []Edit) []parse.Edit {
	return each(edits, func(e Edit) parse.Edit { return parse.Edit(e) })
}

func outerRemark(r parse.Remark) Remark {
	return Remark{Problem(r.Problem), each(r.Fixes, func(f parse.Fix) Fix { return Fix{f.Title, outerEdits(f.Edits)} })}
}
