package graph

// Marks are a set of small numbers that can be emptied in constant time.
type Marks struct {
	stamps []uint32
	now    uint32
}

// Reset empties the set, and makes room for the numbers below n.
func (m *Marks) Reset(n int) {
	m.now++
	if m.now == 0 || len(m.stamps) < n {
		m.stamps = Filled(m.stamps, n, 0)
		m.now = 1
	}
}

// Add puts a number in the set.
func (m *Marks) Add(i int32) { m.stamps[i] = m.now }

// Has reports whether a number is in the set.
func (m *Marks) Has(i int32) bool { return m.stamps[i] == m.now }
