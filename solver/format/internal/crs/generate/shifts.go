//go:build !js

package main

import (
	"cmp"
	"database/sql"
	"math"
	"slices"
	"strconv"
	"strings"
)

const (
	wgs84Datum = "6326"
	arcSecond  = math.Pi / 648000
)

// A helmert has the seven numbers of TOWGS84.
type helmert [7]float64

// A transformation leads to another datum, within a region.
type transformation struct {
	helmert
	target   string
	accuracy float64 // in metres
	region   box
}

// shiftsQuery gives rotations in radians, of the position vector, and leaves out what changes with time.
const shiftsQuery = views + `
SELECT s.datum, t.datum, coalesce(h.accuracy, 100), e.west_lon, e.south_lat, e.east_lon, e.north_lat,
	h.tx * m.conv_factor, h.ty * m.conv_factor, h.tz * m.conv_factor,
	coalesce(h.rx * r.conv_factor, 0), coalesce(h.ry * r.conv_factor, 0), coalesce(h.rz * r.conv_factor, 0),
	coalesce(h.scale_difference * k.conv_factor, 0), coalesce(h.px, 0), coalesce(h.py, 0), coalesce(h.pz, 0),
	h.method_code IN (1032, 9607, 9636)
FROM helmert_transformation h
JOIN bases s ON s.auth_name = h.source_crs_auth_name AND s.code = h.source_crs_code
JOIN bases t ON t.auth_name = h.target_crs_auth_name AND t.code = h.target_crs_code
JOIN usage u ON u.object_table_name = 'helmert_transformation'
	AND u.object_auth_name = h.auth_name AND u.object_code = h.code
JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code
JOIN unit_of_measure m ON m.auth_name = 'EPSG' AND m.code = h.translation_uom_code
LEFT JOIN unit_of_measure r ON r.auth_name = 'EPSG' AND r.code = h.rotation_uom_code
LEFT JOIN unit_of_measure k ON k.auth_name = 'EPSG' AND k.code = h.scale_difference_uom_code
WHERE NOT h.deprecated AND h.epoch IS NULL AND e.west_lon IS NOT NULL AND NOT EXISTS (
	SELECT 1 FROM supersession WHERE superseded_table_name = 'helmert_transformation' AND same_source_target_crs
	AND replacement_table_name = 'helmert_transformation'
	AND superseded_auth_name = h.auth_name AND superseded_code = h.code)
ORDER BY h.auth_name, h.code DESC`

func (db *database) readShifts(file *sql.DB) error {
	var source, target string
	var accuracy, west, south, east, north, px, py, pz float64
	var h helmert
	var rotatesFrame bool
	add := func() {
		rx, ry, rz, scale := h[3], h[4], h[5], h[6]
		if rotatesFrame {
			rx, ry, rz = -rx, -ry, -rz
		}
		// Molodensky-Badekas turns and scales about a pivot, which comes to another translation.
		there := transformation{target: target, accuracy: accuracy, region: boxOf(west, south, east, north)}
		there.helmert = helmert{
			h[0] - scale*px + rz*py - ry*pz, h[1] - scale*py + rx*pz - rz*px, h[2] - scale*pz + ry*px - rx*py,
			rx / arcSecond, ry / arcSecond, rz / arcSecond, scale * 1e6,
		}
		back := there
		back.target, back.helmert = source, helmert{}.plus(there.helmert, -1)
		db.shifts[source], db.shifts[target] = append(db.shifts[source], there), append(db.shifts[target], back)
	}
	return eachRow(file, shiftsQuery, add, &source, &target, &accuracy, &west, &south, &east, &north,
		&h[0], &h[1], &h[2], &h[3], &h[4], &h[5], &h[6], &px, &py, &pz, &rotatesFrame)
}

// plus chains two shifts. They are small enough to be added.
func (h helmert) plus(next helmert, sign float64) helmert {
	for i := range h {
		h[i] += sign * next[i]
	}
	return h
}

// bestShift picks one shift for a whole system, so that its map has no seams.
// It goes by way of another datum only if there is no direct one.
func (db *database) bestShift(datum string, region box) (helmert, bool) {
	if datum == wgs84Datum {
		return helmert{}, true
	}
	candidates := db.directShifts(datum)
	if !slices.ContainsFunc(candidates, func(t transformation) bool { return t.region.overlap(region) > 0 }) {
		for _, first := range db.shifts[datum] {
			if second, found := best(db.directShifts(first.target), first.region); found {
				first.helmert, first.accuracy = first.plus(second.helmert, 1), first.accuracy+second.accuracy
				candidates = append(candidates, first)
			}
		}
	}
	chosen, found := best(candidates, region)
	return chosen.helmert, found
}

func (db *database) directShifts(datum string) []transformation {
	leadsElsewhere := func(t transformation) bool { return t.target != wgs84Datum }
	return slices.DeleteFunc(slices.Clone(db.shifts[datum]), leadsElsewhere)
}

// best returns the most accurate of the transformations that cover nearly as much of a region as any does.
func best(candidates []transformation, region box) (transformation, bool) {
	if len(candidates) == 0 {
		return transformation{}, false
	}
	var most float64
	for _, t := range candidates {
		most = max(most, t.region.overlap(region))
	}
	wide := slices.DeleteFunc(candidates, func(t transformation) bool { return t.region.overlap(region) < 0.7*most })
	return slices.MinFunc(wide, func(a, b transformation) int { return cmp.Compare(a.accuracy, b.accuracy) }), true
}

// String drops a shift that is within the accuracy of WGS 84 itself, so that modern degrees stay as they are.
func (h helmert) String() string {
	length := func(v []float64) float64 { return math.Sqrt(v[0]*v[0] + v[1]*v[1] + v[2]*v[2]) }
	if length(h[:3]) < 3 && length(h[3:]) < 0.1 {
		return "0,0,0"
	}
	used := h[:]
	if [4]float64(h[3:]) == [4]float64{} {
		used = h[:3]
	}
	var numbers []string
	for i, v := range used {
		precision := 1e3
		if i >= 3 {
			precision = 1e5
		}
		numbers = append(numbers, strconv.FormatFloat(math.Round(v*precision)/precision+0, 'f', -1, 64))
	}
	return strings.Join(numbers, ",")
}
