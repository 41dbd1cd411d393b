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
	columns         lists[entry] // what is left to eliminate
	rows            lists[int32]
	byCount         [2]buckets // the columns, and the rows
	upper           []upperEntry
	pivots          []upperEntry
	pivotRow        []int32   // per column, or graph.None
	multiple        []float64 // per row, its entry in the pivot column
	touchedBy, turn []int32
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
	for work := 0; ; {
		row, column := e.choosePivot()
		if column == graph.None {
			break
		}
		if work += e.eliminate(f, row, column); work > 1<<16 {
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
	e.upper, e.pivots = e.upper[:0], e.pivots[:0]
	for k, j := range chosen {
		for _, item := range matrix.at(j) {
			if binding[item.index] {
				e.columns.expect(int32(k))
				e.rows.expect(item.index)
			} else {
				e.upper = append(e.upper, upperEntry{item.index, int32(k), item.value})
			}
		}
	}
	e.columns.layOut(2)
	e.rows.layOut(2)
	longest := max(len(chosen), len(binding))
	e.byCount[0].reset(len(chosen), longest)
	e.byCount[1].reset(len(binding), longest)
	for k, j := range chosen {
		for _, item := range matrix.at(j) {
			if binding[item.index] {
				e.columns.place(int32(k), item)
				e.rows.place(item.index, int32(k))
			}
		}
		e.byCount[0].put(int32(k), e.columns.spans[k].length)
	}
	for i := range binding {
		e.byCount[1].put(int32(i), e.rows.spans[i].length)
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
	best, searched := pivotChoice{graph.None, graph.None, math.MaxInt}, 0
	enough := func(count int) bool {
		searched++
		return best.column != graph.None && (searched >= pivotSearches || best.fill <= (count-1)*(count-1))
	}
	for count := 1; count < len(e.byCount[0].first); count++ {
		for k := e.byCount[0].first[count]; k != graph.None; k = e.byCount[0].links[k].next {
			if e.consider(&best, k, graph.None); enough(count) {
				return best.row, best.column
			}
		}
		for i := e.byCount[1].first[count]; i != graph.None; i = e.byCount[1].links[i].next {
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
	entries, least := e.columns.at(column), smallestPivot
	for _, item := range entries {
		if size := pivotShare * math.Abs(item.value); size > least {
			least = size
		}
	}
	for _, item := range entries {
		if (only == graph.None || item.index == only) && math.Abs(item.value) >= least {
			if fill := (len(entries) - 1) * int(e.rows.spans[item.index].length-1); fill < best.fill {
				*best = pivotChoice{item.index, column, fill}
			}
		}
	}
}

func (e *eliminator) eliminate(f *factors, row, column int32) (work int) {
	pivot := takeEntry(&e.columns, column, row)
	e.pivots, e.pivotRow[column] = append(e.pivots, upperEntry{row, column, pivot}), row
	e.byCount[0].put(column, 0)
	e.byCount[1].put(row, 0)

	start := len(f.lower.entries)
	for _, item := range e.columns.at(column) {
		e.multiple[item.index] = item.value / pivot
		f.lower.entries = append(f.lower.entries, entry{item.index, item.value / pivot})
		e.leaveRow(item.index, column)
	}
	f.lower.finish(row, start)
	below := f.lower.entries[start:]

	e.turn = append(e.turn[:0], e.rows.at(row)...)
	for _, k := range e.turn {
		if k == column {
			continue
		}
		value := takeEntry(&e.columns, k, row)
		e.upper = append(e.upper, upperEntry{row, k, value})
		if len(below) > 0 {
			e.subtractPivotColumn(k, value, below)
		}
		e.byCount[0].put(k, e.columns.spans[k].length)
		work += 4 * (len(below) + int(e.columns.spans[k].length))
	}
	for _, item := range below {
		e.multiple[item.index], e.touchedBy[item.index] = 0, graph.None
		e.byCount[1].put(item.index, e.rows.spans[item.index].length)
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
		if item.value -= times * e.multiple[item.index]; math.Abs(item.value) <= negligible {
			e.leaveRow(item.index, k)
			e.columns.removeAt(k, position)
		}
	}
	for _, item := range below {
		if e.touchedBy[item.index] != k {
			e.columns.push(k, entry{item.index, -times * item.value})
			e.rows.push(item.index, k)
		}
	}
}

func (e *eliminator) leaveRow(row, column int32) {
	e.rows.removeAt(row, slices.Index(e.rows.at(row), column))
}

// store writes U, with each column numbered by its pivot row.
func (e *eliminator) store(f *factors, rows int) {
	f.diagonal, f.rank = graph.Filled(f.diagonal, rows, 1), graph.Filled(f.rank, rows, graph.None)
	f.units, f.order = rows-len(e.pivots), graph.Filled(f.order, rows, graph.None)
	for n, pivot := range e.pivots {
		f.diagonal[pivot.row], f.rank[pivot.row], f.order[f.units+n] = pivot.value, int32(f.units+n), pivot.row
	}
	var units int32
	for i, rank := range f.rank {
		if rank == graph.None {
			f.rank[i], f.order[units] = units, int32(i)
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
			f.uColumns.place(column, entry{item.row, item.value})
			f.uRows.place(item.row, entry{column, item.value})
		}
	}
}
