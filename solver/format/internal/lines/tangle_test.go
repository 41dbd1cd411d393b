package lines

import (
	"encoding/json"
	"math"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

// On a small lattice everything touches, overlaps and ties; at some scales, within the tolerance.
func TestAnyTangleGivesAValidScenario(t *testing.T) {
	proptest.Check(t, 1500, func(t *rapid.T) {
		k := &sketch{globe: rapid.Bool().Draw(t, "globe")}
		step := rapid.SampledFrom([]float64{0.007, 0.012, 0.02, 1, 30, 1e300}).Draw(t, "step")
		if k.globe {
			step = rapid.SampledFrom([]float64{6e-8, 1e-7, 2e-7, 1e-4, 22.5}).Draw(t, "degrees")
		}
		position := rapid.Custom(func(t *rapid.T) []float64 {
			x, y := float64(rapid.IntRange(-4, 4).Draw(t, "x")), float64(rapid.IntRange(-4, 4).Draw(t, "y"))
			return []float64{2 * step * x, step * y}
		})
		for i, p := range rapid.SliceOfN(position, 0, 5).Draw(t, "sites") {
			k.sites = append(k.sites, k.node("junction "+strconv.Itoa(i), p))
		}
		part := rapid.SliceOfN(position, 0, 4)
		for _, parts := range rapid.SliceOfN(rapid.SliceOfN(part, 0, 2), 0, 7).Draw(t, "lines") {
			link := solver.Link{ID: strconv.Itoa(len(k.lines)), Cost: new(1.0)}
			k.lines = append(k.lines, Line{Parts: parts, Link: link})
		}
		options := k.options(rapid.SampledFrom([]float64{0, 0.03, 2, 1e7}).Draw(t, "snap"))
		options.JoinCrossings, options.KeepCopies = rapid.Bool().Draw(t, "join"), rapid.Bool().Draw(t, "keep")
		for _, gap := range Join(t.Context(), k.scenario(), k.lines, options).Gaps {
			options.Join = append(options.Join, gap.ID)
		}
		s := k.scenario()
		report := Join(t.Context(), s, k.lines, options)
		if _, err := json.Marshal(report); err != nil || s.Validate() != nil {
			t.Fatal(err, s.Validate())
		}
		isTaken := map[string]bool{}
		for _, link := range s.Links {
			if link.Source == link.Target || link.ID != "" && isTaken[link.ID] {
				t.Fatalf("%q has a loop, or an id twice", outline(s))
			}
			isTaken[link.ID] = true
		}
	})
}

func TestSharesAddUpExactly(t *testing.T) {
	proptest.Check(t, 300, func(t *rapid.T) {
		amount := float64(rapid.IntRange(0, 1e9).Draw(t, "digits"))
		amount /= math.Pow10(rapid.IntRange(0, 6).Draw(t, "decimals"))
		var stretches []stretch
		var metres float64
		for _, drawn := range rapid.SliceOfN(rapid.Float64Range(0.02, 5000), 1, 20).Draw(t, "stretches") {
			stretches, metres = append(stretches, stretch{drawn: drawn}), metres+drawn
		}
		shares := shareOut(amount, metres, stretches, costDecimals)
		if solver.Total(shares...) != amount {
			t.Fatalf("%v do not add up to %v", shares, amount)
		}
		for i, share := range shares {
			fair := amount * stretches[i].drawn / metres
			if share != roundTo(share, mostDecimals) || math.Abs(share-fair) > max(min(0.01, fair/100), 1e-6)*1.001 {
				t.Fatalf("share %d is %v of %v", i, share, fair)
			}
		}
	})
}
