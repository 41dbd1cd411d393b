package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

func TestQuestionsUseTheFilesOwnValues(t *testing.T) {
	const twice = "from,to,cost\nElm,Oak,4\nOak,Ash,5\nOak,Elm,4"
	for _, c := range []expectation{
		{
			texts: files("from,to,cost\nP,Q,41.250 €"),
			want: "decimal: Is 41.250 € forty-one thousand two hundred fifty, or forty-one and a quarter? " +
				"[forty-one thousand two hundred fifty=comma] [forty-one and a quarter=point]",
		},
		{
			texts: files("from;to;cost\nP;Q;1,204"),
			want:  "decimal: Is 1,204 one thousand two hundred four, or one point two zero four?",
		},
		{texts: files("from\tto\tcost\nP\tQ\t7.000"), want: "decimal: Is 7.000 seven thousand, or seven?"},
		{texts: files("1 20 30\n2 35 44\n3 47 51"), want: "tables: is “1” a site"},
		{texts: files(twice), want: "mirrored: Are “Elm” to “Oak” and “Oak” to “Elm” one link, or two?"},
		{
			texts: files("name,lat,lon\nElm,50,5\nOak,50.1,5", "from,to,length\nElm,Oak,15000"),
			want: "lengthUnit: How long is the link in line 2? [15,000 m=m] " +
				"[About 11.1 km: measure all links on the map=measure]",
		},
		{
			texts: files("name,x,y\nElm,5,50\nOak,5,50.1"),
			want: "crs: Which coordinate system is 5, 50 in? " +
				"[Longitude and latitude=EPSG:4326] [A plane, in km=plane]",
		},
		{
			texts: files(mapIn("EPSG:999999", "@ [7000,9000]")),
			want:  "crs: Which coordinate system is 7000, 9000 in? [A plane, in m=plane]",
		},
		{texts: files(mapIn("EPSG:3857", elm, oak)), want: "crs: Which coordinate system is 5, 50 in?"},
		{
			texts: files("name,x,y\nElm,500000,6651411", mapIn("", elmOak)),
			want:  "crs: Which coordinate system is 500000, 6651411 in?",
		},
		{
			texts: files("Elm 120.5 14.2\nOak 120.6 14.3"),
			want:  "columns: no header says what the coordinates are; what is “120.5”? [a longitude=lon=column 2]",
		},
		{
			texts: files("Elm 3 4\nOak 6 8"),
			want: "tables: is “Elm” a site with figures of its own, or the start of a link to “3”? " +
				"[Each row is a site=file1=sites]",
		},
	} {
		if got := asked(t, format.Options{}, c.texts...); !strings.HasPrefix(got, c.want) {
			t.Errorf("\n got %s\nwant %s", got, c.want)
		}
	}
	expect(t, []expectation{
		{
			name:    "an answer that the column contradicts",
			texts:   files("from,to,cost\nP,Q,3.5\nQ,R,1.250"),
			options: format.Options{Decimal: "comma"},
			want:    "P/1 Q/1 R/1 | P-Q:3.5 Q-R:1.25",
			notice:  "decimals follow “.”",
		},
		{
			name:    "merged",
			texts:   files(twice),
			options: format.Options{Mirrored: "merge"},
			want:    "Elm/1 Oak/1 Ash/1 | Elm-Oak:4 Oak-Ash:5",
		},
		{
			name:    "kept",
			texts:   files(twice),
			options: format.Options{Mirrored: "keep"},
			want:    "Elm/1 Oak/1 Ash/1 | Elm-Oak:4 Oak-Ash:5 Oak-Elm:4",
		},
		{
			name:    "a plane",
			texts:   files(mapIn("EPSG:999999", `"name":"P" @ [7000,9000]`, `"name":"Q" @ [7000,12000]`)),
			options: format.Options{CRS: "plane"},
			want:    "P/1#7000,9000 Q/1#7000,12000 | P-Q:3",
		},
		{
			name:    "sites",
			texts:   files("Elm 3 4\nOak 6 8"),
			options: format.Options{Tables: map[string]format.TableOptions{"file1": {Kind: "sites"}}},
			want:    "Elm/1#3,4 Oak/1#6,8 | Elm-Oak:5",
		},
	})
}

func TestTheUserCanMapATableThatNothingIsKnownOf(t *testing.T) {
	texts := files(
		"Plan sieci\nSkrót;Szer.;Dług.;Ochrona\nWAW;52,2;21;pełna\nRAD;51,4;21;brak",
		"skąd;dokąd;kwota;uwagi\nWAW;RAD;800;pilne",
		"from,to,cost\nX,Y,1")
	imported, err := read(format.Options{Tables: map[string]format.TableOptions{
		"file1": {
			Kind:    "sites",
			Columns: map[string]string{"id": "Skrót", "lat": "Szer.", "lon": "Dług.", "level": "Ochrona"},
			Values:  map[string]map[string]string{"level": {"pełna": "protected", "brak": "connected"}},
		},
		"file2": {Columns: map[string]string{"cost": "kwota"}},
		"file3": {Kind: "none"},
	}}, texts...)
	if err != nil {
		t.Fatal(err)
	}
	if got := outline(imported.Scenario); got != "WAW/2@21,52.2 RAD/1@21,51.4 | WAW-RAD:800" {
		t.Error(got)
	}
	if len(imported.Tables) != 2 || len(imported.LeftOut) != 1 || imported.LeftOut[0].Order != 2 {
		t.Errorf("used %v, left out %v", imported.Tables, imported.LeftOut)
	}
}

func TestAMappingShowsWhatWasUnderstood(t *testing.T) {
	imported, err := read(format.Options{},
		"from;to;Cost (EUR);Length (m);status\nP;Q;1.200,5;250;planned\nQ;R;80;4000;\nR;P;9;10;planned")
	if err != nil {
		t.Fatal(err)
	}
	m := imported.Tables[0]
	for want, got := range map[string]any{
		"[P Q 1.200,5 250 planned]": m.Sample[0],
		"map[cost:1,200.5 EUR length:0.25 km source:P status:candidate target:Q]": m.Understood[0],
		"map[cost:EUR length:m]":                      m.Units,
		"map[cost:{9 1200.5 EUR} length:{0.01 4 km}]": m.Ranges,
		"[{planned candidate 2} { candidate 1}]":      m.Words["status"].Values,
	} {
		if fmt.Sprint(got) != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestEveryTableIsShownWithAFault(t *testing.T) {
	imported, err := read(format.Options{}, "from,to,cost\nP,Q,1,5", "id,level\nP,hoch\nQ,1")
	const want = "[{hoch  1} {1 connected 1}]"
	if err == nil || len(imported.Tables) != 2 || fmt.Sprint(imported.Tables[1].Words["level"].Values) != want {
		t.Errorf("got %+v with %v", imported.Tables, err)
	}
}

func TestAMissingCostIsPlacedByItsLine(t *testing.T) {
	imported, err := read(format.Options{}, "Links\nfrom,to,cost,status\nP,Q,,built\nQ,R,4\nR,P,tbd")
	if err != nil || imported.MissingCost.Error() != "file1, line 5: the link has no cost, but “tbd”" {
		t.Errorf("got %v with %v", imported.MissingCost, err)
	}
}

func TestAGapWithoutACostIsNamed(t *testing.T) {
	imported, err := read(format.Options{}, mapIn("", elm, oak, `"status":"built","cost":9 @ [[5,50],[5,50.0999]]`))
	if err != nil || !strings.Contains(fmt.Sprint(imported.MissingCost), "“Oak” has no cost") {
		t.Errorf("got %v with %v", imported.MissingCost, err)
	}
}

func TestARowOfVeryManyCellsIsRefused(t *testing.T) {
	long := "LINESTRING (5 50" + strings.Repeat(",5 50.1", 20_000) + ")"
	expect(t, []expectation{
		{
			name:  "cells",
			texts: files("from,to,cost\n5\" duct,Q" + strings.Repeat(",1", 20_000)),
			fault: "line 2: the row has more than",
		},
		{name: "a long route", texts: files("from,to,route\nElm,Oak,\"" + long + "\""), want: elmAndOak},
	})
}
