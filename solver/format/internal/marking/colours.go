package marking

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
)

// palette is the editor's. Its colours keep apart for each kind of colour blindness.
var palette = [...]string{"#1456d8", "#c16f05", "#099cb6", "#a5008b", "#545622"}

// builtColour is for a ring that has nothing to build. It takes no turn.
const builtColour = "#1b2430"

// Colours returns the colour of each ring, or nil if there are not several. As on the editor's canvas,
// rings take the colours in turn, but pass over one that the rings which they meet have more often.
func Colours(s *solver.Scenario, rings []analysis.Ring) (colours []string) {
	if len(rings) < 2 {
		return nil
	}
	usesAt := map[string][len(palette)]int{}
	isNew := func(link int) bool { return s.Links[link].Status != solver.Built }
	turns := 0
	for _, ring := range rings {
		if !slices.ContainsFunc(ring.Links, isNew) {
			colours = append(colours, builtColour)
			continue
		}
		met := map[string]bool{}
		for _, link := range ring.Links {
			met[s.Links[link].Source], met[s.Links[link].Target] = true, true
		}
		var clashes [len(palette)]int
		for id := range met {
			for colour, uses := range usesAt[id] {
				clashes[colour] += uses
			}
		}
		best := leastFrom(turns%len(palette), clashes)
		turns++
		for id := range met {
			uses := usesAt[id]
			uses[best]++
			usesAt[id] = uses
		}
		colours = append(colours, palette[best])
	}
	return colours
}

// leastFrom returns the colour with the fewest clashes, and of those the next in turn.
func leastFrom(first int, clashes [len(palette)]int) int {
	best := first
	for step := range palette {
		if colour := (first + step) % len(palette); clashes[colour] < clashes[best] {
			best = colour
		}
	}
	return best
}
