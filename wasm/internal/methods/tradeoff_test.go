package methods_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/wasm/internal/methods"
	"github.com/twinpath/twinpath/wasm/internal/servicetest"
)

func TestTradeoffReportsAWholeAnswerForEachPoint(t *testing.T) {
	const shortcut = `{"source":"A","target":"B","cost":170,"length":5}`
	scenario := strings.Replace(servicetest.Kite, `"cost":20}`, `"cost":20},`+shortcut, 1)
	page := servicetest.NewPage(t, methods.All)
	page.Call(request{Method: "tradeoff", Scenario: scenario})
	type point struct {
		Limit  float64
		Answer struct {
			Design      []int
			Proof       string
			WorstBackup struct{ Km float64 }
		}
	}
	last := servicetest.Decode[struct {
		Curve struct{ Points []point }
	}](t, page.Heard[len(page.Heard)-2], "progress").Curve
	var limits []float64
	for _, p := range last.Points {
		limits = append(limits, p.Limit)
		if p.Answer.WorstBackup.Km != p.Limit || p.Answer.Proof != "proved optimal" || len(p.Answer.Design) < 4 {
			t.Errorf("got %+v", p)
		}
	}
	if !slices.Equal(limits, []float64{8, 5}) {
		t.Errorf("the limits are %v", limits)
	}
}
