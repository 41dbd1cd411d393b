package picture

import (
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
)

// A point has y pointing down.
type point struct{ x, y float64 }

func (p point) plus(q point) point    { return point{p.x + q.x, p.y + q.y} }
func (p point) minus(q point) point   { return point{p.x - q.x, p.y - q.y} }
func (p point) times(k float64) point { return point{p.x * k, p.y * k} }
func (p point) length() float64       { return math.Hypot(p.x, p.y) }

type box struct{ low, high point }

func emptyBox() box {
	return box{point{math.Inf(1), math.Inf(1)}, point{math.Inf(-1), math.Inf(-1)}}
}

func (b *box) cover(p point) {
	b.low = point{min(b.low.x, p.x), min(b.low.y, p.y)}
	b.high = point{max(b.high.x, p.x), max(b.high.y, p.y)}
}

func (b box) middle() point { return b.low.plus(b.high).times(0.5) }

func (b box) grown(by float64) box {
	return box{b.low.minus(point{by, by}), b.high.plus(point{by, by})}
}

const degree = math.Pi / 180

// A projection flattens one kind of position.
type projection struct {
	position func(*solver.Node) (x, y float64, known bool)
	flatten  func(x, y float64) point
	real     bool // routes are in the same coordinates
	onGlobe  bool
	meridian float64 // in the middle of the map
}

// chooseProjection prefers the real positions that most sites have to drawing positions.
func chooseProjection(sites []solver.Node) projection {
	var lons []float64
	plane := 0
	for i := range sites {
		if sites[i].Geo != nil {
			lons = append(lons, sites[i].Geo.Lon)
		}
		if sites[i].Plane != nil {
			plane++
		}
	}
	switch {
	case len(lons) > 0 && len(lons) >= plane:
		middle := math.Remainder(middleMeridian(lons), 360)
		flatten := func(lon, lat float64) point { return mercator(math.Remainder(lon-middle, 360), lat) }
		return projection{position: geoPosition, flatten: flatten, real: true, onGlobe: true, meridian: middle}
	case plane > 0:
		northUp := func(x, y float64) point { return bounded(x, -y) }
		return projection{position: planePosition, flatten: northUp, real: true}
	}
	return projection{position: drawnPosition, flatten: bounded}
}

// bounded keeps differences of absurd coordinates finite.
func bounded(x, y float64) point {
	const limit = 1e100
	return point{max(-limit, min(x, limit)), max(-limit, min(y, limit))}
}

func geoPosition(site *solver.Node) (x, y float64, known bool) {
	if site.Geo == nil {
		return 0, 0, false
	}
	return site.Geo.Lon, site.Geo.Lat, true
}

func planePosition(site *solver.Node) (x, y float64, known bool) {
	if site.Plane == nil {
		return 0, 0, false
	}
	return site.Plane.X, site.Plane.Y, true
}

func drawnPosition(site *solver.Node) (x, y float64, known bool) {
	if site.Draw == nil {
		return 0, 0, false
	}
	return site.Draw.X, site.Draw.Y, true
}

// mercator takes the degrees east of the map's middle, and north of the equator.
func mercator(east, lat float64) point {
	const limit = 85
	return point{east * degree, -math.Asinh(math.Tan(max(-limit, min(lat, limit)) * degree))}
}

// latitudeAt undoes [mercator].
func latitudeAt(p point) float64 { return math.Atan(math.Sinh(-p.y)) / degree }

// middleMeridian lies opposite the widest gap, so that a network across the date line stays whole.
func middleMeridian(lons []float64) float64 {
	for i := range lons {
		lons[i] = math.Remainder(lons[i], 360)
	}
	slices.Sort(lons)
	end := lons[0]
	widest := lons[0] + 360 - lons[len(lons)-1]
	for i, lon := range lons[1:] {
		if gap := lon - lons[i]; gap > widest {
			end = lon
			widest = gap
		}
	}
	return end - widest/2 + 180
}
