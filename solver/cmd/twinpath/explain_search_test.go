package main

import (
	"encoding/json"
	"strings"
	"testing"
)

const searched = " ../../../static/examples/branch-and-cut.json"

func TestExplainStepsThroughTheSearchOfAMesh(t *testing.T) {
	status, out, messages := twinpath(t.Context(), "explain"+searched, "")
	if status != 0 {
		t.Fatal(messages)
	}
	rest := out
	for _, want := range []string{
		"comes apart at Moss", "The gadget's links cost", "½ of Fern–Holt", "carry 1.5, but 2 are needed",
		"Without Fern–Holt: pruned", "The bound meets the cost", "Bound 259, best cost 259", "by branch-and-cut",
	} {
		var isThere bool
		_, rest, isThere = strings.Cut(rest, want)
		if !isThere {
			t.Fatalf("no %q in its place, in\n%s", want, out)
		}
	}
}

func TestExplainAddsTheSearchToItsJSON(t *testing.T) {
	_, out, _ := twinpath(t.Context(), "explain --json"+searched, "")
	var got meshExplanation
	if err := json.Unmarshal([]byte(out), &got); err != nil || len(got.Blocks) != 1 || len(got.Search.Steps) < 10 {
		t.Errorf("%v, in %s", err, out)
	}
}

func TestExplainSaysHowToRecordForLonger(t *testing.T) {
	_, out, _ := twinpath(t.Context(), "explain --work 1 ../../../static/examples/five-thousand.json", "")
	if !strings.Contains(out, "The recording stops") || !strings.HasSuffix(out, "records for longer.\n") {
		t.Error(out)
	}
}
