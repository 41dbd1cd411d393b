//go:build !js

package integration

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/xlsx"
)

// A town is four sites on a ring of ducts, with a short cut. It can be put anywhere on the globe.
type town struct{ lon, lat float64 }

// Positions are hundredths of a degree from the town's corner.
var (
	townSites = map[string][2]float64{"Mill": {0, 0}, "Forge": {3, 0.2}, "Église": {3.1, 2}, "Dock": {0.3, 1.5}}
	townDucts = []struct {
		from, to string
		bends    [][2]float64
		isBuilt  bool // in the cheapest design that connects all sites
	}{
		{from: "Mill", to: "Forge", bends: [][2]float64{{1, -0.3}, {2, 0.1}}, isBuilt: true},
		{from: "Forge", to: "Église", isBuilt: true},
		{from: "Église", to: "Dock", bends: [][2]float64{{2, 5}}},
		{from: "Dock", to: "Mill", bends: [][2]float64{{-0.2, 0.7}}, isBuilt: true},
		{from: "Mill", to: "Église", bends: [][2]float64{{2.4, 0.5}}},
	}
)

const pricePerKm = 1000.0

func (w town) at(offset [2]float64) [2]float64 {
	round := func(degrees float64) float64 { return math.Round(degrees*1e6) / 1e6 }
	return [2]float64{round(math.Remainder(w.lon+offset[0]/100, 360)), round(w.lat + offset[1]/100)}
}

func (w town) route(duct int) (route [][2]float64) {
	d := townDucts[duct]
	for _, offset := range slices.Concat([][2]float64{townSites[d.from]}, d.bends, [][2]float64{townSites[d.to]}) {
		route = append(route, w.at(offset))
	}
	return route
}

// kmBetween shares no code with the product. It holds over a few kilometres.
func kmBetween(a, b [2]float64) float64 {
	return 111.195 * math.Hypot(math.Remainder(a[0]-b[0], 360)*math.Cos((a[1]+b[1])*math.Pi/360), a[1]-b[1])
}

func (w town) cost() (cost float64) {
	for i, duct := range townDucts {
		route := w.route(i)
		for j := 1; j < len(route) && duct.isBuilt; j++ {
			cost += pricePerKm * kmBetween(route[j-1], route[j])
		}
	}
	return cost
}

// survey writes sites.json, ducts.json and town.json, which holds both, to a new folder.
// The ducts do not name their ends, so only their positions join them.
func (w town) survey(t *testing.T) (folder string) {
	var sites, ducts []string
	feature := func(name, kind string, coordinates any) string {
		return fmt.Sprintf(`{"type":"Feature","properties":{"name":%q},"geometry":{"type":%q,"coordinates":%s}}`,
			name, kind, strings.ReplaceAll(fmt.Sprint(coordinates), " ", ","))
	}
	for _, name := range []string{"Mill", "Forge", "Église", "Dock"} {
		sites = append(sites, feature(name, "Point", w.at(townSites[name])))
	}
	for i := range townDucts {
		ducts = append(ducts, feature(fmt.Sprint("Duct ", i+1), "LineString", w.route(i)))
	}
	folder = t.TempDir()
	layers := map[string][]string{"sites": sites, "ducts": ducts, "town": slices.Concat(sites, ducts)}
	for name, features := range layers {
		text := `{"type":"FeatureCollection","features":[` + strings.Join(features, ",\n") + "]}"
		saveIn(t, folder, name+".json", []byte(text))
	}
	return folder
}

func saveIn(t *testing.T, folder, name string, data []byte) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
		t.Fatal(err)
	}
}

// ogr2ogr runs each of some command lines, which have no quotes.
func ogr2ogr(t *testing.T, folder string, commandLines ...string) (output string) {
	t.Helper()
	for _, line := range commandLines {
		output += run(t, folder, "ogr2ogr", strings.Fields(line)...)
	}
	return output
}

func importFrom(t *testing.T, folder string, options format.Options, names ...string) *solver.Scenario {
	t.Helper()
	var files []format.File
	for _, name := range names {
		data, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, format.File{Name: name, Data: data})
	}
	options.Workbooks = xlsx.Workbooks
	imported, err := format.Read(files, options)
	if err != nil {
		t.Fatal(err)
	}
	return imported.Scenario
}

// expectIn checks that a scenario is the town: its sites within some metres, its ducts, and its cost.
func (w town) expectIn(t *testing.T, s *solver.Scenario, metres float64) *solver.Result {
	t.Helper()
	if len(s.Nodes) != len(townSites) || len(s.Links) != len(townDucts) {
		t.Fatalf("got %d sites and %d links", len(s.Nodes), len(s.Links))
	}
	names := map[string]string{}
	for _, site := range s.Nodes {
		names[site.ID] = site.Name()
		offset, known := townSites[site.Name()]
		if !known || site.Geo == nil || 1000*kmBetween([2]float64{site.Geo.Lon, site.Geo.Lat}, w.at(offset)) > metres {
			t.Errorf("%s is at %v, and not at %v", site.Name(), site.Geo, w.at(offset))
		}
	}
	for i, link := range s.Links {
		if duct := townDucts[i]; names[link.Source] != duct.from || names[link.Target] != duct.to {
			t.Errorf("duct %d joins %s and %s", i+1, names[link.Source], names[link.Target])
		}
	}
	result, err := solver.Solve(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if result.Status != solver.Optimal || math.Abs(result.Cost/w.cost()-1) > 0.005 {
		t.Errorf("the design is %s at %v, want %.2f", result.Status, result.Cost, w.cost())
	}
	return result
}
