package branchcut

import "slices"

// largestPool bounds the memory of cuts that are not loaded, in terms and nodes.
const largestPool = 400_000

// A pool remembers cuts, since finding one again takes longer than testing it.
type pool struct {
	cuts  []*cut
	byKey map[uint64]*cut
	size  int
}

// mix hashes one term. A row's key is the sum over its terms, in any order.
func mix(column, coefficient int32) uint64 {
	h := (uint64(column)<<32 | uint64(uint32(coefficient))) * 0x9e3779b97f4a7c15
	h = (h ^ h>>31) * 0xbf58476d1ce4e5b9
	return h ^ h>>29
}

// intern returns the pool's cut with the same row, which is c if it had none.
func (p *pool) intern(c *cut) *cut {
	if known, found := p.byKey[c.key]; found {
		return known
	}
	p.byKey[c.key], p.cuts, p.size = c, append(p.cuts, c), p.size+len(c.terms)+len(c.set)
	return c
}

// rekey follows a change of columns, which changes the rows.
func (p *pool) rekey(r *relaxation) {
	cuts := p.cuts
	p.cuts, p.size = cuts[:0], 0
	clear(p.byKey)
	for _, c := range cuts {
		r.termsOf(c)
		p.intern(c)
	}
}

// reloadViolated loads the pool's cuts that the solution misses, and returns how many.
func (r *relaxation) reloadViolated() (loaded int) {
	p := &r.pool
	if p.size > largestPool {
		slices.SortStableFunc(p.cuts, func(a, b *cut) int { return int(a.idle - b.idle) })
		clear(p.cuts[len(p.cuts)/2:])
		p.cuts = p.cuts[:len(p.cuts)/2]
		p.rekey(r)
	}
	for _, c := range p.cuts {
		if c.loaded {
			continue
		}
		if c.idle++; r.violation(c) > 10*leastViolation {
			r.load(c)
			loaded++
		}
	}
	r.spend(p.size)
	return loaded
}
