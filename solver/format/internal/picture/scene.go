// Package picture draws a scenario and its design as SVG, with a legend.
package picture

import (
	"context"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

// The page, in pixels.
const (
	pageWidth    = 1000
	maxMapHeight = 760
	minMapHeight = 160
	sideMargin   = 70
	mapTop       = 96
	fanSpacing   = 16 // between parallel links
)

// A scene is a scenario in the coordinates of the page.
type scene struct {
	scenario *solver.Scenario
	network  graph.Instance // an edge for each link, loops included
	at       []point
	routes   map[int][]point
	strokes  []*stroke // by link
	bottom   float64
	laidOut  int // sites on a map whose place there is made up
}

func newScene(ctx context.Context, s *solver.Scenario, design []int) *scene {
	c := &scene{scenario: s, at: make([]point, len(s.Nodes)), routes: map[int][]point{}}
	index := make(map[string]int32, len(s.Nodes))
	for v := range s.Nodes {
		index[s.Nodes[v].ID] = int32(v)
	}
	c.network.Level = make([]uint8, len(s.Nodes))
	for i := range s.Links {
		c.network.Edges = append(c.network.Edges, graph.Edge{U: index[s.Links[i].Source], V: index[s.Links[i].Target]})
	}
	var chosen []int32
	for _, i := range design {
		chosen = append(chosen, int32(i))
	}
	c.classify(chosen)
	c.place(ctx, chosen)
	c.fit()
	return c
}

func (c *scene) withoutLoops(edges []int32) []int32 {
	isLoop := func(e int32) bool { return c.network.Edges[e].U == c.network.Edges[e].V }
	return slices.DeleteFunc(slices.Clone(edges), isLoop)
}

// classify tells the design's ring links from its spurs, which are its bridges.
func (c *scene) classify(chosen []int32) {
	c.strokes = graph.Filled(nil, len(c.network.Edges), &candidateStroke)
	for _, e := range chosen {
		c.strokes[e] = &ringStroke
	}
	for _, e := range graph.Bridges(&c.network, c.withoutLoops(chosen)) {
		c.strokes[e] = &spurStroke
	}
	for i := range c.scenario.Links {
		switch c.scenario.Links[i].Status {
		case solver.Built:
			c.strokes[i] = &builtStroke
		case solver.Excluded:
			c.strokes[i] = &excludedStroke
		}
	}
}

func (c *scene) place(ctx context.Context, chosen []int32) {
	const dense = 4 // links per site, above which hop counts show nothing
	p := chooseProjection(c.scenario.Nodes)
	pinned := make([]bool, len(c.at))
	for v := range c.at {
		var x, y float64
		x, y, pinned[v] = p.position(&c.scenario.Nodes[v])
		if pinned[v] {
			c.at[v] = p.flatten(x, y)
		} else if p.real {
			c.laidOut++
		}
	}
	if len(chosen) == 0 || len(c.network.Edges) <= dense*len(c.at) {
		chosen = c.network.AllEdges()
	}
	layOut(ctx, &c.network, c.withoutLoops(chosen), c.at, pinned)
	if !p.real {
		return
	}
	for i := range c.scenario.Links {
		for _, position := range c.scenario.Links[i].Route {
			c.routes[i] = append(c.routes[i], p.flatten(position[0], position[1]))
		}
	}
}

// fit scales everything into the page, and makes the page as tall as it needs.
func (c *scene) fit() {
	all := [][]point{c.at}
	for _, route := range c.routes {
		all = append(all, route)
	}
	bounds := emptyBox()
	for _, points := range all {
		for _, p := range points {
			bounds.cover(p)
		}
	}
	scale := 0.0
	height := float64(minMapHeight)
	if size := bounds.high.minus(bounds.low); size.x > 1e-100 || size.y > 1e-100 {
		scale = min((pageWidth-2*sideMargin)/size.x, maxMapHeight/size.y)
		height = max(height, size.y*scale)
	}
	middle := bounds.low.plus(bounds.high).times(0.5)
	for _, points := range all {
		for i, p := range points {
			points[i] = p.minus(middle).times(scale).plus(point{pageWidth / 2, mapTop + height/2})
		}
	}
	c.bottom = mapTop + height
}

// bends returns how far each link bows out, so that parallel ones fan out.
func (c *scene) bends() []float64 {
	pair := func(e graph.Edge) [2]int32 { return [2]int32{min(e.U, e.V), max(e.U, e.V)} }
	count := make(map[[2]int32]float64, len(c.network.Edges))
	bends := make([]float64, len(c.network.Edges))
	for i, e := range c.network.Edges {
		if c.routes[i] == nil {
			bends[i] = count[pair(e)]
			count[pair(e)]++
		}
	}
	for i, e := range c.network.Edges {
		bends[i] = (bends[i] - (count[pair(e)]-1)/2) * fanSpacing
		if e.U > e.V {
			bends[i] = -bends[i]
		}
	}
	return bends
}
