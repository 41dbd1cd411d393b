package edits

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/plan"
)

// The columns that record how a link was priced. Underscores are added if the user has such a name.
const (
	costColumn  = "priced_cost"
	kmColumn    = "priced_km"
	unitsColumn = "priced_units" // a length on a plane, whose scale a CSV file does not keep
	basisColumn = "priced_by"
)

var allColumns = []string{costColumn, kmColumn, unitsColumn, basisColumn}

// IsRecordColumn reports whether a user's column would be taken for a part of the record.
func IsRecordColumn(name string) bool {
	return slices.Contains(allColumns, strings.TrimRight(name, "_"))
}

// A basis is where a link's length comes from.
type basis string

const (
	straight basis = ""
	routed   basis = "route"
	stated   basis = "length"
	guessed  basis = "estimate"
)

func basisOf(link *solver.Link, length plan.Length) basis {
	switch {
	case length.Estimated:
		return guessed
	case link.Length != nil:
		return stated
	case len(link.Route) >= 2:
		return routed
	}
	return straight
}

// A record is what a link that follows length was written with.
type record struct {
	cost    *float64
	km      float64
	basis   basis
	onPlane bool
}

// A Recorder writes the records of a scenario's links.
type Recorder struct {
	scenario *solver.Scenario
	lengths  []plan.Length
	onGlobe  bool
	suffix   string
}

// NewRecorder returns nil if no cost follows length.
func NewRecorder(s *solver.Scenario) *Recorder {
	if !slices.ContainsFunc(s.Links, isPricedByLength) {
		return nil
	}
	r := &Recorder{scenario: s, lengths: plan.Lengths(s), onGlobe: plan.OnGlobe(s)}
	for i := range s.Links {
		for _, field := range s.Links[i].Data {
			if IsRecordColumn(field.Name) {
				r.suffix = max(r.suffix, field.Name[len(strings.TrimRight(field.Name, "_")):]+"_")
			}
		}
	}
	return r
}

// Append adds the records to a table of the links from the first on. They come last, out of the user's way.
func (r *Recorder) Append(ctx context.Context, links *table.Table, first int) {
	var records table.Table
	for i := range links.Rows {
		halt.Check(ctx)
		records.Rows = records.Rows[:0]
		record := records.Add(0)
		r.write(&records, first+i)
		if row := &links.Rows[i]; len(record.Cells) > 0 {
			row.Cells = append(row.Cells, make([]table.Cell, len(links.Header)-len(row.Cells))...)
			row.Cells = append(row.Cells, record.Cells...)
		}
	}
	links.Header = append(links.Header, records.Header...)
}

func (r *Recorder) write(t *table.Table, index int) {
	link := &r.scenario.Links[index]
	if !plan.FollowsLength(*link) {
		return
	}
	if link.Cost != nil {
		t.Set(costColumn+r.suffix, table.Number(*link.Cost))
	}
	km := r.lengths[index].Km
	by := basisOf(link, r.lengths[index])
	switch {
	case by == guessed:
	case by == stated || r.onGlobe:
		t.Set(kmColumn+r.suffix, tenDigits(km))
	default:
		t.Set(unitsColumn+r.suffix, tenDigits(km/cmp.Or(r.scenario.KmPerUnit, 1)))
	}
	t.Set(basisColumn+r.suffix, table.Text(string(by)))
}

func tenDigits(v float64) table.Cell {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 10, 64), 64) // at worst it is infinite
	return table.Number(min(rounded, math.MaxFloat64))
}

// recordColumns maps the names under which the tables hold records to their columns.
func recordColumns(headers [][]string) map[string]string {
	all := map[string]string{}
	for _, header := range headers {
		names := slices.DeleteFunc(slices.Clone(header), func(name string) bool { return !IsRecordColumn(name) })
		if len(names) < 2 || !slices.Contains(header, string(table.CostFrom)) {
			continue // not ours
		}
		for _, name := range names {
			all[name] = strings.TrimRight(name, "_")
		}
	}
	return all
}

// takeRecords removes the records from the links' data, where a reader leaves them.
// It returns nil if there are none.
func takeRecords(s *solver.Scenario, headers [][]string) []*record {
	columns := recordColumns(headers)
	if len(columns) == 0 {
		return nil
	}
	records := make([]*record, len(s.Links))
	hasCosts := false
	for i := range s.Links {
		link := &s.Links[i]
		var r record
		measured := false
		link.Data = slices.DeleteFunc(link.Data, func(field solver.Field) bool {
			column, isOurs := columns[field.Name]
			if isOurs {
				value := tree.Value{Raw: []byte(field.Value)}
				measured = r.set(column, value.Text(), cmp.Or(s.KmPerUnit, 1)) || measured
			}
			return isOurs
		})
		if len(link.Data) == 0 {
			link.Data = nil
		}
		if measured || r.basis == guessed {
			records[i] = &r
			hasCosts = hasCosts || r.cost != nil
		}
	}
	if !hasCosts {
		return nil
	}
	return records
}

// set takes one cell, and reports whether that gave the length.
func (r *record) set(column, text string, kmPerUnit float64) (isLength bool) {
	v, isAmount := amount(text)
	switch {
	case column == basisColumn && slices.Contains([]basis{routed, stated, guessed}, basis(text)):
		r.basis = basis(text)
	case !isAmount || column == basisColumn:
	case column == costColumn:
		r.cost = &v
	case column == unitsColumn:
		r.km, r.onPlane = v*kmPerUnit, true
		return true
	default:
		r.km = v
		return true
	}
	return false
}

// amount reads a number that we wrote, which has either decimal mark and no thousands.
func amount(text string) (float64, bool) {
	v, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return v, err == nil && v >= 0 && !math.IsInf(v, 0)
}
