//go:build !js

package main

import (
	"encoding/json"
	"math"
	"os"
	"slices"
)

// A topology is a file of TopoJSON, in which polygons share their arcs.
type topology struct {
	Transform struct{ Scale, Translate [2]float64 }
	Arcs      []path // as steps
	Objects   struct{ Countries, Land collection }
}

type collection struct {
	Geometries []struct {
		Type string
		Arcs json.RawMessage
	}
}

func readTopology(name string) (*topology, error) {
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	t := &topology{}
	return t, json.Unmarshal(data, t)
}

// rings lists the arcs of each ring. The complement of a number stands for that arc, reversed.
func (c collection) rings() (rings [][]int, err error) {
	for _, geometry := range c.Geometries {
		polygons := make([][][]int, 1)
		switch geometry.Type {
		case "Polygon":
			err = json.Unmarshal(geometry.Arcs, &polygons[0])
		case "MultiPolygon":
			err = json.Unmarshal(geometry.Arcs, &polygons)
		}
		if err != nil {
			return nil, err
		}
		rings = append(rings, slices.Concat(polygons...)...)
	}
	return rings, nil
}

func (t *topology) paths() (coasts, borders []path, err error) {
	land, err := t.Objects.Land.rings()
	if err != nil {
		return nil, nil, err
	}
	for _, ring := range land {
		const triangle = 4 // with its first point again
		if coast := t.join(ring).closedAtPole(); len(coast) >= triangle {
			coasts = append(coasts, coast)
		}
	}
	countries, err := t.Objects.Countries.rings()
	uses := make([]int, len(t.Arcs))
	for _, arc := range slices.Concat(countries...) {
		arc = max(arc, ^arc)
		uses[arc]++
		if uses[arc] == 2 {
			borders = append(borders, t.join([]int{arc}))
		}
	}
	return coasts, borders, err
}

// join returns the simplified path along some arcs, with no jump at the date line.
func (t *topology) join(arcs []int) (joined path) {
	for _, arc := range arcs {
		points := t.points(max(arc, ^arc))
		if arc < 0 {
			slices.Reverse(points)
		}
		joined = append(joined, points[min(len(joined), 1):]...)
	}
	for i := 1; i < len(joined); i++ {
		joined[i][0] = joined[i-1][0] + math.Remainder(joined[i][0]-joined[i-1][0], 360)
	}
	return joined.simplified()
}

func (t *topology) points(arc int) path {
	points := make(path, len(t.Arcs[arc]))
	var sum [2]float64
	for i, step := range t.Arcs[arc] {
		for axis := range sum {
			sum[axis] += step[axis]
			points[i][axis] = sum[axis]*t.Transform.Scale[axis] + t.Transform.Translate[axis]
		}
	}
	return points
}

// closedAtPole closes the one ring that runs round the globe, Antarctica's.
func (p path) closedAtPole() path {
	first, last := p[0], p[len(p)-1]
	if math.Abs(last[0]-first[0]) < 180 {
		return p
	}
	return append(p, [2]float64{last[0], -90}, [2]float64{first[0], -90}, first)
}
