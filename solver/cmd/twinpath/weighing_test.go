package main

import (
	"strings"
	"testing"
)

func TestTheQuestionsKnowValuesAndGoals(t *testing.T) {
	const valley = `{"version":2,"hubs":["Hub"],"valueUnit":"people","nodes":[{"id":"Hub","require":0,"cost":5},
		{"id":"Town","require":1,"value":400},{"id":"City","require":0,"value":12000},
		{"id":"Farm","require":0,"value":30,"cost":2}],"links":[{"source":"Hub","target":"Town","cost":10},
		{"source":"Town","target":"City","cost":10},{"source":"Hub","target":"Farm","cost":70}]}`
	for args, wanted := range map[string][]string{
		"failures - --budget 50":          {"People lost", "link Hub–Town 12,400 2", "30 people is left out: Farm."},
		"failures - --budget 50 --link 0": {"12,400 people cut off from Hub"},
		"prices - --budget 50":            {"to connected: impossible", "25 (value 12,400 people)", "anew"},
		"prices - --budget 90":            {"Farm, optional to connected: adds 62 (value -11,970 people)"},
		"fixes - --budget 12":             {"the least that will do. (--budget 15)", "(--require 0)"},
		"fixes - --coverage 20000":        {"(--coverage 12430)"},
	} {
		status, out, messages := twinpath(t.Context(), args, valley)
		said := strings.Join(strings.Fields(out+messages), " ")
		for _, want := range wanted {
			if status != 0 || !strings.Contains(said, want) {
				t.Errorf("%s: status %d, and no %q in\n%s%s", args, status, want, out, messages)
			}
		}
	}
}
