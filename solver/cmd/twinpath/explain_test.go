package main

import (
	"strings"
	"testing"
)

func TestExplainCanBeFollowedToTheCost(t *testing.T) {
	for _, c := range []struct{ flags, out string }{
		{"", "Step 6 eliminates j = F (protected)"},
		{"", "So F would be unprotected: cutting E–F parts it from A."},
		{"", "takes B–D. The total is 23.\n\nThe design costs 23."},
		{"--cases ", "7 + 14 + 2 = 23, which wins"},
		{"--cases ", "ruled out: it leaves out D, which must be served"},
		{"--steps 2 ", "--steps 6 shows them.\n\nThe design costs 23."},
	} {
		status, out, _ := twinpath(t.Context(), "explain "+c.flags+"../../../static/examples/ring-of-rings.json", "")
		if status != 0 || !strings.Contains(out, c.out) {
			t.Errorf("explain %s: status %d, and no %q in\n%s", c.flags, status, c.out, out)
		}
	}
}
