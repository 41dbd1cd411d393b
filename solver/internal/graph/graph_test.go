package graph_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

func TestWeakSpotIsFoundExactlyWhenAFailurePartsAPair(t *testing.T) {
	var inspector graph.Inspector
	proptest.Check(t, 3000, func(t *rapid.T) {
		in := proptest.Multigraph(t, 9, 13)
		spot, found := inspector.Find(in, in.AllEdges())
		left := proptest.SubsetOf(in.AllEdges())
		if found == proptest.Valid(in, left) {
			t.Fatalf("%+v: found = %v", in, found)
		}
		if !found {
			return
		}
		need := uint8(1)
		if spot.Edge != graph.None {
			left &^= 1 << spot.Edge
			need = 2
		}
		if spot.Node != graph.None {
			left &^= proptest.Touching(in, spot.Node)
			need = 2
		}
		side := proptest.Joined(in, left, spot.B)
		isAnEnd := spot.Node == spot.A || spot.Node == spot.B
		if min(in.Level[spot.A], in.Level[spot.B]) < need || side&(1<<spot.A) != 0 || isAnEnd {
			t.Fatalf("%+v: %+v is no weak spot", in, spot)
		}
		if got := inspector.Side(spot, spot.B); uint64(proptest.SubsetOf(got)) != side {
			t.Fatalf("%+v: side %v, want %b", in, got, side)
		}
	})
}

func TestBlocks(t *testing.T) {
	// A triangle, a bridge, a parallel pair, and an edge that the search never reaches.
	in := proptest.Parse("0000000 AB BC CA CD DE DE FG", true)
	var adjacency graph.Adjacency
	var forest graph.Forest
	adjacency.Build(in, in.AllEdges())
	forest.Reset(len(in.Level))
	forest.Grow(&adjacency, 0)
	blocks := graph.FindBlocks(in, in.AllEdges(), &forest)

	var got [][]int32
	for b := range blocks.Head {
		got = append(got, blocks.Edges(int32(b)))
	}
	if want := [][]int32{{0, 1, 2}, {3}, {4, 5}}; !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("blocks = %v, want %v", got, want)
	}
}
