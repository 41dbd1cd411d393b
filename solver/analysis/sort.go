package analysis

import (
	"cmp"
	"slices"
)

// sortStably is [slices.SortStableFunc], but sorts positions. Go makes a copy of its sort
// for each type of item, and each adds up to 20 kB to the module that the editor loads first.
func sortStably[T any](items []T, compare func(a, b T) int) {
	before := slices.Clone(items)
	order := make([]int32, len(items))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int { return cmp.Or(compare(before[i], before[j]), int(i-j)) })
	for rank, i := range order {
		items[rank] = before[i]
	}
}
