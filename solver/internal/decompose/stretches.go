package decompose

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A stretch is a path that a design takes whole or not at all.
type stretch struct {
	from, to int32
	edges    []int32
	cost     int64 // of the edges, and of the sites between them
	// bought are further edges that every design takes. A route that passes the stretch passes them too.
	bought []int32
}

// reduction has an edge for each stretch that is no loop.
func (w *chainWalk) reduction() graph.Reduction {
	stretches := slices.DeleteFunc(w.stretches, func(s stretch) bool { return s.from == s.to })
	var firstEdges, bought []int32
	for _, s := range stretches {
		firstEdges = append(firstEdges, s.edges[0])
		bought = append(bought, s.bought...)
	}
	merged := w.in.Part(firstEdges)
	for e, s := range stretches {
		if len(s.edges)+len(s.bought) > 1 {
			w.note(MergedChain)
			s.describe(w.in, merged.Instance, e)
		}
		merged.Edges[e] = graph.Edge{U: s.from, V: s.to, Cost: s.cost}
	}
	lift := func(design []int32) []int32 {
		lifted := slices.Clone(bought)
		for _, e := range design {
			lifted = append(lifted, stretches[e].edges...)
		}
		return lifted
	}
	lower := func(chosen []bool) []int32 {
		chosen = w.parallels.lower(chosen)
		return graph.Filter(merged.AllEdges(), func(e int32) bool {
			return !slices.ContainsFunc(stretches[e].edges, func(own int32) bool { return !chosen[own] })
		})
	}
	part := graph.NewCutter(merged.Instance).Part(merged.AllEdges(), w.in.Root())
	return graph.Reduction{
		Instance: part.Instance, Offset: w.boughtCost, Lift: lift, Lower: lower, ExactUnder: routeRules,
		Origin: stretched{Part: part, stretches: stretches},
	}
}

// stretched is the origin of an instance whose edges are stretches.
type stretched struct {
	graph.Part
	stretches []stretch
}

func (s stretched) EdgesOf(e int32) []int32 { return s.stretches[e].edges }

// describe gives an edge the length and the ducts of the whole stretch.
func (s *stretch) describe(whole, merged *graph.Instance, e int) {
	var ducts []int32
	var metres int64
	for _, own := range slices.Concat(s.edges, s.bought) {
		ducts = append(ducts, whole.DuctsOf(own)...)
		if whole.Metres != nil {
			metres += whole.Metres[own]
		}
	}
	if merged.Ducts != nil {
		merged.Ducts[e] = graph.Union(ducts, nil)
	}
	if merged.Metres != nil {
		merged.Metres[e] = metres
	}
	if merged.Given != nil {
		merged.Given[e] = !slices.ContainsFunc(s.edges, func(own int32) bool { return !whole.Given[own] })
	}
}
