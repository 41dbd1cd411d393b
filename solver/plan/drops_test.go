package plan

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
)

func highStreet() town { return newTown().street("High Street", 0, 0, 100, 0, 100, 100) }

func TestADropCutsTheNearestStreet(t *testing.T) {
	w := highStreet().street("Mill Lane", 0, 0, 0, 100).add("A", 1, 30, 10).add("B", 1, 120, 50).add("C", 1, -5, 60)
	w.add("twin", 1, 30.05, -20).add("corner", 1, -3, -4).add("bend", 0, 103, -4)
	w.Pricing.Detour = 2
	w.lay(t, "A", "B", "C", "twin", "corner", "bend", "A", "0,0", "nobody")
	w.expect(t, solver.Drop, "A>30,0=10 twin>30,0=20 B>100,50=20 C>0,60=5 corner>0,0=5 bend>100,0=5")
	w.expect(t, solver.Street, "0,0>30,0=30 30,0>100,0=70 100,0>100,50=50 100,50>100,100=50 0,0>0,60=60 0,60>0,100=40")
}

func TestADropFollowsItsSiteAndLeavesNoTrace(t *testing.T) {
	w := highStreet()
	w.Links[0].ID, w.Links[0].CostFrom, w.Links[0].Cost = "way 7", solver.CostTyped, new(1000.01)
	bare := asJSON(t, w.Scenario)
	w.add("A", 1, 30, 10).add("B", 1, 50, 10).lay(t, "A", "B")
	for _, x := range []float64{70, 10, 20} {
		w.site("A").Plane = &solver.Point{X: x, Y: -5}
		w.lay(t, "A")
	}
	w.expect(t, solver.Drop, "A>20,0=5 B>50,0=10")
	w.expect(t, solver.Street, "0,0>20,0=100 20,0>50,0=150 50,0>100,100=750")
	w.remove("B")
	w.lay(t)
	w.remove("A")
	w.lay(t)
	if got := asJSON(t, w.Scenario); got != bare {
		t.Errorf("got %s, want %s", got, bare)
	}
}

func TestPiecesThatDifferStayApart(t *testing.T) {
	for name, edit := range map[string]func(*solver.Link){
		"status": func(l *solver.Link) { l.Status = solver.Excluded },
		"cost":   func(l *solver.Link) { l.Cost = new(2 * *l.Cost) },
		"duct":   func(l *solver.Link) { l.Risks = []string{"bridge"} },
		"column": func(l *solver.Link) { l.Data = solver.Fields{{Name: "surface", Value: []byte(`"sett"`)}} },
	} {
		w := highStreet().add("A", 1, 30, 10)
		w.lay(t, "A")
		edit(&w.Links[0])
		w.remove("A")
		if change := w.lay(t); !change.IsEmpty() {
			t.Errorf("pieces with another %s were joined: %+v", name, change)
		}
	}
}

func TestASecondDropIsFifteenMetresAlongTheStreets(t *testing.T) {
	w := highStreet().add("A", 2, 5, 10).add("B", 1, 60, 10).add("corner", 2, 96, 3)
	w.street("Stub", 300, 0, 310, 0).add("far", 2, 305, 5)
	w.Drops = &solver.Drops{Count: 2, MaxMetres: 50}
	change := w.lay(t, "A", "B", "corner", "far")
	w.expect(t, solver.Drop, "A>5,0=10 A>20,0=18 B>60,0=10 corner>96,0=3 corner>100,11=9 far>305,0=5")
	want := "No second drop for 1 protected site, as no street within 50 m is 15 m from the first drop: far."
	if !slices.Equal(change.Notices, []string{want}) {
		t.Errorf("got the notices %q", change.Notices)
	}

	first := slices.IndexFunc(w.Links, func(l solver.Link) bool { return l.Source == "A" })
	w.Links[first].Cost, w.Links[first].CostFrom = new(777.0), solver.CostTyped
	w.site("A").Require = solver.Connected
	w.lay(t, "A")
	w.expect(t, solver.Drop, "A>5,0=777 B>60,0=10 corner>96,0=3 corner>100,11=9 far>305,0=5")
}

func TestASecondDropMayGoToAStreetThatIsNearOnlyAcrossTheBlock(t *testing.T) {
	w := highStreet().street("Back Lane", 0, 0, 0, 9, 90, 9).add("A", 2, 50, 4)
	w.Drops.Count = 2
	w.lay(t, "A")
	w.expect(t, solver.Drop, "A>50,0=4 A>50,9=5")
}

func TestASiteOnAStreetIsPartOfItUntilItMoves(t *testing.T) {
	w := highStreet().add("A", 2, 30, 0.05).add("B", 1, 30, 10).add("end", 1, 0, 0)
	w.Drops.Count = 2
	w.lay(t, "A", "B", "end")
	w.expect(t, solver.Street, "end>A=30 A>100,100=170")
	w.expect(t, solver.Drop, "B>A=10")
	if len(w.Nodes) != 4 {
		t.Errorf("got the sites %+v", w.Nodes)
	}

	w.site("A").Plane, w.site("A").Require = &solver.Point{X: 110, Y: 90}, solver.Connected
	w.lay(t, "A")
	w.expect(t, solver.Street, "end>30,0=30 30,0>100,90=160 100,90>100,100=10")
	w.expect(t, solver.Drop, "B>30,0=10 A>100,90=10")
}

func TestSitesWithoutADropAreNamed(t *testing.T) {
	w := highStreet().street("Closed Road", 0, 0, -600, 0).add("A", 1, 30, 10)
	w.Links[1].Status = solver.Excluded
	w.lay(t, "A")
	w.site("A").Plane = &solver.Point{X: -620}
	w.Nodes = append(w.Nodes, solver.Node{ID: "B", Label: "Nowhere"})
	change := w.lay(t, "A", "B")
	w.expect(t, solver.Drop, "")
	want := "No drop for 1 site without a position on the map: Nowhere. " +
		"No drop for 1 site more than 500 m from every street: A (620 m)."
	if got := strings.Join(change.Notices, " "); got != want || !slices.Equal(change.Unreached, []string{"A"}) {
		t.Errorf("got %q and %q", got, change.Unreached)
	}
}

func TestOnlyAStreetScenarioGetsDrops(t *testing.T) {
	w := highStreet().add("A", 1, 30, 10)
	w.Drops = nil
	if change := w.lay(t, "A"); !change.IsEmpty() {
		t.Errorf("got %+v", change)
	}
}

func TestLayingCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Lay(ctx, highStreet().add("A", 1, 30, 10).Scenario, []string{"A"}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAJunctionThatIsAHubStays(t *testing.T) {
	w := highStreet().add("A", 1, 30, 10)
	w.lay(t, "A")
	w.Hubs = []string{"drop point 1", "0,0"}
	w.remove("A")
	w.add("on the corner", 1, 0, 0).lay(t, "on the corner")
	if err := w.Validate(); err != nil {
		t.Error(err)
	}
	if w.Junctions()[slices.IndexFunc(w.Nodes, func(site solver.Node) bool { return site.ID == "0,0" })] {
		t.Error("a hub counts as a junction")
	}
}
