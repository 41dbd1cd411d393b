package picture

import (
	"cmp"
	"math"
	"strconv"

	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// The page, in pixels. At its greatest height, the map with its legend fits on A4 below a heading.
const (
	pageWidth    = 1000
	maxMapHeight = 1020
	minMapHeight = 260
	sideMargin   = 70 // these leave room for names
	topMargin    = 44
)

// A view puts flattened positions on the map.
type view struct {
	centre point
	scale  float64 // 0 if all there is to show is one point
	height float64
}

func (v view) frame() box           { return box{high: point{pageWidth, v.height}} }
func (v view) onPage(p point) point { return p.minus(v.centre).times(v.scale).plus(v.frame().middle()) }
func (v view) offPage(p point) point {
	return p.minus(v.frame().middle()).times(1 / v.scale).plus(v.centre)
}

func (b box) isPoint() bool {
	size := b.high.minus(b.low)
	return size.x <= 1e-100 && size.y <= 1e-100
}

// fit scales the sites and links that are shown into the map, and makes that as tall as
// it needs. The streets around them count only if there is nothing else to go by.
func (c *scene) fit() {
	bounds := emptyBox()
	cover := func(link int) {
		for _, p := range c.lineOf(link) {
			bounds.cover(p)
		}
	}
	for _, v := range c.sites {
		bounds.cover(c.at[v])
	}
	for i, kind := range c.strokes {
		if kind != nil {
			cover(i)
		}
	}
	if bounds.isPoint() {
		for _, i := range c.streets {
			cover(i)
		}
	}
	c.height = minMapHeight
	if !bounds.isPoint() {
		size := bounds.high.minus(bounds.low)
		c.centre = bounds.middle()
		c.scale = min((pageWidth-2*sideMargin)/size.x, (maxMapHeight-2*topMargin)/size.y)
		c.height = max(c.height, math.Round(size.y*c.scale+2*topMargin))
	}
	for _, points := range append(c.routes, c.at) {
		for i, p := range points {
			points[i] = c.onPage(p)
		}
	}
}

// kmPerPixel is the scale at a point of the map. It is 0 for a drawing.
func (c *scene) kmPerPixel(at point) float64 {
	switch {
	case !c.projection.real || c.scale == 0:
		return 0
	case c.projection.onGlobe:
		return geometry.EarthRadius * math.Cos(latitudeAt(c.offPage(at))*degree) / c.scale
	}
	return cmp.Or(c.scenario.KmPerUnit, 1) / c.scale
}

// distanceName writes a distance that has one digit other than 0.
func distanceName(km float64) string {
	unit := " km"
	if km < 0.99 {
		km, unit = km*1000, " m"
	}
	return words.Number(math.Round(km*1e6)/1e6) + unit
}

func latitudeName(lat float64) string {
	switch whole := int(math.Round(lat)); {
	case whole > 0:
		return strconv.Itoa(whole) + "° N"
	case whole < 0:
		return strconv.Itoa(-whole) + "° S"
	}
	return "the equator"
}
