package downtime_test

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/twinpath/twinpath/solver/analysis/internal/downtime"
)

// drawn returns a small multigraph with loops and one to three hubs. Its loads range from slight to heavy.
func drawn(random *rand.Rand, ducts int) *downtime.Network {
	nodes := 2 + random.IntN(6)
	n := newNetwork(nodes, math.Pow(10, -1-4*random.Float64()))
	for range min(9, nodes+random.IntN(4)) {
		link(n, random.IntN(nodes), random.IntN(nodes), float64(random.IntN(30)))
	}
	n.Hubs = someOf(random, nodes, 1+random.IntN(5)/2)
	for range ducts {
		n.Ducts = append(n.Ducts, someOf(random, len(n.Edges), 2+random.IntN(3)))
	}
	return n
}

func someOf(random *rand.Rand, limit, most int) (some []int32) {
	for _, i := range random.Perm(limit)[:min(limit, most)] {
		some = append(some, int32(i))
	}
	return some
}

// lostBySet gives, for each set of edges that are down, the set of nodes that reach no hub.
func lostBySet(n *downtime.Network) []uint {
	lost := make([]uint, 1<<len(n.Edges))
	for down := range lost {
		reached := setOf(n.Hubs)
		for range n.Level {
			for e, edge := range n.Edges {
				if ends := setOf([]int32{edge.U, edge.V}); down>>e&1 == 0 && reached&ends != 0 {
					reached |= ends
				}
			}
		}
		lost[down] = ^reached
	}
	return lost
}

func setOf(members []int32) (set uint) {
	for _, i := range members {
		set |= 1 << i
	}
	return set
}

// A stretch is cut independently of all others, and takes its edges down.
type stretch struct {
	edges uint
	km    float64
}

func stretchesOf(km []float64) (all []stretch) {
	for e := range km {
		all = append(all, stretch{1 << e, km[e]})
	}
	return all
}

// enumerate returns each node's probability of being lost, over all sets of stretches that are cut.
func enumerate(n *downtime.Network, all []stretch, lostBy func(cut, down uint) uint) []float64 {
	shares := make([]float64, len(n.Level))
	for cut := range uint(1) << len(all) {
		p, down := 1.0, uint(0)
		for i, s := range all {
			if cut>>i&1 == 1 {
				p, down = p*-math.Expm1(-s.km*n.LoadPerKm), down|s.edges
			} else {
				p *= math.Exp(-s.km * n.LoadPerKm)
			}
		}
		lost := lostBy(cut, down)
		for v := range shares {
			shares[v] += p * float64(lost>>v&1)
		}
	}
	return shares
}

// lostByTwo returns the nodes that at most two of the edges that are down part from the hubs.
func lostByTwo(lost []uint, down uint) uint {
	all := lost[0]
	for first := down; first != 0; first &= first - 1 {
		for second := first; second != 0; second &= second - 1 {
			all |= lost[first&-first|second&-second]
		}
	}
	return all
}

// ductStretches applies the documented rule: the edges on cycles, and the length of the second longest.
func ductStretches(n *downtime.Network, lost []uint) (all []stretch) {
	hubs := setOf(n.Hubs)
	for _, duct := range n.Ducts {
		var edges uint
		var km []float64
		for _, e := range duct {
			u, v := n.Edges[e].U, n.Edges[e].V
			isIdle := u == v || setOf([]int32{u, v})&^hubs == 0 || lost[0]>>u&1 == 1
			if !isIdle && lost[1<<e] == lost[0] {
				edges, km = edges|1<<e, append(km, n.Km[e])
			}
		}
		slices.Sort(km)
		if len(km) > 1 {
			all = append(all, stretch{edges, max(km[len(km)-2], 0.001)})
		}
	}
	return all
}

func isNear(got, want float64) bool { return math.Abs(got-want) <= 1e-9*want+1e-16 }

func TestFiguresEqualTheEnumerationOfWhatCounts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	inDucts := 0
	for trial := range 600 {
		n := drawn(random, trial%4)
		lost := lostBySet(n)
		ducts := ductStretches(n, lost)
		want := enumerate(n, append(stretchesOf(n.Km), ducts...), func(cut, _ uint) uint {
			all := lostByTwo(lost, cut&(1<<len(n.Edges)-1))
			for rest := cut >> len(n.Edges); rest != 0; rest &= rest - 1 {
				all |= lost[ducts[bits.TrailingZeros(rest)].edges]
			}
			return all
		})
		for v, got := range downtime.Of(t.Context(), *n) {
			if got.Reached != (lost[0]>>v&1 == 0) || got.Reached && !isNear(got.Down, want[v]) {
				t.Fatalf("trial %d, node %d of %v: got %+v, want %v", trial, v, n.Edges, got, want[v])
			}
			if got.InDuct {
				inDucts++
			}
		}
	}
	if inDucts < 50 {
		t.Errorf("only %d nodes were lost by a duct", inDucts)
	}
}

// Here a duct is what it is in the ground: a part of each of its edges, of any length that fits.
func TestTheTruthLiesWithinTheMargin(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	needsMargin := 0
	for trial := range 900 {
		n := drawn(random, trial%3)
		lost, own := lostBySet(n), slices.Clone(n.Km)
		var shared []stretch
		for _, duct := range n.Ducts {
			km := slices.Min(pick(own, duct)) * min(1, 2*random.Float64())
			for _, e := range duct {
				own[e] -= km
			}
			shared = append(shared, stretch{setOf(duct), km})
		}
		truth := enumerate(n, append(stretchesOf(own), shared...), func(_, down uint) uint { return lost[down] })
		for v, got := range downtime.Of(t.Context(), *n) {
			if !got.Reached || isNear(got.Down, truth[v]) {
				continue
			}
			if truth[v] > got.Down+got.Margin || n.Ducts == nil && truth[v] < got.Down {
				t.Fatalf("trial %d, node %d of %v: got %+v, but the truth is %v", trial, v, n.Edges, got, truth[v])
			}
			if truth[v] > got.Down {
				needsMargin++
			}
		}
	}
	if needsMargin < 50 {
		t.Errorf("only %d nodes needed their margin", needsMargin)
	}
}

func pick(km []float64, edges []int32) (picked []float64) {
	for _, e := range edges {
		picked = append(picked, km[e])
	}
	return picked
}
