package library

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
	"github.com/twinpath/twinpath/solver/plan"
)

var tspSections = []string{"NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION", fixedEdges}

type tspReader struct {
	solver.Scenario
	ctx     context.Context
	header  map[string]string
	section string
	points  map[string][]float64 // by site
	weights []float64
	fixed   []string // the ends of the links that must be built, pair by pair
	notices []string
}

// TSPLIB reads a symmetric instance, with a link for every pair at the library's own distance.
func TSPLIB(ctx context.Context, data []byte) (s *solver.Scenario, notices []string, err error) {
	r := &tspReader{ctx: ctx, header: map[string]string{}, points: map[string][]float64{}}
	line := 0
	for row := range strings.Lines(string(data)) {
		halt.Check(ctx)
		line++
		if err := r.read(strings.TrimSpace(row), line, len(data)); err != nil {
			return nil, nil, err
		}
	}
	if r.Nodes == nil {
		return nil, nil, text.Faultf(0, "there is no DIMENSION")
	}
	if kind := r.header["EDGE_WEIGHT_TYPE"]; kind != "EXPLICIT" {
		notices, err = r.linkByDistance(kind)
	} else {
		err = r.linkByMatrix(r.header["EDGE_WEIGHT_FORMAT"])
	}
	if err == nil {
		err = r.requireFixed()
	}
	return &r.Scenario, append(r.notices, notices...), err
}

func (r *tspReader) read(row string, line, size int) (err error) {
	if row == "" {
		return nil
	}
	if strings.IndexByte("0123456789+-.", row[0]) >= 0 {
		return r.readNumbers(strings.Fields(row), line)
	}
	key, value, _ := strings.Cut(row, ":")
	key = strings.ToUpper(strings.TrimSpace(key))
	if key == "FIXED_EDGES" { // as linhp318 has it
		key = fixedEdges
	}
	value = strings.TrimSpace(value)
	r.section = key
	r.header[key] = strings.ToUpper(value)
	switch {
	case key == "NAME":
		r.Name = value
	case key == "DIMENSION" && r.Nodes == nil:
		r.Nodes, err = numberedSites(value, line, size)
	case key == "TYPE" && !strings.HasPrefix(r.header[key], "TSP"):
		err = text.Faultf(line,
			"the type %s is not supported: only TSP has the same distance both ways and nothing more",
			text.Quote(value))
	case strings.HasSuffix(key, "_SECTION") && !slices.Contains(tspSections, key):
		r.notices = append(r.notices, fmt.Sprintf("Skipped the section %s.", text.Quote(key)))
	}
	return err
}

func (r *tspReader) readNumbers(fields []string, line int) error {
	values, err := numbers(fields, line)
	switch {
	case err != nil:
		return err
	case r.section == "EDGE_WEIGHT_SECTION":
		r.weights = append(r.weights, values...)
		return nil
	case r.section == fixedEdges:
		return r.readFixed(fields, line)
	case r.section != "NODE_COORD_SECTION" && r.section != "DISPLAY_DATA_SECTION":
		return nil
	case len(values) < 3:
		return text.Faultf(line, "expected a node and its two coordinates")
	}
	v, err := site(r.Nodes, fields[0], line)
	if err == nil && r.section == "DISPLAY_DATA_SECTION" {
		v.Draw = &solver.Drawing{X: values[1], Y: -values[2]}
	} else if err == nil {
		r.points[v.ID] = append(values[1:], 0)
	}
	return err
}

// distances are TSPLIB's own, with its rounding.
var distances = map[string]func(a, b []float64) float64{
	"EUC_2D": func(a, b []float64) float64 { return math.Round(math.Hypot(a[0]-b[0], a[1]-b[1])) },
	"EUC_3D": func(a, b []float64) float64 {
		return math.Round(math.Hypot(math.Hypot(a[0]-b[0], a[1]-b[1]), a[2]-b[2]))
	},
	"CEIL_2D": func(a, b []float64) float64 { return math.Ceil(math.Hypot(a[0]-b[0], a[1]-b[1])) },
	"MAN_2D":  func(a, b []float64) float64 { return math.Round(math.Abs(a[0]-b[0]) + math.Abs(a[1]-b[1])) },
	"MAX_2D":  func(a, b []float64) float64 { return math.Round(max(math.Abs(a[0]-b[0]), math.Abs(a[1]-b[1]))) },
	"ATT": func(a, b []float64) float64 {
		return math.Ceil(math.Sqrt(((a[0]-b[0])*(a[0]-b[0]) + (a[1]-b[1])*(a[1]-b[1])) / 10))
	},
	"GEO": func(a, b []float64) float64 {
		const radius, radian = 6378.388, 3.141592 / 180
		latA, latB := degrees(a[0])*radian, degrees(b[0])*radian
		q := math.Cos((degrees(a[1]) - degrees(b[1])) * radian)
		return math.Trunc(radius*math.Acos(min(1, ((1+q)*math.Cos(latA-latB)-(1-q)*math.Cos(latA+latB))/2)) + 1)
	},
}

// degrees reads DDD.MM, in which the decimals are minutes.
func degrees(v float64) float64 { return math.Trunc(v) + (v-math.Trunc(v))*5/3 }

func (r *tspReader) linkByDistance(kind string) (notices []string, err error) {
	distance := distances[kind]
	if distance == nil {
		return nil, text.Faultf(0, "the EDGE_WEIGHT_TYPE %s is not supported", text.Quote(kind))
	}
	if len(r.points) < len(r.Nodes) {
		return nil, text.Faultf(0, "the file declares %d nodes and places %d; it may have been cut short",
			len(r.Nodes), len(r.points))
	}
	for v := range r.Nodes {
		if at := r.points[r.Nodes[v].ID]; kind == "GEO" {
			r.Nodes[v].Geo = &solver.LonLat{Lon: degrees(at[1]), Lat: degrees(at[0])}
		} else {
			r.Nodes[v].Plane = &solver.Point{X: at[0], Y: at[1]}
		}
	}
	if err := r.Validate(); err != nil {
		return nil, err
	}
	allPairs := len(r.Nodes) <= plan.MostSitesForAllPairs
	r.Links, err = plan.SuggestContext(r.ctx, &r.Scenario, allPairs)
	if !allPairs {
		notices = append(notices, fmt.Sprintf(
			"All pairs of %s would be too many, so links to neighbours were suggested.",
			words.Count(len(r.Nodes), "site")))
	}
	for i, link := range r.Links {
		cost := distance(r.points[link.Source], r.points[link.Target])
		r.Links[i] = solver.Link{Source: link.Source, Target: link.Target, Cost: &cost, Suggested: !allPairs}
	}
	return notices, err
}

// A triangle by columns is the other triangle by rows.
var byRows = strings.NewReplacer(
	"UPPER_COL", "LOWER_ROW",
	"LOWER_COL", "UPPER_ROW",
	"UPPER_DIAG_COL", "LOWER_DIAG_ROW",
	"LOWER_DIAG_COL", "UPPER_DIAG_ROW",
)

// columnsOf tells which columns each row of a matrix lists. It returns nil for an unknown layout.
func columnsOf(layout string, n int) func(row int) (from, to int) {
	switch byRows.Replace(layout) {
	case "FULL_MATRIX":
		return func(int) (int, int) { return 0, n }
	case "UPPER_ROW":
		return func(row int) (int, int) { return row + 1, n }
	case "UPPER_DIAG_ROW":
		return func(row int) (int, int) { return row, n }
	case "LOWER_ROW":
		return func(row int) (int, int) { return 0, row }
	case "LOWER_DIAG_ROW":
		return func(row int) (int, int) { return 0, row + 1 }
	}
	return nil
}

func (r *tspReader) linkByMatrix(layout string) error {
	n := len(r.Nodes)
	columns := columnsOf(layout, n)
	if columns == nil {
		return text.Faultf(0, "the EDGE_WEIGHT_FORMAT %s is not supported", text.Quote(layout))
	}
	wanted := 0
	for row := range n {
		from, to := columns(row)
		wanted += to - from
	}
	if wanted != len(r.weights) {
		return text.Faultf(0, "a %s of %d nodes has %d numbers, and the file has %d", layout, n, wanted, len(r.weights))
	}
	r.Links = make([]solver.Link, 0, n*(n-1)/2)
	next := 0
	for row := range n {
		from, to := columns(row)
		for column := from; column < to; column++ {
			weight := &r.weights[next]
			next++
			if layout == "FULL_MATRIX" && *weight != r.weights[column*n+row] {
				return text.Faultf(0, "the distance from %d to %d differs from the distance back", row+1, column+1)
			}
			if column > row || column < row && layout != "FULL_MATRIX" {
				source, target := r.Nodes[min(row, column)].ID, r.Nodes[max(row, column)].ID
				r.Links = append(r.Links, solver.Link{Source: source, Target: target, Cost: weight})
			}
		}
	}
	return nil
}
