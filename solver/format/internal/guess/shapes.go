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
	var areas []string
	kept := t.Rows[:0]
	for _, row := range t.Rows {
		if t.ByHand && row.Shape != nil && !isLine(row) && !isPoint(row) && !t.Takes(table.Source, table.Target) {
			areas = append(areas, row.Where())
			continue
		}
		kept = append(kept, row)
	}
	t.Rows = kept
	if areas != nil {
		t.Notice("Skipped %s with neither a point nor a line: %s.", words.Count(len(areas), "shape"), words.List(areas))
	}
	if !t.ByHand || t.Exact {
		return nil, nil
	}
	hasLines, hasPoints := slices.ContainsFunc(t.Rows, isLine), slices.ContainsFunc(t.Rows, isPoint)
	switch {
	case hasLines && hasPoints:
		points = new(*t)
		points.Rows = slices.DeleteFunc(slices.Clone(t.Rows), func(row table.Row) bool { return !isPoint(row) })
		points.Notices = nil
		t.Rows = slices.DeleteFunc(t.Rows, isPoint)
		drawnAs(points, table.Sites, column)
		drawnAs(t, table.Links, column)
	case t.Choices.Kind != "":
		drawnAs(t, t.Kind, column)
	case hasLines:
		drawnAs(t, table.Links, column)
	case hasPoints:
		drawnAs(t, table.Sites, column)
	}
	return points, nil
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
