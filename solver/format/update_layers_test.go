package format_test

import (
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

func TestUpdatingWithALayer(t *testing.T) {
	const shortcut = `"LINESTRING (120 0, 120 150, 400 150)"`
	// From the mill to the school it is 530 before.
	for _, c := range []struct {
		name, holds, text, want string
		cost                    float64
	}{
		{"streets", "", "highway,wkt\ntrack,\"LINESTRING (100 0, 100 20, 400 260, 400 300)\"\n",
			"new layer a.csv: 1 line, as streets", 0},
		{"built lines", "built", "id,wkt\nw1," + shortcut + "\n",
			"new layer a.csv: 1 line, as built lines", 30 + 50 + 20},
		{"links", "links", "cost,wkt\n7," + shortcut + "\n", "new layer a.csv: 1 line, as links", 30 + 7 + 50 + 20},
		{"a gap", "built", "id,wkt\n1,\"LINESTRING (150 2, 150 150, 399 150)\"\n",
			"new layer a.csv: 1 line, as built lines", 0},
		{"a gap in a priced line", "links", "cost,wkt\n9,\"LINESTRING (150 2, 150 150, 399 150)\"\n",
			"new layer a.csv: 1 line, as links", 0},
		{"a duct in the street", "built", "id,wkt\n1,\"LINESTRING (200 0, 400 0, 400 100)\"\n",
			"new layer a.csv: 1 line, as built lines", 230},
		{"a street that is there", "streets", "name,surface,wkt\nBack Lane,paved,\"LINESTRING (400 300, 400 0)\"\n",
			"Lane name: Lane > Back Lane\nLane surface:  > paved", 310 + 600 + 20},
		{"detached streets", "streets", "name,wkt\nFar,\"LINESTRING (2000 300, 2400 0)\"\n", "", 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := village(t)
			u := updated(t, s, format.Options{Tables: map[string]format.TableOptions{"a.csv": {Kind: c.holds}}}, c.text)
			cost := optimum(t, u.Scenario).Cost
			if told(u) != c.want || c.cost > 0 && cost != c.cost {
				t.Errorf("cost %v, want %v\n%s\nnotices %q", cost, c.cost, told(u), u.Notices)
			}
			for i, origin := range u.Origins {
				if origin >= 0 && s.Links[origin].Source != u.Scenario.Links[i].Source {
					t.Errorf("link %d is not link %d of before", i, origin)
				}
			}
		})
	}
}

func TestBuiltLinksMarkThoseThatAreThere(t *testing.T) {
	options := format.Options{Tables: map[string]format.TableOptions{"a.csv": {Kind: "built"}}}
	u := updated(t, scenarioOf(t, county), options, "from,to\nCedar,Alder\nAlder,Newport (2)\n")
	const want = "Alder–Cedar status: candidate > built\nnew link Alder–Newport: built"
	if !strings.HasPrefix(told(u), want) {
		t.Error(told(u))
	}
}

// The long street misses the others by 5 m: more than the layer's snap, and less than its own would be.
func TestLinesThatWereLeftOutStayOut(t *testing.T) {
	const layer = `highway,wkt
track,"LINESTRING (0 0, 0 20)"
track,"LINESTRING (0 20, 0 40)"
track,"LINESTRING (300 -5, 300 -205)"`
	if u := updated(t, village(t), format.Options{}, layer); len(u.DetachedStreets) != 1 {
		t.Errorf("%d streets were left out", len(u.DetachedStreets))
	} else if again := updated(t, u.Scenario, format.Options{}, layer); again.Unchanged != 3 {
		t.Errorf("the second time: %s", again.Summary)
	}
}

func TestSectionsAreNoUpdate(t *testing.T) {
	s := village(t)
	for _, table := range []string{"sections", "quantities"} {
		list := written(t, s, optimum(t, s), format.Output{Format: format.CSV, Table: table})
		if _, err := tryUpdate(s, format.Options{}, list); err == nil || !strings.Contains(err.Error(), "sum up") {
			t.Errorf("%s: error %v", table, err)
		}
	}
}
