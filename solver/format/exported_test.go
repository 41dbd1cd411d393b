package format_test

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/plan"
)

// An ownExport is a scenario's files as lines of text, for a test to edit as a user would.
// Every format has a line for each site and link. A workbook's are rows with tabs.
type ownExport struct {
	t        *testing.T
	kind     format.Format
	scenario *solver.Scenario
	parts    [][]string // files or sheets
	sheets   []string
}

var editableFormats = []format.Format{format.XLSX, format.GeoJSON, format.KML, format.GraphML, format.CSV}

// exportOf writes a scenario with a design. Without records it is as the first release wrote it.
func exportOf(t *testing.T, s *solver.Scenario, kind format.Format, withRecords bool) *ownExport {
	e := &ownExport{t: t, kind: kind, scenario: s}
	shown := *s
	shown.Links = slices.Clone(s.Links)
	for i := range shown.Links {
		if !withRecords && plan.FollowsLength(s.Links[i]) {
			shown.Links[i].CostFrom = "was-" + s.Links[i].CostFrom
		}
	}
	result := &solver.Result{Status: solver.Feasible} // of every other link
	for i := 0; i < len(s.Links); i += 2 {
		link := &s.Links[i]
		chosen := solver.ChosenLink{Index: i, Source: link.Source, Target: link.Target, Cost: *link.Cost}
		result.Links = append(result.Links, chosen)
	}
	var texts []string
	switch kind {
	case format.CSV:
		for _, name := range []string{"links", "sites"} {
			out := format.Output{Format: kind, Table: name, Decimal: "point"}
			texts = append(texts, written(t, &shown, result, out))
		}
	case format.XLSX:
		texts = e.sheetsOf(written(t, &shown, result, format.Output{Format: kind}))
	default:
		texts = append(texts, written(t, &shown, result, format.Output{Format: kind}))
	}
	for _, text := range texts {
		e.parts = append(e.parts, strings.Split(strings.ReplaceAll(text, "was-", ""), "\n"))
	}
	return e
}

func (e *ownExport) check(err error) {
	if err != nil {
		e.t.Fatal(err)
	}
}

func (e *ownExport) sheetsOf(workbook string) (texts []string) {
	book, err := excelize.OpenReader(strings.NewReader(workbook))
	e.check(err)
	e.sheets = book.GetSheetList()
	for _, name := range e.sheets {
		rows, err := book.GetRows(name, excelize.Options{RawCellValue: true})
		e.check(err)
		var lines []string
		for _, row := range rows {
			lines = append(lines, strings.Join(row, "\t"))
		}
		texts = append(texts, strings.Join(lines, "\n"))
	}
	return texts
}

func (e *ownExport) workbook() string {
	book := excelize.NewFile()
	for part, name := range e.sheets {
		_, err := book.NewSheet(name)
		e.check(err)
		for row, line := range e.parts[part] {
			var cells []any
			for text := range strings.SplitSeq(line, "\t") {
				if v, err := strconv.ParseFloat(text, 64); err == nil {
					cells = append(cells, v)
				} else {
					cells = append(cells, text)
				}
			}
			e.check(book.SetSheetRow(name, "A"+strconv.Itoa(row+1), &cells))
		}
	}
	e.check(book.DeleteSheet("Sheet1"))
	var file strings.Builder
	e.check(book.Write(&file))
	return file.String()
}

var (
	commaAtEnd      = regexp.MustCompile(`\},*\n\]\}`)
	featureUnjoined = regexp.MustCompile(`\}\n\{"type":"Feature"`)
)

func (e *ownExport) readBack() *format.Import {
	var texts []string
	for _, lines := range e.parts {
		text := commaAtEnd.ReplaceAllString(strings.Join(lines, "\n"), "}\n]}")
		texts = append(texts, featureUnjoined.ReplaceAllString(text, "},\n"+`{"type":"Feature"`))
	}
	if e.kind == format.XLSX {
		texts = []string{e.workbook()}
	}
	imported, err := read(format.Options{Draft: true, Decimal: "point"}, texts...)
	e.check(err)
	return imported
}

// line finds the last line with a text, and so not that of a build list. It passes over the legend of a KML file.
func (e *ownExport) line(hasText func(line string) bool) *string {
	isWanted := func(line string) bool { return hasText(line) && !strings.HasPrefix(line, "<description>") }
	for _, lines := range slices.Backward(e.parts) {
		if at := slices.IndexFunc(lines, isWanted); at >= 0 {
			return &lines[at]
		}
	}
	e.t.Fatalf("no such line in %q", e.parts)
	return nil
}

func (e *ownExport) link(index int) *string {
	return e.line(func(line string) bool { return strings.Contains(line, e.scenario.Links[index].ID) })
}

func digits(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }

func (e *ownExport) replace(line *string, old, with string) {
	if !strings.Contains(*line, old) {
		e.t.Fatalf("no %q in %s", old, *line)
	}
	*line = strings.Replace(*line, old, with, 1)
}

// setCost takes "" for an empty cell.
func (e *ownExport) setCost(index int, cost string) {
	if cost == "" && e.kind == format.GeoJSON {
		cost = "null"
	}
	e.replace(e.link(index), digits(*e.scenario.Links[index].Cost), cost)
}

// move changes only the site's own line, and so leaves its links behind on a map.
func (e *ownExport) move(site int, lon, lat float64) {
	node := e.scenario.Nodes[site]
	line := e.line(func(line string) bool { return strings.Contains(line, node.Label) })
	e.replace(line, digits(node.Geo.Lon), digits(lon))
	e.replace(line, digits(node.Geo.Lat), digits(lat))
}

func (e *ownExport) reverseLinks() {
	for low, high := 0, len(e.scenario.Links)-1; low < high; low, high = low+1, high-1 {
		a, b := e.link(low), e.link(high)
		*a, *b = *b, *a
	}
}
