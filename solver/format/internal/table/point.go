package table

import (
	"cmp"
	"math"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// Point returns the position under two roles, or nil if it is unknown, as it is if half of it is missing.
func (r *Numbers) Point(row *Row, roleX, roleY Role) (position []float64, isHalf bool, err error) {
	x, errX := r.coordinate(row, roleX)
	y, errY := r.coordinate(row, roleY)
	switch {
	case errX != nil || errY != nil:
		return nil, false, cmp.Or(errX, errY)
	case x != nil && y != nil:
		return []float64{*x, *y}, false, nil
	case x == nil && y == nil:
		return nil, false, nil
	case !r.Table.Takes(roleX, roleY):
		return nil, false, text.Faultf(row.Line, "a position needs a column for both %s and %s", roleX, roleY).
			Asking("columns")
	}
	return nil, true, nil
}

func (r *Numbers) coordinate(row *Row, role Role) (*float64, error) {
	v, shown, err := r.Read(row, role)
	if v == nil || axisOf(role) == "" {
		return v, err
	}
	h := r.habitOf(role)
	minutes, _ := Plain(row.At(h.minutes))
	seconds, _ := Plain(row.At(h.seconds))
	*v += math.Copysign(minutes/60+seconds/3600, *v)
	if *v > 0 && (h.countsBack || countsWestOrSouth(shown) || countsWestOrSouth(row.At(h.hemisphere).Text)) {
		*v = -*v
	}
	return v, nil
}

// A habit is how a table writes one coordinate.
type habit struct {
	inDegrees, countsBack        bool
	minutes, seconds, hemisphere int // the columns beside it that hold those, or -1
}

func (r *Numbers) habitOf(role Role) habit {
	h, known := r.habits[role]
	if !known {
		h = r.Table.findHabit(role)
		if r.habits == nil {
			r.habits = map[Role]habit{}
		}
		r.habits[role] = h
	}
	return h
}

func (t *Table) findHabit(role Role) habit {
	h := habit{inDegrees: t.ClaimsDegrees(role), countsBack: countsWestOrSouth(t.Heading(role))}
	next := t.Column(role) + 1
	take := func(fits func(column int) bool) int {
		if next >= len(t.Header) || t.RoleOf(next) != "" || !fits(next) {
			return -1
		}
		t.Notice("%s is read as a part of %s.", text.Quote(t.Header[next]), text.Quote(t.Heading(role)))
		next++
		return next - 1
	}
	isCalled := func(names string) func(int) bool {
		return func(column int) bool { return hasAny(wordsOf(t.Header[column]), names) }
	}
	h.minutes = take(isCalled("min minute minutes minuten"))
	h.seconds = take(isCalled("sec second seconds sek sekunden"))
	h.hemisphere = take(func(column int) bool {
		letters, all := t.Count(column, func(c Cell) bool {
			return len(c.Text) == 1 && strings.Contains(axisOf(role), strings.ToUpper(c.Text))
		})
		return letters == all && all > 0
	})
	return h
}
