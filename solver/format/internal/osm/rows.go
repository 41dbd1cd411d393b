package osm

import (
	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/table"
)

const nameHeader = "name"

// rows adds features to a table. Its columns are the name, the tags that any feature has, and the id.
type rows struct {
	*table.Table
	columnOf map[string]int
}

func newRows(t *table.Table, features []feature, keys []string, idHeader string) rows {
	isUsed := map[string]bool{}
	for _, f := range features {
		for _, kept := range f.data {
			isUsed[kept.key] = true
		}
	}
	r := rows{Table: t, columnOf: map[string]int{}}
	t.Header, t.Rows = []string{nameHeader}, make([]table.Row, 0, len(features))
	for _, key := range keys {
		if isUsed[key] {
			r.columnOf[key] = len(t.Header)
			t.Header = append(t.Header, table.HeaderFor(t.Kind, key)) // so a tag such as “source” takes no role
		}
	}
	t.Header = append(t.Header, idHeader)
	return r
}

func (r rows) add(f feature, id table.Cell, drawn *shape.Shape) {
	row := table.Row{Line: f.line, Cells: make([]table.Cell, len(r.Header)), Shape: drawn}
	if drawn != nil {
		drawn.Way = f.id
	}
	if f.line == 0 { // PBF has no lines, so a fault must name the way
		row.Feature = int32(len(r.Rows) + 1)
	}
	row.Cells[0], row.Cells[len(row.Cells)-1] = table.Text(f.name), id
	for _, kept := range f.data {
		row.Cells[r.columnOf[kept.key]] = table.Text(kept.value)
	}
	r.Rows = append(r.Rows, row)
}
