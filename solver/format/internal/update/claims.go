package update

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// A cell is what a row says in one column, of a site or a link.
type cell[T any] struct {
	column string
	show   func(*T) string // the item's value
	// set gives an item the cell's value, unless it has that already, and reports whether it did.
	set func(*T) bool
}

// fieldCell is for a value that is compared as it is.
func fieldCell[T any, V comparable](column string, field func(*T) *V, value V, show func(*T) string) cell[T] {
	return cell[T]{column: column, show: show, set: func(item *T) bool {
		isNew := *field(item) != value
		*field(item) = value
		return isNew
	}}
}

func dataCells[T any](x *Index, kind table.Kind, data solver.Fields, of func(*T) *solver.Fields) (cells []cell[T]) {
	for _, field := range data {
		own := field.Name
		field.Name = x.column(kind, own)
		find := func(item *T) int {
			if at := slices.IndexFunc(*of(item), func(f solver.Field) bool { return f.Name == own }); at >= 0 {
				return at
			}
			return slices.IndexFunc(*of(item), func(f solver.Field) bool { return f.Name == field.Name })
		}
		show := func(item *T) string {
			if at := find(item); at >= 0 {
				return textOf((*of(item))[at])
			}
			return ""
		}
		cells = append(cells, cell[T]{column: field.Name, show: show, set: func(item *T) bool {
			if isSameText(show(item), textOf(field)) {
				return false
			}
			fields := slices.Clone(*of(item))
			if at := find(item); at >= 0 {
				fields[at].Value = field.Value
			} else {
				fields = append(fields, field)
			}
			*of(item) = fields
			return true
		}})
	}
	return cells
}

func textOf(field solver.Field) string { return tree.Value{Raw: []byte(field.Value)}.Text() }

// isSameText forgives what a spreadsheet does to a cell that nobody edits: 1.50 becomes 1.5, and true TRUE.
// An export may also have written a number with a decimal comma.
func isSameText(a, b string) bool {
	const exactDigits = 15
	p, errA := strconv.ParseFloat(a, 64)
	q, errB := strconv.ParseFloat(b, 64)
	isTruth := strings.EqualFold(a, "true") || strings.EqualFold(a, "false")
	isSameNumber := errA == nil && errB == nil && p == q && max(len(a), len(b)) <= exactDigits
	hasOtherMark := errA == nil && strings.Replace(a, ".", ",", 1) == b
	return a == b || hasOtherMark || isSameNumber || isTruth && strings.EqualFold(a, b)
}

// A claim is a row's word on one site or link.
type claim[T any] struct {
	*source
	target int // beyond the scenario's items if it is new
	name   string
	cells  []cell[T]
}

// wouldChange reports whether some cells say anything new of an item.
func wouldChange[T any](cells []cell[T], item T) bool {
	return slices.ContainsFunc(cells, func(c cell[T]) bool { return c.set(&item) })
}

// skipContradictions skips all rows that give one item different values in one column.
func skipContradictions[T any](ctx context.Context, claims []claim[T]) {
	type subject struct {
		target int
		column string
	}
	type voice struct {
		claim[T]
		cell[T]
	}
	counts := map[int]int{}
	for _, c := range claims {
		counts[c.target]++
	}
	voices := map[subject][]voice{}
	var subjects []subject
	for _, c := range claims {
		halt.Check(ctx)
		for i := 0; i < len(c.cells) && counts[c.target] > 1; i++ {
			about := subject{c.target, c.cells[i].column}
			if voices[about] == nil {
				subjects = append(subjects, about)
			}
			voices[about] = append(voices[about], voice{c, c.cells[i]})
		}
	}
	differ := func(a, b voice) bool {
		var item T
		b.set(&item)
		return a.set(&item)
	}
	for _, about := range subjects {
		halt.Check(ctx)
		all := voices[about]
		at := slices.IndexFunc(all, func(v voice) bool { return differ(v, all[0]) })
		for i := 0; i < len(all) && at >= 0; i++ {
			other := all[at]
			if differ(all[i], all[0]) {
				other = all[0]
			}
			where := other.row.Where()
			if other.table != all[i].table {
				where = other.table.Name + ", " + where + ","
			}
			all[i].skip("%s gives %s another %s", where, text.Quote(all[i].name), about.column)
		}
	}
}

// apply makes a claim come true, and returns what that changes.
func (c *claim[T]) apply(kind string, item *T) (changed []Difference) {
	for _, cell := range c.cells {
		before := *item
		if cell.set(item) {
			c.hasEffect = true
			changed = append(changed, Difference{kind, c.name, cell.column, cell.show(&before), cell.show(item)})
		}
	}
	return changed
}
