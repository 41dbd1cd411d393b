package assemble

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/round"
	"github.com/twinpath/twinpath/solver/internal/topology"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// Measure is the user's word for setting stated lengths aside.
const Measure = "measure"

// likelyUnits are those that a length without a unit is tried in.
var likelyUnits = []table.Unit{
	table.Kilometre, table.Metre, table.UnitOf("ft"), table.UnitOf("mi"), table.UnitOf("nmi"),
}

func (a *Assembly) kmBetween(p, q []float64) float64 { return geometry.KmBetween(p, q, a.scale()) }

func (a *Assembly) site(id string) *solver.Node { return &a.Nodes[a.index.byID[id]] }

// A comparison is a stated length beside the one on the map.
type comparison struct {
	*entry
	onMap  float64
	isBent bool // its line follows the ground, where a straight one may be only a sketch
}

func (r *tableReader) compare(e *entry) comparison {
	c := comparison{entry: e}
	for _, part := range e.parts() {
		c.isBent = c.isBent || len(part) > 2
		for i := range len(part) - 1 {
			c.onMap += r.kmBetween(part[i], part[i+1])
		}
	}
	if e.parts() != nil || !e.isNamed() {
		return c
	}
	a, b := r.site(e.link.Source), r.site(e.link.Target)
	if r.Frame.OnPlane && a.Plane != nil && b.Plane != nil || a.Geo != nil && b.Geo != nil {
		c.onMap = r.kmBetween(topology.PositionOf(a), topology.PositionOf(b))
	}
	return c
}

func (c comparison) ratio() float64 { return *c.link.Length / c.onMap }

// agrees allows for slack and detours, and for positions and lengths that are rounded.
func (c comparison) agrees(km float64) bool {
	const roundingKm = 0.05
	longest := 5 * c.onMap
	if c.isBent {
		longest = 1.3 * c.onMap
	}
	return km <= longest+roundingKm && (km >= 0.9*c.onMap || km > 0.3*c.onMap && c.onMap-km < roundingKm)
}

// checkLengths holds stated lengths against the map. Where they would set a cost and the map contradicts them, it asks.
func (r *tableReader) checkLengths(entries []entry) error {
	const shortestKm = 0.005
	var compared, odd []comparison
	for i := range entries {
		halt.Check(r.ctx)
		e := &entries[i]
		if e.link.Length == nil && (!e.isNamed() || e.link.Route != nil || e.parts() == nil) {
			continue
		}
		switch c := r.compare(e); {
		case e.link.Length == nil: // its parts form no route
			e.link.Length = new(round.Millionths(c.onMap))
		case c.onMap < shortestKm || r.Frame.OnPlane && r.KmPerUnit == 0:
		case *e.link.Length == 0:
			e.link.Length = nil
			r.remark("A length of 0 is taken as unknown, and measured on the map", e.row.Where())
		case c.agrees(*e.link.Length):
			compared = append(compared, c)
		default:
			compared, odd = append(compared, c), append(odd, c)
		}
	}
	areMostOdd := 2*len(odd) > len(compared)
	if areMostOdd && r.Options.LengthUnit == "" && r.adoptUnit(entries, compared) {
		return nil
	}
	for _, c := range odd {
		isAnswered := r.Options.LengthUnit == table.Kilometre.Name || r.Options.LengthUnit != "" && c.unitless
		if c.lacksCost() && !isAnswered && (areMostOdd || c.ratio() > 100 || c.ratio() < 0.01) {
			return c.row.Pinpoint(r.askLength(c, areMostOdd))
		}
		r.remark("Lengths that disagree with the map are kept as they are written",
			fmt.Sprintf("%s has %s against %s", c.row.Where(), distance(*c.link.Length), distance(c.onMap)))
	}
	return nil
}

// adoptUnit takes the unit in which nearly all lengths without one are those of their own lines.
func (r *tableReader) adoptUnit(entries []entry, compared []comparison) bool {
	at := slices.IndexFunc(likelyUnits, func(unit table.Unit) bool {
		fitting := 0
		for _, c := range compared {
			if ratio := c.ratio() * unit.Km; c.unitless && c.parts() != nil && ratio > 0.95 && ratio < 1.1 {
				fitting++
			}
		}
		return 10*fitting >= 9*len(compared)
	})
	if at < 0 {
		return false
	}
	unit := likelyUnits[at]
	for i := range entries {
		if e := &entries[i]; e.unitless && e.link.Length != nil {
			e.link.Length = new(inKm(*e.link.Length, unit))
		}
	}
	r.reading.Units[table.Length] = unit.Name
	r.Table.Notice("The lengths under %s are read in %s, since only so do they agree with their lines.",
		text.Quote(r.Table.Heading(table.Length)), unit.Name)
	return true
}

func (r *tableReader) askLength(c comparison, mayBeUnit bool) error {
	var answers []text.Answer
	for _, unit := range likelyUnits {
		if c.unitless && mayBeUnit && unit != table.Kilometre && c.agrees(*c.link.Length*unit.Km) {
			label := words.Number(*c.link.Length) + " " + unit.Name
			answers = append(answers, text.Answer{Label: label, Value: unit.Name})
		}
	}
	answers = append(answers,
		text.Answer{Label: "About " + distance(c.onMap) + ": measure all links on the map", Value: Measure},
		text.Answer{Label: distance(*c.link.Length) + ": keep the lengths as they are", Value: table.Kilometre.Name})
	what := "its sites are %s apart"
	if c.parts() != nil {
		what = "its line is %s long"
	}
	fault := text.Faultf(c.row.Line, "%s would be %s, but "+what,
		r.Table.Cite(c.row, table.Length), distance(*c.link.Length), distance(c.onMap))
	fault.Question = "How long is the link in " + c.row.Where() + "?"
	return fault.Asking("lengthUnit", answers...)
}

// distance writes km to three digits, in metres below one.
func distance(km float64) string {
	unit := table.Kilometre
	if km < 1 {
		unit = table.Metre
	}
	v := km / unit.Km
	if v < 100 {
		v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 3, 64), 64) // it is a number
		return words.Number(v) + " " + unit.Name
	}
	return words.Number(math.Round(v)) + " " + unit.Name
}
