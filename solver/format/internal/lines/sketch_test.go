package lines

import (
	"fmt"
	"math"
	"slices"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
)

// corners, in metres, of which no three are in line. Some are closer than a snap.
var corners = [][2]float64{{0, 0}, {21, 7}, {400, -31}, {433, 290}, {410, 317}, {-57, 350}, {183, 149}}

// A sketch is a random map whose lines run from corner to corner, carelessly or not.
type sketch struct {
	globe bool // it then lies across the date line
	sites []solver.Node
	lines []Line
}

func (k *sketch) position(p [2]float64) []float64 {
	if k.globe {
		return []float64{math.Remainder(179.998+p[0]/71_000, 360), 50 + p[1]/111_000}
	}
	return p[:]
}

func (k *sketch) options(snap float64) Options {
	if k.globe {
		return Options{SnapMetres: &snap}
	}
	return Options{SnapMetres: &snap, KmPerUnit: 0.001}
}

func (k *sketch) node(id string, p []float64) solver.Node {
	if k.globe {
		return solver.Node{ID: id, Geo: &solver.LonLat{Lon: p[0], Lat: p[1]}}
	}
	return solver.Node{ID: id, Plane: &solver.Point{X: p[0], Y: p[1]}}
}

func (k *sketch) positionOf(node solver.Node) [2]float64 {
	if k.globe {
		return [2]float64{node.Geo.Lon, node.Geo.Lat}
	}
	return [2]float64{node.Plane.X, node.Plane.Y}
}

func (k *sketch) addSite(p []float64, level solver.Level) {
	if !slices.ContainsFunc(k.sites, func(site solver.Node) bool { return k.positionOf(site) == [2]float64(p) }) {
		site := k.node(fmt.Sprint("site ", len(k.sites)), p)
		site.Require = level
		k.sites = append(k.sites, site)
	}
}

func (k *sketch) scenario() *solver.Scenario {
	return &solver.Scenario{Nodes: slices.Clone(k.sites), KmPerUnit: k.options(0).KmPerUnit}
}

// near returns a corner, a point beside it, or a point on or beside the way between two others.
func near(t *rapid.T, corner int, others []int) [2]float64 {
	p := corners[corner]
	kind := rapid.IntRange(0, 7).Draw(t, "kind")
	if kind >= 6 {
		pair := rapid.Permutation(others).Draw(t, "pair")
		a, b := corners[pair[0]], corners[pair[1]]
		p = [2]float64{a[0] + (b[0]-a[0])*0.37, a[1] + (b[1]-a[1])*0.37}
	}
	if kind >= 3 && kind <= 6 {
		angle := float64(rapid.IntRange(0, 40).Draw(t, "angle"))
		metres := rapid.SampledFrom([]float64{3, 7, 13, 60}).Draw(t, "metres")
		p = [2]float64{p[0] + metres*math.Cos(angle), p[1] + metres*math.Sin(angle)}
	}
	return p
}

// areInLine finds the lines that would overlap by chance, of which [sketch.exact] knows nothing.
func areInLine(from, p, q [2]float64) bool {
	px, py, qx, qy := p[0]-from[0], p[1]-from[1], q[0]-from[0], q[1]-from[1]
	longer := max(math.Hypot(px, py), math.Hypot(qx, qy))
	return q != from && q != p && math.Abs(px*qy-py*qx) < 2*globeTolerance*longer
}

func allCornersBut(corner int) []int {
	return slices.DeleteFunc([]int{0, 1, 2, 3, 4, 5, 6}, func(c int) bool { return c == corner })
}

func drawSketch(t *rapid.T, careless bool) *sketch {
	k := &sketch{globe: rapid.Bool().Draw(t, "globe")}
	ends := slices.Clone(corners)
	anyCorner := rapid.IntRange(0, len(corners)-1)
	for i := range rapid.IntRange(1, 7).Draw(t, "lines") {
		path := []int{anyCorner.Draw(t, "start")}
		for range rapid.IntRange(1, 4).Draw(t, "segments") {
			path = append(path, rapid.SampledFrom(allCornersBut(path[len(path)-1])).Draw(t, "next"))
		}
		var part [][]float64
		for at, corner := range path {
			p := corners[corner]
			if careless && at == len(path)-1 {
				p = near(t, corner, allCornersBut(path[at-1]))
				if slices.ContainsFunc(ends, func(q [2]float64) bool { return areInLine(corners[path[at-1]], p, q) }) {
					p = corners[corner]
				}
				ends = append(ends, p)
			}
			part = append(part, k.position(p))
		}
		line := Line{Parts: [][][]float64{part}, Name: fmt.Sprint("line ", i)}
		line.Link.Status = rapid.SampledFrom([]solver.LinkStatus{"", "", "", solver.Built}).Draw(t, "status")
		k.lines = append(k.lines, line)
	}
	level := solver.Level(rapid.IntRange(1, 2).Draw(t, "level"))
	for range rapid.IntRange(2, 3).Draw(t, "sites") {
		corner := anyCorner.Draw(t, "corner")
		if careless {
			k.addSite(k.position(near(t, corner, allCornersBut(corner))), level)
		} else {
			part := rapid.SampledFrom(k.lines).Draw(t, "line").Parts[0]
			k.addSite(part[corner%len(part)], level)
		}
	}
	return k
}

// exact returns the plain graph of the sketch: a link for each pair of neighbouring vertices.
func (k *sketch) exact() *solver.Scenario {
	s := k.scenario()
	id := func(p []float64) string {
		at := slices.IndexFunc(s.Nodes, func(node solver.Node) bool { return k.positionOf(node) == [2]float64(p) })
		if at < 0 {
			at, s.Nodes = len(s.Nodes), append(s.Nodes, k.node(fmt.Sprint(p), p))
		}
		return s.Nodes[at].ID
	}
	seen := map[[2]string]bool{}
	for _, line := range k.lines {
		for i, p := range line.Parts[0][1:] {
			a, b := id(line.Parts[0][i]), id(p)
			if !seen[[2]string{a, b}] && !seen[[2]string{b, a}] {
				s.Links = append(s.Links, solver.Link{Source: a, Target: b})
			}
			seen[[2]string{a, b}] = true
		}
	}
	return s
}

// typeCosts gives each line a cost per metre.
func (k *sketch) typeCosts(rate func() float64) {
	for i := range k.lines {
		s := k.scenario()
		s.Links = []solver.Link{{Route: k.lines[i].Parts[0]}}
		k.lines[i].Link.Cost = new(roundTo(rate()*metresOf(s), 2))
	}
}

func metresOf(s *solver.Scenario) (metres float64) {
	for _, length := range plan.Lengths(s) {
		metres += 1000 * length.Km
	}
	return metres
}
