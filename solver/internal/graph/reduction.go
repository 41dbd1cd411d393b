package graph

// A Reduction is a smaller instance that stands for a whole one, or for its
// share of one. The optimum of the whole is the sum, over its reductions, of the
// instance's optimum and the offset.
type Reduction struct {
	Instance *Instance // nil if the reduction leaves nothing to decide
	Offset   int64     // may be negative
	// Lift turns a valid design of Instance into edges of the whole. They score at
	// most what that design does, plus the offset.
	Lift func(design []int32) []int32
	// Lower turns a set of the whole's edges into a hint, which need not be valid.
	Lower func(chosen []bool) []int32
	// ExactUnder names the rules under which all this is known to hold.
	ExactUnder Rules
	// Origin leads back to the whole or, if there is an Earlier reduction, to that one's instance.
	// It may be nil in a reduction that no recorded solve makes.
	Origin  Origin
	Earlier *Reduction
}

// Reduction returns a part that is independent of the rest under the given rules.
func (p Part) Reduction(exactUnder Rules) Reduction {
	return Reduction{Instance: p.Instance, Lift: p.Lift, Lower: p.Lower, ExactUnder: exactUnder, Origin: p}
}

// Buying returns the reduction for edges that every design needs under the given rules.
func (in *Instance) Buying(edges []int32, exactUnder Rules) Reduction {
	return Reduction{Offset: in.Cost(edges), Lift: func([]int32) []int32 { return edges }, ExactUnder: exactUnder}
}

// Then returns the reduction that goes on with one of r's own instance, which must not be a sequence itself.
func (r Reduction) Then(next Reduction) Reduction {
	return Reduction{
		Instance:   next.Instance,
		Offset:     r.Offset + next.Offset,
		Lift:       func(design []int32) []int32 { return r.Lift(next.Lift(design)) },
		Lower:      func(chosen []bool) []int32 { return next.Lower(SetOf(r.Lower(chosen), len(r.Instance.Edges))) },
		ExactUnder: r.ExactUnder & next.ExactUnder,
		Origin:     next.Origin,
		Earlier:    &r,
	}
}

// OnlyHubJoinsRings reports whether rings may meet at the hub and at no other node.
// Elsewhere, and without other rules, a hub asks no more and no less than another node of its level.
func (in *Instance) OnlyHubJoinsRings() bool {
	return in.HasHub && in.NodeDisjoint && in.Level[in.Hub] == 2
}
