package lines

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/twinpath/twinpath/solver"
)

// A canvas takes positions in metres, and puts them on the globe.
type canvas struct {
	*rand.Rand
	sites []solver.Node
	lines []Line
}

func (c *canvas) line(x1, y1, x2, y2 float64) {
	c.lines = append(c.lines, Line{Parts: [][][]float64{{{x1 / 111e3, y1 / 111e3}, {x2 / 111e3, y2 / 111e3}}}})
}

func (c *canvas) site(x, y float64) {
	at := solver.LonLat{Lon: x / 111e3, Lat: y / 111e3}
	c.sites = append(c.sites, solver.Node{ID: fmt.Sprint(len(c.sites)), Geo: &at})
}

// BenchmarkJoin has a town, and the shapes that make simple indexes quadratic.
func BenchmarkJoin(b *testing.B) {
	for _, shape := range []struct {
		name string
		draw func(c *canvas, i, n float64)
	}{
		{"town", func(c *canvas, i, n float64) {
			side := math.Floor(math.Sqrt(n / 2))
			x, y := 100*math.Mod(math.Floor(i/2), side), 100*math.Floor(i/2/side)
			length, east := 100.0, math.Mod(i, 2)
			if c.IntN(10) == 0 {
				length -= 10 * c.Float64()
				c.site(x+100*c.Float64(), y+8*c.Float64())
			}
			c.line(x, y, x+east*length, y+(1-east)*length)
		}},
		{"slanted", func(c *canvas, i, _ float64) { c.line(5*i, 0, 5*i+10_000, 10_000) }},
		{"star", func(c *canvas, _, _ float64) {
			x, y := 5000*c.NormFloat64(), 5000*c.NormFloat64()
			c.line(0, 0, x, y)
			c.site(x, y)
		}},
		{"comb", func(c *canvas, i, n float64) {
			if i == 0 {
				c.line(0, 0, n, 0)
			}
			c.site(n*c.Float64(), 1+c.Float64())
		}},
		{"copies", func(c *canvas, _, _ float64) { c.line(0, 0, 100, 100); c.site(0, 0) }},
		{"heap", func(c *canvas, _, _ float64) {
			x, y := 40*c.Float64(), 40*c.Float64()
			c.line(x, y, x+0.03, y+0.03)
		}},
	} {
		sizes := []int{10_000, 100_000}
		if shape.name == "star" {
			sizes = []int{1000, 10_000} // more spokes overlap each other, in quadratically many places
		}
		for _, n := range sizes {
			b.Run(fmt.Sprint(shape.name, "/", n), func(b *testing.B) {
				c := &canvas{Rand: rand.New(rand.NewPCG(1, 1))}
				for i := range n {
					shape.draw(c, float64(i), float64(n))
				}
				b.ReportAllocs()
				for b.Loop() {
					Join(b.Context(), &solver.Scenario{Nodes: slices.Clip(c.sites)}, c.lines, Options{})
				}
			})
		}
	}
}
