package osm

import (
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// otherThings are the columns that tell what a line is, if it is no highway.
var otherThings = strings.Fields("waterway railway aerialway barrier man_made power other_tags")

// SelectStreets leaves in the layers of streets only the rows of the named kinds. Without names, it takes the usual
// kinds from a layer that holds other things too, and leaves any other whole. It returns the kinds of each layer.
func SelectStreets(tables []*table.Table, names []string) (kinds []Highway, err error) {
	all := newHighways(names)
	var classed []*table.Table
	hasOthers := false
	for _, t := range tables {
		switch {
		case t.Layer != table.Streets:
		case slices.ContainsFunc(t.Rows, isWay): // they were selected as they were read
			hasOthers = true
		case kindColumn(t) >= 0:
			classed = append(classed, t)
			kinds = append(kinds, selectRows(t, all)...)
		case all.chosen != nil:
			hasOthers = true
			t.Notice("%s has no kinds under “highway” or “fclass” to choose by, so all its lines are taken.", t.Name)
		}
	}
	if all.chosen == nil || classed == nil || hasOthers {
		return kinds, nil
	}
	var e Extract
	err = all.checkNames(&e)
	if err == nil {
		err = all.checkTaken()
	}
	classed[0].Notices = append(classed[0].Notices, e.Notices...)
	return kinds, classed[0].Blame(err)
}

func isWay(row table.Row) bool { return row.Shape != nil && row.Shape.Way != 0 }

// kindColumn returns the column that holds the kinds of highway, or -1.
func kindColumn(t *table.Table) int {
	for _, name := range []string{"highway", "fclass"} {
		column := table.ColumnNamed(t.Header, name)
		if slices.ContainsFunc(t.Rows, func(row table.Row) bool { return kindIn(&row, column) != "" }) {
			return column
		}
	}
	return -1
}

func kindIn(row *table.Row, column int) string {
	if table.IsMissing(row.At(column)) {
		return ""
	}
	return kindOf(row.At(column).Text)
}

// selectRows also counts the layer's kinds into those of all layers.
func selectRows(t *table.Table, all *highways) []Highway {
	column, own := kindColumn(t), newHighways(all.chosen)
	for i := range t.Rows {
		if kind := kindIn(&t.Rows[i], column); kind != "" {
			own.ways[kind]++
			all.ways[kind]++
		}
	}
	kinds := own.list()
	if own.chosen == nil && !holdsOtherThings(t) {
		for i := range kinds {
			kinds[i].Taken = true
		}
		return kinds
	}
	before := len(t.Rows)
	t.Rows = slices.DeleteFunc(t.Rows, func(row table.Row) bool { return !own.takes(kindIn(&row, column)) })
	leftOut, header := words.Count(before-len(t.Rows), "line"), text.Quote(t.Header[column])
	if own.chosen == nil {
		t.Notice("%s holds more than streets. Only the usual kinds under %s are taken, which leaves out %s.",
			t.Name, header, leftOut)
	} else if len(t.Rows) < before {
		t.Notice("Left out %s of %s, with none of the chosen kinds under %s.", leftOut, t.Name, header)
	}
	return kinds
}

// holdsOtherThings finds OpenStreetMap's highways beside its rivers or railways, as GDAL converts them.
func holdsOtherThings(t *table.Table) bool {
	column := table.ColumnNamed(t.Header, "highway")
	isUsual := func(row table.Row) bool { return slices.Contains(usualHighways, kindIn(&row, column)) }
	return slices.ContainsFunc(t.Rows, isUsual) && slices.ContainsFunc(otherThings, func(name string) bool {
		other := table.ColumnNamed(t.Header, name)
		return slices.ContainsFunc(t.Rows, func(row table.Row) bool {
			return kindIn(&row, column) == "" && !slices.Contains([]string{"", "no"}, kindIn(&row, other))
		})
	})
}

// LeaveOutRelations passes over the layers in which GDAL draws bus routes and rivers once more, if they lie
// beside its layer of ways. With areGuessed, lines that have no role yet may become streets.
func LeaveOutRelations(tables []*table.Table, areGuessed bool) {
	isConverted := func(t *table.Table) bool {
		mayBeStreets := t.Layer == table.Streets || areGuessed && t.Layer == "" && t.Choices.Kind == ""
		return t.Kind == table.Links && mayBeStreets && table.ColumnNamed(t.Header, "osm_id") >= 0
	}
	if !slices.ContainsFunc(tables, func(t *table.Table) bool { return isConverted(t) && kindColumn(t) >= 0 }) {
		return
	}
	for _, t := range tables {
		isNamedSo := strings.Contains(t.Key, "multilinestrings") || strings.Contains(t.Key, "other_relations")
		if isNamedSo && isConverted(t) && t.Choices.Kind == "" && kindColumn(t) < 0 {
			t.Kind, t.Choices.Kind, t.Layer = table.None, table.None, ""
		}
	}
}
