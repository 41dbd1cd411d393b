package table

import (
	"maps"
	"slices"
	"strings"
	"unicode"
)

// A Role is what a column means. It is also the name that Twinpath writes above it.
type Role string

// The roles.
const (
	ID        Role = "id"
	Label     Role = "label"
	Level     Role = "level"
	Lon       Role = "lon"
	Lat       Role = "lat"
	X         Role = "x"
	Y         Role = "y"
	DrawX     Role = "draw_x"
	DrawY     Role = "draw_y"
	Source    Role = "source"
	Target    Role = "target"
	Cost      Role = "cost"
	CostFrom  Role = "cost_from"
	Length    Role = "length"
	Status    Role = "status"
	Risks     Role = "risks"
	Route     Role = "route"
	Suggested Role = "suggested"
	InDesign  Role = "in_design"
	Position  Role = "link_index"
)

// RolesOf lists the roles that a table can have.
var RolesOf = map[Kind][]Role{
	Sites: {ID, Label, Level, Lon, Lat, X, Y, DrawX, DrawY},
	Links: {Source, Target, Cost, Length, Status, ID, Label, Risks, Route, CostFrom, Suggested, InDesign, Position},
}

// usualNames lists the headers of each role, best first, in the form that key gives them.
var usualNames = map[Role]string{
	ID:    "id siteid nodeid linkid edgeid sitecode code site node vertex standort",
	Label: "label name sitename nodename linkname title town city place location nom nombre",
	Level: "level require requirement req required protection servicelevel terminal stufe niveau nivel",
	Lon:   "lon lng long longitude längengrad longitud",
	Lat:   "lat latitude breitengrad latitud",
	X:     "x easting east xcoord xcoordinate posx rechtswert",
	Y:     "y northing north ycoord ycoordinate posy hochwert",
	Source: `source from aend enda sitea asite nodea anode fromsite fromnode fromid sourceid sourcenode
		src start startnode origin node1 site1 von de desde u a`,
	Target: `target to zend endz bend endb sitez siteb zsite bsite nodeb nodez znode bnode tosite tonode toid
		targetid targetnode dst dest destination end endnode node2 site2 nach vers à hasta v z b`,
	Cost: `cost price linkcost buildcost totalcost capex costs setupcost
		kosten preis coût cout prix coste precio weight value`,
	Length: "length distance dist lengthkm distancekm km len länge longueur distancia",
	Status: "status state statut estado",
	Risks:  "risks risk ducts duct srlg srlgs",
	Route:  "route wkt geometry",
}

// unitWords may follow a name, as in "cost_eur" and "Length (m)".
var unitWords = strings.Fields(`km m mi miles metres meters ft feet
	eur usd gbp chf sek nok dkk pln czk cad aud jpy inr deg degrees wgs84 dd in`)

func wordsOf(header string) []string {
	isGap := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.FieldsFunc(strings.ToLower(header), isGap)
}

// key drops case, punctuation, units and anything in brackets from a header.
func key(header string) string {
	if strings.Contains(header, "/") || slices.Contains(wordsOf(header), "per") {
		return strings.Join(wordsOf(header), "") // a rate is not the amount itself
	}
	if at := strings.IndexAny(header, "(["); at > 0 {
		header = header[:at]
	}
	parts := wordsOf(header)
	for len(parts) > 1 && slices.Contains(unitWords, parts[len(parts)-1]) {
		parts = parts[:len(parts)-1]
	}
	return strings.Join(parts, "")
}

var kmPerUnit = map[string]float64{
	"km": 1,
	"m":  0.001, "metres": 0.001, "meters": 0.001,
	"mi": 1.609344, "miles": 1.609344,
	"ft": 0.0003048, "feet": 0.0003048,
	"easting": 0.001, "rechtswert": 0.001,
}

// KmPerUnit returns the unit of length that a header or a cell's suffix names, or 0.
func KmPerUnit(s string) float64 {
	for _, word := range slices.Backward(wordsOf(s)) {
		if kmPerUnit[word] > 0 {
			return kmPerUnit[word]
		}
	}
	return 0
}

// Choices are the user's own mapping: "links.cost" or just "cost", to a header.
// An empty header leaves the role without a column.
type Choices map[string]string

func (c Choices) of(kind Kind, role Role) (header string, chosen bool) {
	header, chosen = c[string(kind)+"."+string(role)]
	if !chosen {
		header, chosen = c[string(role)]
	}
	return header, chosen
}

// Recognise gives each role its column. If exact is set, only Twinpath's own names count.
func Recognise(kind Kind, header []string, choices Choices, exact bool) map[Role]int {
	roles := map[Role]int{}
	keys := make([]string, len(header))
	take := func(role Role, column int) {
		_, done := roles[role]
		if !done && column >= 0 && !slices.Contains(slices.Collect(maps.Values(roles)), column) {
			roles[role] = column
		}
	}
	for column, name := range header {
		keys[column] = key(name)
		if exact || strings.HasPrefix(name, UserPrefix) {
			keys[column] = ""
		}
	}
	var open []Role
	for _, role := range RolesOf[kind] {
		if wanted, chosen := choices.of(kind, role); !chosen {
			open = append(open, role)
		} else if wanted != "" {
			isWanted := func(name string) bool { return strings.EqualFold(name, strings.TrimSpace(wanted)) }
			take(role, slices.IndexFunc(header, isWanted))
		}
	}
	for _, role := range open {
		take(role, slices.Index(header, string(role)))
		for _, name := range append([]string{key(string(role))}, strings.Fields(usualNames[role])...) {
			take(role, slices.Index(keys, name))
		}
	}
	return roles
}

// UserPrefix marks a user's column whose name would otherwise be taken for a role.
const UserPrefix = "data:"

// HeaderFor returns the name to write above a user's column.
func HeaderFor(kind Kind, name string) string {
	if name == "" || len(Recognise(kind, []string{name}, nil, false)) > 0 || strings.HasPrefix(name, UserPrefix) {
		return UserPrefix + name
	}
	return name
}
