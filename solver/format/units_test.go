package format_test

import (
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

func TestAUnitIsReadWhereverItStands(t *testing.T) {
	link := func(cost string) string { return "P/1 Q/1 | P-Q:" + cost }
	expect(t, []expectation{
		{name: "a word", texts: files("de;vers;Longueur en mètres\nP;Q;2500"), want: link("2.5")},
		{name: "a hump", texts: files("from,to,lengthFt\nP,Q,10000"), want: link("3.05")},
		{name: "at sea", texts: files("from,to,Distance [nautical miles]\nP,Q,100"), want: link("185.2")},
		{name: "hundreds", texts: files("from,to,Length (100 m)\nP,Q,25"), want: link("2.5")},
		{name: "a cell", texts: files("from,to,length (km)\nP,Q,2 miles"), want: link("3.22")},
		{name: "a column", texts: files("from,to,length,unit\nP,Q,2500,Meters"), want: link("2.5")},
		{name: "a row", texts: files("from,to,length\n,,[m]\nP,Q,2500"), want: link("2.5")},
		{
			name:    "an option",
			texts:   files("from,to,length\nP,Q,2500"),
			options: format.Options{LengthUnit: "m"},
			want:    link("2.5"),
		},
		{
			name:  "an unknown unit",
			texts: files("from,to,length,length unit\nP,Q,2,leagues"),
			fault: "line 2: “leagues”",
		},
		{
			name:   "thousands",
			texts:  files("from,to,Cost (k€)\nP,Q,2.5"),
			want:   link("2500"),
			notice: "multiplied by 1,000",
		},
		{name: "millions", texts: files("from,to,capex MUSD\nP,Q,2.5"), want: link("2500000")},
		{name: "billions", texts: files("from,to,Cost (£bn)\nP,Q,2.5"), want: link("2500000000")},
		{name: "a sign under its code", texts: files("from,to,Cost (CAD)\nP,Q,$3"), want: link("3")},
		{
			name:  "a sign under another code",
			texts: files("from,to,Cost (EUR)\nP,Q,£3"),
			fault: "in GBP and others are in EUR",
		},
		{
			name:  "a column of currencies",
			texts: files("from,to,cost,currency\nP,Q,3,SEK\nQ,R,3,nok"),
			fault: "line 3: this cost is in NOK",
		},
		{name: "two files", texts: files("from,to,cost_eur\nP,Q,3", "from,to,cost_usd\nQ,R,3"), fault: "file2, line 2"},
	})
}

func TestLengthsAreHeldAgainstTheMap(t *testing.T) {
	const towns = "name,lat,lon\nElm,50,5\nOak,50.1,5\nAsh,50.2,5"
	with := func(a, b string) string {
		return "Elm/1@5,50 Oak/1@5,50.1 Ash/1@5,50.2 | Elm-Oak:" + a + " Oak-Ash:" + b
	}
	expect(t, []expectation{
		{
			name:  "feet, by their lines",
			texts: files(mapIn("", elm, oak, ash, `"length":36500`+elmOak, `"length":37000`+oakAsh)),
			want:  with("11.13", "11.28"), notice: "are read in ft",
		},
		{name: "detours", texts: files(towns, "from,to,length\nElm,Oak,15\nOak,Ash,30"), want: with("15", "30")},
		{
			name:  "one that is too short",
			texts: files(towns, "from,to,length\nElm,Oak,15\nOak,Ash,3"),
			want:  with("15", "3"), notice: "line 3 has 3 km against 11.1 km",
		},
		{
			name:  "one in metres",
			texts: files(towns, "from,to,length\nElm,Oak,15\nOak,Ash,13000"),
			fault: "file2, line 3: “13000” under “length” would be 13,000 km, but its sites are 11.1 km apart",
		},
		{
			name:   "zero",
			texts:  files(towns, "from,to,length\nElm,Oak,15\nOak,Ash,0"),
			want:   with("15", "11.12"),
			notice: "length of 0",
		},
		{
			name:  "costs that do not depend on them",
			texts: files(towns, "from,to,length,cost\nElm,Oak,15000,1\nOak,Ash,13000,2"),
			want:  with("1", "2"), notice: "disagree with the map",
		},
		{
			name:    "measured instead",
			texts:   files(towns, "from,to,length\nElm,Oak,15000\nOak,Ash,13000"),
			options: format.Options{LengthUnit: "measure"},
			want:    threeTowns,
		},
		{
			name:    "kept",
			texts:   files(towns, "from,to,length\nElm,Oak,15000\nOak,Ash,13000"),
			options: format.Options{LengthUnit: "km"},
			want:    with("15000", "13000"),
		},
	})
}
