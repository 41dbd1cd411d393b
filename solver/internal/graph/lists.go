package graph

import "slices"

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

// Pick returns the items at the given positions.
func Pick(items, positions []int32) []int32 {
	picked := make([]int32, len(positions))
	for i, at := range positions {
		picked[i] = items[at]
	}
	return picked
}

// Filter returns a new list of the items that are wanted.
func Filter(items []int32, wanted func(item int32) bool) []int32 {
	kept := make([]int32, 0, len(items))
	for _, item := range items {
		if wanted(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// Union returns the items of both lists, each once, in rising order.
func Union(a, b []int32) []int32 {
	items := slices.Concat(a, b)
	slices.Sort(items)
	return slices.Compact(items)
}

// Filled returns n copies of value, in the memory of s if that is large enough.
func Filled[T any](s []T, n int, value T) []T {
	if cap(s) < n {
		s = make([]T, n, n+len(s)/2)
	}
	s = s[:n]
	for i := range s {
		s[i] = value
	}
	return s
}
