package lr

import (
	"iter"
	"math/bits"
)

// bitset is a set of small numbers. Sets that are combined have one length, or are nil.
type bitset []uint64

func newBitset(size int) bitset { return make(bitset, size/64+1) }

func (b bitset) add(i int32)      { b[i/64] |= 1 << (i % 64) }
func (b bitset) remove(i int32)   { b[i/64] &^= 1 << (i % 64) }
func (b bitset) has(i int32) bool { return b != nil && b[i/64]&(1<<(i%64)) != 0 }

func (b bitset) addAll(other bitset) {
	for i, word := range other {
		b[i] |= word
	}
}

// shared yields the members of both sets. The loop may remove them.
func (b bitset) shared(other bitset) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i := range min(len(b), len(other)) {
			for word := b[i] & other[i]; word != 0; word &= word - 1 {
				if !yield(int32(i*64 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}
