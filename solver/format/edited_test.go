package format_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/plan"
)

// The sites and links of valley that have a part to play.
const (
	meshedSite, leafSite                    = 0, 16
	leafLink, routedLink, statedLink, quote = 0, 1, 2, 3
)

// valley is a mesh of 16 towns that follows length, with a leaf, a route, a stated length and a typed cost.
func valley(t *testing.T) *solver.Scenario {
	random := rand.New(rand.NewPCG(3, 4))
	s := &solver.Scenario{Connectivity: solver.NodeDisjoint, Pricing: &solver.Pricing{PerKm: 8000, Detour: 1.25}}
	add := func(lon, lat float64) {
		id := fmt.Sprintf("t%02d", len(s.Nodes))
		at := &solver.LonLat{Lon: math.Round(lon*1e5) / 1e5, Lat: math.Round(lat*1e5) / 1e5}
		s.Nodes = append(s.Nodes, solver.Node{ID: id, Label: "Town " + id[1:], Require: solver.Connected, Geo: at})
	}
	for range leafSite {
		add(11+random.Float64(), 57+random.Float64())
	}
	mesh, err := plan.Suggest(s, false)
	if err != nil {
		t.Fatal(err)
	}
	add(12.40001, 57.50001)
	a, b := s.Nodes[3].Geo, s.Nodes[4].Geo
	s.Links = append([]solver.Link{
		{Source: "t05", Target: "t16"},
		{Source: "t03", Target: "t04", Route: [][]float64{{a.Lon, a.Lat}, {11.51234, 57.4}, {b.Lon, b.Lat}}},
		{Source: "t06", Target: "t07", Length: new(3.141593)},
		{Source: "t00", Target: "t15", Cost: new(777777.0)},
	}, mesh...)
	for i := range s.Links {
		s.Links[i].ID, s.Links[i].Suggested = fmt.Sprintf("L%03d", i), false
	}
	plan.PriceMissing(s, s.Pricing.PerKm)
	return s
}

// An editing makes each change twice: in the files, and in a scenario as the editor would.
type editing struct {
	*ownExport
	want *solver.Scenario
}

func (e editing) quote(link int, cost float64) {
	e.setCost(link, digits(cost))
	e.want.Links[link].Cost, e.want.Links[link].CostFrom = &cost, solver.CostTyped
}

func (e editing) shift(site int, east, north float64) {
	at := e.want.Nodes[site].Geo
	*at = solver.LonLat{Lon: at.Lon + east, Lat: at.Lat + north}
	e.move(site, at.Lon, at.Lat)
}

func (e editing) linksAt(site int) (links []int) {
	for i, link := range e.want.Links {
		if id := e.want.Nodes[site].ID; i > quote && (link.Source == id || link.Target == id) {
			links = append(links, i)
		}
	}
	return links
}

var editCases = []struct {
	name, notice string
	needsRecords bool
	edit         func(e editing)
}{
	{name: "nothing", edit: func(editing) {}},
	{name: "a cost", notice: "stays when the price changes: Town 05–Town 16.", edit: func(e editing) {
		e.quote(leafLink, 5)
	}},
	{name: "a cost with cents", notice: "The cost of 1 link", edit: func(e editing) { e.quote(9, 123456.78) }},
	{name: "a cent on a leaf", notice: "The cost of 1 link", needsRecords: true, edit: func(e editing) {
		e.quote(leafLink, solver.Total(*e.want.Links[leafLink].Cost, 0.01))
	}},
	{name: "a site", notice: "The change is at Town 00.", edit: func(e editing) { e.shift(meshedSite, 0.2, -0.1) }},
	{name: "a site by 30 m", notice: "anew", edit: func(e editing) { e.shift(meshedSite, 0.0003, 0.0002) }},
	{name: "a leaf", notice: "Town 05–Town 16 (was ", edit: func(e editing) { e.shift(leafSite, 0.1, 0.1) }},
	{name: "two neighbours", notice: "anew", edit: func(e editing) {
		neighbour := e.want.Links[e.linksAt(meshedSite)[0]].Target
		e.shift(meshedSite, 0.05, 0.02)
		isNeighbour := func(site solver.Node) bool { return site.ID == neighbour }
		e.shift(slices.IndexFunc(e.want.Nodes, isNeighbour), -0.03, 0.04)
	}},
	{name: "a site and one of its costs", notice: "anew", edit: func(e editing) {
		e.shift(meshedSite, 0.2, -0.1)
		e.quote(e.linksAt(meshedSite)[1], 150000.25)
		e.quote(len(e.want.Links)-1, 9000)
	}},
	{name: "all costs at a site", notice: "typed", edit: func(e editing) {
		for n, link := range e.linksAt(meshedSite) {
			e.quote(link, solver.Total(100000.17, float64(n*n*9973)))
		}
	}},
	{name: "30 quotes", notice: "The cost of 30 links", edit: func(e editing) {
		for n := range 30 {
			e.quote(quote+1+n, float64(50000+1700*n))
		}
	}},
	{name: "all costs", notice: "typed", edit: func(e editing) {
		for link := range e.want.Links {
			e.quote(link, solver.Total(90000.45, float64(link*link*131)))
		}
	}},
	{name: "a route", notice: "Priced 1 link anew", edit: func(e editing) {
		e.needsPricing()
		e.replace(e.link(routedLink), "11.51234", "11.9")
		e.want.Links[routedLink].Route[1][0] = 11.9
	}},
	{name: "a length", notice: "Priced 1 link anew", edit: func(e editing) {
		e.needsPricing()
		e.replace(e.link(statedLink), "3.141593", "4.25")
		e.want.Links[statedLink].Length = new(4.25)
	}},
	{name: "a cost cleared", notice: "the cost is empty", edit: func(e editing) { e.setCost(8, "") }},
	{name: "rows sorted and deleted", notice: "The cost of 1 link", edit: func(e editing) {
		e.quote(12, 4000)
		e.reverseLinks()
		*e.link(7) = ""
		e.want.Links = slices.Delete(e.want.Links, 7, 8)
	}},
	{name: "a row copied to other ends", notice: "Priced 1 link anew", needsRecords: true, edit: func(e editing) {
		row := e.link(leafLink)
		*row += "\n" + strings.NewReplacer("t05", "t09", "L000", "added").Replace(*row)
		for i := range e.parts {
			e.parts[i] = strings.Split(strings.Join(e.parts[i], "\n"), "\n")
		}
		added := solver.Link{ID: "added", Source: "t09", Target: "t16", CostFrom: solver.CostByLength}
		e.want.Links = append(e.want.Links, added)
	}},
}

// needsPricing skips old CSV tables, in which a lone route or length has no rate to be held against.
func (e editing) needsPricing() {
	if e.kind == format.CSV && !strings.Contains(e.parts[0][0], "priced_cost") {
		e.t.Skip("the tables hold neither records nor a price per km")
	}
}

func TestEditsToAnExportAreFound(t *testing.T) {
	for _, c := range editCases {
		for _, kind := range editableFormats {
			for _, withRecords := range []bool{true, false} {
				if c.needsRecords && !withRecords {
					continue
				}
				t.Run(fmt.Sprintf("%s/%s/records=%v", c.name, kind, withRecords), func(t *testing.T) {
					e := editing{exportOf(t, valley(t), kind, withRecords), valley(t)}
					c.edit(e)
					plan.Reprice(e.want)
					imported := e.readBack()
					// Without the pricing, the rate is found from rounded costs.
					requireLinks(t, imported.Scenario, e.want, map[bool]float64{true: 0.015}[kind == format.CSV])
					notices := strings.Join(imported.Notices, " ")
					isInferred := !withRecords && c.notice != "" && c.name != "a cost cleared"
					if !strings.Contains(notices, c.notice) || c.notice == "" && strings.Contains(notices, "link") ||
						isInferred != strings.Contains(notices, "inferred") {
						t.Errorf("notices: %s", notices)
					}
				})
			}
		}
	}
}

func requireLinks(t *testing.T, got, want *solver.Scenario, tolerance float64) {
	t.Helper()
	if len(got.Links) != len(want.Links) {
		t.Fatalf("got %d links, want %d", len(got.Links), len(want.Links))
	}
	for _, w := range want.Links {
		g := got.Links[slices.IndexFunc(got.Links, func(link solver.Link) bool { return link.ID == w.ID })]
		if g.Cost == nil {
			t.Fatalf("%s has no cost", w.ID)
		}
		if math.Abs(*g.Cost-*w.Cost) > tolerance || plan.FollowsLength(g) != plan.FollowsLength(w) ||
			len(g.Route) != len(w.Route) || fmt.Sprintf("%s", g.Data) != fmt.Sprintf("%s", w.Data) {
			t.Errorf("%s: got %v, %q, %v, %s; want %v, %q, %v, %s",
				w.ID, *g.Cost, g.CostFrom, g.Route, g.Data, *w.Cost, w.CostFrom, w.Route, w.Data)
		}
	}
}

func TestAnUntouchedExportKeepsCostsThatMissTheirPrice(t *testing.T) {
	for name, c := range map[string]struct {
		change       func(s *solver.Scenario)
		needsRecords bool
	}{
		"at another price": {change: func(s *solver.Scenario) { s.Pricing.PerKm = 9 }},
		"in cents under 1": {change: func(s *solver.Scenario) {
			s.Pricing.PerKm = 0.003
			plan.Reprice(s)
			for _, link := range s.Links {
				*link.Cost = math.Round(*link.Cost*100) / 100
			}
		}},
		"at no price": {needsRecords: true, change: func(s *solver.Scenario) {
			for i, link := range s.Links {
				*link.Cost = float64(1 + i*i)
			}
		}},
		"with a user's columns of the same names": {change: func(s *solver.Scenario) {
			for i, name := range []string{"priced_cost", "priced_km", "priced_km_", "priced_by"} {
				s.Links[2*i].Data = solver.Fields{{Name: name, Value: []byte(`"mine"`)}}
			}
		}},
		"with a straight route beside its sites": {needsRecords: true, change: func(s *solver.Scenario) {
			at := s.Nodes[5].Geo
			s.Links[leafLink].Route = [][]float64{{at.Lon, at.Lat}, {12.3, 57.4}}
			s.Pricing.Detour = 0
			plan.Reprice(s)
		}},
		"with an estimate": {change: func(s *solver.Scenario) {
			s.Nodes[leafSite].Geo = nil
			plan.Reprice(s)
			*s.Links[leafLink].Cost = 1234
		}},
	} {
		for _, kind := range editableFormats {
			for _, withRecords := range []bool{true, c.needsRecords} {
				t.Run(fmt.Sprintf("%s/%s/records=%v", name, kind, withRecords), func(t *testing.T) {
					s := valley(t)
					c.change(s)
					requireLinks(t, exportOf(t, s, kind, withRecords).readBack().Scenario, s, 0)
				})
			}
		}
	}
}

func TestCSVTablesLackTheScaleAndMayLackTheSites(t *testing.T) {
	s := valley(t)
	s.KmPerUnit, s.Links[routedLink].Route = 0.25, nil
	for v := range s.Nodes {
		site := &s.Nodes[v]
		site.Geo, site.Plane = nil, &solver.Point{X: site.Geo.Lon * 100, Y: site.Geo.Lat * 100}
	}
	plan.Reprice(s)
	table := func(name string) string { return written(t, s, nil, format.Output{Format: format.CSV, Table: name}) }
	links, sites := table("links"), table("sites")
	back := func(texts ...string) *solver.Scenario {
		imported, err := read(format.Options{CRS: "plane"}, texts...)
		if err != nil {
			t.Fatal(err)
		}
		return imported.Scenario
	}
	requireLinks(t, back(links), s, 0)
	requireLinks(t, back(links, sites), s, 0)
	s.Nodes[meshedSite].Plane.X += 40
	plan.Reprice(s)
	requireLinks(t, back(links, table("sites")), s, 0.015)
}

func TestEveryLinkOfALargeMapHasItsOwnRecord(t *testing.T) {
	s := valley(t)
	for s.Links = s.Links[quote+1:]; len(s.Links) < 2500; {
		s.Links = append(s.Links, s.Links...)
	}
	for i := range s.Links {
		s.Links[i].ID, s.Links[i].Cost = fmt.Sprint(i), new(float64(i))
	}
	imported, err := read(format.Options{}, written(t, s, nil, format.Output{Format: format.GeoJSON}))
	if err != nil {
		t.Fatal(err)
	}
	requireLinks(t, imported.Scenario, s, 0)
}

func TestAnOldWorkbookIsHeldAgainstItsBuildList(t *testing.T) {
	e := editing{exportOf(t, valley(t), format.XLSX, false), valley(t)}
	e.quote(leafLink, 234567.89) // on its own, this looks like a leaf that was moved
	requireLinks(t, e.readBack().Scenario, e.want, 0)
}

func TestAForeignTableKeepsColumnsNamedLikeRecords(t *testing.T) {
	imported, err := read(format.Options{}, "from,to,cost,priced_cost,priced_by\nA,B,3,4,Kim")
	if err != nil || len(imported.Scenario.Links[0].Data) != 2 {
		t.Errorf("got %+v, %v", imported, err)
	}
}
