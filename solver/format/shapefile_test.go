package format_test

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/internal/shapetest"
)

// A folder holds files by name.
type folder map[string]string

func shapefileOf(stem, columns string, rows []string, records ...[]byte) folder {
	shp, shx := shapetest.Shapes(records...)
	return folder{
		stem + ".shp": string(shp), stem + ".shx": string(shx), stem + ".prj": "EPSG:4326", stem + ".cpg": "UTF-8",
		stem + ".dbf": string(shapetest.Table(columns, rows...)),
	}
}

// townShapefiles read as twoTowns.
func townShapefiles() folder {
	f := shapefileOf("towns", "name:C8", []string{"Aire", "*Gone", "Bray"},
		shapetest.Point(3, 50), shapetest.Point(4, 4), shapetest.Point(3, 51))
	return f.with(shapefileOf("ducts", "cost:N4", []string{"8"}, shapetest.Parts(3, []float64{3, 50, 3, 51})))
}

func (f folder) with(more folder) folder {
	all := maps.Clone(f)
	maps.Copy(all, more)
	return all
}

func (f folder) without(names ...string) folder {
	rest := maps.Clone(f)
	maps.DeleteFunc(rest, func(name, _ string) bool { return slices.Contains(names, name) })
	return rest
}

func (f folder) files() (files []format.File) {
	for _, name := range slices.Sorted(maps.Keys(f)) {
		files = append(files, format.File{Name: name, Data: []byte(f[name])})
	}
	return files
}

func (f folder) zipped(rename func(string) string) string {
	var pairs []string
	for _, file := range f.files() {
		pairs = append(pairs, rename(file.Name), string(file.Data))
	}
	return zipOf(pairs...)
}

func TestAShapefileIsReadHoweverItComes(t *testing.T) {
	towns := townShapefiles()
	littered := towns.with(folder{
		"towns.qix": "\x00", "towns.sbn": "\x00", "towns.qmd": "<qgis/>", "towns.shp.xml": "<metadata/>",
		"ducts.xml": "<metadata/>",
	})
	backwards := littered.files()
	slices.Reverse(backwards)
	inWindowsFolder := func(name string) string { return `GIS\` + name[:5] + strings.ToUpper(name[5:]) }
	archive := littered.with(folder{"__MACOSX/._towns.shp": "\x00"}).zipped(inWindowsFolder)
	for name, files := range map[string][]format.File{
		"in parts": towns.files(), "backwards, with sidecars": backwards, "zipped": folder{"a.zip": archive}.files(),
		"without an index": towns.without("towns.shx", "ducts.shx").files(),
	} {
		imported, err := format.Read(files, format.Options{})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		notices := strings.Join(imported.Notices, " ")
		if got := outline(imported.Scenario); got != twoTowns || len(imported.Formats) != len(files) ||
			strings.Contains(notices, "Left out") || strings.Contains(notices, "without") {
			t.Errorf("%s: got %s from %q, with %q", name, got, imported.Formats, notices)
		}
	}
}

func TestWhatAShapefileLacksIsSaid(t *testing.T) {
	towns := townShapefiles()
	longer := folder{"ducts.dbf": string(shapetest.Table("cost:N4", "8", "9"))}
	rivals := append(towns.files(), longer.files()...)
	odd := shapefileOf("old", "name:C8", []string{"*Gone", "Lost", "Aire"},
		nil, shapetest.Pack(0), shapetest.Point(3, 50))
	for want, files := range map[string][]format.File{
		"ducts.shp came without its .dbf file":                     towns.without("ducts.dbf").files(),
		"ducts.shp came without its .prj file":                     towns.without("ducts.prj").files(),
		"ducts.shx: this is only the index":                        folder{"ducts.shx": towns["ducts.shx"]}.files(),
		"ducts.shp: it has 1 shape, but its .dbf file has 2 rows;": towns.with(longer).files(),
		"2 rows; add the .shx file":                                towns.with(longer).without("ducts.shx").files(),
		"ducts.shp: several Shapefiles have this name":             rivals,
		"ducts.dbf: the .dbf file is cut short in row 1 of 1": towns.with(
			folder{"ducts.dbf": towns["ducts.dbf"][:67]}).files(),
		"old.shp: Skipped 1 feature without geometry: “Lost” (feature 2).": towns.with(odd).files(),
	} {
		imported, err := format.Read(files, format.Options{})
		said := strings.Join(imported.Notices, " ")
		if err != nil {
			said = err.Error()
		}
		if !strings.Contains(said, want) {
			t.Errorf("got %q, want %q", said, want)
		}
	}
}

func TestALoneDBFIsATable(t *testing.T) {
	links := string(shapetest.Table("FROM:C8 TO:C8 COST:N6", "\xa3\xf3d\x9f|Bray|1.234", "*Old|Bray|2"))
	imported, err := format.Read(folder{"a.dbf": links, "a.cpg": "1250"}.files(), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := outline(imported.Scenario), "Łódź/1 Bray/1 | Łódź-Bray:1.234"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// expectSound fails unless files give a valid scenario, or an error with its place.
func expectSound(t *testing.T, files []format.File) (scenario string, err error) {
	t.Helper()
	imported, err := format.Read(files, format.Options{})
	if err != nil {
		if fault, ok := errors.AsType[*format.Error](err); !ok || fault.File == "" || fault.Cause == "" {
			t.Fatalf("an error without a place: %v", err)
		}
		return "", err
	}
	if err := imported.Scenario.Validate(); err != nil {
		t.Fatal(err)
	}
	return outline(imported.Scenario), nil
}

func TestACutShapefileIsNeverMisread(t *testing.T) {
	for _, towns := range []folder{townShapefiles(), townShapefiles().without("towns.shx", "ducts.shx")} {
		for name, whole := range towns.without("towns.prj", "towns.cpg", "ducts.prj", "ducts.cpg") {
			for size := range len(whole) {
				got, err := expectSound(t, towns.with(folder{name: whole[:size]}).files())
				isSaid := err != nil && strings.Contains(err.Error(), "the "+name[5:]+" file is") &&
					strings.Contains(err.Error(), "cut short")
				if !isSaid && got != twoTowns {
					t.Fatalf("%s of %d bytes: got %s, %v", name, size, got, err)
				}
			}
		}
	}
}

func TestADamagedShapefileGivesAScenarioOrAnError(t *testing.T) {
	towns := townShapefiles()
	for name, whole := range towns {
		refused := 0
		for damaged := range damagesOf(whole, 60) {
			if _, err := expectSound(t, towns.with(folder{name: damaged}).files()); err != nil {
				refused++
			}
		}
		if refused == 0 && !strings.HasSuffix(name, ".cpg") {
			t.Errorf("no damage to %s was found", name)
		}
	}
}

func FuzzShapefile(f *testing.F) {
	towns := townShapefiles().with(shapefileOf("plots", "name:C4 on:D8 ok:L1 n:I4", []string{"\xe9|20240101|T|1"},
		shapetest.Parts(15, []float64{0, 0, 0, 1, 1, 1, 0, 0}, []float64{5, 5, 6, 6, 5, 6, 5, 5})))
	for _, stem := range []string{"towns", "ducts", "plots"} {
		f.Add(towns[stem+".shp"], towns[stem+".shx"], towns[stem+".dbf"], "1252")
		f.Add(towns[stem+".shp"], "", towns[stem+".dbf"], "")
	}
	f.Fuzz(func(t *testing.T, shp, shx, dbf, cpg string) {
		parts := folder{"a.shp": shp, "a.shx": shx, "a.dbf": dbf, "a.cpg": cpg}
		for _, files := range []folder{parts, parts.without("a.dbf"), parts.without("a.shp", "a.shx")} {
			_, _ = expectSound(t, files.files())
		}
	})
}
