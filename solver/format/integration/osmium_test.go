//go:build !js

package integration

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

// streetGrid has more nodes than one block of PBF holds, on both sides of the equator and of Greenwich.
// Its first street lacks a node.
func streetGrid() string {
	const size, step = 95, 0.001
	random := rand.New(rand.NewPCG(1, 2))
	var xml strings.Builder
	xml.WriteString(`<osm version="0.6">`)
	for n := range size * size {
		place := func(steps int) float64 { return (float64(steps-size/2) + random.Float64()/4) * step }
		if n != size/2 {
			fmt.Fprintf(&xml, `<node id="%d" version="1" lon="%.7f" lat="%.7f"/>`,
				1<<33+n, place(n%size), place(n/size))
		}
	}
	for way := range 2 * size {
		fmt.Fprintf(&xml, `<way id="%d" version="2">`, way+1)
		for k := range size {
			fmt.Fprintf(&xml, `<nd ref="%d"/>`, 1<<33+[]int{way/2*size + k, k*size + way/2}[way%2])
		}
		kind := []string{"primary", "service", "path", "path", "path", "path", "path"}[way%7]
		fmt.Fprintf(&xml, `<tag k="highway" v="%s"/><tag k="name" v="Żwirki &quot;%d&quot;"/></way>`, kind, way)
	}
	return xml.String() + "</osm>"
}

func TestOsmium(t *testing.T) {
	program(t, "osmium")
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "grid.osm"), []byte(streetGrid()), 0o600); err != nil {
		t.Fatal(err)
	}
	read := func(name string) (*format.Import, error) {
		data, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Fatal(err)
		}
		return format.Read([]format.File{{Name: "grid", Data: data}}, format.Options{})
	}
	write := func(command, form string) (*format.Import, error) {
		run(t, folder, "osmium", append(strings.Fields(command), "grid.osm", "-f", form, "--overwrite", "-o", "out")...)
		return read("out")
	}
	ours, err := read("grid.osm")
	if err != nil || ours.Tables[0].Rows != 55 || !strings.Contains(strings.Join(ours.Notices, " "), "edge cuts") {
		t.Fatalf("got %v, %+v and %q", err, ours.Tables, ours.Notices)
	}
	const locate = "add-locations-to-ways --ignore-missing-nodes"
	for _, c := range [][2]string{
		{"cat", "osm"}, {"cat", "osm.gz"}, {"cat", "osm.bz2"}, {"cat", "pbf"},
		{"cat", "pbf,pbf_dense_nodes=false"}, {"cat", "pbf,pbf_compression=none,add_metadata=false"},
		{locate, "pbf"}, {locate, "osm"},
	} {
		if theirs, err := write(c[0], c[1]); err != nil || inJSON(t, theirs.Scenario) != inJSON(t, ours.Scenario) {
			t.Errorf("%q gives another scenario, or %v", c, err)
		}
	}
	for form, want := range map[string]string{
		"pbf,pbf_compression=lz4": "packed with LZ4", "osh.pbf": "the map's history", "osc.gz": "lists changes",
	} {
		if _, err := write("cat", form); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", form, err, want)
		}
	}
}
