package assemble

import (
	"cmp"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/round"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// An amountReader reads the costs and lengths of a table, each in its unit.
type amountReader struct {
	*tableReader
	money      table.Money // as the headers say
	lengthUnit table.Unit
}

func newAmountReader(r *tableReader) *amountReader {
	t := r.Table
	a := &amountReader{
		tableReader: r,
		money:       table.MoneyIn(t.UnitHeading(table.Cost)),
		lengthUnit:  table.UnitIn(t.UnitHeading(table.Length)),
	}
	if a.money.Times != 1 {
		t.Notice("The figures shown under %s were multiplied by %s.",
			text.Quote(t.UnitHeading(table.Cost)), words.Number(a.money.Times))
	}
	return a
}

func (r *amountReader) read(e *entry) error { return cmp.Or(r.readCost(e), r.readLength(e)) }

func (r *amountReader) readCost(e *entry) error {
	cost, unit, err := r.numbers.Read(e.row, table.Cost)
	if unit == "Ft" { // forints
		unit = "HUF"
	}
	switch {
	case cost == nil:
		return err
	case *cost < 0:
		return text.Faultf(e.row.Line, "a cost cannot be negative")
	case r.money.IsRate && !r.Table.IsChosen(table.Cost):
		return r.misplaced(e, table.Cost, "rate")
	case unit != "" && table.UnitOf(unit).Km > 0:
		return r.misplaced(e, table.Cost, "length")
	}
	shown := table.Money{Times: 1}
	if unit != "" {
		shown = table.MoneyIn(unit)
		shown.Currency = cmp.Or(table.CurrencyOf(unit), shown.Currency)
	}
	if shown.IsRate {
		return r.misplaced(e, table.Cost, "rate")
	}
	if shown.Times != 1 {
		r.remark("Costs that are shown in thousands or millions were multiplied out", e.row.Where())
	}
	display := r.cell(e.row, table.Cost).Display
	if times := max(shown.Times, r.money.Times); times != 1 && (display == nil || !display.Scaled) {
		*cost = round.Millionths(*cost * times)
	}
	e.link.Cost = cost
	beside := ""
	if cell := r.cell(e.row, table.Currency); !table.IsMissing(cell) {
		beside = cmp.Or(table.CurrencyOf(cell.Text), cell.Text)
	}
	for _, currency := range []string{r.money.Currency, beside, shown.Currency} {
		if err := r.useCurrency(currency, e.row.Line); err != nil {
			return err
		}
	}
	return nil
}

func (r *amountReader) misplaced(e *entry, role table.Role, what string) error {
	written := text.Quote(r.text(e.row, role))
	return text.Faultf(e.row.Line, "%s is a %s, not a %s", written, what, role).Asking("columns")
}

func (r *amountReader) useCurrency(currency string, line int) error {
	if currency == "" {
		return nil
	}
	r.Currency = cmp.Or(r.Currency, currency)
	if currency != r.Currency && !table.SameCurrency(currency, cmp.Or(table.CurrencyOf(r.Currency), r.Currency)) {
		return text.Faultf(line, "this cost is in %s and others are in %s; give them all in one currency",
			currency, r.Currency)
	}
	unit := r.Currency
	if r.money.Times != 1 {
		unit = words.Number(r.money.Times) + " " + unit
	}
	r.reading.Units[table.Cost] = unit
	return nil
}

func (r *amountReader) readLength(e *entry) error {
	length, written, err := r.numbers.Read(e.row, table.Length)
	if length == nil {
		return err
	}
	if *length < 0 {
		return text.Faultf(e.row.Line, "a length cannot be negative")
	}
	beside := r.cell(e.row, table.LengthUnit)
	unit := table.UnitOf(beside.Text)
	if written != "" {
		unit = cmp.Or(table.UnitOf(written), table.UnitIn(written), unit)
	}
	switch {
	case unit.Km > 0:
	case written != "" && table.CurrencyOf(written) != "":
		return r.misplaced(e, table.Length, "cost")
	case !table.IsMissing(beside):
		return text.Faultf(e.row.Line, "%s is no unit of length such as km, m, mi or ft",
			r.Table.Cite(e.row, table.LengthUnit)).Asking("columns")
	}
	unit = cmp.Or(unit, r.lengthUnit)
	e.unitless = unit.Km == 0
	if !r.Table.Exact {
		unit = cmp.Or(unit, table.UnitOf(r.Options.LengthUnit))
	}
	unit = cmp.Or(unit, table.Kilometre)
	r.reading.noteUnit(table.Length, unit.Name)
	e.link.Length = new(inKm(*length, unit))
	return nil
}

func inKm(length float64, unit table.Unit) float64 {
	if unit == table.Kilometre {
		return length
	}
	return round.Millionths(length * unit.Km)
}
