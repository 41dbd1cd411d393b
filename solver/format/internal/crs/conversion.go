package crs

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/crs/projection"
)

// wktMethods lists what OGC, ESRI and the EPSG call each projection, normalised.
// After a slash stands what sets a variant apart.
var wktMethods = byAlias(map[string]string{
	"aea":       "albers albersconicequalarea albersequalarea",
	"cass":      "cassini cassinisoldner",
	"cea":       "cylindricalequalarea lambertcylindricalequalarea",
	"col_urban": "colombiaurban igacplanocartesiano",
	"krovak":    "krovak krovaknorthorientated",
	"laea":      "lambertazimuthalequalarea",
	"lcc": "lambertconformalconic lambertconformalconic1sp lambertconformalconic2sp " +
		"lambertconicconformal1sp lambertconicconformal2sp lambertconicconformal2spmichigan",
	"merc":  "mercator mercator1sp mercator2sp mercatorvarianta mercatorvariantb",
	"nzmg":  "newzealandmapgrid",
	"omerc": "hotineobliquemercatorazimuthcenter hotineobliquemercatorvariantb rectifiedskeworthomorphiccenter",
	"omerc/equator": "hotineobliquemercator hotineobliquemercatorvarianta " +
		"hotineobliquemercatorazimuthnaturalorigin rectifiedskeworthomorphicnaturalorigin",
	"poly":   "polyconic americanpolyconic",
	"somerc": "swissobliquecylindrical swissobliquemercator",
	"stere":  "stereographic",
	"stere/polar": "polarstereographic polarstereographicvarianta polarstereographicvariantb " +
		"stereographicnorthpole stereographicsouthpole",
	"sterea":      "obliquestereographic doublestereographic",
	"tmerc":       "transversemercator gausskruger transversemercatorcomplex transversemercator3d",
	"tmerc/south": "transversemercatorsouthorientated",
	"webmerc":     "mercatorauxiliarysphere popularvisualisationpseudomercator",
})

// wktParameters does the same for parameters. Those in capitals are not PROJ's.
var wktParameters = byAlias(map[string]string{
	"lat_0": "latitudeoforigin latitudeofcenter latitudeofnaturalorigin latitudeoffalseorigin " +
		"latitudeofprojectioncentre",
	"lon_0": "centralmeridian longitudeofcenter longitudeoforigin longitudeofnaturalorigin longitudeoffalseorigin " +
		"longitudeofprojectioncentre",
	"lat_1": "standardparallel1 latitudeof1ststandardparallel latitudeofstandardparallel",
	"lat_2": "standardparallel2 latitudeof2ndstandardparallel",
	"k_0": "scalefactor scalefactoratnaturalorigin scalefactoroninitialline scalefactoratprojectioncentre " +
		"scalefactoronpseudostandardparallel ellipsoidscalingfactor",
	"x_0":      "falseeasting eastingatfalseorigin eastingatprojectioncentre",
	"y_0":      "falsenorthing northingatfalseorigin northingatprojectioncentre",
	"h_0":      "height projectionplaneoriginheight",
	"alpha":    "azimuth azimuthofinitialline azimuthatprojectioncentre colatitudeofconeaxis",
	"gamma":    "rectifiedgridangle anglefromrectifiedtoskewgrid xyplanerotation",
	"X_SCALE":  "xscale",
	"CONSTANT": "yscale pseudostandardparallel1 latitudeofpseudostandardparallel", // all Krovak grids agree in these
})

func byAlias(aliases map[string]string) map[string]string {
	meanings := map[string]string{}
	for meaning, list := range aliases {
		for alias := range strings.FieldsSeq(list) {
			meanings[alias] = meaning
		}
	}
	return meanings
}

// readConversion reads a projection and its parameters. In WKT 1 those are in the system's own units.
func (d *definition) readConversion(n *node, angleUnit float64) error {
	name := n.child("PROJECTION", "METHOD").name()
	method, known := wktMethods[normalise(name)]
	if !known {
		return unknownProjection(name)
	}
	method, variant, _ := strings.Cut(method, "/")
	d.method = method
	for _, parameter := range n.all("PARAMETER") {
		if err := d.readParameter(parameter, angleUnit); err != nil {
			return err
		}
	}
	d.adaptParameters(variant, n.child("AXIS") != nil || n.keyword == "CONVERSION")
	return nil
}

func (d *definition) readParameter(n *node, angleUnit float64) error {
	v, err := parseNumber(n.value(1))
	unit, unitErr := n.unit(0)
	name, known := wktParameters[normalise(n.name())]
	switch name {
	case "x_0", "y_0", "h_0":
		d.parameters[name] = v * cmp.Or(unit, d.unit)
	case "k_0", "X_SCALE":
		d.parameters[name] = v * cmp.Or(unit, 1)
	case "", "CONSTANT":
	default:
		d.parameters[name] = v * cmp.Or(inDegrees(unit), angleUnit)
	}
	isOblique := slices.Contains([]string{"omerc", "somerc", "krovak"}, d.method)
	isTurned := (name == "alpha" || name == "gamma") && !isOblique
	if (!known || isTurned) && v != 0 {
		return fmt.Errorf("its parameter %s is not supported", quote(n.name()))
	}
	return cmp.Or(err, unitErr)
}

// adaptParameters gives parameters the meaning that they have in PROJ.
func (d *definition) adaptParameters(variant string, statesAxes bool) {
	p := d.parameters
	switch d.method {
	case "merc", "webmerc", "cea":
		p["lat_ts"] = cmp.Or(p["lat_1"], p["lat_0"])
		delete(p, "lat_0")
		delete(p, "lat_1")
		if d.method == "merc" && isWebMercatorName(d.name) || d.method == "webmerc" && p["lat_ts"] != 0 {
			d.method, d.ellipsoid.InverseFlattening = "merc", 0
		}
		d.recogniseWebMercator()
	case "stere":
		if trueAt := cmp.Or(p["lat_1"], p["lat_0"]); variant == "polar" && math.Abs(trueAt) != 90 {
			p["lat_ts"], p["lat_0"] = trueAt, math.Copysign(90, trueAt)
		}
		p["lat_0"] = cmp.Or(p["lat_0"], p["lat_1"])
		delete(p, "lat_1")
	case "omerc":
		if variant == "equator" {
			p["no_uoff"] = 1
		}
	case "krovak":
		if !statesAxes && p["X_SCALE"] == 1 { // ESRI mirrors and turns the map to make it face north
			d.axes = southWest
		}
		delete(p, "gamma")
	case "tmerc":
		if variant == "south" || p["k_0"] < 0 { // ESRI turns the map by a scale of -1
			d.axes = westSouth
			p["k_0"], p["x_0"], p["y_0"] = math.Abs(cmp.Or(p["k_0"], 1)), 0-p["x_0"], 0-p["y_0"]
		}
	}
	delete(p, "X_SCALE")
}

// isWebMercatorName tells Web Mercator where WKT 1, which has no word for it, describes it as Mercator.
func isWebMercatorName(name string) bool {
	name = normalise(name)
	return strings.Contains(name, "pseudomercator") || strings.Contains(name, "webmercator") ||
		strings.Contains(name, "google") || strings.Contains(name, "popularvisualisation")
}

func (d *definition) recogniseWebMercator() {
	p := d.parameters
	if d.method == "merc" && d.ellipsoid == (projection.Ellipsoid{Radius: wgs84Ellipsoid.Radius}) &&
		p["lat_ts"] == 0 && cmp.Or(p["k_0"], 1) == 1 {
		d.method, d.ellipsoid, d.shift = "webmerc", wgs84Ellipsoid, nil
	}
}
