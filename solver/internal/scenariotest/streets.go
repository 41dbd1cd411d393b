package scenariotest

import (
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

// Town reads a street scenario, with a line for each street and one for the drops:
//
//	Ring Road: 1 2 3/built 4
//	service: 2 5
//	drops: Exchange 1, C1 3, C2! 4, C2! 5
//
// Junctions are numbers, with the ids j1, j2 and so on. A status holds for the link that ends there.
// A street in lower case has no name, and that word as its highway. A site is connected, or with "!"
// protected. Each link of a street is 100 m long and each drop 10 m, at 1,000 EUR per km.
func Town(text string) *solver.Scenario {
	s := &solver.Scenario{
		Currency: "EUR", Pricing: &solver.Pricing{PerKm: 1000}, Drops: &solver.Drops{Count: 1, MaxMetres: 500},
	}
	isKnown := map[string]bool{}
	node := func(word string) string {
		n := solver.Node{ID: strings.TrimSuffix(word, "!"), Require: solver.Connected}
		if n.ID != word {
			n.Require = solver.Protected
		} else if _, err := strconv.Atoi(word); err == nil {
			n = solver.Node{ID: "j" + word, Junction: true}
		}
		if !isKnown[n.ID] {
			isKnown[n.ID] = true
			s.Nodes = append(s.Nodes, n)
		}
		return n.ID
	}
	along := func(stops string, link solver.Link, metres float64) {
		link.Length, link.CostFrom = new(metres/1000), solver.CostByLength
		for stop := range strings.FieldsSeq(stops) {
			stop, status, _ := strings.Cut(stop, "/")
			link.Source, link.Target = link.Target, node(stop)
			link.Cost, link.Status = new(metres), solver.LinkStatus(status)
			if link.Source != "" {
				s.Links = append(s.Links, link)
			}
		}
	}
	for line := range strings.Lines(strings.TrimSpace(text)) {
		switch name, stops, _ := strings.Cut(strings.TrimSpace(line), ":"); name {
		case "drops":
			for drop := range strings.SplitSeq(stops, ",") {
				along(drop, solver.Link{Kind: solver.Drop}, 10)
			}
		case strings.ToLower(name):
			along(stops, solver.Link{Kind: solver.Street, Data: highway(name)}, 100)
		default:
			along(stops, solver.Link{Kind: solver.Street, Label: name}, 100)
		}
	}
	return s
}

func highway(value string) solver.Fields {
	return solver.Fields{{Name: "highway", Value: []byte(strconv.Quote(value))}}
}

// RandomTown is [Random] with most sites made junctions, whose ids start with "#", and the links streets.
// Further sites have one or two drops. There are rates, and costs of every source, which need not agree with them.
func RandomTown(t *rapid.T, maxJunctions, maxStreets int) *solver.Scenario {
	s := Random(t, maxJunctions, maxStreets)
	random := proptest.Random(t)
	s.Hub, s.Drops = "", &solver.Drops{Count: 2, MaxMetres: 500}
	s.Pricing = &solver.Pricing{PerKm: 10, Rates: []solver.Rate{{Field: "highway", Value: "track", PerKm: 3}}}
	ids := map[string]string{}
	for v := range s.Nodes {
		site := &s.Nodes[v]
		old := site.ID
		if random.IntN(6) > 0 {
			site.ID, site.Junction, site.Require = "#"+old, true, solver.Optional
		}
		ids[old] = site.ID
	}
	for i := range s.Links {
		link := &s.Links[i]
		link.Kind, link.Source, link.Target = solver.Street, ids[link.Source], ids[link.Target]
		link.Label = []string{"", "", "Ring Road", "Mill Lane", "Quay"}[random.IntN(5)]
		link.Data = highway([]string{"track", "service"}[random.IntN(2)])
	}
	onStreets := len(s.Nodes)
	for i := range 1 + random.IntN(onStreets) {
		site := solver.Node{ID: "C" + strconv.Itoa(i), Require: solver.Level(1 + random.IntN(4)/3)}
		s.Nodes = append(s.Nodes, site)
		for range site.Require {
			s.Links = append(s.Links, solver.Link{
				Source: site.ID, Target: s.Nodes[random.IntN(onStreets)].ID, Kind: solver.Drop,
				Cost: new(float64(random.IntN(999)) / 100), Length: new(1.0),
				Status: []solver.LinkStatus{"", "", "", solver.Built}[random.IntN(4)],
			})
		}
	}
	for i := range s.Links {
		s.Links[i].CostFrom = []solver.CostSource{"", solver.CostByLength, solver.CostEstimated}[random.IntN(3)]
	}
	return s
}
