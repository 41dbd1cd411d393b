package analysis

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver"
)

// PhasesCaveat goes wherever phases are shown.
const PhasesCaveat = "The phases are the best for each year in turn, not for all years together. " +
	"What a year leaves unspent is not carried over."

// PhaseName returns "Year 2", or "Unfunded".
func PhaseName(phase *solver.Phase) string {
	if phase.Unfunded {
		return "Unfunded"
	}
	return "Year " + strconv.Itoa(phase.Year)
}

// PhaseRemark says why a phase is empty, or that it is not proved. For any other it is "".
func PhaseRemark(s *solver.Scenario, phase *solver.Phase) string {
	switch {
	case phase.NextStep > 0 && phase.Proved:
		return "Too small for the next step, which costs " + Money(s, phase.NextStep) + "."
	case phase.NextStep > 0:
		return "Nothing was found in time. The next step costs at most " + Money(s, phase.NextStep) + "."
	case !phase.Proved:
		return "Not proved in time: other links might serve more."
	case len(phase.Links) == 0 && phase.PaidSites == nil:
		return "Nothing is left to build."
	}
	return ""
}

// PhaseRemarks lists each [PhaseRemark] that there is, after the name of its phase.
func PhaseRemarks(s *solver.Scenario, phases []solver.Phase) (remarks []string) {
	for i := range phases {
		if remark := PhaseRemark(s, &phases[i]); remark != "" {
			remarks = append(remarks, PhaseName(&phases[i])+": "+remark)
		}
	}
	return remarks
}

// PhasePercent returns a phase's share, rounded down to tenths so that it is 100 only if nothing is left out.
func PhasePercent(phase *solver.Phase) float64 {
	if phase.Share == 1 {
		return 100
	}
	return percentShort(phase.Share)
}

// PhaseLabels say in which phase each link is built, by its index: "1", "2" and so on, or "unfunded".
type PhaseLabels struct {
	phases  []solver.Phase
	placeOf map[int]int
}

// LabelPhases takes the phases of one design, or none.
func LabelPhases(phases []solver.Phase) PhaseLabels {
	l := PhaseLabels{phases: phases, placeOf: map[int]int{}}
	for place := range phases {
		for _, link := range phases[place].Links {
			l.placeOf[link] = place
		}
	}
	return l
}

// Of lists the phases that some links are built in: "1, 3, unfunded". It is "" if none is.
func (l PhaseLabels) Of(links ...int) string {
	var places []int
	for _, link := range links {
		if place, isBuilt := l.placeOf[link]; isBuilt && !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	slices.Sort(places)
	labels := make([]string, len(places))
	for i, place := range places {
		labels[i] = phaseLabel(&l.phases[place])
	}
	return strings.Join(labels, ", ")
}

// SitePhases gives, by id, the first phase that pays for a site or serves it, such as "2" or "unfunded".
func SitePhases(phases []solver.Phase) map[string]string {
	labels := map[string]string{}
	for _, phase := range slices.Backward(phases) {
		for _, id := range slices.Concat(phase.PaidSites, phase.Connects) {
			labels[id] = phaseLabel(&phase)
		}
	}
	return labels
}

// SiteCosts yields what the sites cost in each phase in which they cost anything, after its label.
// Without phases that is one sum, and its label is "".
func SiteCosts(result *solver.Result) iter.Seq2[string, float64] {
	return func(yield func(string, float64) bool) {
		if len(result.Phases) == 0 && result.SiteCost > 0 {
			yield("", result.SiteCost)
		}
		for _, phase := range result.Phases {
			if phase.SiteCost > 0 && !yield(phaseLabel(&phase), phase.SiteCost) {
				return
			}
		}
	}
}

// phaseLabel returns what a column of phases holds: "2", or "unfunded".
func phaseLabel(phase *solver.Phase) string {
	if phase.Unfunded {
		return "unfunded"
	}
	return strconv.Itoa(phase.Year)
}
