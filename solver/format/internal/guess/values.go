package guess

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/table"
)

// mostly judges a column by its first thousand values.
func mostly(t *table.Table, column int, passes func(table.Cell) bool) bool {
	const sample = 1000
	passed, all := 0, 0
	for cell := range t.Values(column) {
		if passes(cell) {
			passed++
		}
		all++
		if all == sample {
			break
		}
	}
	return 2*passed > all
}

func hasValues(t *table.Table, column int) bool {
	for range t.Values(column) {
		return true
	}
	return false
}

func holdsShapes(t *table.Table, column int) bool {
	const sample = 20
	seen := 0
	for cell := range t.Values(column) {
		seen++
		if seen > sample {
			break
		}
		if shape.Looks(cell.Text) {
			return true
		}
	}
	return false
}

func isDistinct(t *table.Table, column int) bool {
	seen := map[string]bool{}
	for cell := range t.Values(column) {
		if seen[cell.Text] {
			return false
		}
		seen[cell.Text] = true
	}
	return true
}

func isAmount(c table.Cell) bool {
	return table.IsNumeric(c) || c.Display != nil && c.Display.Uncalculated
}

func isAngle(c table.Cell) bool {
	v, isPlain := table.Plain(c)
	return !isPlain || math.Abs(v) <= 180 && v != math.Trunc(v)
}

// isPair takes no two small whole numbers, which may be anything.
func isPair(c table.Cell) bool {
	if !table.HasDigit(c) || table.IsNumeric(c) && !strings.Contains(c.Text, ".") {
		return false
	}
	p, ok := table.ReadPair(c.Text)
	hasFractions := strings.Count(c.Text, ".") == 2 || math.Mod(p.First, 1) != 0 || math.Mod(p.Second, 1) != 0
	return ok && (hasFractions || p.EastFirst || p.NorthFirst || math.Abs(p.First) > 10_000)
}

var dateForm = regexp.MustCompile(`(?i)^(` + strings.Join([]string{
	`(19|20)\d\d([-/.]\d\d?([-/.]\d\d?([ T].*)?)?|[- ]?Q[1-4])?`,
	`\d\d?[-/.]\d\d?[-/.](19|20)\d\d|\d\d?/\d\d?/\d\d`,
	`(\d\d?[- ])?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|Q[1-4])[- /](19|20)?\d\d`,
	`\d\d?:\d\d(:\d\d)?`,
}, "|") + `)$`)

func isDate(c table.Cell) bool {
	return len(c.Text) >= 4 && (c.Display != nil && c.Display.Date || dateForm.MatchString(c.Text))
}

func isRating(c table.Cell) bool {
	return table.IsYesOrNo(c) && !table.IsNumeric(c) && len(c.Text) > 1 ||
		slices.Contains([]string{"low", "medium", "high"}, strings.ToLower(c.Text))
}

func hasHeader(t *table.Table, names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return table.ColumnNamed(t.Header, name) >= 0 })
}
