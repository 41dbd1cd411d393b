package edits_test

import (
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/edits"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/plan"
)

// row has sites at 0, 3, 7 and 12 km, and links between neighbours.
func row(perKm float64) *solver.Scenario {
	s := &solver.Scenario{}
	for v, x := range []float64{0, 3, 7, 12} {
		s.Nodes = append(s.Nodes, solver.Node{ID: "ABCD"[v : v+1], Plane: &solver.Point{X: x}})
		if v > 0 {
			s.Links = append(s.Links, solver.Link{Source: s.Nodes[v-1].ID, Target: s.Nodes[v].ID})
		}
	}
	plan.PriceMissing(s, perKm)
	return s
}

func sheet(rows string) *table.Table {
	t := &table.Table{}
	for line := range strings.SplitSeq("source,target,status,cost (EUR),length_km;"+rows, ";") {
		cells := t.Add(0)
		for text := range strings.SplitSeq(line, ",") {
			cells.Cells = append(cells.Cells, table.Typed(text))
		}
	}
	return t
}

// Without its build list, each of these workbooks is understood in another way.
func TestTheBuildListSettlesWhatCostsLeaveOpen(t *testing.T) {
	for name, c := range map[string]struct {
		perKm float64
		list  string
		edit  func(s *solver.Scenario)
		link  int
		cost  float64
		from  solver.CostSource
	}{
		"a leaf with a whole cost is moved": {
			10, "B,A,new,30,3", func(s *solver.Scenario) { s.Nodes[0].Plane.X = -2 }, 0, 50, solver.CostByLength,
		},
		"a leaf gets a quote with cents": {
			10, "A,B,new,30,3", func(s *solver.Scenario) { *s.Links[0].Cost = 31.25 }, 0, 31.25, solver.CostTyped,
		},
		"all costs are doubled": {10, "A,B,new,30,3", func(s *solver.Scenario) {
			for _, link := range s.Links {
				*link.Cost *= 2
			}
		}, 2, 100, solver.CostTyped},
		"costs missed their price from the start": {10, "A,B,new,1,3", func(s *solver.Scenario) {
			*s.Links[0].Cost, *s.Links[1].Cost, *s.Links[2].Cost = 1, 99, 7
		}, 2, 7, solver.CostByLength},
		"all sites are moved": {1.01, "A,B,new,3.03,3;C,D,new,5.05,5", func(s *solver.Scenario) {
			s.Nodes[0].Plane.X, s.Nodes[1].Plane.X, s.Nodes[2].Plane.X, s.Nodes[3].Plane.X = -9, 2, 8, 10
		}, 1, 6.06, solver.CostByLength},
	} {
		for _, list := range []*table.Table{sheet(c.list), nil} {
			s := row(c.perKm)
			c.edit(s)
			edits.Settle(t.Context(), s, edits.Source{HasSettings: true, BuildList: list})
			got := s.Links[c.link]
			if isRight := *got.Cost == c.cost && got.CostFrom == c.from; isRight != (list != nil) {
				t.Errorf("%s, with the list %v: got %v, %s", name, list != nil, *got.Cost, got.CostFrom)
			}
		}
	}
}
