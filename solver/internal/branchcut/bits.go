package branchcut

import "math/bits"

// A bitSet is a vector modulo 2.
type bitSet []uint64

func wordsFor(size int) int { return size/64 + 1 }

func (s bitSet) set(i int) { s[i/64] |= 1 << (i % 64) }

func (s bitSet) has(i int) bool { return s[i/64]>>(i%64)&1 == 1 }

func (s bitSet) add(other bitSet) {
	for i, word := range other {
		s[i] ^= word
	}
}

func (s bitSet) count() (ones int) {
	for _, word := range s {
		ones += bits.OnesCount64(word)
	}
	return ones
}

func (s bitSet) each(visit func(i int)) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			visit(64*i + bits.TrailingZeros64(word))
		}
	}
}
