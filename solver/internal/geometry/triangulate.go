package geometry

import (
	"cmp"
	"context"
	"slices"
)

// Triangulate returns pairs of points of a plane: the Delaunay edges, and what it
// takes for three or more points to stay joined after the loss of any one, even
// if they coincide or lie in a line. A pair may be listed twice. It halts with ctx.
func Triangulate(ctx context.Context, points []Vector) [][2]int32 {
	places, members := distinctPlaces(snap(points))
	edges := delaunay(ctx, places)
	if len(edges) < len(places) { // a line
		for p := int32(2); int(p) < len(places); p++ {
			edges = append(edges, [2]int32{p - 2, p})
		}
	}
	var pairs [][2]int32
	for _, edge := range edges {
		a, b := members[edge[0]], members[edge[1]]
		pairs = append(pairs, [2]int32{a[0], b[0]})
		if len(a) > 1 || len(b) > 1 {
			pairs = append(pairs, [2]int32{a[len(a)-1], b[len(b)-1]})
		}
	}
	for _, group := range members {
		for i := 1; i < len(group); i++ {
			pairs = append(pairs, [2]int32{group[i-1], group[i]})
		}
		if len(group) > 2 {
			pairs = append(pairs, [2]int32{group[0], group[len(group)-1]})
		}
	}
	return pairs
}

// distinctPlaces returns the sorted places, and the points at each.
func distinctPlaces(grid []gridPoint) (places []gridPoint, members [][]int32) {
	order := sequence(len(grid))
	slices.SortFunc(order, func(a, b int32) int {
		return cmp.Or(cmp.Compare(grid[a].x, grid[b].x), cmp.Compare(grid[a].y, grid[b].y), cmp.Compare(a, b))
	})
	start := 0
	for i, p := range order {
		if i+1 == len(order) || grid[order[i+1]] != grid[p] {
			places = append(places, grid[p])
			members = append(members, order[start:i+1])
			start = i + 1
		}
	}
	return places, members
}

func sequence(n int) []int32 {
	numbers := make([]int32, n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}
