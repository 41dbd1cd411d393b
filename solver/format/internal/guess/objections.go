package guess

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// unremarkable is an objection to a guess that nobody would have made.
const unremarkable = "-"

// objection returns why a column's values contradict a role, or "". Under a usual header, a
// value that is merely wrong is no objection: it is reported by its line later.
func objection(t *table.Table, role table.Role, column int, likeness table.Likeness) string {
	isUsual := likeness == table.Usual
	unless := func(holds bool) string {
		if holds {
			return ""
		}
		return unremarkable
	}
	if slices.Contains(t.HiddenColumns, column) && hasVisibleRival(t, role) {
		return unremarkable
	}
	switch role {
	case table.Source, table.Target:
		return because(mostly(t, column, isDate), "it holds years or dates")
	case table.Cost:
		if likeness == table.Loose && isStyle(t, column) {
			return "it is the width of a line on the map"
		}
		return unless(isUsual || mostly(t, column, isAmount))
	case table.Length:
		return unless(isUsual || mostly(t, column, isAmount))
	case table.Lon, table.Lat, table.X, table.Y, table.SourceLon, table.SourceLat, table.TargetLon, table.TargetLat:
		return unless(isUsual || mostly(t, column, hasDigit) && (likeness != table.Loose || mostly(t, column, isAngle)))
	case table.Level:
		return levelObjection(t, column)
	case table.Status, table.CostFrom, table.Suggested:
		if role == table.Status && isUsual {
			return ""
		}
		return wordObjection(t, role, column, isUsual)
	case table.Route:
		return because(hasValues(t, column) && !holdsShapes(t, column), "it holds no line such as LINESTRING (…)")
	case table.Place:
		return unless(mostly(t, column, isPair) || holdsShapes(t, column))
	case table.Label:
		return unless(t.Kind == table.Links || !mostly(t, column, isPair) && !holdsShapes(t, column))
	case table.ID:
		return because(t.Kind == table.Sites && t.IsMap() && !isDistinct(t, column), "its values repeat")
	case table.Risks:
		return because(mostly(t, column, isRating), "it holds no names of ducts")
	case table.LengthUnit:
		return unless(isUsual || mostly(t, column, func(c table.Cell) bool { return table.UnitOf(c.Text).Km > 0 }))
	case table.SiteKind:
		junctions, all := t.Count(column, func(c table.Cell) bool { return c.Text == table.JunctionKind })
		return unless(junctions == all && all > 0)
	}
	return ""
}

func hasVisibleRival(t *table.Table, role table.Role) bool {
	for column, header := range t.Header {
		likeness := table.LikenessOf(header, role)
		isVisible := !slices.Contains(t.HiddenColumns, column)
		if isVisible && likeness <= table.Within && objection(t, role, column, likeness) == "" {
			return role != table.ID && role != table.Label
		}
	}
	return false
}

func because(holds bool, why string) string {
	if holds {
		return why
	}
	return ""
}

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

func hasDigit(c table.Cell) bool { return strings.ContainsAny(c.Text, "0123456789") }

func isAmount(c table.Cell) bool {
	return table.IsNumeric(c) || c.Display != nil && c.Display.Uncalculated
}

func isAngle(c table.Cell) bool {
	v, isPlain := table.Plain(c)
	return !isPlain || math.Abs(v) <= 180 && v != math.Trunc(v)
}

// isPair takes no two small whole numbers, which may be anything.
func isPair(c table.Cell) bool {
	if !hasDigit(c) || table.IsNumeric(c) && !strings.Contains(c.Text, ".") {
		return false
	}
	p, ok := table.ReadPair(c.Text)
	hasFractions := strings.Count(c.Text, ".") == 2 || math.Mod(p.First, 1) != 0 || math.Mod(p.Second, 1) != 0
	return ok && (hasFractions || p.EastFirst || p.NorthFirst || math.Abs(p.First) > 10_000)
}

var dateForm = regexp.MustCompile(`^((19|20)\d\d([-/.]\d\d?([-/.]\d\d?([ T].*)?)?)?|\d\d?[-/.]\d\d?[-/.](19|20)\d\d)$`)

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

// isStyle finds the weight with which web maps draw a line.
func isStyle(t *table.Table, column int) bool {
	if !strings.EqualFold(t.Header[column], "weight") || !t.IsMap() {
		return false
	}
	const widest = 10
	widths, all := t.Count(column, func(c table.Cell) bool {
		v, ok := table.Plain(c)
		return ok && v <= widest && 2*v == math.Trunc(2*v)
	})
	isGraph := hasHeader(t, "source", "from", "u")
	return widths == all && !isGraph ||
		hasHeader(t, "color", "colour", "opacity", "stroke", "dasharray", "fillcolor", "fillopacity", "linecap")
}

func wordObjection(t *table.Table, role table.Role, column int, isUsual bool) string {
	words := t.WordsUnder(role, column)
	stranger := ""
	known, all := t.Count(column, func(c table.Cell) bool {
		_, isKnown := words.Of(c)
		if !isKnown && stranger == "" {
			stranger = c.Text
		}
		return isKnown
	})
	switch {
	case all == 0 && !isUsual:
		return unremarkable
	case 2*known < all:
		return "it holds values such as " + text.Quote(stranger)
	}
	return ""
}

// levelObjection finds the floors of buildings, and other things that are numbered in levels.
func levelObjection(t *table.Table, column int) string {
	if !slices.Contains([]string{"level", "niveau", "nivel", "stufe"}, table.Fold(t.Header[column])) ||
		len(t.Choices.Values[string(table.Level)]) > 0 {
		return ""
	}
	var strangers []string
	needed, all := t.Count(column, func(c table.Cell) bool {
		meaning := table.MeaningOf(table.Level, c.Text)
		if meaning == "" && hasDigit(c) && len(strangers) < 2 && !slices.Contains(strangers, c.Text) {
			strangers = append(strangers, c.Text)
		}
		return meaning != "optional"
	})
	isMapped := !t.ByHand || t.IsMap()
	switch {
	// One odd number in a typed table is more likely a slip.
	case len(strangers) > 1 || len(strangers) == 1 && (isMapped || strings.HasPrefix(strangers[0], "-")):
		return "it holds values such as " + text.Quote(strangers[0])
	case hasHeader(t, "@id", "osm_id", "osm_type", "other_tags", "amenity", "shop", "indoor", "room") && isMapped:
		return "in OpenStreetMap it is a floor"
	case t.IsMap() && all > 0 && needed < 2 && all < len(t.Rows):
		return "few points have one, and it would leave nothing to connect"
	}
	return ""
}
