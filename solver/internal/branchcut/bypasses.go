package branchcut

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A failureSeparator lets nodes and ducts fail one by one, and finds the sets that the solution then
// leaves too little of a way out. It knows every rule, where separateCutNodes is quicker but knows none.
type failureSeparator struct {
	*flowSeparator
	load []float64 // per duct, how much of the ring part lies in it
}

func (s *failureSeparator) separate() (added int) {
	// Rings cross every border twice, so only a failure that takes more than one crossing can matter.
	for v, use := range s.uses.current() {
		if s.in.CanFail(int32(v)) && use.ring > 2+leastViolation {
			added += s.bypass(graph.NodeFailure(int32(v)))
		}
	}
	s.load = graph.Filled(s.load, s.model.ducts, 0)
	for _, e := range s.support {
		for _, duct := range s.in.DuctsOf(e) {
			s.load[duct] += s.value[s.model.ringColumn(e)] * float64(s.model.crossings(e))
		}
	}
	for duct, load := range s.load {
		if load > 1+leastViolation {
			added += s.bypass(graph.DuctFailure(int32(duct)))
		}
	}
	return added
}

func (s *failureSeparator) bypass(f graph.Failure) (added int) {
	n := s.network
	for _, e := range s.active {
		edge := s.in.Edges[e]
		if capacity := s.capacity(bypasses, e, edge.V); capacity > 0 && !s.in.Breaks(f, e) {
			n.Connect(edge.U, edge.V, capacity, capacity)
		}
	}
	n.Build(len(s.in.Level))
	sources, sinks := s.model.joinedAfter(f, s.shuffled(s.model.protected), s.ledger)
	for _, source := range sources {
		n.AddSource(source)
	}
	for _, sink := range sinks {
		if !n.Fill(sink, wantedFlow/2, trickle) {
			c := newCut(bypasses, slices.Clone(n.NearSink()))
			c.avoid = f
			s.ledger.note(BypassedFailure)
			added += s.addIfViolated(c)
		}
		n.AddSource(sink)
		s.ledger.spend(n.TakeWork())
	}
	return added
}
