package locate

import (
	"cmp"
	"context"
	"math"

	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// A form is how a table gives its positions.
type form int

const (
	drawn     form = iota // as shapes
	inDegrees             // under longitude and latitude
	asXY
)

// A gatherer turns the coordinates in a table's cells into the shapes of its rows.
type gatherer struct {
	*table.Numbers
	halves []string // rows with only one coordinate
}

func gather(ctx context.Context, numbers *table.Numbers) (form, error) {
	g := gatherer{Numbers: numbers}
	t := g.Table
	given, read := g.choose()
	for i := 0; i < len(t.Rows) && read != nil; i++ {
		halt.Check(ctx)
		if row := &t.Rows[i]; row.Shape == nil {
			if err := read(row); err != nil {
				return given, err
			}
		}
	}
	if g.halves != nil {
		t.Notice("A position with only one coordinate is taken as unknown: %s.", words.List(g.halves))
	}
	return given, nil
}

// choose returns the way to read the position of a row, or nil if the shapes are all there is.
func (g *gatherer) choose() (form, func(*table.Row) error) {
	t := g.Table
	has := func(roles ...table.Role) bool {
		for _, role := range roles {
			for range t.Values(t.Column(role)) {
				return true
			}
		}
		return false
	}
	switch {
	case t.IsMap():
		if !t.Exact { // the point on the map is what a GIS edits
			delete(t.Roles, table.X)
			delete(t.Roles, table.Y)
		}
		if t.System == "" && t.Takes(table.Lon, table.Lat) {
			return drawn, g.point(table.Lon, table.Lat)
		}
	case has(table.Lon, table.Lat):
		return inDegrees, g.point(table.Lon, table.Lat)
	case has(table.Place):
		return inDegrees, g.pair()
	case has(table.X, table.Y):
		delete(t.Roles, table.Lon)
		delete(t.Roles, table.Lat)
		return asXY, g.point(table.X, table.Y)
	case has(table.EndCoordinates...) && t.ClaimsDegrees(table.SourceLon):
		return inDegrees, g.ends
	case has(table.EndCoordinates...):
		return asXY, g.ends
	}
	return drawn, nil
}

func (g *gatherer) point(roleX, roleY table.Role) func(*table.Row) error {
	return func(row *table.Row) error {
		position, err := g.position(row, roleX, roleY)
		if position != nil {
			row.Shape = &shape.Shape{Points: [][]float64{position}}
		}
		return err
	}
}

// ends gives a row a point for each end, either of which may be nil, or a line if it names no sites.
func (g *gatherer) ends(row *table.Row) error {
	from, errFrom := g.position(row, table.SourceLon, table.SourceLat)
	to, errTo := g.position(row, table.TargetLon, table.TargetLat)
	isNamed := row.At(g.Table.Column(table.Source)).Text != "" && row.At(g.Table.Column(table.Target)).Text != ""
	switch {
	case isNamed && (from != nil || to != nil):
		row.Shape = &shape.Shape{Points: [][]float64{from, to}}
	case from != nil && to != nil:
		var sketch shape.Sketch
		sketch.AddLine([][]float64{from, to})
		row.Shape = &sketch.Shape
	}
	return cmp.Or(errFrom, errTo)
}

func (g *gatherer) position(row *table.Row, roleX, roleY table.Role) ([]float64, error) {
	position, isHalf, err := g.Point(row, roleX, roleY)
	if isHalf {
		g.halves = append(g.halves, row.Where())
	}
	return position, err
}

// pair reads both coordinates from one cell. The latitude comes first, as on web maps, unless something says otherwise.
func (g *gatherer) pair() func(*table.Row) error {
	t := g.Table
	column := t.Column(table.Place)
	signs, _ := t.Count(column, func(c table.Cell) bool {
		p, _ := table.ReadPair(c.Text)
		return math.Abs(p.First) > 90 || c.Text[0] == '['
	})
	eastFirst := signs > 0 || table.SaysEastFirst(t.Header[column])
	isSaid := false
	return func(row *table.Row) error {
		cell := row.At(column)
		p, ok := table.ReadPair(cell.Text)
		switch {
		case table.IsMissing(cell) || shape.Looks(cell.Text):
			return nil
		case !ok:
			return text.Faultf(row.Line, "%s is not a position such as 46.2, 7.1", t.Cite(row, table.Place)).
				Asking("columns")
		case p.NorthFirst || !p.EastFirst && !eastFirst:
			p.First, p.Second = p.Second, p.First
		}
		if !isSaid && math.Abs(p.First) <= 360 {
			t.Notice("%s is read as latitude %v and longitude %v, and the others likewise.",
				t.Cite(row, table.Place), words.Number(rounded(p.Second)), words.Number(rounded(p.First)))
		}
		isSaid = true
		row.Shape = &shape.Shape{Points: [][]float64{{p.First, p.Second}}}
		return nil
	}
}
