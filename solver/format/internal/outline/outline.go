// Package outline holds the world's coastlines and borders, for the backdrop of a picture.
package outline

import (
	"bufio"
	"compress/gzip"
	_ "embed"
	"encoding/binary"
	"strings"
	"sync"

	"github.com/twinpath/twinpath/solver"
)

// Credit names the source of the outline.
const Credit = "Made with Natural Earth"

// ErrorKm is about how far the outline lies from the real coast.
const ErrorKm = 1

// stepsPerDegree is as in ./generate.
const stepsPerDegree = 200

// packed is made by ./generate, which describes its bytes. NOTICE.txt credits its source.
//
//go:embed countries.bin.gz
var packed string

// A Path never jumps at the date line, so its longitudes may lie beyond ±180°.
type Path struct {
	Points    []solver.LonLat
	Low, High solver.LonLat
}

// A World has the rings around land and inland seas, and the lines between countries.
type World struct{ Coasts, Borders []Path }

// Load unpacks the outline, on its first call.
var Load = sync.OnceValue(func() World {
	unpacked, err := gzip.NewReader(strings.NewReader(packed))
	if err != nil {
		panic(err) // the outline is part of the program
	}
	r := reader{bufio.NewReader(unpacked)}
	return World{Coasts: r.paths(), Borders: r.paths()}
})

type reader struct{ *bufio.Reader }

func (r reader) number() int64 {
	n, err := binary.ReadVarint(r)
	if err != nil {
		panic(err)
	}
	return n
}

func (r reader) paths() []Path {
	paths := make([]Path, r.number())
	for i := range paths {
		paths[i] = r.path()
	}
	return paths
}

func (r reader) path() Path {
	p := Path{Points: make([]solver.LonLat, r.number())}
	var x, y int64
	for i := range p.Points {
		x += r.number()
		y += r.number()
		at := solver.LonLat{Lon: float64(x) / stepsPerDegree, Lat: float64(y) / stepsPerDegree}
		if i == 0 {
			p.Low, p.High = at, at
		}
		p.Points[i] = at
		p.Low = solver.LonLat{Lon: min(p.Low.Lon, at.Lon), Lat: min(p.Low.Lat, at.Lat)}
		p.High = solver.LonLat{Lon: max(p.High.Lon, at.Lon), Lat: max(p.High.Lat, at.Lat)}
	}
	return p
}
