package analysis_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

func describeExposure(e analysis.Exposure) (lines []string) {
	for _, spur := range e.Spurs {
		lines = append(lines, fmt.Sprintf("%s: %d", spur.Name, spur.Lost))
		for _, cut := range spur.Sections[1:] {
			lines = append(lines, fmt.Sprintf("  %s: %d", cut.Name, cut.Lost))
		}
	}
	for _, site := range e.Sites {
		lines = append(lines, fmt.Sprintf("at %s: %d", site.Name, site.Lost))
	}
	return append(lines, fmt.Sprint(e.Drops, " drops"))
}

func TestFailuresAreGroupedBySpur(t *testing.T) {
	requireLines(t, describeExposure(whole(scenariotest.Town(village)).Exposure()),
		"Drop to Exchange: 6",
		"Ring Road, from Exchange to Mill Lane: 6",
		"  Mill Lane, from Ring Road to near C5: 3",
		"  Ring Road, from Mill Lane to C2: 2",
		"  Mill Lane and Quay, from near C5 to C4: 2",
		"  Ring Road, from C2 to C3: 1",
		"  Service road, from Mill Lane to C5: 1",
		"6 drops")
	ring := "Ring Road: Exchange! 1 2 3 Exchange!\nQuay: 4 2 5\ndrops: C1 1, C2 4, C3 5, C4 5"
	requireLines(t, describeExposure(whole(scenariotest.Town(ring)).Exposure()),
		"Quay, from Ring Road to C3: 2",
		"Quay, from Ring Road to C2: 1",
		"at the junction of Ring Road and Quay: 3",
		"4 drops")
}

func TestSpursTellTheTruthAndHideNoCut(t *testing.T) {
	opened := 0
	proptest.Check(t, 600, func(t *rapid.T) {
		s := scenariotest.RandomTown(t, 16, 18)
		if rapid.Bool().Draw(t, "plain") {
			s = scenariotest.Random(t, 12, 14)
		}
		links := someLinks(t, s)
		design := must(analysis.NewDesign(s, links))
		lostBy := func(link int) []string { return cutOff(s, design.Hub(), links, 1, "", link) }
		exposure := design.Exposure()
		var told [][]string
		for _, spur := range exposure.Spurs {
			all := lostBy(*spur.Link)
			for _, cut := range spur.Sections {
				lost := lostBy(*cut.Link)
				if len(lost) != cut.Lost || !isAmong(lost, all) || strings.Contains(cut.Name, "#") {
					t.Fatalf("%+v loses %v, and its spur %v", cut, lost, all)
				}
				told = append(told, lost)
			}
			if spur.Lost != len(all) || spur.Sections[0] != spur.SinglePoint {
				t.Fatalf("%+v loses %v", spur, all)
			}
			opened += len(spur.Sections) - 1
		}
		drops := 0
		for _, link := range links {
			lost := lostBy(link)
			isDrop := design.HasJunctions() && s.Links[link].Kind == solver.Drop && s.Links[link].Source != design.Hub()
			isTold := slices.ContainsFunc(told, func(all []string) bool { return isAmong(lost, all) })
			if isDrop && slices.Equal(lost, []string{s.Links[link].Source}) {
				drops++
			} else if len(lost) > 0 && !isTold {
				t.Fatalf("no spur tells that link %d loses %v", link, lost)
			}
		}
		if drops != exposure.Drops {
			t.Fatalf("%d single drops, not %d", drops, exposure.Drops)
		}
	})
	if opened < 100 {
		t.Errorf("the spurs had only %d further sections", opened)
	}
}

func isAmong(some, all []string) bool {
	return !slices.ContainsFunc(some, func(id string) bool { return !slices.Contains(all, id) })
}
