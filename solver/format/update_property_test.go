package format_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

// randomTable has a few rows, whose cells are drawn from the words after each header.
func randomTable(random *rand.Rand, keys []string, others ...string) string {
	var columns [][]string
	for i, column := range append(keys, others...) {
		if i < len(keys) || random.IntN(2) == 0 {
			columns = append(columns, strings.Split(column, "|"))
		}
	}
	var rows []string
	for row := range 2 + random.IntN(5) {
		var cells []string
		for _, words := range columns {
			cells = append(cells, words[min(row, 1)*(1+random.IntN(len(words)-1))])
		}
		rows = append(rows, strings.Join(cells, ","))
	}
	return strings.Join(rows, "\n")
}

// The checks are those of updated. Links arrive after their sites, and no site has a
// namesake: else a row could match what the first update made, as docs/updating.md says.
func TestRandomUpdatesSettleAtOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	const sites = "|Alder|birch hill|Cedar|7|Elm|Mill|School"
	const ends = sites + "|Newport|Newport (2)"
	var changed, added, skipped int
	for n := range 120 {
		s := scenarioOf(t, county)
		if n%3 == 0 {
			s = village(t)
		}
		siteRows := randomTable(random, []string{"name" + sites, "x|0|3|9|", "y|0|4|8"}, "level|0|1|2|", "people|5|6|")
		linkRows := randomTable(random, []string{"from" + ends, "to" + ends},
			"cost|5|6|30|", "status|built|candidate|", "length|5|6|", "ducts|bridge|")
		if n%2 == 0 {
			linkRows = randomTable(random, []string{"name|north|L1|l3|High Street|Lane|w1", "cost|5|6|"},
				"status|built|candidate|", "surface|paved|grass|")
		}
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			t.Logf("\n%s\n\n%s", siteRows, linkRows)
			for _, rows := range []string{siteRows, linkRows} {
				u := updated(t, s, format.Options{LengthUnit: "km"}, rows)
				changed, added, skipped = changed+len(u.Changed), added+len(u.Added), skipped+len(u.Skipped)
				s = u.Scenario
			}
		})
	}
	if min(changed, added, skipped) < 30 {
		t.Errorf("only %d changed, %d added and %d skipped", changed, added, skipped)
	}
}

func FuzzUpdate(f *testing.F) {
	f.Add("id,from,to,cost,length\nL3,Alder,Cedar,77,5\nL4,Alder,Newport,80,\n")
	f.Add("name,x,y,level\nMill,6,0,2\nAlder,7,0,0\n")
	f.Add("Strecke,cost\nnorth,8\nL1,2\n")
	s := scenarioOf(f, county)
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := tryUpdate(s, format.Options{}, text); err == nil {
			updated(t, s, format.Options{}, text)
		}
	})
}

// BenchmarkUpdate gives each link of a chain a cost, by its ends.
func BenchmarkUpdate(b *testing.B) {
	for _, links := range []int{10_000, 100_000} {
		s := &solver.Scenario{Nodes: []solver.Node{{ID: "s0"}}}
		var quotes strings.Builder
		quotes.WriteString("from,to,cost\n")
		for i := range links {
			s.Nodes = append(s.Nodes, solver.Node{ID: fmt.Sprint("s", i+1)})
			s.Links = append(s.Links, solver.Link{Source: s.Nodes[i].ID, Target: s.Nodes[i+1].ID})
			fmt.Fprintf(&quotes, "S%d,S%d,%d\n", i+1, i, i)
		}
		b.Run(fmt.Sprint(links), func(b *testing.B) {
			for b.Loop() {
				if u, err := tryUpdate(s, format.Options{}, quotes.String()); err != nil || len(u.Changed) != links {
					b.Fatal(err)
				}
			}
		})
	}
}
