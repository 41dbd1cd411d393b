package format_test

import (
	"fmt"
	"testing"
)

func square(name string, x, y, side float64) string {
	ring := fmt.Sprintf("[[[%v,%v],[%v,%[2]v],[%[3]v,%v],[%[1]v,%[4]v],[%[1]v,%[2]v]]]", x, y, x+side, y+side)
	return mapFeature(fmt.Sprintf(`"name":%q`, name), "Polygon", ring)
}

func TestAPolygonAmongTheSitesIsItsCentre(t *testing.T) {
	const (
		centres = "A polygon counts as a site at its centre"
		skipped = "neither a point nor a line"
		link    = "from,to,cost\nAire,Bray,8"
	)
	aire, bray := square("Aire", 2.5, 49.5, 1), square("Bray", 2.75, 50.75, 0.5)
	county := square("County", 0, 45, 10)
	checkReadings(t, map[string]reading{
		"alone":          {files(collectionOf(aire, bray), link), twoTowns, centres},
		"beside a point": {files(collectionOf(townFeatures[0], bray), link), twoTowns, centres},
		"at a line's end": {
			files(collectionOf(townFeatures[0], bray, townFeatures[2])), twoTowns, centres,
		},
		"a boundary":              {townsWith(county), twoTowns, skipped},
		"a boundary among others": {files(collectionOf(county, aire, bray), link), twoTowns, skipped},
		"the grounds of a point":  {townsWith(square("Yard", 2.9, 49.9, 0.3)), twoTowns, skipped},
		"by area, of the largest part": {
			files("name,wkt\nAire,POINT (3 50)\n"+
				`Bray,"MULTIPOLYGON (((9 9, 9 9.5, 9.5 9, 9 9)), ((2 50, 2 51, 2 52, 2 53, 5 50, 2 50)))"`, link),
			twoTowns, centres,
		},
		"in KML": {
			files(`<kml><Placemark><name>Aire</name><Point><coordinates>3,50</coordinates></Point></Placemark>
				<Placemark><name>Bray</name><Polygon><outerBoundaryIs><LinearRing><coordinates>
				2,50.5 4,50.5 4,51.5 2,51.5 2,50.5</coordinates></LinearRing></outerBoundaryIs>
				</Polygon></Placemark></kml>`, link),
			twoTowns, centres,
		},
		"across the date line": {
			files("name,wkt\nAire,POINT (179 50)\n"+
				`Bray,"POLYGON ((179 50, -178 50, -178 52, 179 52, 179 50))"`, link),
			"Aire/1@179,50 Bray/1@-179.5,51 | Aire-Bray:8", centres,
		},
	})
}
