package main

import (
	"os"
	"strings"
	"testing"
)

// valley has a ring whose ends share a bridge, two dear shortcuts, and a farm at a dead end.
const valley = `from,to,cost,length,risks
Old Town,B,1,10,bridge
B,C,1,100,
C,D,1,100,
D,E,1,100,
E,F,1,99,
F,Old Town,1,21,bridge
Old Town,C,5,105,
Old Town,E,5,110,
D,Farm,1,3,
`

func TestCommandsKnowTheRules(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("valley.csv", []byte(valley), 0o600); err != nil {
		t.Fatal(err)
	}
	const (
		plain   = "valley.csv --require max"
		twoHubs = "valley.csv --require 2 --hubs B,F --unavoidable accept"
	)
	for _, c := range []struct {
		args   string
		status int
		want   []string
	}{
		{"solve " + plain + " -o ring.csv", 0, []string{
			"Old Town ring via B  6      430.000  Old Town – B – C – D – E – F\n",
			"Worst backup: 420 km, 5 hops, 2.1 ms (B, after the cut of Old Town–B).\n",
			"42 times the direct way. To limit it: --hubs 'Old Town' --max-backup-km 250\n",
			"Cutting the duct “bridge” parts 5 protected sites from Old Town", "(--ducts avoid).",
		}},
		{"check " + plain + " ring.csv", 0, []string{
			"Valid. Every requirement is met", "Cutting the duct “bridge”", "(--ducts avoid).",
			"If the only hub, Old Town, fails, every site is cut off", "Worst backup: 420 km",
		}},
		{"check " + plain + " ring.csv --json", 0, []string{
			`"valid":true`, `"ducts":[{"name":"bridge"`, `"hubLoss":"If`,
			`"worstBackup":{"site":"B"`, `"rings":[{"name"`,
		}},
		{"check " + plain + " ring.csv --ducts avoid", 3, []string{"Not valid.", "“bridge”"}},
		{"failures " + plain + " --duct bridge", 0, []string{"6 sites cut off from Old Town"}},
		{"failures " + plain + " --duct tunnel", 1, []string{`no link runs in a duct "tunnel"`}},
		{"solve " + twoHubs + " -o arcs.csv", 0, []string{
			"B–F via C  ", "Accepted risks", "  - Farm depends on the link D–Farm and the site D.\n",
		}},
		{"solve " + twoHubs + " --json", 0, []string{`{"status":"optimal"`, `"acceptedRisks":[{"sites":["Farm"]`}},
		{"check " + twoHubs + " arcs.csv", 0, []string{"no design is cheaper", "Farm depends on"}},
		{"check " + twoHubs + " ring.csv --max-backup-hops 1", 3, []string{"Not valid.", "accepted risks: 2."}},
		{"failures " + twoHubs, 0, []string{
			"The hubs are B and F.", "1 (accepted)", "Farm depends on", "Worst backup",
		}},
		{"failures " + twoHubs + " --site B --link 4", 0, []string{"cut off from every hub: C, D, E and Farm."}},
		{"routes " + twoHubs + " Farm --max-backup-hops 4", 0, []string{
			"F and B to Farm\n", "Both routes use D–Farm", "Backup of at most 4 hops: met with 3 hops",
		}},
		{"routes " + twoHubs + " B", 1, []string{`"B" is a hub`}},
	} {
		status, out, messages := twinpath(t.Context(), c.args, "")
		for _, want := range c.want {
			if status != c.status || !strings.Contains(out+messages, want) {
				t.Fatalf("twinpath %s: status %d, and wanted %q in\n%s%s", c.args, status, want, out, messages)
			}
		}
	}
	for name, hasRings := range map[string]bool{"ring.csv": false, "arcs.csv": true} {
		list, err := os.ReadFile(name)
		if err != nil || strings.Contains(string(list), " via C") != hasRings {
			t.Errorf("%s: %v\n%s", name, err, list)
		}
	}
}

func TestAResultWithRingsReadsBackAsADesign(t *testing.T) {
	_, result, _ := twinpath(t.Context(), "solve "+ring+" --json", "")
	_, out, messages := twinpath(t.Context(), "check "+ring+" -", result)
	if !strings.Contains(result, `"rings"`) || !strings.Contains(out, "no design is cheaper") {
		t.Errorf("%s%s%s", result, out, messages)
	}
}

func TestRoutesSayWhyABackupIsLongerThanTheWorst(t *testing.T) {
	const links = "from,to,length,status\nA,C,1,built\nC,E,1,built\nB,C,20,built\n" +
		"A,D,20,built\nD,E,1,built\nB,D,30,built\n"
	for hubs, differs := range map[string]bool{"A,B": true, "C": false} {
		_, out, messages := twinpath(t.Context(), "routes - --require 2 --hubs "+hubs, links)
		if !strings.Contains(out, "Worst backup") || strings.Contains(out, "can be longer") != differs {
			t.Errorf("from %s:\n%s%s", hubs, out, messages)
		}
	}
}
