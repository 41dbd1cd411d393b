package shape

import (
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/tree"
)

// AddEsri adds a geometry in the JSON of ArcGIS. If isFlat is set, a third number is a measure and no height.
func (s *Sketch) AddEsri(geometry tree.Value, isFlat bool) {
	members := geometry.Map()
	s.System = SystemOfJSON(members["spatialReference"])
	isFlat = isFlat || members["hasM"].Kind() == 't' && members["hasZ"].Kind() != 't'
	if x := members["x"].Text(); x != "" && x != "NaN" {
		s.AddPoint(Position([]string{x, members["y"].Text(), members["z"].Text()}))
	}
	for _, position := range esriPath(members["points"], isFlat) {
		s.AddPoint(position)
	}
	for _, name := range []string{"paths", "curvePaths"} {
		for path := range members[name].Items() {
			s.AddLine(esriPath(path, isFlat))
		}
	}
	for _, name := range []string{"rings", "curveRings"} {
		s.AddArea(esriPath(members[name].First(), isFlat))
	}
}

// esriPath reads positions and circular arcs. Other curves give a position that is nil.
func esriPath(path tree.Value, isFlat bool) (line [][]float64) {
	for step := range path.Items() {
		arc := PositionsOfJSON(step.Member("c")) // its end, and a point on the way
		if len(arc) == 2 && !slices.ContainsFunc(arc, isMissing) && len(line) > 0 && line[len(line)-1] != nil {
			line = appendArc(line, arc[1], arc[0])
		} else {
			line = append(line, PositionOfJSON(step))
		}
	}
	for i := range line {
		if isFlat && line[i] != nil {
			line[i] = line[i][:2]
		}
	}
	return line
}
