package assemble

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/internal/words"
)

const (
	// nearMiss is how many snapping distances away a site is still worth a word.
	nearMiss = 10
	// mostPerCell keeps snapping linear where very many sites share a place.
	mostPerCell = 200
)

// A snapper finds the site at the end of a line.
type snapper struct {
	points           []geometry.Vector // per site, in km
	hits, nearMisses grid
}

// A grid files sites in cubes that are as wide as a search reaches.
type grid struct {
	reach float64 // in km
	cells map[[3]int64][]int32
}

func newSnapper(snapKm float64) *snapper {
	reach := max(snapKm, 1e-6)
	return &snapper{
		hits:       grid{reach: reach, cells: map[[3]int64][]int32{}},
		nearMisses: grid{reach: reach * nearMiss, cells: map[[3]int64][]int32{}},
	}
}

func positionOf(site *solver.Node) []float64 {
	switch {
	case site.Geo != nil:
		return []float64{site.Geo.Lon, site.Geo.Lat}
	case site.Plane != nil:
		return []float64{site.Plane.X, site.Plane.Y}
	}
	return nil
}

func (a *Assembly) inKm(position []float64) geometry.Vector {
	if scale := cmp.Or(a.KmPerUnit, 1); a.Projected {
		return geometry.Vector{position[0] * scale, position[1] * scale}
	}
	p := geometry.OnSphere(position[0], position[1])
	return geometry.Vector{p[0] * geometry.EarthRadius, p[1] * geometry.EarthRadius, p[2] * geometry.EarthRadius}
}

func (g grid) cellOf(p geometry.Vector) (cell [3]int64) {
	for axis := range cell {
		cell[axis] = int64(math.Floor(p[axis] / g.reach))
	}
	return cell
}

func (g grid) add(site int32, p geometry.Vector) {
	if cell := g.cellOf(p); len(g.cells[cell]) < mostPerCell {
		g.cells[cell] = append(g.cells[cell], site)
	}
}

func (a *Assembly) indexNewSites() {
	for s := a.snapper; len(s.points) < len(a.Nodes); {
		v := len(s.points)
		position := positionOf(&a.Nodes[v])
		s.points = append(s.points, geometry.Vector{})
		if position == nil {
			continue
		}
		s.points[v] = a.inKm(position)
		s.hits.add(int32(v), s.points[v])
		s.nearMisses.add(int32(v), s.points[v])
	}
}

func (a *Assembly) nearest(p geometry.Vector, g grid) (site *solver.Node, km float64) {
	km = g.reach
	centre := g.cellOf(p)
	for i := range int64(27) {
		neighbour := [3]int64{centre[0] + i%3 - 1, centre[1] + i/3%3 - 1, centre[2] + i/9 - 1}
		for _, v := range g.cells[neighbour] {
			q := a.snapper.points[v]
			if distance := math.Hypot(math.Hypot(p[0]-q[0], p[1]-q[1]), p[2]-q[2]); distance < km {
				site = &a.Nodes[v]
				km = distance
			}
		}
	}
	return site, km
}

// snap returns the site at a line's end, which is a new junction if none is near enough.
func (a *Assembly) snap(end []float64, line int) string {
	if a.snapper == nil {
		a.snapper = newSnapper(a.SnapKm)
		if a.listed == 0 && (a.Projected || isProjected(end[0], end[1])) {
			a.takeForMetres()
		}
		a.Projected = a.Projected || a.listed > 0 && a.Nodes[0].Geo == nil && a.Nodes[0].Plane != nil
		a.notice("Line ends snap to sites within %s.", metres(a.SnapKm))
	}
	a.indexNewSites()
	p := a.inKm(end)
	if site, _ := a.nearest(p, a.snapper.hits); site != nil {
		return site.ID
	}
	if site, km := a.nearest(p, a.snapper.nearMisses); site != nil {
		miss := fmt.Sprintf("line %d ends %s from %s", line, metres(km), text.Quote(site.Name()))
		a.remark("Near misses, which were not joined", miss)
	}
	junction := solver.Node{ID: a.index.unusedID("junction " + strconv.Itoa(len(a.Nodes)-a.listed+1))}
	if a.Projected {
		junction.Plane = &solver.Point{X: end[0], Y: end[1]}
	} else {
		junction.Geo = &solver.LonLat{Lon: end[0], Lat: end[1]}
	}
	a.remark("Junctions were added where lines end at no site", text.Quote(junction.ID))
	a.addSite(junction)
	return junction.ID
}

// Junctions reports whether the sites after the listed ones are the ends of lines.
func (a *Assembly) Junctions() bool { return a.snapper != nil }

func metres(km float64) string { return words.Number(math.Round(km*10_000)/10) + " m" }
