package assemble

import (
	"cmp"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/round"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// moneyUnder returns what the header says of the figures under a role.
func (r *tableReader) moneyUnder(role table.Role) table.Money {
	money, known := r.money[role]
	if !known {
		heading := r.Table.UnitHeading(role)
		money = table.MoneyIn(heading)
		r.money[role] = money
		if money.Times != 1 {
			r.Table.Notice("The figures shown under %s were multiplied by %s.",
				text.Quote(heading), words.Number(money.Times))
		}
	}
	return money
}

// readMoney returns a row's cost or value, multiplied out, or nil if it has none.
func (r *tableReader) readMoney(row *table.Row, role table.Role) (*float64, error) {
	money := r.moneyUnder(role)
	amount, unit, err := r.numbers.Read(row, role)
	if unit == "Ft" { // forints
		unit = "HUF"
	}
	switch {
	case amount == nil:
		return nil, err
	case *amount < 0 && r.Table.Kind == table.Sites:
		return nil, text.Faultf(row.Line, "%s is negative, which a %s cannot be", r.Table.Cite(row, role), role.Noun())
	case *amount < 0:
		return nil, text.Faultf(row.Line, "a cost cannot be negative")
	case money.IsRate && r.Table.Kind == table.Links && !r.Table.IsChosen(role):
		return nil, r.misplaced(row, role, "rate")
	case unit != "" && table.UnitOf(unit).Km > 0:
		return nil, r.misplaced(row, role, "length")
	}
	shown := table.Money{Times: 1}
	if unit != "" {
		shown = table.MoneyIn(unit)
		shown.Currency = cmp.Or(table.CurrencyOf(unit), shown.Currency)
	}
	if shown.IsRate && role == table.Cost {
		return nil, r.misplaced(row, role, "rate")
	}
	if shown.Times != 1 {
		figures := map[bool]string{true: "Costs", false: "Values"}[role == table.Cost]
		r.remark(figures+" that are shown in thousands or millions were multiplied out", row.Where())
	}
	display := r.cell(row, role).Display
	if times := max(shown.Times, money.Times); times != 1 && (display == nil || !display.Scaled) {
		*amount = round.Millionths(*amount * times)
	}
	beside := ""
	if cell := r.cell(row, table.Currency); role == table.Cost && !table.IsMissing(cell) {
		beside = cmp.Or(table.CurrencyOf(cell.Text), cell.Text)
	}
	for _, currency := range []string{money.Currency, beside, shown.Currency} {
		if err := r.useCurrency(role, currency, row.Line); err != nil {
			return nil, err
		}
	}
	return amount, nil
}

func (r *tableReader) misplaced(row *table.Row, role table.Role, what string) error {
	written := text.Quote(r.text(row, role))
	if r.Table.Kind == table.Sites {
		written = r.Table.Cite(row, role)
	}
	return text.Faultf(row.Line, "%s is a %s, not a %s", written, what, role.Noun()).Asking("columns")
}

// currencyOf returns the currency that all costs share, or the one that all values do.
func (a *Assembly) currencyOf(role table.Role) *string {
	if role == table.Cost {
		return &a.Currency
	}
	return &a.valueCurrency
}

func (r *tableReader) useCurrency(role table.Role, currency string, line int) error {
	if currency == "" {
		return nil
	}
	shared := r.currencyOf(role)
	*shared = cmp.Or(*shared, currency)
	if currency != *shared && !table.SameCurrency(currency, cmp.Or(table.CurrencyOf(*shared), *shared)) {
		fault := text.Faultf(line, "this %s is in %s and others are in %s; give them all in one currency",
			role.Noun(), currency, *shared)
		fault.IsClash = true
		return fault
	}
	unit := *shared
	if times := r.moneyUnder(role).Times; times != 1 {
		unit = words.Number(times) + " " + unit
	}
	r.reading.Units[role] = unit
	return nil
}
