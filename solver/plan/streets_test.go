package plan

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
)

// A town is a street scenario on a plane in metres, where a metre costs 1.
type town struct{ *solver.Scenario }

func newTown() town {
	return town{&solver.Scenario{
		KmPerUnit: 0.001, Pricing: &solver.Pricing{PerKm: 1000}, Drops: &solver.Drops{Count: 1, MaxMetres: 500},
	}}
}

func (t town) site(id string) *solver.Node {
	return &t.Nodes[slices.IndexFunc(t.Nodes, func(site solver.Node) bool { return site.ID == id })]
}

func (t town) add(id string, level solver.Level, x, y float64) town {
	t.Nodes = append(t.Nodes, solver.Node{ID: id, Require: level, Plane: &solver.Point{X: x, Y: y}})
	return t
}

// street runs through x, y, x, y and so on. Its ends are junctions that are named by their positions.
func (t town) street(name string, through ...float64) town {
	link := solver.Link{Kind: solver.Street, Label: name, CostFrom: solver.CostByLength}
	link.Route = slices.Collect(slices.Chunk(through, 2))
	link.Source, link.Target = t.junctionAt(link.Route[0]), t.junctionAt(link.Route[len(link.Route)-1])
	t.Links = append(t.Links, link)
	RepriceLinks(t.Scenario, t.Links[len(t.Links)-1:])
	return t
}

func (t town) junctionAt(p []float64) string {
	id := fmt.Sprintf("%g,%g", p[0], p[1])
	if !slices.ContainsFunc(t.Nodes, func(site solver.Node) bool { return site.ID == id }) {
		t.add(id, solver.Optional, p[0], p[1]).site(id).Junction = true
	}
	return id
}

func (t town) remove(id string) {
	t.Nodes = slices.DeleteFunc(t.Nodes, func(site solver.Node) bool { return site.ID == id })
	t.Links = slices.DeleteFunc(t.Links, func(link solver.Link) bool { return link.Source == id || link.Target == id })
}

// lay applies the change, and checks that it left the first scenario alone.
func (t town) lay(test *testing.T, sites ...string) *Change {
	test.Helper()
	before := asJSON(test, t.Scenario)
	change, err := Lay(test.Context(), t.Scenario, sites)
	if err != nil {
		test.Fatal(err)
	}
	next := change.Apply(t.Scenario)
	if asJSON(test, t.Scenario) != before {
		test.Fatal("the scenario was changed in place")
	}
	if err := next.Validate(); err != nil {
		test.Fatal(err)
	}
	*t.Scenario = *next
	return change
}

func asJSON(t *testing.T, s *solver.Scenario) string {
	t.Helper()
	data, err := s.MarshalJSON()
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// expect compares the links of a kind with a list such as "A>30,0=10", in any order.
// A junction stands as its position, to the metre, and so does a cost.
func (t town) expect(test *testing.T, kind solver.LinkKind, want string) {
	test.Helper()
	name := func(id string) string {
		if site := t.site(id); site.Junction {
			return fmt.Sprintf("%g,%g", math.Round(site.Plane.X), math.Round(site.Plane.Y))
		}
		return id
	}
	var got []string
	for _, link := range t.Links {
		if link.Kind == kind {
			got = append(got, fmt.Sprintf("%s>%s=%.0f", name(link.Source), name(link.Target), *link.Cost))
		}
	}
	slices.Sort(got)
	if !slices.Equal(got, slices.Sorted(strings.FieldsSeq(want))) {
		test.Errorf("links of the kind %q: got %v, want %s", kind, got, want)
	}
}
