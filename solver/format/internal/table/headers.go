package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// A Likeness says how surely a header names a role.
type Likeness int

// The likenesses, from the surest.
const (
	Usual  Likeness = iota // "Price (EUR)"
	Within                 // "Estimated cost"
	Loose                  // "weight", which often means something else
	Unlike
)

const (
	costWords   = "cost price capex costs kosten preis coût cout prix coste costo custo precio kostnad prijs koszt"
	lengthWords = "length distance dist länge laenge longueur distancia longitud lunghezza lengte längd długość " +
		"entfernung"
	lonWords = "lon lng long longitude längengrad longitud lengtegraad"
	latWords = "lat latitude breitengrad latitud breedtegraad"
	// Under these, yes means protected and no means connected.
	protectionWords = "protection protected protect redundant redundancy resilient dualhomed schutz redundanz"
)

// usualNames lists the headers of each role, best first, in the form that key gives them.
var usualNames = map[Role]string{
	ID:    "id siteid nodeid linkid edgeid sitecode code site node vertex standort",
	Label: "label name sitename nodename linkname title town city place location nom nombre ort",
	Level: "level require requirement req required " + protectionWords + " servicelevel terminal stufe niveau nivel",
	Lon:   lonWords,
	Lat:   latWords,
	X:     "x easting east xcoord xcoordinate posx rechtswert pointx coordx ostwert",
	Y:     "y northing north ycoord ycoordinate posy hochwert pointy coordy nordwert",
	Source: `source from aend enda sitea asite nodea anode fromsite fromnode fromid sourceid sourcenode
		src startnode origin node1 site1 von de desde`,
	Target: `target to zend endz bend endb sitez siteb zsite bsite nodeb nodez znode bnode tosite tonode toid
		targetid targetnode dst dest destination endnode node2 site2 nach vers à hasta`,
	Cost:       "cost price linkcost buildcost totalcost setupcost " + costWords,
	Length:     "length distance dist lengthkm distancekm km len " + lengthWords,
	LengthUnit: "lengthunit lengthunits distanceunit lengthuom",
	Currency:   "currency währung devise moneda valuta",
	Status:     "status statut",
	Risks:      "risks risk ducts duct srlg srlgs",
	Route:      "route wkt geometry",
	Place:      "position coordinates coordinate coords koordinaten coordonnées coordenadas gps wkt geometry",
}

// looseNames are taken last, and only if the column's values bear them out.
var looseNames = map[Role]string{
	Lon:        "länge",
	Lat:        "breite",
	Source:     "start u a",
	Target:     "end v z b",
	Cost:       "weight value",
	Length:     "m metres meters miles mi feet ft footage",
	LengthUnit: "unit units uom einheit unité",
	Status:     "state estado " + strings.Join(statusHeaders, " "),
	Place:      "latlon latlng latlong lonlat lnglat location",
}

// namesWithin are words that name a role even beside others.
var namesWithin = map[Role]string{
	Label: "name", Lon: lonWords, Lat: latWords, X: "easting", Y: "northing",
	Cost: costWords, Length: lengthWords, Status: "status",
}

// otherThings make a longer header mean something else: a cost centre, or the length that a GIS keeps in map units.
const otherThings = `centre center code type class category factor id note notes comment source from to
	monthly annual yearly month year opex maintenance operating old previous priced date max min limit
	shape st unit units uom wave term haul file layer folder`

// headerFillers may follow a name beside a unit, as in "length in m" and "lat_dd".
var headerFillers = strings.Fields("in deg degrees wgs 84 dd")

// wordsOf splits "fromBus0 (€)" into from, bus, 0 and €.
func wordsOf(header string) []string {
	var spaced strings.Builder
	var last rune
	for _, r := range header {
		isSign := unicode.Is(unicode.Sc, r)
		isHump := unicode.IsLower(last) && unicode.IsUpper(r)
		if isSign || isHump || unicode.Is(unicode.Sc, last) || unicode.IsDigit(r) != unicode.IsDigit(last) {
			spaced.WriteByte(' ')
		}
		last = r
		if !isSign && !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		}
		spaced.WriteRune(unicode.ToLower(r))
	}
	return strings.Fields(spaced.String())
}

// bareWords drops units and anything in brackets from a header.
func bareWords(header string) []string {
	if at := strings.IndexAny(header, "(["); at > 0 {
		header = header[:at]
	}
	words := wordsOf(header)
	isUnit := func(word string) bool {
		return unitByWord[word].Km > 0 || len(word) > 1 && CurrencyOf(word) != "" || word == "$" ||
			slices.Contains(headerFillers, word)
	}
	for len(words) > 1 && isUnit(words[len(words)-1]) {
		words = words[:len(words)-1]
	}
	return words
}

// key is a header without case, punctuation and units.
func key(header string) string { return strings.Join(bareWords(header), "") }

// A match is a column that could have a role.
type match struct {
	role     Role
	column   int
	likeness Likeness
	rank     int // among the names of its role
}

// matches returns all that the headers suggest, the best first.
func matches(roles []Role, header []string) (all []match) {
	words := make([][]string, len(header))
	for column, name := range header {
		if !IsUsers(name) {
			words[column] = bareWords(name)
		}
	}
	for _, role := range roles {
		for column, name := range header {
			if likeness, rank := resemblance(role, name, words[column]); likeness != Unlike {
				all = append(all, match{role: role, column: column, likeness: likeness, rank: rank})
			}
		}
	}
	for _, m := range pairedEnds(words) {
		if slices.Contains(roles, m.role) {
			all = append(all, m)
		}
	}
	slices.SortStableFunc(all, func(a, b match) int {
		return cmp.Or(cmp.Compare(a.likeness, b.likeness), slices.Index(roles, a.role)-slices.Index(roles, b.role),
			a.rank-b.rank)
	})
	return all
}

// rankIn returns a word's place in a list of words, or -1.
func rankIn(list, word string) int {
	rank := 0
	for listed := range strings.FieldsSeq(list) {
		if listed == word {
			return rank
		}
		rank++
	}
	return -1
}

func hasAny(words []string, list string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return rankIn(list, word) >= 0 })
}

func resemblance(role Role, header string, words []string) (likeness Likeness, rank int) {
	joined := strings.Join(words, "")
	switch {
	case header == string(role):
		return Usual, -2
	case joined == "" || role == Cost && IsRate(header):
		return Unlike, 0
	case role == Length && (strings.Contains(header, "/") || MoneyIn(header).Currency != ""):
		return Unlike, 0
	case joined == strings.ReplaceAll(string(role), "_", ""):
		return Usual, -1
	case rankIn(usualNames[role], joined) >= 0:
		return Usual, rankIn(usualNames[role], joined)
	case rankIn(looseNames[role], joined) >= 0:
		return Loose, rankIn(looseNames[role], joined)
	case endCoordinate(words) == role || isWithin(role, words):
		return Within, 0
	}
	return Unlike, 0
}

func isWithin(role Role, words []string) bool {
	const mostWords = 4 // more is a title
	has := func(list string) bool { return hasAny(words, list) }
	if len(words) > mostWords || has(otherThings) {
		return false
	}
	endsWith := func(suffixes ...string) bool { // as in "Baukosten"
		return slices.ContainsFunc(suffixes, func(s string) bool { return strings.HasSuffix(words[len(words)-1], s) })
	}
	switch role {
	case Label:
		return words[len(words)-1] == "name" && endOf(words) == ""
	case Lon, Lat:
		return has(namesWithin[role]) && has(lonWords) != has(latWords) && endOf(words) == ""
	case Cost:
		return has(costWords) || endsWith("kosten", "preis")
	case Length:
		return (has(lengthWords) || endsWith("länge", "laenge")) && !has(costWords)
	}
	return has(namesWithin[role])
}

// countsWestOrSouth reports whether a header such as "Longitude (°W)" says that its angles are negative.
func countsWestOrSouth(header string) bool {
	return hasAny(wordsOf(header), "w west s south") && !hasAny(wordsOf(header), "e east n north")
}

// SaysEastFirst reports whether a header such as "lon, lat" gives that order for a pair of coordinates.
func SaysEastFirst(header string) bool {
	joined := strings.Join(wordsOf(header), "")
	east := max(strings.Index(joined, "lon"), strings.Index(joined, "lng"))
	return east >= 0 && east < strings.Index(joined, "lat") || strings.Contains(joined, "xy")
}

// IsCostRate reports whether a header is that of a cost per something.
func IsCostRate(header string) bool {
	return IsRate(header) && hasAny(wordsOf(header), costWords)
}
