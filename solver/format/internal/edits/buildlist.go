package edits

import (
	"math"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
)

// LengthColumn holds the lengths of a build list.
const LengthColumn = "length_km"

// halfMetre is the most that a build list rounds a length by.
const halfMetre = 0.000501

func pairOf(a, b string) [2]string { return [2]string{min(a, b), max(a, b)} }

// listed returns the cost and length in each row of the build list whose ends no other row has.
// Indices would not do, as the links may have been sorted since.
func listed(list *table.Table) map[[2]string]*sample {
	rows := map[[2]string]*sample{}
	if list == nil || len(list.Rows) == 0 {
		return rows
	}
	column := func(name string) int {
		return slices.IndexFunc(list.Rows[0].Cells, func(header table.Cell) bool {
			return header.Text == name || strings.HasPrefix(header.Text, name+" (")
		})
	}
	source, target := column(string(table.Source)), column(string(table.Target))
	status, costs, lengths := column(string(table.Status)), column(string(table.Cost)), column(LengthColumn)
	for _, row := range list.Rows[1:] {
		pair := pairOf(row.At(source).Text, row.At(target).Text)
		cost, hasCost := amount(row.At(costs).Text)
		km, hasLength := amount(row.At(lengths).Text)
		_, repeated := rows[pair]
		rows[pair] = nil
		if hasCost && !repeated && row.At(status).Text != string(solver.Built) {
			rows[pair] = &sample{km: km, cost: cost}
			if !hasLength {
				rows[pair].basis = guessed
			}
		}
	}
	return rows
}

// consultBuildList explains the links of the design, whose costs and lengths that sheet repeats.
// It returns the sites at which a straight link has changed its length.
func (r *review) consultBuildList() (changedEnds map[string]bool) {
	changedEnds = map[string]bool{}
	if !slices.Contains(r.verdicts, unexplained) {
		return changedEnds
	}
	rows := listed(r.BuildList)
	links := r.scenario.Links
	parallel := map[[2]string]int{}
	for i := range links {
		if pair := pairOf(links[i].Source, links[i].Target); rows[pair] != nil {
			parallel[pair]++
		}
	}
	stale, edited := 0, 0
	for i := range links {
		pair := pairOf(links[i].Source, links[i].Target)
		was := rows[pair]
		if was == nil || r.verdicts[i] != unexplained {
			continue
		}
		isSameCost := SameCost(was.cost, *links[i].Cost)
		isSameLength := was.basis == guessed || math.Abs(was.km-r.lengths[i].Km) <= halfMetre
		switch {
		case !isSameCost && parallel[pair] > 1:
			continue // the row may be another link's
		case !isSameCost:
			r.verdicts[i] = costEdited
		case !isSameLength:
			r.verdicts[i] = lengthEdited
		default:
			r.verdicts[i] = untouched
			stale++
			continue
		}
		edited++
		if !isSameLength && r.basis(i) == straight {
			changedEnds[pair[0]], changedEnds[pair[1]] = true, true
		}
	}
	if stale > 0 && edited == 0 {
		r.explainRest(untouched) // these costs missed their price before they were exported
	}
	return changedEnds
}
