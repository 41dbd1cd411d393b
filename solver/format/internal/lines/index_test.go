package lines

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestIndexAgreesWithTryingAll(t *testing.T) {
	for name, c := range map[string]struct {
		in         space
		x, y, size float64
	}{
		"plane":     {space{metresPerUnit: 0.3}, 5e5, 6e6, 3000},
		"town":      {space{}, 15, 48, 0.02},
		"date line": {space{}, 179, -60, 3},
		"pole":      {space{}, 0, 80, 9},
		"ocean":     {space{}, -40, -40, 80},
	} {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, 2))
			var lines []Line
			for i := range 120 {
				p := []float64{c.x + c.size*random.Float64(), c.y + c.size*random.Float64()}
				q := []float64{c.x, c.y} // a hub
				if share := math.Pow(random.Float64(), 4); i%4 > 0 {
					q[0] = p[0] + share*(c.x+c.size*random.Float64()-p[0])
					q[1] = p[1] + share*(c.y+c.size*random.Float64()-p[1])
				}
				lines = append(lines, Line{Parts: [][][]float64{{p, q}}})
			}
			n := newNetwork(t.Context(), sitesOf("", 0), lines, c.in, Options{})
			x, within := n.newIndex(n.segments), n.metres(n.point(c.x, c.y), n.point(c.x, c.y+c.size/15))
			var near, crossings int
			for _, s := range n.segments {
				found, crossed := checkSearches(t, x, s, within)
				near, crossings = near+found, crossings+crossed
			}
			if near < 50 || crossings < 50 {
				t.Errorf("only %d were near, and %d crossed", near, crossings)
			}
		})
	}
}

func checkSearches(t *testing.T, x *index, s segment, within float64) (near, crossed int) {
	t.Helper()
	var wantNear, wantCrossed, gotNear, gotCrossed []int32
	for f, other := range x.segments {
		if !other.has(s.b) && x.footOn(other, s.b).metres <= within {
			wantNear = append(wantNear, int32(f))
		}
		_, crosses := x.crossing(x.points[s.a], x.points[s.b], x.points[other.a], x.points[other.b])
		if crosses && !other.has(s.a) && !other.has(s.b) {
			wantCrossed = append(wantCrossed, int32(f))
		}
	}
	var distances []float64
	for f, metres := range x.nearest(s.b, within) {
		gotNear, distances = append(gotNear, f), append(distances, metres)
	}
	for f := range x.crossed(x.points[s.a], x.points[s.b], [2]int32{s.a, s.b}) {
		gotCrossed = append(gotCrossed, f)
	}
	slices.Sort(gotNear)
	slices.Sort(gotCrossed)
	if !slices.Equal(gotNear, wantNear) || !slices.Equal(gotCrossed, wantCrossed) || !slices.IsSorted(distances) {
		t.Fatalf("near: got %v at %v, want %v\ncrossed: got %v, want %v",
			gotNear, distances, wantNear, gotCrossed, wantCrossed)
	}
	return len(gotNear), len(gotCrossed)
}

func TestManyCutsOfOneSegmentStayInOrder(t *testing.T) {
	s := sitesOf("", 0.001)
	lines := linesOf("0,0 1000,0")
	for _, x := range rand.New(rand.NewPCG(1, 2)).Perm(3 * blockSize) {
		lines = append(lines, Line{Parts: [][][]float64{{{float64(x + 1), 0}, {float64(x + 1), 100}}}})
	}
	Join(t.Context(), s, lines, Options{KmPerUnit: 0.001, SnapMetres: new(0.0)})
	if got, want := metresOf(s), 1000.0+300*blockSize; len(s.Links) != 6*blockSize+1 || math.Abs(got-want) > 1e-6 {
		t.Errorf("got %d links of %v m, want %v m", len(s.Links), got, want)
	}
}
