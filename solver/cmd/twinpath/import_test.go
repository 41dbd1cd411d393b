package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

// expect runs a command, and looks for some parts in all that it prints.
func expect(t *testing.T, args string, status int, parts ...string) (printed string) {
	t.Helper()
	got, out, messages := twinpath(t.Context(), args, "")
	printed = out + messages
	isMissing := func(part string) bool { return !strings.Contains(printed, part) }
	if got != status || slices.ContainsFunc(parts, isMissing) || status == 1 && out != "" {
		t.Errorf("twinpath %s: want status %d and %q, got %d\n%s", args, status, parts, got, printed)
	}
	return printed
}

func TestRepeatedFlagsAreNeverDroppedInSilence(t *testing.T) {
	inFolder(t, map[string]string{
		"links.csv":      "from,to,low,high\nA,B,1,10\nB,C,2,20\nC,D,4,40",
		"north,east.csv": "id,level\nA,1\nB,0",
		"south.csv":      "id,level\nC,1\nD,0",
	})
	const solve = "solve links.csv --sites north,east.csv --sites south.csv --column cost=low"
	if printed := expect(t, solve, 0, "Cost 3,"); strings.Contains(printed, "more than once") {
		t.Error(printed)
	}
	expect(t, solve+" --hub A --hub C", 0, "--hub is given more than once. Only the last, “C”, counts.")
	expect(t, solve+" -o a.json -o b.json", 0, "Only the last, “b.json”, counts.")
	expect(t, solve+" --column source=from;cost=high", 0, "Cost 30,", "“cost=high” overrides “cost=low”")
}

func TestAMalformedMappingShowsItsForm(t *testing.T) {
	expect(t, "solve - --column cost", 1, "ROLE=HEADER")
	expect(t, "solve - --value yes=built", 1, "ROLE:WORD=MEANING")
	expect(t, "solve - --holds Sheet1", 1, "TABLE=sites")
}

func TestAQuestionHasAFlagForEachAnswer(t *testing.T) {
	question := &format.Question{Text: "What does it hold?", Answers: []format.Answer{
		{Label: "Sites", Value: "Bob's=sites"}, {Label: "Nothing", Value: "x=none"},
	}}
	got := explanation(&format.Error{File: "a.csv", Cause: "unclear", Ask: "tables", Question: question})
	want := []string{
		"a.csv: unclear",
		"What does it hold?",
		`  --holds 'Bob'\''s=sites'  Sites`,
		`  --holds x=none            Nothing`,
	}
	if !slices.Equal(got, want) {
		t.Errorf("%q", got)
	}
}

func TestTheReadingOfEachTableIsPrinted(t *testing.T) {
	inFolder(t, map[string]string{
		"quotes.csv":  "Von,Nach,Preis (EUR),Länge (m),Wer\nA,B,5,700,Ada",
		"batch.jsonl": `{"type":"FeatureCollection","features":[` + line("[0,0],[1,0]") + `]}`,
	})
	const want = "quotes.csv: 1 row of links, with source = “Von”, target = “Nach”, " +
		"cost = “Preis (EUR)” in EUR, length = “Länge (m)” in m. Kept as data: “Wer”.\n"
	_, out, messages := twinpath(t.Context(), "solve quotes.csv", "")
	if !strings.HasPrefix(messages, want) || strings.Contains(out, "Preis") {
		t.Errorf("%s%s", out, messages)
	}
	_, out, messages = twinpath(t.Context(), "solve batch.jsonl --json", "")
	if messages != "" || !strings.Contains(out, `"optimal"`) {
		t.Errorf("%s%s", out, messages)
	}
}

func TestFlagsSettleWhatATableLeavesOpen(t *testing.T) {
	inFolder(t, map[string]string{
		"links.csv":   "from,to,cost\nA,B,3\nB,C,4",
		"levels.csv":  "id,level\nA,1\nB,1\nC,0",
		"offer.csv":   "from;to;cost\nA;B;7.500 €",
		"words.csv":   "from,to,cost,status\nA,B,3,a=b: c\nB,C,4,",
		"lengths.csv": "from,to,length\nA,B,2500",
		"twice.csv":   "from,to,cost\nA,B,3\nB,A,3",
		"old.csv":     "from,to,cost\nPlze\xf2,Brno,4",
		"tbd.csv":     "from,to,cost\nA,B,3\n\nB,C,tbd",
	})
	expect(t, "solve links.csv --sites levels.csv", 0, "Cost 3,")
	expect(t, "solve links.csv --sites levels.csv --holds levels.csv=none", 0, "Cost 7,", "3 rows left out")
	expect(t, "solve offer.csv", 1, "Is 7.500 € seven thousand", "--decimal comma  seven thousand five hundred")
	expect(t, "solve offer.csv --decimal comma", 0, "Cost 7,500 EUR")
	expect(t, "solve words.csv", 1, "line 2", "--value ")
	args := []string{"solve", "words.csv", "--value", "status:a=b: c=built", "--value", "status:=required"}
	var out strings.Builder
	run(t.Context(), args, nil, &out, &out)
	if !strings.Contains(out.String(), "0 (built)") || !strings.Contains(out.String(), "4 (required)") {
		t.Error(&out)
	}
	expect(t, "solve lengths.csv --length-unit m", 0, "Cost 2.5,")
	expect(t, "solve twice.csv --require 2 --mirrored merge", 3)
	expect(t, "solve twice.csv --require 2 --mirrored keep", 0, "Cost 6,")
	expect(t, "solve twice.csv --require 2 --keep-mirrored", 0, "Cost 6,")
	expect(t, "solve old.csv --encoding windows-1250", 0, "Plzeň")
	expect(t, "solve old.csv --encoding windows-1252", 0, "Plzeò")
	expect(t, "solve tbd.csv", 1, "twinpath: tbd.csv, line 4: ", "“tbd”", "--cost-per-km")
}

func line(positions string) string {
	return `{"type":"Feature","properties":{},"geometry":{"type":"LineString","coordinates":[` + positions + `]}}`
}

func point(name, position string) string {
	const form = `{"type":"Feature","properties":{"name":%q},"geometry":{"type":"Point","coordinates":%s}}`
	return fmt.Sprintf(form, name, position)
}

func TestGapsAreListedAndJoined(t *testing.T) {
	// On the equator 0.0001° is 11 m. A map named .jsonl is no batch.
	inFolder(t, map[string]string{"trench.jsonl": strings.Join([]string{
		point("Mill", "[30,0]"), point("Farm", "[30.03,0]"),
		line("[30,0],[30.01,0]"), line("[30.0101,0],[30.02,0]"), line("[30.0207,0],[30.03,0]"),
	}, "\n")})
	printed := expect(t, "solve trench.jsonl", 3, "Mended at 30.01", "Near miss at 30.02")
	join := regexp.MustCompile(`--join \w+`).FindString(printed)
	if printed := expect(t, "solve trench.jsonl "+join, 0, "Cost 3.3"); strings.Count(printed, "Mended at") != 2 {
		t.Error(printed)
	}
}

func TestRequireLeavesJunctionsOptional(t *testing.T) {
	inFolder(t, map[string]string{"cross.jsonl": strings.Join([]string{
		point("West", "[29.99,0]"), point("North", "[30,0.01]"),
		line("[29.99,0],[30.01,0]"), line("[30,-0.01],[30,0.01]"),
	}, "\n")})
	expect(t, "solve cross.jsonl --require 1", 3)
	for _, level := range []string{"1", "max"} {
		expect(t, "solve cross.jsonl --join-crossings --require "+level, 0, "Cost 2.22, proved optimal (2 links")
	}
}

func TestACoordinateSystemComesFromAFlagOrAFile(t *testing.T) {
	const (
		// At 60° north, a metre of Web Mercator is half a metre on the ground.
		sites    = "name,x,y\nA,1000000,8399738\nB,1020000,8399738"
		mercator = `PROJCS["WGS_1984_Web_Mercator_Auxiliary_Sphere",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",` +
			`SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],` +
			`UNIT["Degree",0.0174532925199433]],PROJECTION["Mercator_Auxiliary_Sphere"],UNIT["Meter",1.0]]`
	)
	inFolder(t, map[string]string{
		"bare.csv": sites, "web.csv": sites, "web.prj": mercator,
		"web.json": `{"version":1,"nodes":[{"id":"A"}],"links":[]}`,
	})
	expect(t, "solve bare.csv --crs plane", 0, "Cost 20,")
	for _, args := range []string{"bare.csv --crs EPSG:3857", "bare.csv --crs web.prj", "web.csv"} {
		expect(t, "solve "+args, 0, "Cost 9.99,")
	}
	expect(t, "solve bare.csv --crs missing.prj", 1, "missing.prj")
	expect(t, "solve web.json", 0, "Cost 0,")
	expect(t, "convert web.csv -o out.geojson --map-crs degrees", 0)
	expect(t, "convert out.geojson -o -", 0, `"lat":60`)
}
