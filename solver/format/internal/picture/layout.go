package picture

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

const (
	layoutRounds = 30
	// layoutPairs is how many pairs of sites a round may consider beyond the links.
	layoutPairs = 100_000
	minPivots   = 6
)

// A spring wants two sites a number of link lengths apart.
type spring struct{ a, b, hops int32 }

// layOut places the sites that are not pinned so that distances follow hop counts.
// It is the stochastic stress layout of Zheng, Pawar and Goodman (2018), with
// springs to a few pivots only, so that the time is linear. It is deterministic.
func layOut(ctx context.Context, in *graph.Instance, edges []int32, at []point, pinned []bool) {
	if !slices.Contains(pinned, false) {
		return
	}
	var adjacency graph.Adjacency
	adjacency.Build(in, edges)
	random := rand.New(rand.NewPCG(1, 1))
	unit := 1.0
	reach := int32(math.MaxInt32)
	if slices.Contains(pinned, true) {
		// Hop counts say little about a map, so only close neighbours count.
		unit = startNearPinned(&adjacency, at, pinned, random)
		reach = 2
	} else {
		for v := range at {
			at[v] = point{random.Float64(), random.Float64()}
		}
	}
	springs := pivotSprings(ctx, &adjacency, len(edges), reach, random)
	for _, e := range edges {
		springs = append(springs, spring{a: in.Edges[e].U, b: in.Edges[e].V, hops: 1})
	}
	random.Shuffle(len(springs), func(i, j int) { springs[i], springs[j] = springs[j], springs[i] })
	longest := 1.0
	for _, s := range springs {
		longest = max(longest, float64(s.hops))
	}
	for round := range layoutRounds {
		halt.Check(ctx)
		step := longest * longest * math.Pow(0.05/(longest*longest), float64(round)/(layoutRounds-1))
		for _, s := range springs {
			s.relax(at, pinned, unit, step)
		}
	}
}

func (s spring) relax(at []point, pinned []bool, unit, step float64) {
	hops := float64(s.hops)
	offset := at[s.a].minus(at[s.b])
	length := offset.length()
	if length == 0 {
		return
	}
	move := offset.times(min(step/(hops*hops), 1) * (length - hops*unit) / length / 2)
	if !pinned[s.a] {
		at[s.a] = at[s.a].minus(move)
	}
	if !pinned[s.b] {
		at[s.b] = at[s.b].plus(move)
	}
}

// pivotSprings ties sites to the pivots, which in a small network are all sites.
func pivotSprings(ctx context.Context, adjacency *graph.Adjacency, edges int, reach int32, random *rand.Rand) []spring {
	n := adjacency.Nodes()
	var springs []spring
	for _, pivot := range random.Perm(n)[:min(n, max(minPivots, layoutPairs/max(n, edges/10)))] {
		halt.Check(ctx)
		hops, order := hopsFrom(adjacency, []int32{int32(pivot)})
		apart := max(hops[order[len(order)-1]], int32(math.Sqrt(float64(n))/2)) + 1
		for v, h := range hops {
			if h < 0 {
				h = apart
			}
			if h > 1 && h <= reach {
				springs = append(springs, spring{a: int32(pivot), b: int32(v), hops: h})
			}
		}
	}
	return springs
}

// hopsFrom returns each site's hops from the nearest start, or -1, and the sites reached in order.
func hopsFrom(adjacency *graph.Adjacency, starts []int32) (hops, order []int32) {
	hops = graph.Filled(nil, adjacency.Nodes(), int32(-1))
	for _, v := range starts {
		hops[v] = 0
	}
	order = starts
	for next := 0; next < len(order); next++ {
		for _, arc := range adjacency.At(order[next]) {
			if hops[arc.To] < 0 {
				hops[arc.To] = hops[order[next]] + 1
				order = append(order, arc.To)
			}
		}
	}
	return hops, order
}

// startNearPinned puts each free site beside a neighbour that is nearer the pinned
// ones, or else in a row below them all. It returns a fitting link length.
func startNearPinned(adjacency *graph.Adjacency, at []point, pinned []bool, random *rand.Rand) (unit float64) {
	var starts []int32
	bounds := emptyBox()
	for v := range at {
		if pinned[v] {
			starts = append(starts, int32(v))
			bounds.cover(at[v])
		}
	}
	unit = bounds.high.minus(bounds.low).length() / (3 * math.Sqrt(float64(len(at))))
	if unit == 0 {
		unit = 1
	}
	hops, order := hopsFrom(adjacency, starts)
	for _, v := range order[len(starts):] {
		arcs := adjacency.At(v)
		parent := arcs[slices.IndexFunc(arcs, func(arc graph.Arc) bool { return hops[arc.To] < hops[v] })].To
		sin, cos := math.Sincos(random.Float64() * 2 * math.Pi)
		at[v] = at[parent].plus(point{cos, sin}.times(unit))
	}
	for v := range at {
		if hops[v] < 0 {
			width := bounds.high.x - bounds.low.x
			at[v] = point{bounds.low.x + random.Float64()*width, bounds.high.y + unit*(1+random.Float64())}
		}
	}
	return unit
}
