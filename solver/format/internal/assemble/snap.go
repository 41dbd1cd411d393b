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

// A snapper finds the site at the end of a line, through two grids: a fine one for
// hits and a coarse one for near misses.
type snapper struct {
	points []geometry.Vector // per site, in km
	grids  [2]map[[3]int64][]int32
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

func (a *Assembly) reach(grid int) float64 {
	return max(a.SnapKm, 1e-6) * [2]float64{1, nearMiss}[grid]
}

func cellOf(p geometry.Vector, size float64) [3]int64 {
	return [3]int64{int64(math.Floor(p[0] / size)), int64(math.Floor(p[1] / size)), int64(math.Floor(p[2] / size))}
}

func (a *Assembly) indexNewSites() {
	for s := a.snapper; len(s.points) < len(a.Nodes); {
		v := len(s.points)
		position := positionOf(&a.Nodes[v])
		if s.points = append(s.points, geometry.Vector{}); position == nil {
			continue
		}
		s.points[v] = a.inKm(position)
		for grid, cells := range s.grids {
			if cell := cellOf(s.points[v], a.reach(grid)); len(cells[cell]) < mostPerCell {
				cells[cell] = append(cells[cell], int32(v))
			}
		}
	}
}

func (a *Assembly) nearest(p geometry.Vector, grid int) (site *solver.Node, km float64) {
	km = a.reach(grid)
	centre := cellOf(p, km)
	for i := range int64(27) {
		for _, v := range a.snapper.grids[grid][[3]int64{centre[0] + i%3 - 1, centre[1] + i/3%3 - 1, centre[2] + i/9 - 1}] {
			q := a.snapper.points[v]
			if distance := math.Hypot(math.Hypot(p[0]-q[0], p[1]-q[1]), p[2]-q[2]); distance < km {
				site, km = &a.Nodes[v], distance
			}
		}
	}
	return site, km
}

// snap returns the site at a line's end, which is a new junction if none is near enough.
func (a *Assembly) snap(end []float64, line int) string {
	if a.snapper == nil {
		a.snapper = &snapper{grids: [2]map[[3]int64][]int32{{}, {}}}
		if a.listed == 0 && (a.Projected || isProjected(end[0], end[1])) {
			a.takeForMetres()
		}
		a.Projected = a.Projected || a.listed > 0 && a.Nodes[0].Geo == nil && a.Nodes[0].Plane != nil
		a.Notices = append(a.Notices, fmt.Sprintf("Line ends snap to sites within %s.", metres(a.SnapKm)))
	}
	a.indexNewSites()
	p := a.inKm(end)
	if site, _ := a.nearest(p, 0); site != nil {
		return site.ID
	}
	if site, km := a.nearest(p, 1); site != nil {
		a.remark("Near misses, which were not joined", fmt.Sprintf("line %d ends %s from %s", line, metres(km), text.Quote(site.Name())))
	}
	junction := solver.Node{ID: a.index.unusedID("junction " + strconv.Itoa(len(a.Nodes)-a.listed+1)), Geo: &solver.LonLat{Lon: end[0], Lat: end[1]}}
	if a.Projected {
		junction.Geo, junction.Plane = nil, &solver.Point{X: end[0], Y: end[1]}
	}
	a.remark("Junctions were added where lines end at no site", text.Quote(junction.ID))
	a.addSite(junction)
	return junction.ID
}

// Junctions reports whether the sites after the listed ones are the ends of lines.
func (a *Assembly) Junctions() bool { return a.snapper != nil }

func metres(km float64) string { return words.Number(math.Round(km*10_000)/10) + " m" }
