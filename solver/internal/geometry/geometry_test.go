package geometry

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

func TestGreatCircle(t *testing.T) {
	const degree = EarthRadius * math.Pi / 180
	for name, c := range map[string]struct {
		a, b Vector
		km   float64
	}{
		"one place":            {OnSphere(7.1, 46.2), OnSphere(7.1, 46.2), 0},
		"along a meridian":     {OnSphere(10, 40), OnSphere(10, 43), 3 * degree},
		"across the date line": {OnSphere(179.5, 0), OnSphere(-179.5, 0), degree},
		"over the pole":        {OnSphere(0, 89), OnSphere(180, 89), 2 * degree},
		"opposite":             {OnSphere(20, 30), OnSphere(-160, -30), 180 * degree},
	} {
		if got := GreatCircle(c.a, c.b); math.Abs(got-c.km) > 1e-6 {
			t.Errorf("%s: got %v km, want %v", name, got, c.km)
		}
	}
}

// scatter draws whole points. On a small grid many coincide, or share a line or a circle.
func scatter(random *rand.Rand, width, height int) []Vector {
	points := make([]Vector, 3+random.IntN(20))
	for i := range points {
		points[i] = Vector{float64(random.IntN(width)), float64(random.IntN(height))}
	}
	return points
}

func pairSet(pairs [][2]int32) map[[2]int32]bool {
	set := map[[2]int32]bool{}
	for _, p := range pairs {
		set[[2]int32{min(p[0], p[1]), max(p[0], p[1])}] = true
	}
	return set
}

func TestTriangulateFindsEveryEmptyCircle(t *testing.T) {
	proptest.Check(t, 200, func(t *rapid.T) {
		points := scatter(proptest.Random(t), 1<<20, 1<<20)
		want := map[[2]int32]bool{}
		for a := range int32(len(points)) {
			for b := range a {
				for c := range b {
					if emptyCircle(points, a, b, c) {
						want[[2]int32{b, a}] = true
						want[[2]int32{c, a}] = true
						want[[2]int32{c, b}] = true
					}
				}
			}
		}
		got := pairSet(Triangulate(t.Context(), points))
		for pair := range want {
			if !got[pair] {
				t.Fatalf("%v is missing among %v", pair, points)
			}
		}
		if len(got) != len(want) {
			t.Fatalf("got %d edges, want %d", len(got), len(want))
		}
	})
}

func emptyCircle(points []Vector, a, b, c int32) bool {
	p, q := points[b].Minus(points[a]), points[c].Minus(points[a])
	d := 2 * p.Cross(q)[2]
	centre := Vector{(q[1]*p.Dot(p) - p[1]*q.Dot(q)) / d, (p[0]*q.Dot(q) - q[0]*p.Dot(p)) / d}
	return !slices.ContainsFunc(points, func(other Vector) bool {
		return other.Minus(points[a]).Minus(centre).Norm() < centre.Norm()*(1-1e-12)
	})
}

func TestTriangulationSurvivesTheLossOfAnyPoint(t *testing.T) {
	proptest.Check(t, 1000, func(t *rapid.T) {
		random := proptest.Random(t)
		points := scatter(random, 1+random.IntN(6), 1+random.IntN(6))
		in := &graph.Instance{Level: graph.Filled[uint8](nil, len(points), 2), NodeDisjoint: true}
		for pair := range pairSet(Triangulate(t.Context(), points)) {
			in.Edges = append(in.Edges, graph.Edge{U: pair[0], V: pair[1]})
		}
		if spot, found := new(graph.Inspector).Find(in, in.AllEdges()); found {
			t.Fatalf("weak spot %+v among %v", spot, points)
		}
	})
}

func TestNearestEqualsSorting(t *testing.T) {
	const k = 5
	proptest.Check(t, 300, func(t *rapid.T) {
		random := proptest.Random(t)
		points := scatter(random, 1+random.IntN(50), 1+random.IntN(50))
		got := make([][]float64, len(points))
		for _, pair := range Nearest(t.Context(), points, k) {
			got[pair[0]] = append(got[pair[0]], points[pair[0]].Minus(points[pair[1]]).Norm())
		}
		for i, p := range points {
			var want []float64
			for _, q := range points {
				want = append(want, p.Minus(q).Norm())
			}
			slices.Sort(want)
			want = want[1:min(k+1, len(want))]
			if !slices.Equal(got[i], want) {
				t.Fatalf("point %d: distances %v, want %v", i, got[i], want)
			}
		}
	})
}
