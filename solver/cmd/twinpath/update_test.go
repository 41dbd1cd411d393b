package main

import (
	"os"
	"strings"
	"testing"
)

func TestUpdatesApplyInOrder(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"towns.csv":   "name,x,y\nAlder,0,0\nBirch,3,0\n",
		"more.csv":    "name,x,y\nCedar,3,4\n",
		"quotes.csv":  "from;to;Angebot\ncedar;Alder;12\nAlder;Brich;1\n",
		"batch.jsonl": `{"version":1,"nodes":[{"id":"Alder","require":1},{"id":"Cedar","require":1}],"links":[]}`,
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	const both = " --cost-per-km 10 --update more.csv --update quotes.csv"
	run := func(args string, wantStatus int, wanted ...string) {
		t.Helper()
		status, out, messages := twinpath(t.Context(), args, "")
		for _, want := range wanted {
			if status != wantStatus || !strings.Contains(out+messages, want) {
				t.Errorf("%s: status %d, and no %q in\n%s%s", args, status, want, out, messages)
			}
		}
	}
	run("solve towns.csv"+both, 0, "Alder–Cedar, Angebot: nothing → 12")
	const mapped = both + " --column cost=Angebot"
	run("convert towns.csv -o saved.json --hub Cedar"+mapped, 0, "New site Cedar: connected",
		"Update from quotes.csv: 1 change, 1 skipped row.", "Alder–Cedar, cost: 50 by length → 12",
		"Skipped quotes.csv, line 3: there is no site “Brich”; did you mean “Birch”?")
	run("solve saved.json --json"+mapped, 0, `"cost":42,`, "Update from more.csv: No change")
	run("solve towns.csv --json --require 2"+mapped, 0, `"cost":82,`)
	run("solve batch.jsonl --json --update quotes.csv --column cost=Angebot", 0, `"cost":12,`)
	run("solve towns.csv --column cost=Preis"+both, 1, "no file has a column “Preis”")
}
