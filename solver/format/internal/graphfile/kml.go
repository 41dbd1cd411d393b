package graphfile

import (
	"context"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// KML reads the placemarks of a KML file.
func KML(ctx context.Context, root *tree.Element) (*Document, error) {
	m := mapReader{Document: newDocument()}
	m.setSystem("CRS84")
	m.Name = root.Child("Document").Child("name").Text()
	for data := range root.Child("Document").Child("ExtendedData").All("Data") {
		if data.Attr("name") == SettingsName {
			m.Settings = data.Child("value").Text()
		}
	}
	for placemark := range root.All("Placemark") {
		halt.Check(ctx)
		if err := m.add(m.placemark(placemark)); err != nil {
			return nil, err
		}
	}
	if root.Find("NetworkLink") != nil {
		m.Notices = append(m.Notices, "The file refers to other KML files, which were not fetched.")
	}
	return m.finish(), nil
}

func (m *mapReader) placemark(e *tree.Element) feature {
	f := feature{line: e.Line, other: e.Find("Polygon") != nil || e.Find("Model") != nil || e.Find("Track") != nil}
	if m.Settings == "" { // our own names only repeat the data
		f.set("name", table.Text(e.Child("name").Text()))
		f.set("description", table.Text(e.Child("description").Text()))
	}
	for data := range e.All("Data") {
		f.set(data.Attr("name"), table.Text(data.Child("value").Text()))
	}
	for data := range e.All("SimpleData") {
		f.set(data.Attr("name"), table.Text(data.Text()))
	}
	for point := range e.All("Point") {
		f.points = append(f.points, kmlPositions(point)...)
	}
	for line := range e.All("LineString") {
		f.lines = append(f.lines, kmlPositions(line))
	}
	return f
}

var spacedComma = regexp.MustCompile(`\s*,\s*`)

func kmlPositions(shape *tree.Element) (all [][]float64) {
	for tuple := range strings.FieldsSeq(spacedComma.ReplaceAllString(shape.Child("coordinates").Text(), ",")) {
		all = append(all, Position(strings.Split(tuple, ",")))
	}
	return all
}

// Position reads two or three numbers, or returns nil. A height of 0 says nothing, and is dropped.
func Position(numbers []string) (position []float64) {
	for i, number := range numbers {
		v, err := strconv.ParseFloat(number, 64)
		if err != nil || math.IsNaN(v) || math.IsInf(v, 0) || i > 2 {
			return nil
		}
		if i < 2 || v != 0 {
			position = append(position, v)
		}
	}
	return position
}
