//go:build unix

package growth

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/generate"
	"github.com/twinpath/twinpath/solver/plan"
)

// A network is a scenario with a design.
type network struct {
	*solver.Scenario
	result *solver.Result
}

type shape func(b *testing.B, sites int) network

// joined has protected sites in rows, about 100 m apart. Its design is all its links, priced by length.
func joined(sites int, links func(width int, link func(u, v int))) network {
	random := rand.New(rand.NewPCG(1, 1))
	s := &solver.Scenario{Name: "Growth", Nodes: make([]solver.Node, sites)}
	width := int(math.Sqrt(float64(sites)))
	degrees := func(from float64, step int) float64 {
		return math.Round(from*1e6+1000*(float64(step)+random.Float64()/2)) / 1e6
	}
	for v := range s.Nodes {
		s.Nodes[v] = solver.Node{
			ID: "s" + strconv.Itoa(v), Require: solver.Protected,
			Geo:  &solver.LonLat{Lon: degrees(7, v%width), Lat: degrees(46, v/width)},
			Data: solver.Fields{{Name: "homes", Value: []byte(strconv.Itoa(v % 40))}},
		}
	}
	links(width, func(u, v int) {
		s.Links = append(s.Links, solver.Link{Source: s.Nodes[u].ID, Target: s.Nodes[v].ID})
	})
	plan.PriceMissing(s, 1000)
	result := &solver.Result{Status: solver.Feasible}
	for i, link := range s.Links {
		chosen := solver.ChosenLink{Index: i, Source: link.Source, Target: link.Target, Cost: *link.Cost}
		result.Links = append(result.Links, chosen)
		result.Cost += chosen.Cost
	}
	return network{s, result}
}

func chain(_ *testing.B, sites int) network {
	return joined(sites, func(_ int, link func(u, v int)) {
		for v := 1; v < sites; v++ {
			link(v-1, v)
		}
	})
}

func ring(_ *testing.B, sites int) network {
	return joined(sites, func(_ int, link func(u, v int)) {
		for v := range sites {
			link(v, (v+1)%sites)
		}
	})
}

// mesh is laid like a brick wall, with three links at most sites.
func mesh(_ *testing.B, sites int) network {
	return joined(sites, func(width int, link func(u, v int)) {
		for v := range sites {
			if v%width > 0 {
				link(v-1, v)
			}
			if v >= width && (v/width+v%width)%2 == 0 {
				link(v-width, v)
			}
		}
	})
}

// dualHomed links each site to two exchanges, neither of which is the hub.
func dualHomed(_ *testing.B, sites int) network {
	return joined(sites, func(_ int, link func(u, v int)) {
		for v := range sites - 2 {
			link(v, sites-2)
			link(v, sites-1)
		}
	})
}

// solved is one of the generator's families, with its optimum.
func solved(family string) shape {
	return func(b *testing.B, sites int) network {
		s, err := generate.Scenario(family, sites, 1)
		check(b, err)
		result, err := solver.Solve(b.Context(), s, solver.Options{})
		check(b, err)
		return network{s, result}
	}
}

// withDucts puts each link into the duct that its index and the number of links give.
func withDucts(of shape, duct func(link, links int) int) shape {
	return func(b *testing.B, sites int) network {
		n := of(b, sites)
		for i := range n.Links {
			n.Links[i].Risks = []string{"d" + strconv.Itoa(duct(i, len(n.Links)))}
		}
		return n
	}
}

func manySmall(link, _ int) int { return link / 4 }

func fewLarge(link, links int) int { return link * 8 / links }

// farApart cuts a ring in half with every duct.
func farApart(link, links int) int { return link % (links / 2) }

func unplaced(of shape) shape {
	return func(b *testing.B, sites int) network {
		n := of(b, sites)
		for v := range n.Nodes {
			n.Nodes[v].Geo = nil
		}
		return n
	}
}

func check(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}
