package layers

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
	"github.com/twinpath/twinpath/solver/plan"
)

// WithRates returns the old rates and then the new ones, which replace those for the same value.
func WithRates(old, added []solver.Rate) []solver.Rate {
	rates := slices.Clone(old)
	for _, rate := range added {
		rates = append(slices.DeleteFunc(rates, func(other solver.Rate) bool {
			return strings.EqualFold(other.Field, rate.Field) && strings.EqualFold(other.Value, rate.Value)
		}), rate)
	}
	return rates
}

// IdleRates has a notice for each rate that matches no link, with what it could match instead.
func IdleRates(ctx context.Context, s *solver.Scenario, rates []solver.Rate) (notices []string) {
	for _, rate := range rates {
		halt.Check(ctx)
		alone := solver.Pricing{Rates: []solver.Rate{rate}}
		if slices.ContainsFunc(s.Links, func(link solver.Link) bool { return plan.TariffOf(&alone, &link).Rate == 0 }) {
			continue
		}
		notice := fmt.Sprintf("The rate for %s matches no link.", text.Quote(rate.Field+"="+rate.Value))
		switch columns, values := tally(s, rate.Field); {
		case len(values) > 0:
			notice += fmt.Sprintf(" Under %s there is %s.", text.Quote(rate.Field), mostCommon(values))
		case len(columns) > 0:
			notice += fmt.Sprintf(" The links' columns are %s.", mostCommon(columns))
		default:
			notice += " The links have no columns of their own."
		}
		notices = append(notices, notice)
	}
	return notices
}

// tally counts the links that have each column, and each value under one.
func tally(s *solver.Scenario, column string) (columns, values map[string]int) {
	columns, values = map[string]int{}, map[string]int{}
	for i := range s.Links {
		link := &s.Links[i]
		if link.Label != "" {
			columns["name"]++
		}
		if link.Label != "" && (strings.EqualFold(column, "name") || strings.EqualFold(column, "label")) {
			values[link.Label]++
		}
		for _, field := range link.Data {
			columns[field.Name]++
			if !strings.EqualFold(field.Name, column) {
				continue
			}
			value, err := jsontext.AppendUnquote(nil, field.Value)
			if err != nil { // it is no text, but a number, say
				value = field.Value
			}
			values[string(value)]++
		}
	}
	return columns, values
}

func mostCommon(counts map[string]int) string {
	const most = 15
	names := slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, text.Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, words.Number(float64(len(names)-most))+" more")
	}
	return strings.Join(quoted, ", ")
}
