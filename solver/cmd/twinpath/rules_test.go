package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRuleFlags(t *testing.T) {
	const (
		sites = `"nodes":[{"id":"A"},{"id":"B"},{"id":"w","label":"Washington,DC"},{"id":"Washington"},` +
			`{"id":"1","label":"Twin"},{"id":"2","label":"Twin"}]}`
		plain = `{` + sites
		ruled = `{"version":2,"hubs":["A"],"ducts":"avoid","limits":{"km":5,"hops":2},` + sites
	)
	for _, c := range []struct {
		flags, input string
		status       int
		says         string
	}{
		{"--hubs B,A,B,", plain, 0, `{"version":2,"connectivity":"node","hubs":["B","A"],"nodes"`},
		{"--hubs A,Washington,DC,Washington --hubs 2", plain, 0, `"hubs":["A","w","Washington","2"]`},
		{"--ducts avoid --unavoidable accept", plain, 0, `"ducts":"avoid","unavoidable":"accept"`},
		{"--ducts warn --unavoidable refuse", plain, 0, `{"version":1,"connectivity":"node","nodes"`},
		{"--hubs B --max-km 1.5 --max-backup-km 9", ruled, 0, `"avoid","limits":{"km":1.5,"hops":2,"backupKm":9}`},
		{"--max-hops 0 --max-backup-hops 7", ruled, 0, `"limits":{"km":5,"hops":0,"backupHops":7}`},
		{"--hubs A", `{"limits":7,` + sites, 0, `its own "limits" moved into "version1"`},
		{"--hubs A,C", plain, 1, `--hubs: there is no site "C"`},
		{"--hubs Twin", plain, 1, `--hubs: several sites are called "Twin"`},
		{"--hubs ,", plain, 1, "--hubs: name at least one site"},
		{"--max-km 5", plain, 1, "it needs --hubs"},
		{"--max-backup-km=-1", ruled, 1, "--max-backup-km takes a number from 0"},
		{"--max-km NaN", ruled, 1, "--max-km takes a number from 0"},
		{"--ducts never", plain, 1, "--ducts"},
	} {
		status, out, messages := twinpath(t.Context(), "convert - -o - "+c.flags, c.input)
		if status != c.status || !strings.Contains(out+messages, c.says) {
			t.Errorf("%s: status %d, want %d and %s:\n%s%s", c.flags, status, c.status, c.says, out, messages)
		}
	}
}

func TestRuleFlagsHoldForEachLineOfABatch(t *testing.T) {
	path := filepath.Join(t.TempDir(), "batch.jsonl")
	batch := `{"nodes":[{"id":"A"},{"id":"B"}]}` + "\n" + `{"nodes":[{"id":"A"}]}`
	if err := os.WriteFile(path, []byte(batch), 0o600); err != nil {
		t.Fatal(err)
	}
	_, out, _ := twinpath(t.Context(), "solve --hubs A,B "+path, "")
	if !strings.Contains(out, "line 1: Cost 0") || !strings.Contains(out, `line 2: --hubs: there is no site "B"`) {
		t.Error(out)
	}
}

func TestATableSaysWhichRulesItLacks(t *testing.T) {
	const scenario = `{"nodes":[{"id":"A"},{"id":"B"}],"links":[{"source":"A","target":"B","cost":1}]}`
	for command, says := range map[string]bool{
		"convert - -o @.csv": true, "solve - -o @.dot": true, "solve - -o @.csv": false, "convert - -o @.xlsx": false,
	} {
		args := strings.Replace(command, "@", filepath.Join(t.TempDir(), "a"), 1) + " --hubs A --max-hops 3"
		status, _, messages := twinpath(t.Context(), args, scenario)
		if status != 0 || strings.Contains(messages, "the limits. JSON, xlsx") != says {
			t.Errorf("%s: status %d\n%s", command, status, messages)
		}
	}
}
