package main

import (
	"os"
	"strings"
	"testing"
	"time"
)

func TestLookingAtADesignUnderLimitsDoesNotWaitForTheProof(t *testing.T) {
	usual := inspectionTime
	inspectionTime = time.Nanosecond
	t.Cleanup(func() { inspectionTime = usual })
	t.Chdir(t.TempDir())
	_, grid, _ := twinpath(t.Context(), "generate grid --nodes 36 --seed 1", "")
	if err := os.WriteFile("grid.json", []byte(grid), 0o600); err != nil {
		t.Fatal(err)
	}
	const limited = "grid.json --require 2 --hubs 1 --max-backup-hops 12"
	twinpath(t.Context(), "solve "+limited+" --time-limit 1ns -o design.json", "")
	for args, want := range map[string]string{
		"check " + limited + " design.json": "above the optimum",
		"routes " + limited:                 "Worst backup",
		"failures " + limited:               "Worst backup",
	} {
		status, out, messages := twinpath(t.Context(), args, "")
		if status != 0 || !strings.Contains(out, want) || strings.Contains(messages, ", proved optimal") {
			t.Errorf("twinpath %s: status %d\n%s%s", args, status, out, messages)
		}
	}
}
