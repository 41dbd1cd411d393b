package format_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/xlsx"
)

// county lies on a plane in km, where a km costs 10. It has namesakes, parallel links and a split link.
const county = `{"version": 1, "name": "County", "currency": "EUR", "hub": "Alder", "kmPerUnit": 1,
"pricing": {"perKm": 10}, "later": 1,
"nodes": [
 {"id": "Alder", "require": 2, "x": 0, "y": 0, "data": {"People": 900, "town": "Old Alder"}, "later": 2},
 {"id": "Birch Hill", "require": 1, "x": 3, "y": 0},
 {"id": "007", "label": "Cedar", "require": 1, "x": 3, "y": 4},
 {"id": "Newport", "require": 1, "x": 0, "y": 4},
 {"id": "Newport (2)", "label": "Newport", "require": 0, "x": 9, "y": 4},
 {"id": "j", "kind": "junction", "require": 0, "x": 0, "y": 1}],
"links": [
 {"source": "Alder", "target": "Birch Hill", "cost": 30, "costFrom": "length", "id": "L1", "later": 3},
 {"source": "Birch Hill", "target": "007", "cost": 40, "costFrom": "length", "id": "L2"},
 {"source": "Alder", "target": "007", "cost": 77, "id": "L3"},
 {"source": "007", "target": "Newport (2)", "cost": 5, "label": "north"},
 {"source": "007", "target": "Newport (2)", "cost": 6, "label": "south"},
 {"source": "Alder", "target": "j", "cost": 10, "costFrom": "length"},
 {"source": "j", "target": "Newport", "cost": 30, "costFrom": "length"}]}`

func scenarioOf(t testing.TB, text string) *solver.Scenario {
	t.Helper()
	s, _, err := solver.ParseScenario([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func tryUpdate(s *solver.Scenario, options format.Options, texts ...string) (*format.Updated, error) {
	var files []format.File
	for i, text := range texts {
		files = append(files, format.File{Name: fmt.Sprintf("%c.csv", 'a'+i), Data: []byte(text)})
	}
	options.Workbooks = xlsx.Workbooks
	return format.Update(context.Background(), s, files, options)
}

// updated also checks that the scenario is left alone, and that the same files change nothing a second time.
func updated(t *testing.T, s *solver.Scenario, options format.Options, texts ...string) *format.Updated {
	t.Helper()
	asJSON := func(s *solver.Scenario) string { return written(t, s, nil, format.Output{Format: format.JSON}) }
	before := asJSON(s)
	u, err := tryUpdate(s, options, texts...)
	if err != nil {
		t.Fatal(err)
	}
	if asJSON(s) != before {
		t.Error("the update wrote into the scenario that it was given")
	}
	if err := u.Scenario.Validate(); err != nil || len(u.Origins) != len(u.Scenario.Links) {
		t.Fatalf("%d origins for %d links, error %v", len(u.Origins), len(u.Scenario.Links), err)
	}
	if isSame := asJSON(u.Scenario) == before; isSame != (len(u.Changed)+len(u.Added) == 0) {
		t.Errorf("the scenario is the same: %v, but the update tells %q", isSame, told(u))
	}
	again, err := tryUpdate(u.Scenario, options, texts...)
	if err != nil {
		t.Fatal(err)
	}
	if asJSON(again.Scenario) != asJSON(u.Scenario) || len(again.Changed)+len(again.Added) > 0 {
		t.Errorf("the second time: %s", told(again))
	}
	return u
}

func told(u *format.Updated) string {
	var lines []string
	for _, d := range u.Changed {
		lines = append(lines, fmt.Sprintf("%s %s: %s > %s", d.Name, d.Column, d.Before, d.After))
	}
	for _, a := range u.Added {
		lines = append(lines, fmt.Sprintf("new %s %s: %s", a.Kind, a.Name, a.Details))
	}
	for _, skipped := range u.Skipped {
		lines = append(lines, skipped.Error())
	}
	return strings.Join(lines, "\n")
}

type updateCase struct{ name, text, want string }

func checkUpdates(t *testing.T, s *solver.Scenario, cases []updateCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			if u := updated(t, s, format.Options{}, c.text); told(u) != c.want {
				t.Errorf("got\n%s\nwant\n%s\nnotices %q", told(u), c.want, u.Notices)
			}
		})
	}
}

func TestACellThatCannotBeReadSkipsOnlyItsRow(t *testing.T) {
	checkUpdates(t, scenarioOf(t, county), []updateCase{
		{"a cost", "id,cost\nL1,POA\nL3,12\nL2,-4\n", "Alder–Cedar cost: 77 EUR > 12 EUR\n" +
			"a.csv, line 2: “POA” under “cost” is not a number\na.csv, line 4: a cost cannot be negative"},
		{"of a new link", "from,to,cost\nBirch Hill,j,POA\nAlder,Cedar,12\n",
			"Alder–Cedar cost: 77 EUR > 12 EUR\na.csv, line 2: “POA” under “cost” is not a number"},
		{"a length", "id,cost,length\nL1,5,see map\nL3,12,\nL2,,4\n", "Alder–Cedar cost: 77 EUR > 12 EUR\n" +
			"Birch Hill–Cedar length:  > 4 km\na.csv, line 2: “see map” under “length” is not a number"},
		{"a site's", "name,level,x,y\nAlder,1,0,0\nCedar,2,3,4\nBirch Hill,#REF!,3,0\n",
			"Alder level: protected > connected\nCedar level: connected > protected\n" +
				"a.csv, line 4: “#REF!” under “level” is a spreadsheet's error, not a value"},
	})
}

func TestUpdatingSites(t *testing.T) {
	checkUpdates(t, scenarioOf(t, county), []updateCase{
		{"names and levels", "name,level\n birch  HILL ,protected\ncedar,0\nAlder,\n",
			"Birch Hill level: connected > protected\nCedar level: connected > optional"},
		{"an id without its zeros", "id,name\n7,Cedar Vale\n", "Cedar name: Cedar > Cedar Vale"},
		{"no header", "Alder,1\nCedar,2\n", "Alder level: protected > connected\nCedar level: connected > protected"},
		{"an empty answer is no answer", "name,protected\nAlder,\nCedar,yes\n", "Cedar level: connected > protected"},
		{"own columns", "name,people,homes\nAlder,950,\nCedar,20,8\n",
			"Alder People: 900 > 950\nCedar People:  > 20\nCedar homes:  > 8"},
		{"figures are no position", "name,area,density\nAlder,1.5,2.5\nCedar,3.5,4.5\n",
			"Alder area:  > 1.5\nAlder density:  > 2.5\nCedar area:  > 3.5\nCedar density:  > 4.5"},
		{"an unknown header", "Gemeinde;Einwohner\nAlder;5\nCedar;6\n", "Alder Einwohner:  > 5\nCedar Einwohner:  > 6"},
		{"data stays data", "id,town\nAlder,New Alder\n", "Alder town: Old Alder > New Alder"},
		{"new", "name,x,y\nDamson,6,0\n", "new site Damson: connected"},
		{"new namesakes", "name,x,y,level\nMill,6,0,2\nMill,7,0,0\n",
			"new site Mill: protected\nnew site Mill: optional"},
		{"new by position", "x,y,level\n3,0,2\n8,8,1\n",
			"Birch Hill level: connected > protected\nnew site site 7: connected"},
		{"new in two rows", "name,x,y,level\nMill,,,2\nMill,7,0,\n", "new site Mill: protected"},
		{"misspelt", "name,level\nBrich Hill,2\nZed,1\n",
			"a.csv, line 2: there is no site “Brich Hill”, and a new one needs a position or a link; " +
				"did you mean “Birch Hill”?\n" +
				"a.csv, line 3: there is no site “Zed”, and a new one needs a position or a link"},
		{"run together", "name,x,y\nBirchHill,3,0\n",
			"a.csv, line 2: there is no site “BirchHill”; did you mean “Birch Hill”, which is at that place?"},
		{"respelt", "name,level\nBirch-Hill,2\nCédar,0\n",
			"Birch Hill level: connected > protected\nCedar level: connected > optional"},
		{"respelt nearby", "id,name,x,y\n1,Birch-Hill,3,0.5\n", "Birch Hill position: x 3, y 0 > x 3, y 0.5"},
		{"respelt elsewhere", "name,x,y,level\nCédar,,,2\nCédar,9,9,\n", "new site Cédar: protected"},
		{"namesakes", "name,level\nNewport,2\n",
			"a.csv, line 2: “Newport” could be 2 sites, with the ids “Newport” and “Newport (2)”"},
		{"a namesake by its id", "id,level\nNewport,2\n", "Newport level: connected > protected"},
		{"a namesake by its place", "name,level,x,y\nNewport,2,9,4.01\n",
			"Newport level: optional > protected\nNewport position: x 9, y 4 > x 9, y 4.01"},
		{"rows that disagree", "name,level,note\nCedar,2,a\nAlder,1,\ncedar,0,a\nAlder,1,b\n",
			"Alder level: protected > connected\nAlder note:  > b\n" +
				"a.csv, line 2: line 4 gives “Cedar” another level\na.csv, line 4: line 2 gives “Cedar” another level"},
	})
}

func TestUpdatingLinks(t *testing.T) {
	checkUpdates(t, scenarioOf(t, county), []updateCase{
		{"ends in either order", "from,to,cost\nbirch hill,Alder,25\nAlder,Cedar,77\nCedar,Birch Hill,tbd\n",
			"Alder–Birch Hill cost: 30 EUR by length > 25 EUR"},
		{"the same cost is typed", "from,to,cost\nAlder,Birch Hill,30\n",
			"Alder–Birch Hill cost: 30 EUR by length > 30 EUR"},
		{"ids and costs", "id;Preis (k€)\nl3;1,5\nL9;2\n",
			"Alder–Cedar cost: 77 EUR > 1,500 EUR\na.csv, line 3: there is no link “L9”"},
		{"ids without a header", "L3,8\nL1,9\n",
			"Alder–Cedar cost: 77 EUR > 8 EUR\nAlder–Birch Hill cost: 30 EUR by length > 9 EUR"},
		{"ids under an unknown header", "Strecke,cost,crew\nL3,8,red\n",
			"Alder–Cedar cost: 77 EUR > 8 EUR\nAlder–Cedar crew:  > red"},
		{"ends under unknown headers", "Nr,Hier,Dort,Preis\n1,Alder,Cedar,8\n",
			"Alder–Cedar cost: 77 EUR > 8 EUR\nAlder–Cedar Nr:  > 1"},
		{"few names that match", "name,cost,status\nnorth,1,built\neast,2,\nwest,3,\n",
			"Cedar–Newport cost: 5 EUR > 1 EUR\nCedar–Newport status: candidate > built\n" +
				"a.csv, line 3: there is no link “east”\na.csv, line 4: there is no link “west”"},
		{"respelt ends", "from,to,cost\nALDER,Cédar,8\n", "Alder–Cedar cost: 77 EUR > 8 EUR"},
		{"a respelt name", "name,cost\nNörth,8\n", "Cedar–Newport cost: 5 EUR > 8 EUR"},
		{"both ends in one cell", "Link,Cost\nCedar–Alder,8\nAlder - Birch-Hill,9\nAlder to Elm,1\n",
			"Alder–Cedar cost: 77 EUR > 8 EUR\nAlder–Birch Hill cost: 30 EUR by length > 9 EUR\n" +
				"a.csv, line 4: there is no link “Alder to Elm”"},
		{"the parallel that is left", "from,to,cost,name\nCedar,Newport,1,\nCedar,Newport,2,north\n",
			"Cedar–Newport cost: 6 EUR > 1 EUR\nCedar–Newport cost: 5 EUR > 2 EUR"},
		{"two columns and few names that match", "street,status\neast,built\nnorth,built\n",
			"Cedar–Newport status: candidate > built\na.csv, line 2: there is no link “east”"},
		{"typed", "Alder Cedar 8\n", "Alder–Cedar cost: 77 EUR > 8 EUR"},
		{"status and length", "id,status,length (m)\nL1,existing,\nL2,,4500\n",
			"Alder–Birch Hill status: candidate > built\nBirch Hill–Cedar length:  > 4.5 km"},
		{"both directions", "from,to,cost\nAlder,Cedar,8\nCedar,Alder,8\n", "Alder–Cedar cost: 77 EUR > 8 EUR"},
		{"two quotes", "from,to,cost\nAlder,Cedar,8\nCedar,Alder,9\n",
			"a.csv, line 2: line 3 gives “Alder–Cedar” another cost\n" +
				"a.csv, line 3: line 2 gives “Alder–Cedar” another cost"},
		{"parallel", "from,to,cost\nCedar,Newport,1\n",
			"a.csv, line 2: 2 links join “Cedar” and “Newport”; give the id or name of one"},
		{"parallel by name", "from,to,cost,name\nCedar,Newport,1,south\n", "Cedar–Newport cost: 6 EUR > 1 EUR"},
		{"all parallels", "from,to,cost\nCedar,Newport,1\nCedar,Newport,5\n", "Cedar–Newport cost: 6 EUR > 1 EUR"},
		{"a second link", "id,from,to,cost\nL3,Alder,Cedar,77\nL4,Alder,Cedar,80\n",
			"new link Alder–Cedar: candidate, 80 EUR"},
		{"another link's id", "id,from,to,cost\nL1,Alder,Cedar,1\n",
			"a.csv, line 2: the id “L1” is that of “Alder–Birch Hill”, which has other ends"},
		{"a split link", "from,to,cost\nNewport,Alder,100\n", "Newport–Alder cost: 40 EUR by length > 100 EUR"},
		{"new", "from,to,cost\nAlder,Newport (2),9\nNewport (2),Alder,9\n", "new link Alder–Newport: candidate, 9 EUR"},
		{"an unknown end", "from,to,cost\nAlder,Ceder,1\nAlder,,2\nAlder,alder,3\n",
			"a.csv, line 2: there is no site “Ceder”; did you mean “Cedar”?\n" +
				"a.csv, line 3: the row names neither a link nor both of its ends\n" +
				"a.csv, line 4: both ends are “Alder”"},
		{"a namesake for an end", "from,to,cost\nBirch Hill,Newport,1\n",
			"a.csv, line 2: “Newport” could be 2 sites, with the ids “Newport” and “Newport (2)”"},
	})
}

func TestAnUpdateTellsOfWhatIsDoubtful(t *testing.T) {
	for text, want := range map[string]string{
		"from,to,cost\nAlder,Cédar,8\n":       "taken as the same: “Cédar” for “Cedar”.",
		"von;nach;Angebot\nAlder;Cedar;8,5\n": "say which. Figures stand under “Angebot”.",
		"name,x,y\nCedar,3,24\n":              "Moved far: “Cedar” by 20 km.",
		"name,x,y\nAdler,0,0\n":               "perhaps there already: “Adler” beside “Alder”.",
		"id,name,x,y\n1,Cedar,3,4.3\n":        "perhaps there already: “Cedar” beside “Cedar”.",
		"name,x,y\nElm,5,5\nDamson,-600,0\n":  "Far from the other sites: “Damson”.",
	} {
		u := updated(t, scenarioOf(t, county), format.Options{}, text)
		if !strings.Contains(strings.Join(u.Notices, "\n"), want) {
			t.Errorf("%q: notices %q, want %q", text, u.Notices, want)
		}
	}
}

func TestADecimalCommaIsNoEdit(t *testing.T) {
	s := updated(t, scenarioOf(t, county), format.Options{}, "name,area\nAlder,4.53\nCedar,1.5\n").Scenario
	checkUpdates(t, s, []updateCase{{"area", "name;area\nAlder;4,53\nCedar;1,500\n", "Cedar area: 1.5 > 1,500"}})
}

func TestAnUpdateKeepsAllElse(t *testing.T) {
	s := scenarioOf(t, county)
	u := updated(t, s, format.Options{},
		"name,x,y,people\nAlder,-1,0,1\nElm,,,\n", "from,to,cost\nCedar,Birch Hill,2\nElm,Cedar,3\n")
	want := strings.NewReplacer(
		`"x": 0, "y": 0, "data": {"People": 900`, `"x": -1, "y": 0, "data": {"People": "1"`,
		`"cost": 30, "costFrom": "length", "id"`, `"cost": 40, "costFrom": "length", "id"`,
		`"cost": 40, "costFrom": "length"`, `"cost": 2`,
		`"cost": 10,`, `"cost": 14.14,`,
		`"y": 1}]`, `"y": 1}, {"id": "Elm", "require": 1}]`,
		`"length"}]}`, `"length"}, {"source": "Elm", "target": "007", "cost": 3}]}`,
	).Replace(county)
	asJSON := format.Output{Format: format.JSON}
	if got := written(t, u.Scenario, nil, asJSON); got != written(t, scenarioOf(t, want), nil, asJSON) {
		t.Errorf("got %s\nwant %s", got, want)
	}
	if fmt.Sprint(u.Origins) != "[0 1 2 3 4 5 6 -1]" || u.Summary != "3 changes, 1 new site, 1 new link." {
		t.Errorf("origins %v, summary %q", u.Origins, u.Summary)
	}
}

func TestAnUpdateAsksAsAnImportDoes(t *testing.T) {
	for text, want := range map[string]string{
		"id;cost\nL1;1.250\n":                       "decimal",
		"id,status\nL1,maybe\n":                     "values",
		"from,to,length\nAlder,Birch Hill,3100\n":   "lengthUnit",
		"name,lat,lon\nAlder,52.1234,7.1234\n":      "crs",
		"from,to,cost (USD)\nAlder,Birch Hill,10\n": "",
	} {
		u, err := tryUpdate(scenarioOf(t, county), format.Options{}, text)
		if fault, ok := errors.AsType[*format.Error](err); !ok || fault.Ask != want || len(u.Tables) != 1 {
			t.Errorf("%q: error %#v, want one that asks for %q", text, err, want)
		}
	}
}

func TestACancelledUpdateEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	files := []format.File{{Data: []byte("id,cost\nL1,1\n")}}
	u, err := format.Update(ctx, scenarioOf(t, county), files, format.Options{})
	if u != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", u, err)
	}
}
