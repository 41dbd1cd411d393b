package seriesparallel

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

// A lonePiece is a piece cut out of its graph. Its last edge is an extra one between the terminals.
type lonePiece struct {
	graph.Instance
	i, k int32
}

func cutOut(in *graph.Instance, plan *Plan, n Ref) lonePiece {
	step := plan.Steps[n]
	piece := lonePiece{
		Instance: graph.Instance{Level: make([]uint8, len(in.Level)), NodeDisjoint: in.NodeDisjoint},
		i:        step.I,
		k:        step.K,
	}
	edges, inner := plan.Contents(n)
	for _, v := range append(inner, step.I, step.K) {
		piece.Level[v] = in.Level[v]
	}
	for _, e := range edges {
		piece.Edges = append(piece.Edges, in.Edges[e])
	}
	piece.Edges = append(piece.Edges, graph.Edge{U: step.I, V: step.K})
	return piece
}

func (p lonePiece) validWith(s proptest.Subset, levelI, levelK uint8) bool {
	p.Level = slices.Clone(p.Level)
	p.Level[p.i], p.Level[p.k] = levelI, levelK
	return proptest.Valid(&p.Instance, s)
}

// has tells from the definitions whether a set of edges has a state's shape.
func (p lonePiece) has(state State, s proptest.Subset) bool {
	di, dk := p.Level[p.i], p.Level[p.k]
	withOutsidePath := s | 1<<(len(p.Edges)-1)
	avoids := func(v int32) bool { return p.Level[v] == 0 && s&proptest.Touching(&p.Instance, v) == 0 }
	apart := proptest.Joined(&p.Instance, s, p.i)&(1<<p.k) == 0
	switch state {
	case S:
		return p.validWith(s, max(di, 1), max(dk, 1))
	case SI:
		return p.validWith(s, 2, max(dk, 1))
	case SIK:
		return p.validWith(s, 2, 2)
	case TI:
		return avoids(p.k) && p.validWith(s, max(di, 1), 0)
	case TII:
		return avoids(p.k) && p.validWith(s, 2, 0)
	case U:
		return avoids(p.i) && avoids(p.k) && p.validWith(s, 0, 0)
	case P:
		return !apart && p.validWith(withOutsidePath, 2, 2)
	case Q:
		return apart && !p.hasInnerLevel2() && p.validWith(withOutsidePath, 1, 1)
	case R:
		return apart && p.validWith(withOutsidePath, max(di, 1), max(dk, 1))
	case QI:
		return apart && p.validWith(withOutsidePath, 2, 1)
	case QIK:
		p.Edges = append(slices.Clone(p.Edges), p.Edges[len(p.Edges)-1])
		return apart && p.validWith(withOutsidePath|1<<(len(p.Edges)-1), 2, 2)
	default:
		p.i, p.k = p.k, p.i
		return p.has(mirrored[state], s)
	}
}

func (p lonePiece) hasInnerLevel2() bool {
	for v, level := range p.Level {
		if level == 2 && int32(v) != p.i && int32(v) != p.k {
			return true
		}
	}
	return false
}

func (p lonePiece) cheapest(state State) int64 {
	best := Infinite
	for s := range proptest.Subset(1) << (len(p.Edges) - 1) {
		if cost := p.Cost(s.Edges()); cost < best && p.has(state, s) {
			best = cost
		}
	}
	return best
}

func TestEveryStateMeansWhatItSays(t *testing.T) {
	proptest.Check(t, 500, func(t *rapid.T) {
		in := proptest.SeriesParallel(t, 7, 10)
		plan := Eliminate(in, Options{})
		n := Ref(0)
		Evaluate(in, plan, Options{Watch: func(merge *Merge) {
			piece := cutOut(in, plan, n)
			for state, got := range merge.New {
				if want := piece.cheapest(State(state)); got != want {
					t.Fatalf("%+v: after step %d, %v = %d, want %d", in, n, State(state), got, want)
				}
			}
			n++
		}})
	})
}
