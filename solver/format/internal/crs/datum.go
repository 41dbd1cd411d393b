package crs

import (
	"math"

	"github.com/wroge/wgs84"

	"github.com/twinpath/twinpath/solver/format/internal/crs/projection"
)

// A helmert leads from a datum to WGS 84, as TOWGS84 does: three shifts in metres,
// three rotations of the position vector in seconds of arc, and a scale in millionths.
type helmert [7]float64

var wgs84Ellipsoid = projection.Ellipsoid{Radius: wgs84.A, InverseFlattening: wgs84.Fi}

// needsShift reports whether an ellipsoid belongs to the older datums, which lie up to a kilometre from WGS 84.
// Maps on a sphere use the latitudes of WGS 84 as they are.
func needsShift(e projection.Ellipsoid) bool {
	return e.InverseFlattening != 0 &&
		(math.Abs(e.Radius-wgs84.A) > 1 || math.Abs(e.InverseFlattening-wgs84.Fi) > 0.001)
}

// A datumShift moves longitude and latitude between a datum and WGS 84. The zero value leaves them as they are.
type datumShift struct{ forward, back wgs84.Func }

func shiftBy(e projection.Ellipsoid, h *helmert) datumShift {
	if h == nil || *h == (helmert{}) && !needsShift(e) {
		return datumShift{}
	}
	own := wgs84.Helmert(e.A(), e.Fi(), h[0], h[1], h[2], h[3], h[4], h[5], h[6]).LonLat()
	return datumShift{forward: own.To(wgs84.LonLat()), back: own.From(wgs84.LonLat())}
}

func (d datumShift) toWGS84(lon, lat float64) (float64, float64) {
	if d.forward != nil {
		lon, lat, _ = d.forward(lon, lat, 0)
	}
	return lon, lat
}

// fromWGS84 corrects its first try, which is centimetres out, so that a file's own figures come back.
func (d datumShift) fromWGS84(lon, lat float64) (float64, float64) {
	if d.back == nil {
		return lon, lat
	}
	ownLon, ownLat, _ := d.back(lon, lat, 0)
	againLon, againLat := d.toWGS84(ownLon, ownLat)
	return ownLon + wrap(lon-againLon), ownLat + lat - againLat
}
