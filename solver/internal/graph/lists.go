package graph

// An Index numbers a node, an edge, a site or a link.
type Index interface{ ~int | ~int32 }

// SetOf returns, for each number below limit, whether it is one of the members.
func SetOf[I Index](members []I, limit int) []bool {
	set := make([]bool, limit)
	Include(set, members)
	return set
}

// Include adds members to a set.
func Include[I Index](set []bool, members []I) {
	for _, member := range members {
		set[member] = true
	}
}

// Pick returns the items at the given positions. It takes a design of a part back to the whole.
func Pick(items, positions []int32) []int32 {
	picked := make([]int32, len(positions))
	for i, at := range positions {
		picked[i] = items[at]
	}
	return picked
}

// Positions returns the positions of those items that are in a set. It takes a design to a part.
func Positions(items, wanted []int32, limit int) []int32 {
	isWanted := SetOf(wanted, limit)
	positions := make([]int32, 0, len(wanted))
	for at, item := range items {
		if isWanted[item] {
			positions = append(positions, int32(at))
		}
	}
	return positions
}
