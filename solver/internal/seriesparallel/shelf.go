package seriesparallel

// A shelf keeps tables in numbered slots, with only the states of one mode.
type shelf struct {
	states int
	cost   []int64 // per slot and state
	edges  []int32 // per slot and state
	top    []uint8 // per slot
}

func newShelf(slots, states int) shelf {
	return shelf{
		states: states,
		cost:   make([]int64, slots*states),
		edges:  make([]int32, slots*states),
		top:    make([]uint8, slots),
	}
}

func (s *shelf) row(slot int32) (cost []int64, edges []int32) {
	at := int(slot) * s.states
	return s.cost[at : at+s.states], s.edges[at : at+s.states]
}

func (s *shelf) put(slot int32, t *table) {
	cost, edges := s.row(slot)
	copy(cost, t.cost[:])
	copy(edges, t.edges[:])
	s.top[slot] = t.top
}

// get fills in a table, as it reads with its terminals exchanged if isMirrored.
func (s *shelf) get(into *table, slot int32, isMirrored bool) {
	cost, edges := s.row(slot)
	into.top = s.top[slot]
	if !isMirrored {
		copy(into.cost[:], cost)
		copy(into.edges[:], edges)
		return
	}
	for state, mirror := range mirrored[:s.states] {
		into.cost[state], into.edges[state] = cost[mirror], edges[mirror]
	}
}
