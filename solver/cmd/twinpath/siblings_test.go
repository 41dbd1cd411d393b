package main

import (
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/internal/shapetest"
)

func TestAShapefileBringsItsParts(t *testing.T) {
	homes, homesIndex := shapetest.Shapes(shapetest.Point(500_000, 5_500_010), shapetest.Point(501_000, 5_500_010))
	roads, _ := shapetest.Shapes(shapetest.Parts(3, []float64{499_900, 5_500_000, 501_100, 5_500_000}))
	inFolder(t, map[string]string{
		"homes.shp": string(homes), "homes.shx": string(homesIndex), "homes.prj": "EPSG:25832", "homes.cpg": "1250",
		"homes.dbf": string(shapetest.Table("name:C8", "\xa3\xf3d\x9f", "Bray")),
		"Roads.SHP": string(roads), "roads.dbf": string(shapetest.Table("name:C8", "High St")),
		"ROADS.PRJ": "EPSG:25832", "links.csv": "from,to,cost\nŁódź,Bray,3",
	})
	for args, want := range map[string]string{
		"homes.shp --streets Roads.SHP": `"label":"High St"`,
		"homes.shp --built Roads.SHP":   `"label":"High St"`,
		"Roads.SHP --sites homes.shp":   `"label":"High St"`,
		"links.csv --sites homes.shp":   `{"id":"Łódź","require":1,"lon":9,`,
		"links.csv --sites homes.dbf":   `{"id":"Łódź","require":1}`,
	} {
		status, out, messages := twinpath(t.Context(), "convert -o - "+args, "")
		if status != 0 || !strings.Contains(out, want) || strings.Contains(messages, "without its") {
			t.Errorf("%s: status %d\n%s%s", args, status, out, messages)
		}
	}
}
