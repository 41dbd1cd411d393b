//go:build unix

package growth

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/internal/shapetest"
)

// shapefile draws the links of the mesh, with names in a code page.
func shapefile(b *testing.B, sites int) func() error {
	n := mesh(b, sites)
	places := map[string]*solver.LonLat{}
	for _, site := range n.Nodes {
		places[site.ID] = site.Geo
	}
	var records [][]byte
	var rows []string
	for i, link := range n.Links {
		from, to := places[link.Source], places[link.Target]
		records = append(records, shapetest.Parts(3, []float64{from.Lon, from.Lat, to.Lon, to.Lat}))
		rows = append(rows, fmt.Sprintf("Stra\xdfe %d|%.2f", i, *link.Cost))
	}
	shp, shx := shapetest.Shapes(records...)
	return readingFiles(b, sites, format.File{Name: "a.shp", Data: shp}, format.File{Name: "a.shx", Data: shx},
		format.File{Name: "a.dbf", Data: shapetest.Table("name:C40 cost:N12", rows...)})
}

// foreignGeoPackage hides the settings of our own file, so that its layers are read as anybody's.
func foreignGeoPackage(b *testing.B, sites int) func() error {
	var file bytes.Buffer
	check(b, format.Write(&file, mesh(b, sites).Scenario, nil, format.Output{Format: format.GeoPackage}))
	foreign := bytes.Replace(file.Bytes(), []byte(`key="twinpath"`), []byte(`key="anything"`), 1)
	if bytes.Equal(foreign, file.Bytes()) {
		b.Fatal("the settings were not found, so this input times the wrong path")
	}
	return reading(b, sites, foreign)
}
