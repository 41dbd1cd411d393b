package guess

import (
	"math"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// A verdict says whether a column's values bear a role out.
type verdict struct {
	fits bool
	why  string // they do not, if that is worth a notice
}

// fitsIf is for a guess that nobody would miss.
func fitsIf(holds bool) verdict { return verdict{fits: holds} }

func fitsUnless(isContradicted bool, why string) verdict {
	return verdict{fits: !isContradicted, why: why}
}

// judge holds a column's values against a role. A value that is merely
// wrong is no objection: it is reported by its line later.
func judge(t *table.Table, role table.Role, column int, likeness table.Likeness) verdict {
	isUsual := likeness == table.Usual
	if slices.Contains(t.HiddenColumns, column) && hasVisibleRival(t, role) {
		return fitsIf(false)
	}
	switch role {
	case table.Source, table.Target:
		return fitsUnless(mostly(t, column, isDate), "it holds years or dates")
	case table.Cost, table.Length:
		return judgeAmount(t, role, column, likeness)
	case table.Lon, table.Lat, table.X, table.Y, table.SourceLon, table.SourceLat, table.TargetLon, table.TargetLat:
		mustBeAngle := likeness == table.Loose && (role == table.Lon || role == table.Lat)
		return fitsIf(isUsual || mostly(t, column, table.HasDigit) && (!mustBeAngle || mostly(t, column, isAngle)))
	case table.Level:
		if !isUsual {
			return judgeWords(t, role, column, false)
		}
		why := whyNoLevel(t, column)
		return fitsUnless(why != "", why)
	case table.Status, table.CostFrom, table.Suggested:
		if role == table.Status && isUsual {
			return fitsIf(true)
		}
		return judgeWords(t, role, column, isUsual)
	case table.Route:
		return fitsUnless(hasValues(t, column) && !holdsShapes(t, column), "it holds no line such as LINESTRING (…)")
	case table.Place:
		return fitsIf(mostly(t, column, isPair) || holdsShapes(t, column))
	case table.Label:
		return fitsIf(t.Kind == table.Links || !mostly(t, column, isPair) && !holdsShapes(t, column))
	case table.ID: // in a typed table, a repeated id is a slip, and a repeated code is a country's
		mayRepeat := t.IsMap() || strings.EqualFold(t.Header[column], "code")
		return fitsUnless(t.Kind == table.Sites && mayRepeat && !isDistinct(t, column), "its values repeat")
	case table.Risks:
		return fitsUnless(mostly(t, column, isRating), "it holds no names of ducts")
	case table.LengthUnit:
		return fitsIf(isUsual || mostly(t, column, func(c table.Cell) bool { return table.UnitOf(c.Text).Km > 0 }))
	case table.SiteKind:
		if t.Kind == table.Links {
			return fitsIf(holdsLinkKinds(t, column))
		}
		junctions, all := t.Count(column, func(c table.Cell) bool { return c.Text == table.JunctionKind })
		return fitsIf(junctions == all && all > 0)
	}
	return fitsIf(true)
}

// holdsLinkKinds forgives a few slips in one of our exports. Elsewhere all values must fit, and links name their sites.
func holdsLinkKinds(t *table.Table, column int) bool {
	fitting, all := t.Count(column, func(c table.Cell) bool { return table.LinkKindIn(c) != "" })
	drops, _ := t.Count(column, func(c table.Cell) bool { return table.LinkKindIn(c) == solver.Drop })
	if (t.Exact || hasHeader(t, string(table.CostFrom))) && drops > 0 && drops < fitting {
		return 2*fitting > all
	}
	return fitting == all && all > 0 && hasHeader(t, string(table.Source)) && hasHeader(t, string(table.Target))
}

func judgeAmount(t *table.Table, role table.Role, column int, likeness table.Likeness) verdict {
	isRate := func(c table.Cell) bool { return strings.Contains(c.Text, "/") && table.MoneyIn(c.Text).Currency != "" }
	switch {
	case role == table.Cost && likeness == table.Loose && isStyle(t, column):
		return fitsUnless(true, "it is the width of a line on the map")
	case role == table.Cost && mostly(t, table.ColumnNamed(t.Header, "unit"), isRate):
		return fitsUnless(true, "its unit makes it a rate")
	case likeness == table.Loose:
		return fitsIf(mostly(t, column, isAmount))
	}
	isFigure := func(c table.Cell) bool { return table.HasDigit(c) || isAmount(c) }
	holdsWords := hasValues(t, column) && !mostly(t, column, isFigure)
	return fitsUnless(likeness == table.Within && holdsWords, "it holds no figures")
}

func hasVisibleRival(t *table.Table, role table.Role) bool {
	for column, header := range t.Header {
		likeness := table.LikenessOf(header, role)
		isVisible := !slices.Contains(t.HiddenColumns, column)
		if isVisible && likeness <= table.Within && judge(t, role, column, likeness).fits {
			return role != table.ID && role != table.Label
		}
	}
	return false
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

func judgeWords(t *table.Table, role table.Role, column int, isUsual bool) verdict {
	words := t.WordsUnder(role, column)
	stranger := ""
	known, all := t.Count(column, func(c table.Cell) bool {
		_, isKnown := words.Of(c)
		if !isKnown && stranger == "" {
			stranger = c.Text
		}
		return isKnown
	})
	if all == 0 {
		return fitsIf(isUsual)
	}
	return fitsUnless(2*known < all, "it holds values such as "+text.Quote(stranger))
}

// whyNoLevel finds the floors of buildings, and other things that are numbered in levels.
func whyNoLevel(t *table.Table, column int) string {
	if !slices.Contains([]string{"level", "niveau", "nivel", "stufe"}, table.Fold(t.Header[column])) ||
		len(t.Choices.Values[string(table.Level)]) > 0 {
		return ""
	}
	var strangers []string
	needed, all := t.Count(column, func(c table.Cell) bool {
		meaning := table.MeaningOf(table.Level, c.Text)
		if meaning == "" && table.HasDigit(c) && len(strangers) < 2 && !slices.Contains(strangers, c.Text) {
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
