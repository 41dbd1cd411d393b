package plan

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
)

func (t town) ducts() []string {
	linksIn := map[string]int{}
	for _, link := range t.Links {
		for _, name := range link.Risks {
			linksIn[name]++
		}
	}
	for name, count := range linksIn {
		if IsFoundDuct(name) && count != 2 {
			return []string{fmt.Sprintf("%s has %d links", name, count)}
		}
	}
	return slices.Sorted(maps.Keys(linksIn))
}

func TestFoundDucts(t *testing.T) {
	road := func() town { return newTown().street("A", 0, 0, 500, 0) }
	unrouted := func(w town, edit func(*solver.Link)) town {
		for i := range w.Links {
			w.Links[i].Route = nil
			edit(&w.Links[i])
		}
		return w
	}
	for name, c := range map[string]struct {
		town town
		want string
	}{
		"side by side":            {road().street("B", 100, 14, 200, 14), "A beside B (found 1)"},
		"just far enough":         {road().street("B", 100, 16, 200, 16), ""},
		"a bridge":                {road().street("B", 100, -90, 100, 90), "A across B (found 1)"},
		"a ramp that crosses":     {road().street("B", 0, 0, 10, 20, 20, -20, 20, -90), "A across B (found 1)"},
		"a junction":              {road().street("B", 0, 0, 0, 300).street("C", 0, 0, -300, 0), ""},
		"a wide fork":             {road().street("B", 0, 0, 300, 120), ""},
		"a narrow fork":           {road().street("B", 0, 0, 300, 30), "A beside B (found 1)"},
		"a dead end pointing at":  {road().street("B", 100, 8, 100, 200), ""},
		"a bend that comes close": {road().street("B", 0, 200, 100, 12, 200, 200), ""},
		"a short link in a row":   {road().street("B", 500, 0, 502, 0).street("C", 502, 0, 900, 0), ""},
		"a ring that is narrow":   {road().street("B", 0, 0, 20, 5, 480, 5, 500, 0), "A beside B (found 1)"},
		"many short links": {
			road().street("B", 100, 5, 107, 5).street("B", 107, 5, 114, 5).street("B", 114, 5, 121, 5),
			"A beside B (found 1); A beside B (found 2); A beside B (found 3)",
		},
		"one short link":    {road().street("B", 100, 5, 107, 5), ""},
		"parallel, undrawn": {unrouted(road().street("B", 0, 0, 500, 0), func(*solver.Link) {}), ""},
		"straight and named": {
			unrouted(road().street("B", 100, -90, 100, 90), func(*solver.Link) {}), "A across B (found 1)",
		},
		"only suggested": {
			unrouted(road().street("B", 100, -90, 100, 90), func(l *solver.Link) { l.Suggested = true }), "",
		},
	} {
		c.town.MinSeparationMetres = 15
		c.town.lay(t)
		if got := strings.Join(c.town.ducts(), "; "); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestFoundDuctsFollowTheSeparationAndLeaveTypedOnes(t *testing.T) {
	w := newTown().street("A", 0, 0, 500, 0).street("B", 0, 10, 500, 10)
	w.Links[0].Risks = []string{"tunnel (2)"}
	for _, step := range []struct {
		metres float64
		want   string
	}{
		{15, "A beside B (found 1); tunnel (2)"}, {5, "tunnel (2)"},
		{20, "A beside B (found 1); tunnel (2)"}, {0, "tunnel (2)"},
	} {
		w.MinSeparationMetres = step.metres
		w.lay(t)
		if got := strings.Join(w.ducts(), "; "); got != step.want {
			t.Errorf("at %v m: got %q, want %q", step.metres, got, step.want)
		}
		if again := w.lay(t); !again.IsEmpty() {
			t.Errorf("at %v m, a second time: %+v", step.metres, again)
		}
	}
}

func TestOnlyADropThatCanCarryARouteGetsADuct(t *testing.T) {
	w := newTown().street("A", 0, 0, 500, 0).street("cable", 0, 20, 500, 20)
	w.add("one", 1, 100, 40).add("two", 2, 300, 40)
	w.Links[1].Kind, w.Links[1].Status = "", solver.Built
	w.Drops.Count, w.MinSeparationMetres = 2, 5
	w.lay(t, "one", "two")
	want := "cable across drop of two (found 1); cable across drop of two (found 2)"
	if got := strings.Join(w.ducts(), "; "); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTooWideASeparationIsRefused(t *testing.T) {
	w := newTown()
	for y := range 4 {
		var through []float64
		for x := range 450 {
			through = append(through, float64(x), float64(y))
		}
		w.street("A", through...)
	}
	w.MinSeparationMetres = 1000
	if _, err := Lay(t.Context(), w.Scenario, nil); err == nil || !strings.Contains(err.Error(), "smaller separation") {
		t.Errorf("got %v", err)
	}
}

func TestASuggestedLinkMayEndOnABuiltLine(t *testing.T) {
	cables := func() town {
		w := newTown().street("", 0, 0, 1000, 0).street("", 0, 100, 1000, 100)
		for i := range w.Links {
			w.Links[i].Kind, w.Links[i].Status = "", solver.Built
		}
		return w.add("A", 1, 300, -40).add("B", 1, 300, 170).add("C", 1, 400, -40)
	}
	suggested := []solver.Link{
		{Source: "A", Target: "B", Suggested: true, CostFrom: solver.CostByLength},
		{Source: "A", Target: "C", Suggested: true, CostFrom: solver.CostByLength},
		{Source: "C", Target: "0,0", Suggested: true, CostFrom: solver.CostByLength},
	}
	const plain = "A>B=210 A>C=100 C>0,0=402 "
	for _, c := range []struct {
		canTap func(int) bool
		want   string
	}{
		{nil, "A>300,0=40 B>300,100=70 0,0>300,0=300 300,0>1000,0=700 0,100>300,100=300 300,100>1000,100=700"},
		{
			func(link int) bool { return link == 1 },
			"A>300,100=140 B>300,100=70 0,0>1000,0=1000 0,100>300,100=300 300,100>1000,100=700",
		},
	} {
		w := cables()
		change, err := Tap(t.Context(), w.Scenario, suggested, c.canTap)
		if err != nil {
			t.Fatal(err)
		}
		town{change.Apply(w.Scenario)}.expect(t, "", plain+c.want)
	}
}
