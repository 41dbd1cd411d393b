package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestFailuresGiveTheDowntime(t *testing.T) {
	const network = `{"version":1,
		"nodes":[{"id":"A","require":2},{"id":"B","require":2},{"id":"C","require":1}],"links":[
		{"source":"A","target":"B","status":"built","length":100},{"source":"A","target":"B","cost":1,"length":100},
		{"source":"B","target":"C","cost":1,"length":10}]}`
	spaces := regexp.MustCompile(` +`)
	for args, want := range map[string]string{
		"failures -":                           "B 5.3 s 99.999983% 3.6 h 99.958%\nConnected sites Design",
		"failures - --all":                     "C 22 min 99.9958% not connected\n",
		"failures - --today":                   "Protected sites Today Available\n B 3.6 h 99.958%\n",
		"failures - --repair-hours 1":          "at 3 cuts per 1,000 km a year, and 1 hour to repair each",
		"failures - --json":                    `"availability":{"cutsPer1000Km":3,"repairHours":12,"sites":[{`,
		"failures - --repair-hours 0":          "--repair-hours takes a number above 0, not 0",
		"convert - -o - --duct-km 0.2":         `"reliability":{"ductKm":0.2}`,
		"convert - -o - --cuts-per-1000km 0.5": `"reliability":{"cutsPer1000Km":0.5}`,
	} {
		_, out, messages := twinpath(t.Context(), args, network)
		if !strings.Contains(spaces.ReplaceAllString(out, " ")+messages, want) {
			t.Errorf("twinpath %s lacks %q:\n%s%s", args, want, out, messages)
		}
	}
	if _, out, _ := twinpath(t.Context(), "failures -", "A B 1"); strings.Contains(out, "Downtime") {
		t.Errorf("without lengths:\n%s", out)
	}
}
