package shape

import (
	"cmp"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/tree"
)

// AddGeoJSON adds a GeoJSON geometry, which may be null or missing.
func (s *Sketch) AddGeoJSON(geometry tree.Value) { s.addGeoJSON(geometry, 0) }

func (s *Sketch) addGeoJSON(geometry tree.Value, depth int) {
	var name string
	var coordinates, parts tree.Value
	for member, value := range geometry.Members() {
		switch member {
		case "type":
			name = value.Text()
		case "coordinates":
			coordinates = value
		case "geometries":
			parts = value
		case "crs":
			s.System = cmp.Or(SystemOfJSON(value), s.System)
		}
	}
	switch k := kindsByName[strings.ToUpper(name)]; {
	case geometry.IsEmpty():
	case k == collection && depth < deepest:
		for part := range parts.Items() {
			s.addGeoJSON(part, depth+1)
		}
	case k < point || k > multiPolygon:
		s.Unreadable = true
	default:
		s.addCoordinates(k, coordinates)
	}
}

func (s *Sketch) addCoordinates(k kind, coordinates tree.Value) {
	switch {
	case coordinates.IsEmpty():
	case coordinates.Kind() != '[':
		s.Unreadable = true
	case k == point:
		s.AddPoint(PositionOfJSON(coordinates))
	case k == lineString:
		s.AddLine(PositionsOfJSON(coordinates))
	case k == polygon:
		s.AddArea(PositionsOfJSON(coordinates.First()))
	default:
		for part := range coordinates.Items() {
			s.addCoordinates(partsOf[k], part)
		}
	}
}

// PositionOfJSON reads a list of numbers, which may be written as strings, or returns nil.
func PositionOfJSON(list tree.Value) []float64 {
	numbers := make([]string, 0, 4)
	for item := range list.Items() {
		if len(numbers) < cap(numbers) {
			numbers = append(numbers, item.Text())
		}
	}
	return Position(numbers)
}

// PositionsOfJSON reads a list of positions. Those that cannot be read are nil.
func PositionsOfJSON(list tree.Value) (all [][]float64) {
	for position := range list.Items() {
		all = append(all, PositionOfJSON(position))
	}
	return all
}

// SystemOfJSON returns the coordinate system that a "crs" member or Esri's "spatialReference" states, or "".
// One in an unknown form is returned as it is written, so that it is asked about.
func SystemOfJSON(crs tree.Value) string {
	if crs.IsEmpty() {
		return ""
	}
	members, properties := crs.Map(), crs.Member("properties").Map()
	code := func(authority string, number tree.Value) string {
		if number.Text() == "" || strings.Contains(number.Text(), ":") {
			return number.Text()
		}
		return authority + ":" + number.Text()
	}
	wkid := members["latestWkid"]
	if wkid.IsEmpty() {
		wkid = members["wkid"]
	}
	authority := "EPSG"
	if len(wkid.Text()) > 5 || len(wkid.Text()) == 5 && wkid.Text() > "32767" { // beyond EPSG's range
		authority = "ESRI"
	}
	return cmp.Or(
		properties["name"].Text(), properties["urn"].Text(), code("EPSG", properties["code"]),
		properties["href"].Text(), code(authority, wkid), members["wkt"].Text(), members["wkt2"].Text(),
		code(members["id"].Member("authority").Text(), members["id"].Member("code")), // PROJJSON
		crs.Text())
}
