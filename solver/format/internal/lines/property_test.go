package lines

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/plan"
)

var snaps = rapid.SampledFrom([]float64{5, 15, 50, 200})

// A tally counts the cases that took a rare path.
type tally map[string]int

func (c tally) note(path string, taken bool) {
	if taken {
		c[path]++
	} else {
		c[path] += 0
	}
}

func (c tally) check(t *testing.T) {
	t.Helper()
	t.Log(c)
	for path, cases := range c {
		if cases < 3 && !t.Failed() {
			t.Errorf("only %d cases reached %q", cases, path)
		}
	}
}

func hasGap(report Report, fits func(Gap) bool) bool { return slices.ContainsFunc(report.Gaps, fits) }

func gapMetres(link solver.Link) (metres float64) {
	for _, field := range link.Data {
		if field.Name == gapField {
			metres, _ = strconv.ParseFloat(string(field.Value), 64)
		}
	}
	return metres
}

func TestSnappingLeavesATightNetworkAlone(t *testing.T) {
	reached := tally{}
	proptest.Check(t, 300, func(t *rapid.T) {
		k := drawSketch(t, false)
		exact, degree := k.exact(), map[string]int{}
		for _, link := range exact.Links {
			degree[link.Source]++
			degree[link.Target]++
		}
		for _, node := range exact.Nodes {
			if p := k.positionOf(node); degree[node.ID] == 1 {
				k.addSite(p[:], solver.Optional)
			}
		}
		unsnapped, snapped := k.scenario(), k.scenario()
		Join(t.Context(), unsnapped, k.lines, k.options(0))
		report := Join(t.Context(), snapped, k.lines, k.options(snaps.Draw(t, "snap")))
		if !reflect.DeepEqual(snapped, unsnapped) || len(report.Gaps) > 0 {
			t.Fatalf("%q became %q, with the gaps %v", outline(unsnapped), outline(snapped), report.Gaps)
		}
		if got, want := isFeasible(t, snapped), isFeasible(t, k.exact()); got != want {
			t.Fatalf("feasible: got %v, want %v", got, want)
		}
		isShort := func(length plan.Length) bool { return length.Km*1000 < report.SnapMetres }
		reached.note("a link shorter than the snap", slices.ContainsFunc(plan.Lengths(snapped), isShort))
		reached.note("a crossing", report.Crossings > 0)
	})
	reached.check(t)
}

func isFeasible(t *rapid.T, s *solver.Scenario) bool {
	priced := *s
	priced.Links = slices.Clone(s.Links)
	for i := range priced.Links {
		priced.Links[i].Status = solver.Built
	}
	result, err := solver.Solve(t.Context(), &priced, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result.Status != solver.Infeasible
}

// checkAccounts prices s, and returns the metres of its mended gaps.
func checkAccounts(t *rapid.T, s, exact *solver.Scenario, report Report, rate float64) (reported float64) {
	var carried float64
	for _, gap := range report.Gaps {
		if gap.Mended {
			reported += gap.Metres
		}
		if gap.Mended && gap.Metres > report.SnapMetres {
			t.Fatalf("%+v is wider than the snap", gap)
		}
	}
	if got, want := metresOf(s), metresOf(exact)+reported; math.Abs(got-want) > 0.05 {
		t.Fatalf("the links have %v m, and the lines and gaps %v m", got, want)
	}
	plan.PriceMissing(s, rate*1000)
	for i, length := range plan.Lengths(s) {
		link := s.Links[i]
		carried += gapMetres(link)
		isUnpaid := gapMetres(link) > 0 && !link.NeedsCost()
		if isUnpaid || link.Source == link.Target || math.Abs(*link.Cost-rate*1000*length.Km) > 0.2 {
			t.Fatalf("link %d, of %v km: %s", i, length.Km, fieldsOf(link))
		}
	}
	if math.Abs(carried-reported) > 0.05 {
		t.Fatalf("the links carry %v m of gaps, and the report has %v m", carried, reported)
	}
	return reported
}

func TestOnlyAPaidGapMakesANetworkFeasible(t *testing.T) {
	const rate = 10
	reached := tally{}
	proptest.Check(t, 1000, func(t *rapid.T) {
		k := drawSketch(t, true)
		if rapid.Bool().Draw(t, "typed") {
			k.typeCosts(func() float64 { return rate })
		}
		s, exact := k.scenario(), k.exact()
		report := Join(t.Context(), s, k.lines, k.options(snaps.Draw(t, "snap")))
		s.Connectivity = rapid.SampledFrom([]solver.Connectivity{"node", "edge"}).Draw(t, "connectivity")
		exact.Connectivity = s.Connectivity

		reported := checkAccounts(t, s, exact, report, rate)
		allBuilt := !slices.ContainsFunc(k.lines, func(line Line) bool { return line.Link.Status != solver.Built })
		reached.note("a gap beside a built line", allBuilt && reported > 0)
		was, is := isFeasible(t, exact), isFeasible(t, s)
		touches := hasGap(report, func(gap Gap) bool { return gap.Mended && gap.Metres == 0 })
		s.Links = slices.DeleteFunc(s.Links, func(link solver.Link) bool { return gapMetres(link) > 0 })
		if was && !is || !was && !touches && isFeasible(t, s) {
			t.Fatalf("feasible as drawn: %v; as joined: %v; the links without gaps are %q", was, is, outline(s))
		}
		reached.note("connected by a gap", !was && is && !touches && k.sites[0].Require == solver.Connected)
		reached.note("protected by a gap", !was && is && !touches && k.sites[0].Require == solver.Protected)
		reached.note("still infeasible", !is && reported > 0)
		reached.note("a touch", touches)
		reached.note("a copy", report.Copies > 0)
		reached.note("a near miss", hasGap(report, func(gap Gap) bool { return !gap.Mended }))
		for _, words := range []string{"from the end of", " lies ", "m from “site", "m from line"} {
			says := func(gap Gap) bool { return gap.Mended && strings.Contains(gap.Text, words) }
			reached.note(words, hasGap(report, says))
		}
	})
	reached.check(t)
}

func TestOrderAndDirectionOfLinesDoNotMatter(t *testing.T) {
	reached := tally{}
	proptest.Check(t, 500, func(t *rapid.T) {
		k := drawSketch(t, true)
		if rapid.Bool().Draw(t, "typed") {
			k.typeCosts(func() float64 { return float64(rapid.IntRange(1, 2).Draw(t, "rate")) })
		}
		options := k.options(snaps.Draw(t, "snap"))
		options.JoinCrossings = rapid.Bool().Draw(t, "join crossings")
		if rapid.Bool().Draw(t, "join near misses") {
			for _, gap := range Join(t.Context(), k.scenario(), k.lines, options).Gaps {
				options.Join = append(options.Join, gap.ID)
			}
		}
		shuffled := rapid.Permutation(k.lines).Draw(t, "order")
		for i := range shuffled {
			if rapid.Bool().Draw(t, "reverse") {
				part := slices.Clone(shuffled[i].Parts[0])
				slices.Reverse(part)
				shuffled[i].Parts = [][][]float64{part}
			}
		}
		a, b := k.scenario(), k.scenario()
		first, second := Join(t.Context(), a, k.lines, options), Join(t.Context(), b, shuffled, options)
		if !slices.Equal(outline(a), outline(b)) {
			t.Fatalf("\n%q\n%q", outline(a), outline(b))
		}
		isSame := func(g, h Gap) bool { return g.ID == h.ID && g.To == h.To && g.Mended == h.Mended }
		if !slices.EqualFunc(first.Gaps, second.Gaps, isSame) || first.Crossings != second.Crossings {
			t.Fatalf("\n%+v\n%+v", first, second)
		}
		notices := strings.Join(first.Notices, " ")
		for _, words := range []string{"as asked", "Joined", "copies differ", "stay apart", "Near misses"} {
			reached.note(words, strings.Contains(notices, words))
		}
		if strings.Contains(notices, "no gap to join") {
			t.Fatal(notices)
		}
	})
	reached.check(t)
}
