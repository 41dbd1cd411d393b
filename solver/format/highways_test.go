package format_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

// The block as GDAL converts it. A stream and a footway pass closer to the sites than the streets do.
const convertedBlock = `osm_id,name,highway,waterway,wkt
1,High Street,primary,,"LINESTRING (1000 1000, 1200 1000, 1400 1000)"
2,Mill Road,residential,,"LINESTRING (1000 1000, 1000 1200, 1200 1200, 1400 1200, 1400 1000)"
3,Lane,service,,"LINESTRING (1200 1000, 1200 1200)"
4,Brook,,stream,"LINESTRING (1000 1000, 1100 985, 1300 975)"
5,Alley,footway,,"LINESTRING (1000 1200, 1200 1235)"
`

func TestOnlyTheHighwaysOfAConvertedMapAreStreets(t *testing.T) {
	const river = "osm_id,type,wkt\n9,waterway,\"LINESTRING (1400 1000, 1300 971)\"\n"
	for _, role := range []string{"streets", ""} {
		found := byTheMetre(t, format.Options{GuessStreets: role == ""}, block()[0],
			format.File{Name: "lines.csv", Data: []byte(convertedBlock), Layer: role},
			format.File{Name: "multilinestrings.csv", Data: []byte(river), Layer: role})
		requireCost(t, found, blockCost)
		requireNotice(t, found, "Only the usual kinds under “highway” are taken, which leaves out 2 lines")
		want := "[{footway 1 false} {primary 1 true} {residential 1 true} {service 1 true}] 1"
		if got := fmt.Sprint(found.Highways, len(found.LeftOut)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAPlainLayerOfStreetsStaysWhole(t *testing.T) {
	for name, streets := range map[string]string{
		"partly empty": strings.Replace(convertedBlock, "waterway", "remark", 1),
		"own kinds":    strings.NewReplacer("primary", "A", "residential", "B", "service", "C").Replace(convertedBlock),
	} {
		found := byTheMetre(t, format.Options{}, block()[0], layer("streets", streets))
		areAllTaken := !strings.Contains(fmt.Sprint(found.Highways), "false")
		if found.Tables[1].Rows != 5 || len(found.Highways) != 4 || !areAllTaken {
			t.Errorf("%s: %d rows, of the kinds %v", name, found.Tables[1].Rows, found.Highways)
		}
	}
}

func TestHighwaysAreChosenInAnyLayer(t *testing.T) {
	chosen := format.Options{Highways: []string{"Primary", "residential"}}
	under := func(header string) format.File {
		return layer("streets", strings.Replace(blockStreets, "highway", header, 1))
	}
	paths := layer("streets", "highway,wkt\npath,\"LINESTRING (1200 1000, 1200 1200)\"\n")
	for _, header := range []string{"highway", "FCLASS"} {
		found := byTheMetre(t, chosen, block()[0], under(header), paths)
		requireCost(t, found, 90+200+100+200+200)
		requireNotice(t, found, "Left out 2 lines")
	}
	found := byTheMetre(t, chosen, block()[0], under("remark"))
	requireCost(t, found, blockCost)
	requireNotice(t, found, "has no kinds under “highway” or “fclass”")
	requireNotice(t, imported(t, chosen, saved(t, found.Scenario)), "the kinds of highway change nothing")

	for _, name := range []string{"primray", "footway"} {
		found, err := format.Read(block(), format.Options{Highways: []string{name}})
		if fault, ok := errors.AsType[*format.Error](err); !ok || fault.Ask != "highways" || len(found.Highways) != 4 {
			t.Errorf("%s: error %v, with the kinds %v", name, err, found.Highways)
		}
	}
}
