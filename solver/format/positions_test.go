package format_test

import (
	"math"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

const elmAndOak = "Elm/1@5,50 Oak/1@5,50.1 | Elm-Oak:11.12"

func TestPositionsAsPeopleWriteThem(t *testing.T) {
	const southWest = "Elm/1@-70.5,-33.25 Oak/1@-70.5,-33.5 | Elm-Oak:27.8"
	expect(t, []expectation{
		{name: "minutes", texts: files("name,lat,lon\nElm,33 15.0 S,070 30.0 W\nOak,S33 30,W70 30"), want: southWest},
		{
			name:  "seconds",
			texts: files("name,lat,lon\nElm,-33:15:00,70°30′0″ W\nOak,33 30 00 S,70-30-00W"),
			want:  southWest,
		},
		{name: "in the header", texts: files("name,Lat (°S),Lon (°W)\nElm,33.25,70.5\nOak,33.5,70.5"), want: southWest},
		{name: "the wrong letter", texts: files("name,lat,lon\nElm,70 30 W,33 15 S"), fault: "line 2"},
		{
			name:   "one cell",
			texts:  files("name;Location\nElm;50.0, 5.0\nOak;(50.1 5.0)"),
			want:   elmAndOak,
			notice: "latitude 50",
		},
		{name: "one cell, by its header", texts: files("name;lon,lat\nElm;5.0,50.0\nOak;5,50.1"), want: elmAndOak},
		{name: "one cell, by its letters", texts: files("name,GPS\nElm,5°E 50°N\nOak,50°6'N 5°0'E"), want: elmAndOak},
		{name: "GDAL's X and Y", texts: files("X,Y,name\n5,50,Elm\n5,50.1,Oak"), want: elmAndOak},
		{name: "a drawing", texts: files("X,Y,name\n0,0,Elm\n1.5,2,Oak"), want: "Elm/1#0,0 Oak/1#1.5,2 | Elm-Oak:2.5"},
		{
			name:  "x and y beside a map",
			texts: files("name,x,y\nElm,5,50\nOak,5,50.1", mapIn("", elmOak)),
			want:  elmAndOak,
		},
		{
			name:  "metres",
			texts: files("name,x,y\nElm,300000,800000\nOak,303000,804000"),
			want:  "Elm/1#300000,800000 Oak/1#303000,804000 | Elm-Oak:5", notice: "0.001 km a unit",
		},
		{
			name:  "feet",
			texts: files("name,x (ft),y (ft)\nElm,0,0\nOak,6000,8000"),
			want:  "Elm/1#0,0 Oak/1#6000,8000 | Elm-Oak:3.05",
		},
		{
			name:  "round the globe",
			texts: files(mapIn("", `"name":"Elm" @ [-715,50]`, `"name":"Oak" @ [-715,50.1]`)),
			want:  elmAndOak, notice: "wrapped",
		},
		{
			name:  "one point off the globe",
			texts: files(mapIn("", elm, oak, `"name":"Ash" @ [5,950]`)),
			want:  elmAndOak, notice: "off the map: line 4",
		},
		{
			name:    "no header",
			texts:   files("Elm 50.00 5.00\nOak 50.10 5.00"),
			options: format.Options{Columns: map[string]string{"lat": "column 2"}},
			want:    elmAndOak,
		},
	})
}

// Two towns 11.12 km apart, at 9° E and 60° N, as GDAL projects them.
var projected = map[string][2]string{
	"EPSG:4326":  {"9,60", "9,60.1"},
	"EPSG:4619":  {"9,60", "9,60.1"},
	"EPSG:3857":  {"1001875.42,8399737.89", "1001875.42,8422035.52"},
	"EPSG:25832": {"500000,6651411.19", "500000,6662548.05"},
	"+proj=utm +zone=32 +datum=WGS84 +units=us-ft": {"1640416.67,21822171.55", "1640416.67,21858709.73"},
}

func TestLengthsAreOnTheGroundInEverySystem(t *testing.T) {
	for system, at := range projected {
		table := "name,x,y\nElm," + at[0] + "\nOak," + at[1]
		points := []string{`"name":"Elm" @ [` + at[0] + `]`, `"name":"Oak" @ [` + at[1] + `]`}
		line := mapIn(system, "@ [["+at[0]+"],["+at[1]+"]]")
		for how, c := range map[string]expectation{
			"stated":         {texts: files(mapIn(system, points...))},
			"chosen":         {texts: files(table), options: format.Options{CRS: system}},
			"borrowed":       {texts: files(table, line)},
			"beside degrees": {texts: files("name,lon,lat\nElm,9,60\nOak,9,60.1", line)},
		} {
			imported, err := read(c.options, c.texts...)
			if err != nil {
				t.Fatalf("%s, %s: %v", system, how, err)
			}
			s := imported.Scenario
			if len(s.Nodes) != 2 || len(s.Links) != 1 || math.Abs(*s.Links[0].Cost-11.12) > 0.01 {
				t.Errorf("%s, %s: got %s", system, how, outline(s))
			}
		}
	}
}

func TestASystemComesFromAPrjFileOrAnSRID(t *testing.T) {
	const (
		want = "Elm/1@9,60 Oak/1@9,60.1 | Elm-Oak:11.12"
		prj  = `PROJCS["ETRS_1989_UTM_Zone_32N",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",` +
			`SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],` +
			`UNIT["Degree",0.0174532925199433]],` +
			`PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],` +
			`PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],` +
			`UNIT["Meter",1.0]]`
		table = "name,X,Y\nElm,500000,6651411.19\nOak,500000,6662548.05"
	)
	expect(t, []expectation{
		{name: "a .prj alone", texts: files(prj), fault: "file1: this is only a coordinate system"},
		{name: "a .prj", texts: files(prj, table), want: want, notice: "projected"},
		{
			name:  "an SRID for each shape",
			texts: files("name|geom\nElm|SRID=25832;POINT(500000 6651411.19)\nOak|SRID=4326;POINT(9 60.1)"),
			want:  want,
		},
		{
			name:    "a system that cannot be",
			texts:   files(table),
			options: format.Options{CRS: "EPSG:4326"},
			fault:   "cannot be",
		},
		{name: "an unknown choice", texts: files(table), options: format.Options{CRS: "EPSG:1"}, fault: "EPSG:1"},
	})
	imported, err := format.Read([]format.File{
		{Name: "other.prj", Data: []byte(strings.Replace(prj, `Meridian",9.0`, `Meridian",15.0`, 1))},
		{Name: "towns.csv", Data: []byte(table)},
		{Name: "towns.prj", Data: []byte(prj)},
	}, format.Options{})
	if s := imported.Scenario; err != nil || outline(s) != want || s.Name != "towns" || s.CRS == "" {
		t.Errorf("got %+v, %v", imported.Scenario, err)
	}
}
