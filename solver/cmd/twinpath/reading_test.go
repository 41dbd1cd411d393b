package main

import (
	"fmt"
	"strings"
	"testing"
)

func TestNoticesArePrintedBeforeAnError(t *testing.T) {
	inFolder(t, map[string]string{"links.csv": "from,to,cost\nZ\xfcrich,Bern,-1\n"})
	expect(t, "solve links.csv", 1, "1252", "twinpath: links.csv, line 2")
}

func TestTheHintForAnUnknownWordNamesItAndItsRole(t *testing.T) {
	inFolder(t, map[string]string{
		"sites.csv": "id,level\nA,protected\nB,Kern Netz\n",
		"links.csv": "from,to,cost\nA,B,1\n",
		"odd.csv":   "from,to,cost,status\nA,B,1,built\nB,C,1,Quux\n",
	})
	expect(t, "solve links.csv --sites sites.csv", 1, "--value 'level:Kern Netz=MEANING'", "--column level= ")
	expect(t, "solve odd.csv", 1, "--value status:Quux=MEANING", "--column status= ")
}

func TestALongListOfGapsIsCutUnlessAllAreAskedFor(t *testing.T) {
	var lines []string
	for i := range mostGaps + 4 {
		lines = append(lines, line(fmt.Sprintf("[30.%02d01,0],[30.%02d,0]", i, i+1)))
	}
	inFolder(t, map[string]string{"trench.jsonl": strings.Join(lines, "\n")})
	cut := expect(t, "solve trench.jsonl", 0, "Not listed: 3 more (mended gaps: 3, near misses: 0). --all-gaps")
	all := expect(t, "solve trench.jsonl --all-gaps", 0)
	if strings.Count(cut, "Mended at") != mostGaps || strings.Count(all, "Mended at") != mostGaps+3 {
		t.Errorf("%s\n%s", cut, all)
	}
}

func TestRequireSaysWhenItLeavesJunctionsOptional(t *testing.T) {
	const links = `"links":[{"source":"A","target":"B","cost":1}]}`
	inFolder(t, map[string]string{
		"some.json": `{"nodes":[{"id":"A","require":1},{"id":"B","kind":"junction"}],` + links,
		"only.json": `{"nodes":[{"id":"A","require":0,"kind":"junction"},{"id":"B","kind":"junction"}],` + links,
	})
	for args, want := range map[string]bool{
		"some.json --require 1": true, "some.json --require max": true, "some.json --require 0": false,
		"some.json": false, "only.json --require 1": false,
	} {
		printed := expect(t, "solve "+args, 0)
		if strings.Contains(printed, "--require leaves 1 junction optional") != want {
			t.Errorf("%s: %s", args, printed)
		}
	}
}
