package ll1

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"
)

// Set is an immutable set of lookaheads. It stores only the words between its lowest and highest
// member, since a rule's terminals tend to be numbered close together.
type Set struct {
	offset int
	words  []uint64
}

// IsEmpty reports whether the set has no member.
func (s Set) IsEmpty() bool { return len(s.words) == 0 }

// Has reports whether l is a member.
func (s Set) Has(l Lookahead) bool { return s.word(int(l)/64)&(1<<(l%64)) != 0 }

func (s Set) word(i int) uint64 {
	if i -= s.offset; i >= 0 && i < len(s.words) {
		return s.words[i]
	}
	return 0
}

// All yields the members in order.
func (s Set) All() iter.Seq[Lookahead] {
	return func(yield func(Lookahead) bool) {
		for i, word := range s.words {
			for ; word != 0; word &= word - 1 {
				if !yield(Lookahead((s.offset+i)*64 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// Len counts the members.
func (s Set) Len() int {
	n := 0
	for _, word := range s.words {
		n += bits.OnesCount64(word)
	}
	return n
}

// Intersects reports whether the sets have a member in common.
func (s Set) Intersects(other Set) bool {
	_, ok := s.shared(other)
	return ok
}

// Intersection returns the members of both sets.
func (s Set) Intersection(other Set) Set {
	first, ok := s.shared(other)
	if !ok {
		return Set{}
	}
	if isSubset(s, other) {
		return s
	}
	both := Set{offset: int(first) / 64}
	for i := both.offset; i < s.offset+len(s.words); i++ {
		both.words = append(both.words, s.word(i)&other.word(i))
	}
	return both
}

// Without returns the members that other lacks.
func (s Set) Without(other Set) Set {
	if !s.Intersects(other) {
		return s
	}
	rest := Set{s.offset, slices.Clone(s.words)}
	for i := range rest.words {
		rest.words[i] &^= other.word(s.offset + i)
	}
	if _, hasMember := rest.shared(rest); !hasMember {
		return Set{}
	}
	return rest
}

// Lowest returns the first member, or End for the empty set.
func (s Set) Lowest() Lookahead {
	lowest, _ := s.shared(s)
	return lowest
}

// shared returns the lowest member of both sets.
func (s Set) shared(other Set) (Lookahead, bool) {
	for i := max(s.offset, other.offset); i < min(s.offset+len(s.words), other.offset+len(other.words)); i++ {
		if both := s.word(i) & other.word(i); both != 0 {
			return Lookahead(i*64 + bits.TrailingZeros64(both)), true
		}
	}
	return 0, false
}

// union gathers sets without allocating for each.
type union struct {
	words     []uint64
	low, high int
	// only is the one set that makes up the union so far, if there is such a set.
	only    Set
	several bool
	// work counts the words read or written.
	work int
}

func newUnion(lookaheads int) *union { return &union{words: make([]uint64, lookaheads/64+1)} }

func (u *union) add(s Set) {
	if s.IsEmpty() {
		return
	}
	u.work += len(s.words)
	if u.only.IsEmpty() {
		u.only, u.low, u.high = s, s.offset, s.offset+len(s.words)
		copy(u.words[s.offset:], s.words)
		return
	}
	u.low, u.high = min(u.low, s.offset), max(u.high, s.offset+len(s.words))
	for i, word := range s.words {
		u.several = u.several || word&^u.words[s.offset+i] != 0
		u.words[s.offset+i] |= word
	}
}

// view is valid until the union next changes.
func (u *union) view() Set {
	if u.only.IsEmpty() {
		return Set{}
	}
	return Set{u.low, u.words[u.low:u.high]}
}

// take returns the union and starts a new one.
func (u *union) take() Set {
	result := u.only
	if u.several {
		result = Set{u.low, slices.Clone(u.words[u.low:u.high])}
	}
	u.reset()
	return result
}

func (u *union) reset() {
	if !u.only.IsEmpty() {
		u.work += u.high - u.low
		clear(u.words[u.low:u.high])
	}
	u.only, u.several = Set{}, false
}

// SetOf returns the set with one member.
func SetOf(l Lookahead) Set { return Set{int(l) / 64, []uint64{1 << (l % 64)}} }

// Union returns the members of any of sets.
func Union(sets ...Set) Set {
	low, high, widest := bounds(sets)
	if !slices.ContainsFunc(sets, func(s Set) bool { return !isSubset(s, widest) }) {
		return widest
	}
	all := Set{low, make([]uint64, high-low)}
	for _, s := range sets {
		for i, word := range s.words {
			all.words[s.offset+i-low] |= word
		}
	}
	return all
}

// Overlap returns the members of two or more of sets.
func Overlap(sets ...Set) Set {
	if len(sets) < 2 {
		return Set{}
	}
	low, high, _ := bounds(sets)
	words := make([]uint64, 2*(high-low))
	once, twice := Set{low, words[:high-low]}, Set{low, words[high-low:]}
	for _, s := range sets {
		for i, word := range s.words {
			at := s.offset + i - low
			twice.words[at] |= once.words[at] & word
			once.words[at] |= word
		}
	}
	return twice.Intersection(once)
}

// bounds returns the range of words that sets cover, and the set that covers most.
func bounds(sets []Set) (low, high int, widest Set) {
	for _, s := range sets {
		if s.IsEmpty() {
			continue
		}
		if widest.IsEmpty() || s.offset < low {
			low = s.offset
		}
		if high = max(high, s.offset+len(s.words)); len(s.words) > len(widest.words) {
			widest = s
		}
	}
	return low, high, widest
}

// Leaders gives, for each set, the first one that a chain of shared members links it to.
func Leaders(sets []Set) []int {
	leader := make([]int, len(sets))
	find := func(i int) int {
		for ; leader[i] != i; i = leader[i] {
			leader[i] = leader[leader[i]]
		}
		return i
	}
	shared := Overlap(sets...)
	// holder has, for each shared member, 1 + the first set that has it.
	holder := make([]int32, 64*len(shared.words))
	for i, set := range sets {
		leader[i] = i
		for token := range set.Intersection(shared).All() {
			first := &holder[int(token)-64*shared.offset]
			*first = cmp.Or(*first, int32(i+1))
			a, b := find(int(*first-1)), find(i)
			leader[max(a, b)] = min(a, b)
		}
	}
	for i := range leader {
		leader[i] = find(i)
	}
	return leader
}
