package shapefile

import (
	"strconv"
	"strings"
	"time"

	"github.com/twinpath/twinpath/solver/format/internal/table"
)

func truthOf(value string) table.Cell {
	return table.Typed(strconv.FormatBool(strings.ContainsAny(value[:1], "TtYyJj1")))
}

func dateOf(value string) table.Cell {
	if strings.Trim(value, "0") == "" {
		return table.Cell{}
	}
	if date, err := time.Parse("20060102", value); err == nil {
		return table.Text(date.Format(time.DateOnly))
	}
	return table.Text(value)
}

// numberOf keeps every digit of a whole number, which may be an id. What is no number stays text.
func numberOf(value string) table.Cell {
	number := strings.Replace(value, ",", ".", 1) // as programs write it that follow the computer's language
	digits, decimals, _ := strings.Cut(number, ".")
	if whole, err := strconv.ParseInt(digits, 10, 64); err == nil && strings.Trim(decimals, "0") == "" {
		return table.Typed(strconv.FormatInt(whole, 10))
	}
	if v, err := strconv.ParseFloat(number, 64); err == nil {
		return finiteNumber(v)
	}
	return table.Text(value)
}
