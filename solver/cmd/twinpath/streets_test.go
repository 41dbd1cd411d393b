package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// A ring road of 400 by 200 m, and two customers who are 20 and 30 m from its south side.
var ringRoadFiles = map[string]string{
	"customers.csv": "id,x,y\nDepot,1100,980\nBank,1300,970\n",
	"roads.csv": "name,note,wkt\nHigh Street,a=b:c,\"LINESTRING (1000 1000, 1400 1000)\"\n" +
		"Mill Road,,\"LINESTRING (1000 1000, 1000 1200, 1400 1200, 1400 1000)\"\n",
	"kerbside.csv": "id,x,y,level,core\nDepot,1100,980,1,yes\nKiosk,1300,1000,2,no\n",
	"ducts.csv":    "name,wkt\nOld duct,\"LINESTRING (1100 1000, 1200 1000)\"\n",
}

func TestStreetFlags(t *testing.T) {
	folder := t.TempDir()
	for name, text := range ringRoadFiles {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	const town = " @customers.csv --streets @roads.csv --cost-per-km 1000"
	for _, c := range []struct {
		args   string
		status int
		says   string
	}{
		{"solve" + town, 0, "Cost 250,"},
		{"solve" + town + " --built @ducts.csv --drop-cost 5 --drop-cost-per-km 100", 0, "Cost 115,"},
		{"solve" + town + " --rate note=a=b:c:2000", 0, "Cost 450,"},
		{"solve" + town + " --rate note:2000", 1, "--rate takes FIELD=VALUE:PER_KM"},
		{"solve @customers.csv --streets @roads.csv --rate note=a=b:c:2000", 1, "is needed (--cost-per-km N"},
		{"convert @customers.csv --streets @roads.csv --drop-cost 5 -o -", 1, "is needed (--cost-per-km N"},
		{"solve" + town + " --drops 3", 1, "--drops takes 1 or 2"},
		{"solve" + town + " --max-drop 25", 3, "--max-drop METRES allows"},
		{"solve" + town + " --require 2", 3, "--drops 2 lays a second for 2 protected sites"},
		{"solve" + town + " --require 2 --drops 2", 0, "proved optimal"},
		{"solve" + town + " --require max --drops 2", 0, "All 2 sites can be protected"},
		{"convert" + town + " --hubs Depot --drops 2 -o -", 0, `"source":"Depot","target":"drop point 3"`},
		{"convert" + town + " --hubs Depot --require 2 -o -", 0, "--drops 2 lays a second for 1 protected site"},
		{"solve @kerbside.csv --streets @roads.csv --column hub=core", 3, "All routes share the hub’s one drop"},
		{"solve @kerbside.csv --streets @roads.csv --hubs Depot", 3, "All routes share the hub’s one drop"},
		{"solve @kerbside.csv --streets @roads.csv --hubs Depot --drops 2", 0, "proved optimal"},
		{"solve @roads.csv --sites @customers.csv --snap 1", 3, "give them as --streets FILE"},
		{"solve @roads.csv --sites @customers.csv --holds roads.csv=streets", 0, "Cost 0.25,"},
		{"convert" + town + " -o @town.json", 0, "2 rows of streets"},
		{"solve @town.json --cost-per-km 2000 --built @ducts.csv", 0, "Cost 300,"},
		{"solve @town.json --require 2 --drops 2", 0, "proved optimal"},
		{"routes @town.json Depot Bank --built @ducts.csv", 0, "Cost 150,"},
	} {
		status, out, messages := twinpath(t.Context(), strings.ReplaceAll(c.args, "@", folder+"/"), "")
		if status != c.status || !strings.Contains(out+messages, c.says) {
			t.Errorf("%s: status %d, want %d and %q:\n%s%s", c.args, status, c.status, c.says, out, messages)
		}
	}
	for args, want := range map[string]string{
		"routes --json @town.json --built @ducts.csv":          "Cost 150,",
		"routes --hub Bank @town.json --built @ducts.csv":      "Cost 150,",
		"failures --built @ducts.csv @town.json":               "Cost 150,",
		"routes --built @town.json Depot Bank":                 "",
		"routes --json --built @town.json":                     "",
		"routes @town.json --built Depot Bank":                 "",
		"failures @town.json --built":                          "",
		"failures @town.json --built=true":                     "",
		"failures --built @town.json --built @ducts.csv":       "",
		"failures --streets @roads.csv --built @customers.csv": "",
		"failures --hub Bank --built @town.json --site Depot":  "",
	} {
		status, _, messages := twinpath(t.Context(), strings.ReplaceAll(args, "@", folder+"/"), "")
		isDesigned := strings.Contains(messages, "proved optimal")
		if status == exitBadInput || isDesigned != (want != "") || !strings.Contains(messages, want) {
			t.Errorf("%s: status %d, want %q:\n%s", args, status, want, messages)
		}
	}
	_, _, asDesigned := twinpath(t.Context(), "failures "+folder+"/town.json", "")
	_, _, asBuilt := twinpath(t.Context(), "failures --built "+folder+"/town.json", "")
	if !strings.Contains(asDesigned, "proved optimal") || strings.Contains(asBuilt, "proved optimal") {
		t.Errorf("a bare --built must leave the design aside: %q against %q", asBuilt, asDesigned)
	}
}

func TestANegativeAmountNamesItsFlag(t *testing.T) {
	for flag := range strings.FieldsSeq(`--cost-per-km= --snap= --km-per-unit= --max-drop= --drop-cost=
		--drop-cost-per-km= --min-separation= --rate=highway=primary:`) {
		name, _, _ := strings.Cut(flag, "=")
		status, _, messages := twinpath(t.Context(), "solve - "+flag+"-5", "A B 3")
		if status != exitBadInput || !strings.Contains(messages, "at least 0, not -5 ("+name+" ") {
			t.Errorf("%s: status %d: %s", name, status, messages)
		}
	}
}

func TestSolveWarnsOfTheDuctsThatASeparationFinds(t *testing.T) {
	const twoMetresApart = `from,to,cost,wkt
A,B,10,"LINESTRING (15 48, 15.01 48)"
A,B,11,"LINESTRING (15 48, 15.00002 48.00002, 15.00998 48.00002, 15.01 48)"`
	for metres, want := range map[string]bool{"1": false, "5": true} {
		status, _, messages := twinpath(t.Context(), "solve - --require 2 --min-separation "+metres, twoMetresApart)
		if status != 0 || strings.Contains(messages, "Cutting the duct") != want {
			t.Errorf("at %s m, status %d: %s", metres, status, messages)
		}
	}
}
