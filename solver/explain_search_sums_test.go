package solver_test

import (
	"encoding/json"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
)

func TestARelaxationCanBeAddedUpToItsBound(t *testing.T) {
	var s solver.Scenario
	text, err := os.ReadFile("../static/examples/branch-and-cut.json")
	if err := errors.Join(err, json.Unmarshal(text, &s)); err != nil {
		t.Fatal(err)
	}
	var told strings.Builder
	for _, step := range checkSearch(t, &s, map[string]int{}).Steps {
		told.WriteString(step.Text + "\n")
	}
	// 97 is the bridge's 26 and a constant of 71. The links as drawn add 129.75, and a quarter of Cedar–Glen 3.25.
	for _, want := range []string{
		"Every total includes 97 ",
		"It pays for 1 link more than once: 1.25 of Cedar–Glen. Nothing forbids that yet. The bound rises to 230.",
		"To protect Holt, rings must cross the border of the shaded set twice, as Fern is protected too",
	} {
		if !strings.Contains(told.String(), want) {
			t.Errorf("no %q in\n%s", want, &told)
		}
	}
}
