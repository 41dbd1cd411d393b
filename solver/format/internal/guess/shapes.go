package guess

import (
	"context"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// shapeRole is the role of a column of shapes in each kind of table.
var shapeRole = map[table.Kind]table.Role{table.Sites: table.Place, table.Links: table.Route}

// Shapes reads a column of WKT. In a typed table, points are then sites and lines are links, whatever
// its header suggests. If it has both, the points are returned as a table of their own.
func Shapes(ctx context.Context, t *table.Table) (points *table.Table, err error) {
	column := shapeColumn(t)
	if column < 0 {
		return nil, nil
	}
	if err := parseShapes(ctx, t, column); err != nil {
		return nil, err
	}
	centres := settlePolygons(t)
	if !t.ByHand || t.Exact {
		return nil, nil
	}
	hasLines, hasPoints := slices.ContainsFunc(t.Rows, isLine), slices.ContainsFunc(t.Rows, isPoint)
	switch {
	case hasLines && hasPoints:
		points = new(*t)
		points.Rows = slices.DeleteFunc(slices.Clone(t.Rows), func(row table.Row) bool { return !isPoint(row) })
		points.Notices = nil
		points.NoteCentres(centres)
		t.Rows = slices.DeleteFunc(t.Rows, isPoint)
		drawnAs(points, table.Sites, column)
		drawnAs(t, table.Links, column)
		return points, nil
	case t.Choices.Kind != "":
		drawnAs(t, t.Kind, column)
	case hasLines:
		drawnAs(t, table.Links, column)
	case hasPoints:
		drawnAs(t, table.Sites, column)
	}
	t.NoteCentres(centres)
	return nil, nil
}

// settlePolygons moves the polygons that stand for sites to their centres, and counts them. It skips the others.
func settlePolygons(t *table.Table) (centres int) {
	if !t.ByHand || t.Takes(table.Source, table.Target) {
		return 0
	}
	isPolygon := func(row table.Row) bool { return row.Shape != nil && !isLine(row) && !isPoint(row) }
	var polygons, others []*shape.Shape
	for _, row := range t.Rows {
		if isPolygon(row) {
			polygons = append(polygons, row.Shape)
		} else if row.Shape != nil {
			others = append(others, row.Shape)
		}
	}
	if polygons == nil {
		return 0
	}
	level, hasLevels := table.Recogniser{Choices: t.Choices}.Roles(table.Sites, t.Header)[table.Level]
	areSites := shape.AreSites(polygons, others)
	var skipped []string
	t.Rows = slices.DeleteFunc(t.Rows, func(row table.Row) bool {
		if !isPolygon(row) {
			return false
		}
		if !areSites[centres+len(skipped)] && (!hasLevels || !table.IsNeeded(row.At(level).Text)) {
			skipped = append(skipped, row.Where())
			return true
		}
		*row.Shape = shape.Shape{Points: [][]float64{row.Shape.Centre()}, System: row.Shape.System}
		centres++
		return false
	})
	if skipped != nil {
		t.Notice("Skipped %s with neither a point nor a line: %s.",
			words.Count(len(skipped), "shape"), words.List(skipped))
	}
	return centres
}

// parseShapes leaves a row without a shape if that cannot be read. It is a fault if then nothing is left to go by.
func parseShapes(ctx context.Context, t *table.Table, column int) error {
	var first *text.Error
	var unreadable []string
	meansLines := false
	for i := range t.Rows {
		halt.Check(ctx)
		row := &t.Rows[i]
		written := row.At(column).Text
		if row.Shape != nil || !shape.Looks(written) {
			continue
		}
		var err error
		row.Shape, err = shape.Parse(written)
		if err == nil {
			continue
		}
		if first == nil {
			first = text.Faultf(row.Line, "%s under %s cannot be read: %v",
				text.Quote(written), text.Quote(t.Header[column]), err)
			meansLines = strings.Contains(strings.ToUpper(written), "LINESTRING")
		}
		unreadable = append(unreadable, row.Where())
	}
	switch {
	case first == nil:
		return nil
	case !t.Exact && (t.IsMap() || t.Takes(table.Source, table.Target)):
		t.Notice("Left out %s that cannot be read: %s. %s.",
			words.Count(len(unreadable), "shape"), words.List(unreadable), first.Cause)
		return nil
	case meansLines && t.ByHand && !t.Exact && t.Choices.Kind == "":
		drawnAs(t, table.Links, column)
	}
	return first.Asking("columns")
}

func isLine(row table.Row) bool { return row.Shape != nil && len(row.Shape.Lines) > 0 }

func isPoint(row table.Row) bool {
	return row.Shape != nil && len(row.Shape.Points) > 0 && !isLine(row)
}

func shapeColumn(t *table.Table) int {
	role := shapeRole[t.Kind]
	column, found := table.Recogniser{Choices: t.Choices}.Roles(t.Kind, t.Header)[role]
	switch {
	case found && holdsShapes(t, column) && (!t.Exact || role == table.Route):
		return column
	case t.IsChosen(role) || t.Exact || !t.ByHand:
		return -1
	}
	for column, name := range t.Header {
		if holdsShapes(t, column) && !table.IsUsers(name) {
			return column
		}
	}
	return -1
}

func drawnAs(t *table.Table, kind table.Kind, column int) {
	t.Kind = kind
	t.Roles = table.Recogniser{Choices: t.Choices}.Roles(kind, t.Header)
	delete(t.Roles, t.RoleOf(column))
	t.Roles[shapeRole[kind]] = column
}
