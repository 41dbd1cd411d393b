package table

import "strings"

const (
	costWords   = "cost price capex costs kosten preis coût cout prix coste costo custo precio kostnad prijs koszt"
	lengthWords = "length distance dist länge laenge longueur distancia longitud lunghezza lengte längd długość " +
		"entfernung"
	lonWords = "lon lng long longitude längengrad longitud lengtegraad"
	latWords = "lat latitude breitengrad latitud breedtegraad"
	// Under these, yes means protected and no means connected.
	protectionWords = "protection protected protect redundant redundancy resilient resilience homed homing " +
		"schutz geschützt redundanz protégé protégée protección protegido"
	// Under these, yes means built and no means candidate.
	existingWords = "existing exists exist bestand bestehend vorhanden existant existente" //nolint:misspell // French
)

// usualNames lists the headers of each role, best first, without case, spaces or units. A new name goes
// among the others below, as a workbook that an earlier release wrote may have it above a user's column.
var usualNames = map[Role]string{
	ID:    "id siteid nodeid linkid edgeid sitecode code site node vertex standort",
	Label: "label name sitename nodename linkname title town city place location nom nombre",
	Level: "level require requirement req required protection servicelevel terminal stufe niveau nivel",
	Lon:   "lon lng long longitude längengrad longitud",
	Lat:   "lat latitude breitengrad latitud",
	X:     "x easting east xcoord xcoordinate posx rechtswert",
	Y:     "y northing north ycoord ycoordinate posy hochwert",
	Source: `source from aend enda sitea asite nodea anode fromsite fromnode fromid sourceid sourcenode
		src startnode origin node1 site1 von de desde`,
	Target: `target to zend endz bend endb sitez siteb zsite bsite nodeb nodez znode bnode tosite tonode toid
		targetid targetnode dst dest destination endnode node2 site2 nach vers à hasta`,
	Cost:       "cost price linkcost buildcost totalcost setupcost " + costWords,
	Length:     "length distance dist lengthkm distancekm km len länge longueur distancia",
	LengthUnit: "lengthunit lengthunits distanceunit lengthuom",
	Currency:   "currency währung devise moneda valuta",
	Status:     "status statut",
	Risks:      "risks risk ducts duct srlg srlgs",
	Route:      "route wkt geometry",
	Place:      "position coordinates coordinate coords koordinaten coordonnées coordenadas gps wkt geometry",
}

// looseNames are taken last, and only if the column's values bear them out.
var looseNames = map[Role]string{
	Label:      "ort",
	X:          "pointx coordx ostwert",
	Y:          "pointy coordy nordwert",
	Lon:        "länge",
	Lat:        "breite",
	Source:     "start u a",
	Target:     "end v z b",
	Cost:       "weight value quote quotation amount betrag",
	Length:     "kilometres kilometers kilometer m metres meters meter miles mi mileage feet ft footage",
	LengthUnit: "unit units uom einheit unité",
	Status:     "state estado " + strings.Join(statusHeaders, " "),
	Place:      "latlon latlng latlong lonlat lnglat location",
}

// namesWithin are words that name a role even beside others.
var namesWithin = map[Role]string{
	Label: "name", Lon: lonWords, Lat: latWords, X: "easting", Y: "northing",
	Cost: costWords, Length: lengthWords, Status: "status " + existingWords, Level: protectionWords,
}

// otherThings make a longer header mean something else: a cost centre, or the length that a GIS keeps in map units.
const otherThings = `centre center code type class category factor id note notes comment source from to
	month year old previous priced date max min sec limit shape st unit units uom wave term haul file layer folder
	no not non`

// runningCosts make a cost the last choice.
const runningCosts = "monthly annual yearly opex maintenance operating marginal"

// headerFillers may follow a name beside a unit, as in "length in m" and "lat_dd".
var headerFillers = strings.Fields("in deg degrees wgs 84 dd")
