package format_test

import (
	"errors"
	"io"
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

// fuzz seeds a target with the samples of some formats. Whatever is read must be valid, and can be written.
func fuzz(f *testing.F, formats ...string) {
	seed := func(text string) {
		imported, _ := read(format.Options{}, text)
		for _, name := range formats {
			if len(imported.Formats) > 0 && imported.Formats[0] == name {
				f.Add(text)
			}
		}
	}
	for _, c := range readable {
		seed(c.texts[0])
	}
	for _, text := range sameAsClean {
		seed(text)
	}
	for _, cases := range []map[string]reading{mapReadings, graphReadings, archiveReadings} {
		for _, c := range cases {
			seed(c.texts[len(c.texts)-1])
		}
	}
	for text := range refused {
		seed(text)
	}
	for _, kind := range []format.Format{format.GraphML, format.GeoJSON, format.KML, format.CSV, format.XLSX} {
		seed(written(f, rich(f), nil, format.Output{Format: kind}))
	}
	f.Fuzz(func(t *testing.T, text string) { checkWhatIsRead(t, format.Options{}, text) })
}

func checkWhatIsRead(t *testing.T, options format.Options, text string) {
	imported, err := read(options, text)
	if err != nil {
		if fault, ok := errors.AsType[*format.Error](err); !ok || fault.File == "" || fault.Cause == "" {
			t.Fatalf("an error without a place: %v", err)
		}
		return
	}
	if err := imported.Scenario.Validate(); err != nil {
		t.Fatal(err)
	}
	for _, kind := range []format.Format{format.JSON, format.GraphML, format.CSV} {
		if err := format.Write(io.Discard, imported.Scenario, nil, format.Output{Format: kind}); err != nil {
			t.Fatal(err)
		}
	}
}

func FuzzTable(f *testing.F)    { fuzz(f, "table") }
func FuzzWorkbook(f *testing.F) { fuzz(f, "workbook") }
func FuzzGML(f *testing.F)      { fuzz(f, "GML") }
func FuzzGraphML(f *testing.F)  { fuzz(f, "GraphML") }
func FuzzNodeLink(f *testing.F) { fuzz(f, "node-link JSON") }
func FuzzGeoJSON(f *testing.F)  { fuzz(f, "GeoJSON", "Esri JSON", "Open Fibre Data Standard") }
func FuzzKML(f *testing.F)      { fuzz(f, "KML") }
func FuzzSNDlib(f *testing.F)   { fuzz(f, "SNDlib") }
func FuzzSteinLib(f *testing.F) { fuzz(f, "SteinLib") }
func FuzzTSPLIB(f *testing.F)   { fuzz(f, "TSPLIB") }
