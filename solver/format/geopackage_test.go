package format_test

import (
	"encoding/hex"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/internal/sqlite"
	"github.com/twinpath/twinpath/solver/internal/shapetest"
)

// A testLayer gets the columns fid and geom, unless it holds attributes. Its rows start with the shape.
type testLayer struct {
	name, kind, columns string
	system              int64
	rows                [][]any
}

func geoPackageOf(layers ...testLayer) string {
	file := sqlite.NewFile()
	systems := file.Create("gpkg_spatial_ref_sys",
		"srs_id INTEGER PRIMARY KEY, organization, organization_coordsys_id, definition")
	systems.Add(1, nil, "epsg", int64(4326), "undefined")
	systems.Add(2, nil, "NONE", int64(2), "+proj=utm +zone=31 +datum=WGS84")
	contents := file.Create("gpkg_contents", "table_name, data_type")
	geometries := file.Create("gpkg_geometry_columns", "table_name, column_name, srs_id")
	for i, l := range layers {
		contents.Add(int64(i), l.name, l.kind)
		if l.kind == "features" {
			geometries.Add(int64(i), l.name, "GEOM", l.system)
			l.columns = "geom, " + l.columns
		}
		rows := file.Create(l.name, "fid INTEGER PRIMARY KEY, "+l.columns)
		for key, row := range l.rows {
			rows.Add(int64(key+1), append([]any{nil}, row...)...)
		}
	}
	var data strings.Builder
	err := file.Finish(&data, "GPKG", 0)
	return encoded(data.String(), err)
}

// drawn packs well-known binary from its type on.
func drawn(values ...any) []byte {
	return shapetest.Pack([]byte("GP\x00\x01"), 0, byte(1), shapetest.Pack(values...))
}

var (
	townLayer = testLayer{"towns", "features", "name", 1, [][]any{
		{drawn(1, 3.0, 50.0), "Aire"}, {drawn(3001, 3.0, 51.0, 7.0, 8.0), "Bray"},
	}}
	ductLayer = testLayer{"ducts", "features", "cost FLOAT", 1, [][]any{{drawn(2, 2, 3.0, 50.0, 3.0, 51.0), 8.0}}}
	codeLayer = testLayer{"surfaces", "attributes", "code, name", 0, [][]any{{"A", "Asphalt"}, {"G", "Gravel"}}}
)

func ductsWith(columns string, rows ...[]any) []string {
	return files(geoPackageOf(townLayer, testLayer{"ducts", "features", columns, 1, rows}))
}

func geoPackageReadings() map[string]reading {
	duct := ductLayer.rows[0]
	bigEndian, _ := hex.DecodeString("4750000200000001" + strings.Repeat("00", 32) + "000000000200000002" +
		"4008000000000000404900000000000040080000000000004049800000000000")
	return map[string]reading{
		"layers": {texts: files(geoPackageOf(ductLayer, townLayer)), want: twoTowns},
		"zipped": {texts: files(zipOf("a.GPKG", geoPackageOf(ductLayer, townLayer))), want: twoTowns},
		"two systems": {
			texts: files(geoPackageOf(townLayer, testLayer{"ducts", "features", "cost", 2, [][]any{
				{drawn(2, 2, 5e5, 5538630.7, 5e5, 5649824.89), 8.0},
			}})),
			want: twoTowns,
		},
		"big-endian": {texts: ductsWith("cost", []any{bigEndian, 8.0}), want: twoTowns},
		"an arc": {
			texts: ductsWith("cost", []any{drawn(8, 3, 3.0, 50.0, 3.2, 50.5, 3.0, 51.0), 8.0}), want: twoTowns,
		},
		"four bytes": {
			texts: ductsWith("cost FLOAT", []any{duct[0], float64(float32(8.1))}), want: twoTowns + ".1",
		},
		"no shapes": {
			ductsWith("cost", duct, []any{nil, 1.0}, []any{[]byte("GP\x00\x11...."), 1.0}), twoTowns,
			"file1, layer “ducts”: Skipped 2 features without geometry: feature 2 and feature 3.",
		},
		"a cut shape": {ductsWith("cost", duct, []any{drawn(2, 2, 3.0), 1.0}), twoTowns, "cannot be read: feature 2."},
		"a photo":     {ductsWith("cost, photo", []any{duct[0], 8.0, []byte{1}}), twoTowns, "numbers, under “photo”."},
		"styles and tiles": {
			files(geoPackageOf(townLayer, ductLayer, testLayer{name: "aerial", kind: "tiles", columns: "tile"},
				testLayer{"layer_styles", "attributes", "name, x, y", 0, [][]any{{"thin", 1.0, 2.0}}})),
			twoTowns, "Left out 1 layer of file1: “aerial” (tiles or other data).",
		},
		"a list of codes": {
			files(geoPackageOf(townLayer, ductLayer, codeLayer)), twoTowns, "Skipped file1, layer “surfaces”",
		},
		"links go by a column that looks like fid": {
			texts: files(geoPackageOf(
				testLayer{"nodes", "features", "nr, name", 1, [][]any{
					{drawn(1, 3.0, 50.0), int64(2), "Aire"}, {drawn(1, 3.0, 51.0), int64(1), "Bray"},
				}},
				testLayer{"links", "attributes", `"from", "to", cost`, 0, [][]any{{int64(2), int64(1), 8.0}}})),
			want: "Aire/1@3,50 Bray/1@3,51 | 2-1:8", notice: "“nr” is read as the sites' ids",
		},
	}
}

func TestGeoPackages(t *testing.T) {
	checkReadings(t, geoPackageReadings())
	checkRefusals(t, map[string]string{
		strings.Replace(geoPackageOf(townLayer), "gpkg_contents", "some_contents", 2): "no GeoPackage",
		geoPackageOf(): "no sites and no links",
	})
}

func TestALayerIsNamedAsASheetIs(t *testing.T) {
	data := geoPackageOf(townLayer, ductLayer, codeLayer)
	imported, err := read(format.Options{Suggest: "none", Tables: map[string]format.TableOptions{
		"ducts": {Kind: "none"}, "file1:surfaces": {Kind: "sites"},
	}}, data)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, m := range slices.Concat(imported.Tables, imported.LeftOut) {
		got = append(got, m.Key+"="+m.Kind)
	}
	if want := []string{"file1:towns=sites", "file1:surfaces=sites", "file1:ducts=none"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestACutGeoPackageIsRefused(t *testing.T) {
	whole := []byte(geoPackageOf(townLayer, ductLayer))
	for size := len("SQLite format 3\x00"); size < len(whole); size++ {
		_, err := expectSound(t, []format.File{{Name: "a.gpkg", Data: whole[:size]}})
		if err == nil || !strings.HasPrefix(err.Error(), "a.gpkg: the file is cut short") {
			t.Fatalf("%d bytes: got %v", size, err)
		}
	}
}

// damagesOf changes a few bytes of a file, and mostly spares its empty stretches.
func damagesOf(whole string, count int) iter.Seq[string] {
	var places []int
	for at := range len(whole) {
		if strings.Trim(whole[max(at-3, 0):min(at+4, len(whole))], "\x00") != "" {
			places = append(places, at)
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	return func(yield func(string) bool) {
		for range count {
			damaged := []byte(whole)
			for range 1 + random.IntN(3) {
				damaged[places[random.IntN(len(places))]] = []byte{0, 0x7f, 0xff, byte(random.Int())}[random.IntN(4)]
			}
			if !yield(string(damaged)) {
				return
			}
		}
	}
}

func TestADamagedGeoPackageGivesAScenarioOrAnError(t *testing.T) {
	own := written(t, rich(t), nil, format.Output{Format: format.GeoPackage})
	for _, whole := range []string{geoPackageOf(townLayer, ductLayer, codeLayer), own} {
		placed := 0
		for damaged := range damagesOf(whole, 300) {
			_, err := expectSound(t, folder{"a.gpkg": damaged}.files())
			if err != nil && strings.Contains(err.Error(), "page") && strings.Contains(err.Error(), "(in the layer “") {
				placed++
			}
		}
		if placed == 0 {
			t.Error("no error named a page and a layer")
		}
	}
}

func FuzzGeoPackage(f *testing.F) {
	for _, c := range geoPackageReadings() {
		f.Add(c.texts[0])
	}
	f.Add(written(f, rich(f), nil, format.Output{Format: format.GeoPackage}))
	f.Fuzz(func(t *testing.T, data string) { _, _ = expectSound(t, folder{"a.gpkg": data}.files()) })
}
