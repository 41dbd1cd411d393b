package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheFlagsOfEachFixGiveADesign(t *testing.T) {
	const block = `{"version":2,"hubs":["A"],"ducts":"avoid","pricing":{"perKm":1},"nodes":[{"id":"A","x":0,"y":0},
		{"id":"B","x":3,"y":0,"require":2},{"id":"C","x":3,"y":4,"require":2},{"id":"D","x":0,"y":4}],"links":[
		{"source":"A","target":"B","cost":3,"risks":["Ford"]},{"source":"B","target":"C","cost":4},
		{"source":"C","target":"D","cost":3},{"source":"D","target":"A","cost":4,"risks":["Ford"]}]}`
	for rules, fixes := range map[string][]string{
		"":                               {"--suggest neighbours", "--unavoidable accept", "--ducts warn"},
		"--ducts warn --max-backup-km 9": {"--max-backup-km 11", "--require max"},
	} {
		_, offered, _ := twinpath(t.Context(), "fixes - "+rules, block)
		for _, flags := range fixes {
			status, _, messages := twinpath(t.Context(), "solve - "+rules+" "+flags, block)
			if !strings.Contains(offered, "("+flags+")\n") || status != 0 {
				t.Errorf("%s: status %d, %s\nafter %s", flags, status, messages, offered)
			}
		}
	}
}

// Far's ring closes through both drops of Gate, whose own backup is too long, so that it loses one.
func TestRequireMaxHoldsOnceTheDropsAreLaid(t *testing.T) {
	const hairpin = "name,wkt\nHairpin,\"LINESTRING (1000 1000, 1400 1000, 1400 1060, 1030 1060)\"\n"
	roads := filepath.Join(t.TempDir(), "roads.csv")
	if err := os.WriteFile(roads, []byte(hairpin), 0o600); err != nil {
		t.Fatal(err)
	}
	args := "fixes - --streets " + roads + " --hubs Depot --drops 2 --require max --max-backup-km "
	for limit, want := range map[string]string{"1": "All 2 sites can be protected", "0.6": "No site can be protected"} {
		_, out, messages := twinpath(t.Context(), args+limit, "id,x,y\nDepot,1200,990\nGate,1030,1030\nFar,1300,1070\n")
		if !strings.Contains(out, "nothing to fix") || !strings.Contains(messages, want) {
			t.Errorf("within %s km: %s%s", limit, out, messages)
		}
	}
}
