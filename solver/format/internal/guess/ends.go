package guess

import (
	"math"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// checkEnds drops the guess that two attributes of drawn lines name their ends, if the map says otherwise.
// Maps use "source" for who surveyed a line, and "from" and "to" for house numbers.
func checkEnds(t *table.Table, sites names) {
	if t.IsChosen(table.Source) || t.IsChosen(table.Target) {
		return
	}
	sources, _ := t.Count(t.Column(table.Source), sites.has)
	targets, all := t.Count(t.Column(table.Target), sites.has)
	var why string
	switch {
	case all == 0 || min(sources, targets) > 0 && sources+targets >= all:
		return
	case len(sites) > 0 && sources+targets == 0:
		why = "they name none of the sites"
	case !isExplicit(t) && !areAtTheirEnds(t):
		why = "the lines do not meet where these names say"
	default:
		return
	}
	t.Notice("%s and %s are kept as data, and the lines are joined by position: %s. "+
		"Map these columns to read them as the ends.",
		text.Quote(t.Heading(table.Source)), text.Quote(t.Heading(table.Target)), why)
	delete(t.Roles, table.Source)
	delete(t.Roles, table.Target)
}

// isExplicit finds the two headers that nobody types above house numbers or surveyors.
func isExplicit(t *table.Table) bool {
	isOwn := func(role table.Role) bool { return table.Fold(t.Heading(role)) == string(role) }
	return t.ByHand && isOwn(table.Source) && isOwn(table.Target)
}

// A namedLine may be drawn from either of its ends.
type namedLine struct {
	names [2]string
	ends  [2][2]float64
}

func distance(p, q [2]float64) float64 { return math.Hypot(p[0]-q[0], p[1]-q[1]) }

// shared counts the names that two lines have in common, and their ends that lie close together.
// A loose drawing may miss by half a line; with more, both ends of two lines in a row would be close.
func (a namedLine) shared(b namedLine) (names, ends int) {
	near := min(distance(a.ends[0], a.ends[1]), distance(b.ends[0], b.ends[1])) / 2
	for i := range 2 {
		if a.names[i] == b.names[0] || a.names[i] == b.names[1] {
			names++
		}
		if min(distance(a.ends[i], b.ends[0]), distance(a.ends[i], b.ends[1])) <= near {
			ends++
		}
	}
	return names, ends
}

// areAtTheirEnds reports whether, with few exceptions, lines that share a name meet, and lines that meet share a name.
func areAtTheirEnds(t *table.Table) bool {
	lastNamed := map[string]namedLine{}
	lastAt := map[[2]float64]namedLine{}
	held, broken := 0, 0
	tally := func(holds bool) {
		if holds {
			held++
		} else {
			broken++
		}
	}
	for _, row := range t.Rows {
		source, target := row.At(t.Column(table.Source)).Text, row.At(t.Column(table.Target)).Text
		if !isLine(row) || len(row.Shape.Lines) > 1 || source == "" || target == "" {
			continue
		}
		route := row.Shape.Lines[0]
		line := namedLine{
			names: [2]string{table.Fold(source), table.Fold(target)},
			ends:  [2][2]float64{[2]float64(route[0]), [2]float64(route[len(route)-1])},
		}
		if line.names[0] == line.names[1] {
			tally(line.ends[0] == line.ends[1])
			continue
		}
		for i := range 2 {
			if other, found := lastNamed[line.names[i]]; found {
				names, ends := line.shared(other)
				tally(ends >= names)
			}
			if other, found := lastAt[line.ends[i]]; found {
				names, _ := line.shared(other)
				tally(names > 0)
			}
		}
		for i := range 2 {
			lastNamed[line.names[i]], lastAt[line.ends[i]] = line, line
		}
	}
	return 3*broken <= held
}
