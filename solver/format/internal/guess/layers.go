package guess

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// isGuessed reports whether a header alone can give a column the role. In a layer of streets, "from" is a
// house number, "cost" a travel time, "length" in any unit, and "status" that of the road and not of a trench.
func isGuessed(t *table.Table, role table.Role) bool {
	switch t.Layer {
	case table.Streets:
		return role == table.Label || role == table.Route || slices.Contains(table.EndCoordinates, role)
	case table.Built:
		return slices.Contains(t.PossibleRoles(), role)
	}
	return true
}

// Layer drops the roles that mean nothing in a table of its layer.
func Layer(t *table.Table) {
	if t.Layer == "" {
		return
	}
	maps.DeleteFunc(t.Roles, func(role table.Role, _ int) bool {
		return !isGuessed(t, role) && (!t.IsChosen(role) || !slices.Contains(t.PossibleRoles(), role))
	})
	if t.Layer != table.Streets || t.Takes(table.Cost) || t.IsChosen(table.Cost) {
		return
	}
	isCost := func(column int) bool {
		return table.LikenessOf(t.Header[column], table.Cost) <= table.Within && mostly(t, column, isAmount)
	}
	if column := free(t, isCost); column >= 0 {
		t.Notice("%s is kept as data, and the streets are priced by length. "+
			"To use it, map it to their cost in the preview, or with --column %q.",
			text.Quote(t.Header[column]), "cost="+t.Header[column])
	}
}

// HasShapes reports whether a table that is left out has a column of WKT.
func HasShapes(t *table.Table) bool {
	return free(t, func(column int) bool { return holdsShapes(t, column) }) >= 0
}

// HasRoadClass finds the column in which maps of streets tell a motorway from a lane.
func HasRoadClass(t *table.Table) bool {
	return hasHeader(t, "highway", "fclass", "mtfcc", "road_class", "roadclass", "road_type", "roadtype",
		"roadclassification", "street_type", "streettype", "strassenklasse")
}

// IsCalledBuilt reports whether the name of a table says that its lines exist.
func IsCalledBuilt(t *table.Table) bool {
	name := t.Name[strings.LastIndexAny(t.Name, `/\`)+1:]
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
	has := func(wanted ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
	}
	return has("existing", "built", "asbuilt", "bestand", "existant", "existente") && //nolint:misspell // French
		!has("street", "streets", "road", "roads", "not", "be")
}
