package lp

import (
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

const (
	// pivotShare is how large a pivot must be, against the largest entry of its column.
	pivotShare = 0.1
	// smallestPivot tells a dependent column from rounding error.
	smallestPivot = 1e-8
	// pivotSearches is how many rows and columns are looked at for each pivot.
	pivotSearches = 4
)

// An eliminator factors a basis by Gaussian elimination, with Markowitz's choice of pivots.
type eliminator struct {
	columns        lists[entry] // what is left to eliminate
	rows           lists[int32]
	columnsByCount buckets
	rowsByCount    buckets
	upper          []upperEntry
	pivots         []upperEntry
	pivotRow       []int32   // per column, or graph.None
	multiple       []float64 // per row, its entry in the pivot column
	touchedBy      []int32   // per row, the last column that had an entry there to subtract from
	crossing       []int32   // the columns with an entry in the pivot row
}

type upperEntry struct {
	row, column int32
	value       float64
}

// factor decomposes the basis made of the chosen columns and the unit columns of
// the rows that are not binding. It returns each column's pivot row. A dependent
// column gets none, and a row that is left over gets its unit column.
func (e *eliminator) factor(f *factors, matrix *lists[entry], chosen []int32, binding []bool, spend func(int)) []int32 {
	e.load(matrix, chosen, binding)
	f.lower.reset()
	f.updates.reset()
	work := 0
	for {
		row, column := e.choosePivot()
		if column == graph.None {
			break
		}
		work += e.pivotOn(f, row, column)
		if work > 1<<16 {
			spend(work)
			work = 0
		}
	}
	e.store(f, len(binding))
	spend(20 * f.size())
	return e.pivotRow
}

func (e *eliminator) load(matrix *lists[entry], chosen []int32, binding []bool) {
	e.columns.reset(len(chosen))
	e.rows.reset(len(binding))
	e.upper = e.upper[:0]
	e.pivots = e.pivots[:0]
	for k, j := range chosen {
		for _, item := range matrix.at(j) {
			if binding[item.index] {
				e.columns.expect(int32(k))
				e.rows.expect(item.index)
			} else {
				e.upper = append(e.upper, upperEntry{row: item.index, column: int32(k), value: item.value})
			}
		}
	}
	e.columns.layOut(2)
	e.rows.layOut(2)
	longest := max(len(chosen), len(binding))
	e.columnsByCount.reset(len(chosen), longest)
	e.rowsByCount.reset(len(binding), longest)
	for k, j := range chosen {
		for _, item := range matrix.at(j) {
			if binding[item.index] {
				e.columns.place(int32(k), item)
				e.rows.place(item.index, int32(k))
			}
		}
		e.columnsByCount.put(int32(k), e.columns.spans[k].length)
	}
	for i := range binding {
		e.rowsByCount.put(int32(i), e.rows.spans[i].length)
	}
	e.pivotRow = graph.Filled(e.pivotRow, len(chosen), graph.None)
	e.multiple = graph.Filled(e.multiple, len(binding), 0)
	e.touchedBy = graph.Filled(e.touchedBy, len(binding), graph.None)
}

// A pivotChoice is the best pivot seen so far.
type pivotChoice struct {
	row, column int32
	fill        int
}

func (e *eliminator) choosePivot() (row, column int32) {
	best := pivotChoice{row: graph.None, column: graph.None, fill: math.MaxInt}
	searched := 0
	enough := func(count int) bool {
		searched++
		return best.column != graph.None && (searched >= pivotSearches || best.fill <= (count-1)*(count-1))
	}
	for count := 1; count < len(e.columnsByCount.first); count++ {
		for k := e.columnsByCount.first[count]; k != graph.None; k = e.columnsByCount.links[k].next {
			e.consider(&best, k, graph.None)
			if enough(count) {
				return best.row, best.column
			}
		}
		for i := e.rowsByCount.first[count]; i != graph.None; i = e.rowsByCount.links[i].next {
			for _, k := range e.rows.at(i) {
				e.consider(&best, k, i)
			}
			if enough(count) {
				return best.row, best.column
			}
		}
		if best.fill <= count*count {
			break
		}
	}
	return best.row, best.column
}

// consider weighs the entries of a column, or only the one in a given row.
func (e *eliminator) consider(best *pivotChoice, column, only int32) {
	entries := e.columns.at(column)
	least := smallestPivot
	for _, item := range entries {
		if size := pivotShare * math.Abs(item.value); size > least {
			least = size
		}
	}
	for _, item := range entries {
		if (only == graph.None || item.index == only) && math.Abs(item.value) >= least {
			if fill := (len(entries) - 1) * int(e.rows.spans[item.index].length-1); fill < best.fill {
				*best = pivotChoice{row: item.index, column: column, fill: fill}
			}
		}
	}
}

// pivotOn is one step of Gaussian elimination: it moves the pivot's column to L and its row to U.
func (e *eliminator) pivotOn(f *factors, row, column int32) (work int) {
	pivot := takeEntry(&e.columns, column, row)
	e.pivots = append(e.pivots, upperEntry{row: row, column: column, value: pivot})
	e.pivotRow[column] = row
	e.columnsByCount.put(column, 0)
	e.rowsByCount.put(row, 0)

	start := len(f.lower.entries)
	for _, item := range e.columns.at(column) {
		e.multiple[item.index] = item.value / pivot
		f.lower.entries = append(f.lower.entries, entry{index: item.index, value: item.value / pivot})
		e.leaveRow(item.index, column)
	}
	f.lower.finish(row, start)
	below := f.lower.entries[start:]

	e.crossing = append(e.crossing[:0], e.rows.at(row)...)
	for _, k := range e.crossing {
		if k == column {
			continue
		}
		value := takeEntry(&e.columns, k, row)
		e.upper = append(e.upper, upperEntry{row: row, column: k, value: value})
		if len(below) > 0 {
			e.subtractPivotColumn(k, value, below)
		}
		e.columnsByCount.put(k, e.columns.spans[k].length)
		work += 4 * (len(below) + int(e.columns.spans[k].length))
	}
	for _, item := range below {
		e.multiple[item.index] = 0
		e.touchedBy[item.index] = graph.None
		e.rowsByCount.put(item.index, e.rows.spans[item.index].length)
	}
	return work
}

func (e *eliminator) subtractPivotColumn(k int32, times float64, below []entry) {
	entries := e.columns.at(k)
	for position := len(entries) - 1; position >= 0; position-- {
		item := &entries[position]
		if e.multiple[item.index] == 0 {
			continue
		}
		e.touchedBy[item.index] = k
		item.value -= times * e.multiple[item.index]
		if math.Abs(item.value) <= negligible {
			e.leaveRow(item.index, k)
			e.columns.removeAt(k, position)
		}
	}
	for _, item := range below {
		if e.touchedBy[item.index] != k {
			e.columns.push(k, entry{index: item.index, value: -times * item.value})
			e.rows.push(item.index, k)
		}
	}
}

func (e *eliminator) leaveRow(row, column int32) {
	e.rows.removeAt(row, slices.Index(e.rows.at(row), column))
}

// store writes U, with each column numbered by its pivot row.
func (e *eliminator) store(f *factors, rows int) {
	f.diagonal = graph.Filled(f.diagonal, rows, 1)
	f.rank = graph.Filled(f.rank, rows, graph.None)
	f.units = rows - len(e.pivots)
	f.order = graph.Filled(f.order, rows, graph.None)
	for n, pivot := range e.pivots {
		f.diagonal[pivot.row] = pivot.value
		f.rank[pivot.row] = int32(f.units + n)
		f.order[f.units+n] = pivot.row
	}
	var units int32
	for i, rank := range f.rank {
		if rank == graph.None {
			f.rank[i] = units
			f.order[units] = int32(i)
			units++
		}
	}
	f.uColumns.reset(rows)
	f.uRows.reset(rows)
	for _, item := range e.upper {
		if column := e.pivotRow[item.column]; column != graph.None {
			f.uColumns.expect(column)
			f.uRows.expect(item.row)
		}
	}
	f.uColumns.layOut(0)
	f.uRows.layOut(3)
	for _, item := range e.upper {
		if column := e.pivotRow[item.column]; column != graph.None {
			f.uColumns.place(column, entry{index: item.row, value: item.value})
			f.uRows.place(item.row, entry{index: column, value: item.value})
		}
	}
}
