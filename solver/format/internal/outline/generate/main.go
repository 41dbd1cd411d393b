//go:build !js

// Generate writes the outline of the countries, from the npm package world-atlas that the editor uses:
//
//	go run ./solver/format/internal/outline/generate web/node_modules/world-atlas/countries-10m.json \
//		> solver/format/internal/outline/countries.bin.gz
//
// The file holds signed varints: two lists of paths, the coasts and the borders. A list starts with its
// length, and so does a path. A point is the steps east and north from the one before, or from 0°, 0°.
package main

import (
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"log"
	"math"
	"os"
)

const (
	stepsPerDegree = 200
	// tolerance is how far a simplified path may stray, in degrees of latitude: about 900 m.
	tolerance = 0.008
)

type path [][2]float64

func main() {
	if err := generate(os.Stdout, os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func generate(w io.Writer, names []string) error {
	if len(names) != 1 {
		return errors.New("usage: generate countries-10m.json > countries.bin.gz")
	}
	world, err := readTopology(names[0])
	if err != nil {
		return err
	}
	coasts, borders, err := world.paths()
	if err != nil {
		return err
	}
	packed, _ := gzip.NewWriterLevel(w, gzip.BestCompression) // that level exists
	_, err = packed.Write(appendPaths(appendPaths(nil, coasts), borders))
	return errors.Join(err, packed.Close())
}

func appendPaths(data []byte, paths []path) []byte {
	data = binary.AppendVarint(data, int64(len(paths)))
	for _, p := range paths {
		data = binary.AppendVarint(data, int64(len(p)))
		var last [2]int64
		for _, point := range p {
			for axis, degrees := range point {
				steps := int64(math.Round(degrees * stepsPerDegree))
				data = binary.AppendVarint(data, steps-last[axis])
				last[axis] = steps
			}
		}
	}
	return data
}

// simplified follows Douglas and Peucker.
func (p path) simplified() path {
	first, last := p[0], p[len(p)-1]
	farthest, distance := 0, tolerance
	for i := 1; i < len(p)-1; i++ {
		if d := distanceToSegment(p[i], first, last); d > distance {
			farthest, distance = i, d
		}
	}
	if farthest == 0 {
		return path{first, last}
	}
	return append(p[:farthest+1].simplified(), p[farthest:].simplified()[1:]...)
}

func distanceToSegment(p, a, b [2]float64) float64 {
	narrowing := math.Cos(p[1] * math.Pi / 180)
	x, y := (p[0]-a[0])*narrowing, p[1]-a[1]
	dx, dy := (b[0]-a[0])*narrowing, b[1]-a[1]
	along := max(0, min(1, (x*dx+y*dy)/max(dx*dx+dy*dy, 1e-18)))
	return math.Hypot(x-along*dx, y-along*dy)
}
