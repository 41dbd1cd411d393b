package formula

import (
	"math"
	"sort"
	"strings"
)

// totals sum up some numbers.
type totals struct {
	count, sum, least, most float64
	failure                 Value
}

func (t *totals) add(more totals) {
	if t.count == 0 {
		t.least, t.most = more.least, more.most
	} else if more.count > 0 {
		t.least, t.most = min(t.least, more.least), max(t.most, more.most)
	}
	t.count += more.count
	t.sum += more.sum
	if more.failure.Kind > t.failure.Kind {
		t.failure = more.failure
	}
}

// totalsOf leaves out what is no number.
func totalsOf(v Value) totals {
	switch {
	case v.failed():
		return totals{failure: v}
	case v.Kind == Number:
		return totals{count: 1, sum: v.Number, least: v.Number, most: v.Number}
	}
	return totals{}
}

func (b *Book) totalsIn(a area) totals {
	t, known := b.totals[a]
	if known {
		return t
	}
	// A running total needs only the one above it.
	rest, above := a, a
	above.Last.Row--
	t, known = b.totals[above]
	if known {
		rest.First.Row = a.Last.Row
	}
	for _, v := range b.filled(rest) {
		t.add(totalsOf(v))
	}
	if t.failure.Kind != Unknown && a.Height() > 1 {
		b.totals[a] = t
	}
	return t
}

func (b *Book) aggregate(name string, arguments []operand) Value {
	var t totals
	for _, argument := range arguments {
		switch {
		case argument.cells != nil:
			t.add(b.totalsIn(*argument.cells))
		case argument.Kind == Number || argument.failed():
			t.add(totalsOf(argument.Value))
		default:
			return unknown // whether it counts depends on whether it came from a cell
		}
	}
	switch {
	case name == "COUNT" && t.failure.Kind != Unknown:
		return number(t.count)
	case t.failure.failed():
		return t.failure
	case name == "MIN":
		return number(t.least)
	case name == "MAX":
		return number(t.most)
	case name == "AVERAGE":
		return operate("/", number(t.sum), number(t.count))
	}
	return number(t.sum)
}

// An index finds values in one row or column. Positions count from 1.
type index struct {
	first     map[Value]int
	numbers   []float64
	positions []int // of the numbers
}

// indexOf returns nil if a value is unknown.
func (b *Book) indexOf(line area) *index {
	if known := b.indexes[line]; known != nil {
		return known
	}
	const stepsToIndex = 30 // for the memory that it takes
	x := &index{first: map[Value]int{}}
	isWhole, isSorted := true, true
	for at, v := range b.filled(line) {
		b.steps -= stepsToIndex
		isWhole = isWhole && v.Kind != Unknown
		position := at.Row - line.First.Row + at.Column - line.First.Column + 1
		v = v.key()
		if x.first[v] == 0 {
			x.first[v] = position
		}
		if v.Kind == Number {
			isSorted = isSorted && (len(x.numbers) == 0 || x.numbers[len(x.numbers)-1] <= v.Number)
			x.numbers, x.positions = append(x.numbers, v.Number), append(x.positions, position)
		}
	}
	if !isWhole {
		return nil
	}
	if !isSorted {
		x.numbers, x.positions = nil, nil
	}
	b.indexes[line] = x
	return x
}

const wildcards = "*?~"

// find returns the position of a value in a row or a column, or else that of the last number below it.
func (b *Book) find(wanted Value, line *area, exactly bool) Value {
	if wanted.failed() {
		return wanted
	}
	if line == nil || line.Height() > 1 && line.Width() > 1 || strings.ContainsAny(wanted.Text, wildcards) {
		return unknown
	}
	x := b.indexOf(*line)
	wanted = wanted.key()
	switch {
	case x == nil:
		return unknown
	case exactly && x.first[wanted] == 0:
		return notAvailable
	case exactly:
		return number(float64(x.first[wanted]))
	case wanted.Kind != Number || x.numbers == nil:
		return unknown // the result would depend on how the spreadsheet searches
	}
	above := sort.Search(len(x.numbers), func(i int) bool { return x.numbers[i] > wanted.Number })
	if above == 0 {
		return notAvailable
	}
	return number(float64(x.positions[above-1]))
}

func (b *Book) match(arguments []operand) Value {
	mode := number(1)
	if len(arguments) == 3 {
		mode = b.scalar(arguments[2]).asNumber()
	}
	if len(arguments) < 2 || len(arguments) > 3 || mode.failed() || mode.Number < 0 {
		return unknown
	}
	return b.find(b.scalar(arguments[0]), arguments[1].cells, mode.Number == 0)
}

func (b *Book) lookUpInTable(arguments []operand, isVertical bool) Value {
	mayBeBelow := truth(true)
	if len(arguments) == 4 {
		mayBeBelow = b.scalar(arguments[3]).asTruth()
	}
	if len(arguments) < 3 || len(arguments) > 4 || arguments[1].cells == nil || mayBeBelow.failed() {
		return unknown
	}
	keys := *arguments[1].cells
	if isVertical {
		keys.Last.Column = keys.First.Column
	} else {
		keys.Last.Row = keys.First.Row
	}
	found := operand{Value: b.find(b.scalar(arguments[0]), &keys, mayBeBelow.Number == 0)}
	if isVertical {
		return b.scalar(b.pick([]operand{arguments[1], found, arguments[2]}))
	}
	return b.scalar(b.pick([]operand{arguments[1], arguments[2], found}))
}

func (b *Book) lookUpInLines(arguments []operand) Value {
	if len(arguments) < 3 || len(arguments) > 4 {
		return unknown
	}
	wanted, keys, results := b.scalar(arguments[0]), arguments[1].cells, arguments[2].cells
	if keys == nil || results == nil || keys.Height() != results.Height() || keys.Width() != results.Width() ||
		wanted.Kind == Empty {
		return unknown
	}
	found := b.find(wanted, keys, true)
	if found == notAvailable && !wanted.failed() && len(arguments) == 4 && arguments[3] != (operand{}) {
		return b.scalar(arguments[3])
	}
	return b.scalar(b.pick([]operand{arguments[2], {Value: found}}))
}

// pick is INDEX: it takes cells, a row and a column. For a single row or column, one position is enough.
func (b *Book) pick(arguments []operand) operand {
	if len(arguments) < 2 || len(arguments) > 3 || arguments[0].cells == nil {
		return operand{Value: unknown}
	}
	cells := *arguments[0].cells
	row, column := b.scalar(arguments[1]).asNumber(), number(1)
	switch {
	case len(arguments) == 3:
		column = b.scalar(arguments[2]).asNumber()
	case cells.Height() == 1:
		row, column = column, row
	case cells.Width() > 1:
		return operand{Value: unknown}
	}
	switch failed, found := failure(row, column); {
	case found:
		return operand{Value: failed}
	case row.Number < 1 || column.Number < 1:
		return operand{Value: unknown} // 0 stands for a whole row or column
	case math.Trunc(row.Number) > float64(cells.Height()) || math.Trunc(column.Number) > float64(cells.Width()):
		return operand{Value: outOfRange}
	}
	at := Place{cells.First.Row + int(row.Number) - 1, cells.First.Column + int(column.Number) - 1}
	return operand{cells: &area{cells.sheet, Range{at, at}}}
}
