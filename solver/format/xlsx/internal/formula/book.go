// Package formula calculates the formulas that a workbook holds no value for.
//
// It knows the common functions. A result that it cannot be sure of is [Unknown]. Excelize's calculator
// cannot serve: it gives wrong results without an error, as for ROUNDDOWN(0.3,1) and for IF(A1="",1,2) on an
// empty cell. It also copies a range for every formula that names it, and cannot be cancelled.
package formula

import (
	"context"
	"iter"
	"strings"

	"github.com/twinpath/twinpath/solver/internal/halt"
)

// The steps that a book may take, so that time stays in step with its size. A step visits a cell or reads a token.
const freeSteps, stepsPerFormula = 2_000_000, 500

// A Sheet holds values by row and column, from 0. Rows may end early.
type Sheet [][]Value

// A Name is one that a workbook defines, in lower case. Sheet is "" if it holds for all.
type Name struct{ Sheet, Name string }

// A Book calculates cells on demand.
type Book struct {
	ctx     context.Context
	load    func(sheet string) *Sheet
	names   map[Name]string
	sheets  map[string]*Sheet
	indexes map[area]*index
	totals  map[area]totals
	needed  []cell // the pending cells that the current formula has met
	steps   int    // those that are left
}

// An area is a range on a sheet, whose name is in lower case.
type area struct {
	sheet string
	Range
}

type cell struct {
	sheet string
	Place
}

// NewBook prepares to calculate so many formulas. It calls load once for each sheet that they use,
// with its name in lower case; load returns nil if there is none.
func NewBook(ctx context.Context, formulas int, names map[Name]string, load func(sheet string) *Sheet) *Book {
	return &Book{
		ctx:     ctx,
		load:    load,
		names:   names,
		sheets:  map[string]*Sheet{},
		indexes: map[area]*index{},
		totals:  map[area]totals{},
		steps:   freeSteps + stepsPerFormula*formulas,
	}
}

// Calculate returns the value of a cell, which is never [Pending].
func (b *Book) Calculate(sheet string, at Place) Value {
	wanted := cell{strings.ToLower(sheet), at}
	// A chain of cells can be longer than a browser's stack is deep.
	for stack := []cell{wanted}; len(stack) > 0; {
		halt.Check(b.ctx)
		top := stack[len(stack)-1]
		slot := b.slot(top)
		if slot.Kind < Pending {
			stack = stack[:len(stack)-1]
			continue
		}
		slot.Kind = waiting
		b.needed = b.needed[:0]
		result := b.scalar(b.evaluate(top.sheet, slot.Text, 0))
		switch {
		case b.steps < 0:
			*slot = unknown
		case len(b.needed) > 0:
			stack = append(stack, b.needed...)
		case result.Kind == Empty:
			*slot = number(0)
		default:
			*slot = result
		}
	}
	return *b.slot(wanted)
}

func (b *Book) sheet(name string) *Sheet {
	sheet, known := b.sheets[name]
	if !known {
		sheet = b.load(name)
		b.sheets[name] = sheet
	}
	return sheet
}

func (b *Book) slot(c cell) *Value {
	sheet := b.sheet(c.sheet)
	switch {
	case sheet == nil:
		return new(unknown)
	case c.Row > len(*sheet) || c.Column > len((*sheet)[c.Row-1]):
		return &Value{}
	}
	return &(*sheet)[c.Row-1][c.Column-1]
}

// get returns a cell's value. One that is pending is noted, and unknown for now. One that waits is in a circle.
func (b *Book) get(c cell) Value {
	v := *b.slot(c)
	if v.Kind == Pending {
		const stepsToNote = 16 // for the memory that it takes
		b.steps -= stepsToNote
		b.needed = append(b.needed, c)
	}
	if v.Kind >= Pending {
		return unknown
	}
	return v
}

// filled yields the cells of an area that are not empty, and a last unknown one if the steps run out.
func (b *Book) filled(a area) iter.Seq2[Place, Value] {
	return func(yield func(Place, Value) bool) {
		rows := *b.sheet(a.sheet)
		for row := a.First.Row; row <= min(a.Last.Row, len(rows)); row++ {
			halt.Check(b.ctx)
			last := min(a.Last.Column, len(rows[row-1]))
			b.steps -= max(last-a.First.Column+1, 1)
			if b.steps < 0 {
				yield(a.First, unknown)
				return
			}
			for column := a.First.Column; column <= last; column++ {
				at := Place{row, column}
				v := b.get(cell{a.sheet, at})
				if v.Kind != Empty && !yield(at, v) {
					return
				}
			}
		}
	}
}

// An operand is a value, or a reference to cells.
type operand struct {
	Value
	cells *area
}

func (b *Book) scalar(o operand) Value {
	switch {
	case o.cells == nil:
		return o.Value
	case o.cells.First != o.cells.Last:
		return unknown // this would be an array formula
	}
	return b.get(cell{o.cells.sheet, o.cells.First})
}
