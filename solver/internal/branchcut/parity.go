package branchcut

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/lp"
)

const (
	// mostParityRows keeps the elimination, which is dense, within about 16 MB.
	mostParityRows = 8000
	// A round adds so many parity cuts at most, each with this share of the best one's efficacy.
	parityCutsPerRound, leastParityShare = 30, 0.3
	// leastParityViolation is out of a possible 1/2.
	leastParityViolation = 0.1
)

// A paritySeparator finds {0, 1/2}-cuts (Caprara and Fischetti, 1996). A sum of
// rows and bounds with even coefficients and an odd right side can be halved and
// rounded up. That cuts off the solution if their slacks add up to less than 1.
// Blossoms and odd wheels are such cuts.
type paritySeparator struct {
	fractional []int32 // columns of the program, those nearest to 1/2 first
	bit        []int32 // per column of the program, its place in fractional
	rows       []parityRow
	sums       []paritySum
	words      []uint64
	total      []int32 // per column of the program; zero between cuts
}

// A parityRow is a tight row, divided by 2 if all of it is even.
type parityRow struct {
	*cut
	shift int
}

// A paritySum is a sum of rows, modulo 2.
type paritySum struct {
	columns, rows []uint64
	odd           bool // its right side, with columns above 1/2 complemented
	pivoted       bool
}

func (s *separator) separateParity() (found int) {
	p := &s.parity
	s.loadParity()
	type candidate struct {
		cut      *cut
		efficacy float64
	}
	var candidates []candidate
	collect := func(sum *paritySum) {
		if sum.odd && s.slackOf(sum) < 1-2*leastParityViolation {
			if c, efficacy := s.halve(sum); efficacy > 0 {
				candidates = append(candidates, candidate{c, efficacy})
			}
		}
	}
	for bit := range p.fractional {
		s.eliminateColumn(bit)
	}
	for i := range p.sums {
		collect(&p.sums[i])
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.efficacy, a.efficacy) })
	for _, c := range candidates {
		if found < parityCutsPerRound && c.efficacy > candidates[0].efficacy*leastParityShare && s.add(c.cut) {
			found++
		}
	}
	return found
}

func (s *separator) valueAt(at int32) float64 { return s.value[s.columns[at]] }

func (s *separator) distanceToBound(at int32) float64 { return min(s.valueAt(at), 1-s.valueAt(at)) }

func (s *separator) loadParity() {
	p := &s.parity
	p.fractional, p.rows, p.sums = p.fractional[:0], p.rows[:0], p.sums[:0]
	for at := range int32(len(s.columns)) {
		if s.distanceToBound(at) > epsilon {
			p.fractional = append(p.fractional, at)
		}
	}
	slices.SortStableFunc(p.fractional, func(a, b int32) int { return cmp.Compare(s.distanceToBound(b), s.distanceToBound(a)) })
	p.bit, p.total = graph.Filled(p.bit, len(s.columns), graph.None), graph.Filled(p.total, len(s.columns), 0)
	for bit, at := range p.fractional {
		p.bit[at] = int32(bit)
	}
	for _, c := range s.rows {
		if !c.local && math.Abs(s.violation(c)) < epsilon {
			p.offer(c)
		}
	}
	// Short rows pivot first, which makes for short cuts.
	slices.SortStableFunc(p.rows, func(a, b parityRow) int { return len(a.terms) - len(b.terms) })
	p.rows = p.rows[:min(len(p.rows), mostParityRows)]
	columnWords, rowWords := len(p.fractional)/64+1, len(p.rows)/64+1
	p.words = graph.Filled(p.words, len(p.rows)*(columnWords+rowWords), 0)
	for i, row := range p.rows {
		words := p.words[i*(columnWords+rowWords):][:columnWords+rowWords]
		sum := paritySum{columns: words[:columnWords], rows: words[columnWords:], odd: row.atLeast>>row.shift&1 == 1}
		sum.rows[i/64] = 1 << (i % 64)
		for _, term := range row.terms {
			if term.Coefficient>>row.shift&1 == 0 {
				continue
			}
			if bit := p.bit[term.Column]; bit != graph.None {
				sum.columns[bit/64] |= 1 << (bit % 64)
			}
			sum.odd = sum.odd != (s.valueAt(term.Column) > 0.5)
		}
		p.sums = append(p.sums, sum)
		s.spend(10 * len(row.terms))
	}
}

// offer takes a row that has a fractional column.
func (p *paritySeparator) offer(c *cut) {
	odd, useful := c.atLeast, false
	for _, term := range c.terms {
		odd, useful = odd|term.Coefficient, useful || p.bit[term.Column] != graph.None
	}
	if useful {
		p.rows = append(p.rows, parityRow{c, int(^odd & 1)})
	}
}

// eliminateColumn leaves a column odd in at most one sum.
func (s *separator) eliminateColumn(bit int) {
	sums := s.parity.sums
	has := func(sum *paritySum) bool { return sum.columns[bit/64]>>(bit%64)&1 == 1 }
	var pivot *paritySum
	fewest := math.MaxInt
	for i := range sums {
		if sum := &sums[i]; !sum.pivoted && has(sum) {
			if rows := ones(sum.rows); rows < fewest {
				pivot, fewest = sum, rows
			}
		}
	}
	if pivot == nil {
		return
	}
	pivot.pivoted = true
	work := 4 * len(sums)
	for i := range sums {
		if sum := &sums[i]; sum != pivot && has(sum) {
			exclusiveOr(sum.columns, pivot.columns)
			exclusiveOr(sum.rows, pivot.rows)
			sum.odd, work = sum.odd != pivot.odd, work+len(sum.columns)+len(sum.rows)
		}
	}
	s.spend(work)
}

func exclusiveOr(into, words []uint64) {
	for i, word := range words {
		into[i] ^= word
	}
}

func ones(words []uint64) (count int) {
	for _, word := range words {
		count += bits.OnesCount64(word)
	}
	return count
}

func eachBit(words []uint64, visit func(bit int)) {
	for i, word := range words {
		for ; word != 0; word &= word - 1 {
			visit(64*i + bits.TrailingZeros64(word))
		}
	}
}

// slackOf adds up the slacks of the bounds that make a sum even.
func (s *separator) slackOf(sum *paritySum) (slack float64) {
	eachBit(sum.columns, func(bit int) { slack += s.distanceToBound(s.parity.fractional[bit]) })
	return slack
}

// halve returns the cut of a sum, and the solution's distance from it. It is valid
// whatever the sum: the arithmetic is redone here, in integers, with the bounds 0 and 1.
func (s *separator) halve(sum *paritySum) (c *cut, efficacy float64) {
	const largestCoefficient = 20
	p, c := &s.parity, newCut(shape{}, nil)
	var touched []int32
	eachBit(sum.rows, func(i int) {
		row := p.rows[i]
		c.atLeast += row.atLeast >> row.shift
		for _, term := range row.terms {
			if p.total[term.Column] == 0 {
				touched = append(touched, term.Column)
			}
			p.total[term.Column] += term.Coefficient >> row.shift
		}
	})
	activity, norm, tame := 0.0, 0.0, true
	for _, at := range touched {
		coefficient := p.total[at]
		if p.total[at] = 0; coefficient&1 == 1 && s.valueAt(at) > 0.5 {
			coefficient, c.atLeast = coefficient-1, c.atLeast-1
		}
		if coefficient = (coefficient + 1) >> 1; coefficient != 0 {
			c.explicit = append(c.explicit, lp.Term{Column: s.columns[at], Coefficient: coefficient})
			activity, norm = activity+float64(coefficient)*s.valueAt(at), norm+float64(coefficient)*float64(coefficient)
			tame = tame && max(coefficient, -coefficient) <= largestCoefficient
		}
	}
	c.atLeast = (c.atLeast + 1) >> 1
	if s.spend(30 * len(touched)); !tame {
		return nil, 0
	}
	return c, (float64(c.atLeast) - activity - leastViolation) / math.Sqrt(norm+1)
}
