package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// headroom is never touched and takes no real memory, but makes collections of a small heap rarer.
var headroom []byte

// putOffCollection lets the heap grow to 64 MB before it is first collected. An analysis keeps nearly
// all that it allocates, so collecting a small heap only costs time. Most commands end before then,
// and allocating the headroom at once would itself start a collection.
func putOffCollection() {
	const percentFor64MB = 1600 // of the runtime's least heap of 4 MB
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(percentFor64MB)
	runtime.AddCleanup(new(*int), func(percent int) {
		headroom = make([]byte, 32<<20)
		runtime.KeepAlive(headroom)
		debug.SetGCPercent(percent)
	}, usual)
}
