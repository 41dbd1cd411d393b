package lines

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/internal/halt"
)

func joinOrFail(ctx context.Context, lines []Line, o Options) (report Report, err error) {
	defer halt.Recover(&err)
	o.KmPerUnit, o.SnapMetres = 0.001, new(0.0)
	return Join(ctx, sitesOf("", o.KmPerUnit), lines, o), nil
}

func TestQuadraticallyManyContactsAreCutShort(t *testing.T) {
	var grid, nested []Line
	for i := range 520 {
		at := float64(100 * (i + 1))
		grid = append(grid, Line{Parts: [][][]float64{{{0, at}, {6e4, at}}, {{at, 0}, {at, 6e4}}}})
		nested = append(nested, Line{Parts: [][][]float64{{{-at, 0}, {at, 0}}}})
	}
	report, err := joinOrFail(t.Context(), grid, Options{})
	notices := strings.Join(report.Notices, " ")
	if err != nil || report.Crossings >= 520*520 || !strings.Contains(notices, "crossings or more") {
		t.Errorf("got %d crossings, %v", report.Crossings, err)
	}
	_, err = joinOrFail(t.Context(), grid, Options{JoinCrossings: true})
	if err == nil || !strings.Contains(err.Error(), "too many to join") {
		t.Errorf("got %v", err)
	}
	_, err = joinOrFail(t.Context(), nested, Options{})
	if err == nil || !strings.Contains(err.Error(), "on top of each other") {
		t.Errorf("got %v", err)
	}
}

func TestAWayTooIntricateToFollowIsOnlyReported(t *testing.T) {
	// The way from the loose end to the start leads through a hub with too many lines.
	c := joinCase{sites: "A=0,0 B=0,500", options: snap10}
	c.lines = []string{"0,9 0,20", "0,20 0,500", "0,500 -300,0 0,0"}
	if _, report := c.join(t); gapsOf(report) != "+9" {
		t.Fatalf("got %q", gapsOf(report))
	}
	for range mostSteps {
		c.lines = append(c.lines, "0,20 500,20")
	}
	c.options.KeepCopies = true
	if _, report := c.join(t); gapsOf(report) != "?9" {
		t.Errorf("got %q", gapsOf(report))
	}
}

func TestJoinHalts(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := joinOrFail(ctx, linesOf("0,0 1,1"), Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
