package marking

import (
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
)

func TestRingsThatMeetDifferInColour(t *testing.T) {
	for text, want := range map[string][]int{
		"ab":                nil,
		"ab cd ef gh ij kl": {0, 1, 2, 3, 4, 0},
		"ab cd ef gh ij ac": {0, 1, 2, 3, 4, 2},
		"ab cd= ef":         {0, -1, 1}, // the second is built
		"ha hb hc hd he hf": {0, 1, 2, 3, 4, 0},
	} {
		s := &solver.Scenario{}
		var rings []analysis.Ring
		for i, ends := range strings.Fields(text) {
			s.Links = append(s.Links, solver.Link{Source: ends[:1], Target: ends[1:2]})
			if strings.HasSuffix(ends, "=") {
				s.Links[i].Status = solver.Built
			}
			rings = append(rings, analysis.Ring{Links: []int{i}})
		}
		var got []int
		for _, colour := range Colours(s, rings) {
			got = append(got, slices.Index(palette[:], colour))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}
