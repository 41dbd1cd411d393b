package crs

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/crs/projection"
)

// methodTitles and parameterTitles are the names that GDAL writes in WKT 1.
var (
	methodTitles = map[string]string{
		"aea": "Albers_Conic_Equal_Area", "cass": "Cassini_Soldner", "cea": "Cylindrical_Equal_Area",
		"col_urban": "Colombia_Urban", "krovak": "Krovak", "laea": "Lambert_Azimuthal_Equal_Area",
		"lcc": "Lambert_Conformal_Conic_2SP", "merc": "Mercator_1SP", "nzmg": "New_Zealand_Map_Grid",
		"omerc": "Hotine_Oblique_Mercator_Azimuth_Center", "poly": "Polyconic",
		"somerc": "Hotine_Oblique_Mercator_Azimuth_Center",
		"stere":  "Polar_Stereographic", "sterea": "Oblique_Stereographic", "tmerc": "Transverse_Mercator",
		"webmerc": "Mercator_1SP",
	}
	parameterTitles = map[string]string{
		"lat_0": "latitude_of_origin", "lon_0": "central_meridian", "lat_1": "standard_parallel_1",
		"lat_2": "standard_parallel_2", "lat_ts": "standard_parallel_1", "k_0": "scale_factor",
		"x_0": "false_easting", "y_0": "false_northing", "h_0": "height", "alpha": "azimuth",
		"gamma": "rectified_grid_angle", "pseudo": "pseudo_standard_parallel_1",
	}
	centreTitles   = map[string]string{"lat_0": "latitude_of_center", "lon_0": "longitude_of_center"}
	centredMethods = []string{"aea", "krovak", "laea", "omerc", "somerc"}

	axisNodes = map[axes]string{
		eastNorth: `,AXIS["Easting",EAST],AXIS["Northing",NORTH]`,
		westSouth: `,AXIS["Westing",WEST],AXIS["Southing",SOUTH]`,
		southWest: `,AXIS["Southing",SOUTH],AXIS["Westing",WEST]`,
	}
)

// WKT is the system's definition in the first version of well-known text.
func (s *System) WKT() string {
	if s.IsLocal() {
		return s.localWKT()
	}
	end := "]"
	if authority, number, hasCode := strings.Cut(s.code, ":"); hasCode {
		end = fmt.Sprintf(`,AUTHORITY["%s","%s"]]`, authority, number)
	}
	name := strings.ReplaceAll(cmp.Or(s.name, "unnamed"), `"`, "'")
	if s.InDegrees() {
		return s.geographicWKT(name, s.unit) + end
	}
	if s.method == "webmerc" || !strings.HasPrefix(s.code, "EPSG:") { // WKT 1 cannot say all that PROJ can
		end = fmt.Sprintf(`,EXTENSION["PROJ4","%s"]`, s.projString()) + end
	}
	return fmt.Sprintf(`PROJCS["%s",%s],%s,%s%s`,
		name, s.geographicWKT("unnamed", 1), s.conversionWKT(), lengthUnitWKT(s.unit), axisNodes[s.axes]) + end
}

// geographicWKT lacks its closing bracket.
func (d definition) geographicWKT(name string, degreesPerUnit float64) string {
	datum, ellipsoid, shift := "unknown", "unknown", ""
	isShifted := d.shift != nil && *d.shift != helmert{}
	if d.ellipsoid == wgs84Ellipsoid && !isShifted {
		datum, ellipsoid = "WGS_1984", "WGS 84"
	} else if d.shift != nil {
		shift = ",TOWGS84[" + d.shift.String() + "]"
	}
	meridian, unit := "Greenwich", "degree"
	if d.primeMeridian != 0 {
		meridian = "unnamed"
	}
	if degreesPerUnit != 1 {
		unit = "unit"
	}
	return fmt.Sprintf(`GEOGCS["%s",DATUM["%s",SPHEROID["%s",%s,%s]%s],PRIMEM["%s",%s],UNIT["%s",%s]`,
		name, datum, ellipsoid, formatNumber(d.ellipsoid.Radius), formatNumber(d.ellipsoid.InverseFlattening), shift,
		meridian, formatNumber(d.primeMeridian), unit, formatNumber(degreesPerUnit*projection.Degree))
}

func (d definition) conversionWKT() string {
	title, p := d.inTermsOfWKT()
	nodes := []string{`PROJECTION["` + title + `"]`}
	for _, name := range slices.Sorted(maps.Keys(p)) {
		v, parameter := p[name], parameterTitles[name]
		if slices.Contains(centredMethods, d.method) {
			parameter = cmp.Or(centreTitles[name], parameter)
		}
		if name == "x_0" || name == "y_0" || name == "h_0" {
			v /= d.unit
		}
		if parameter != "" {
			nodes = append(nodes, fmt.Sprintf(`PARAMETER["%s",%s]`, parameter, formatNumber(v)))
		}
	}
	return strings.Join(nodes, ",")
}

// inTermsOfWKT is the inverse of [definition.adaptParameters].
func (d definition) inTermsOfWKT() (title string, p projection.Parameters) {
	title, p = methodTitles[d.method], maps.Clone(d.parameters)
	_, hasTwoParallels := p["lat_2"]
	switch {
	case d.method == "lcc" && !hasTwoParallels:
		title = "Lambert_Conformal_Conic_1SP"
	case d.method == "merc" && p["lat_ts"] != 0:
		title = "Mercator_2SP"
	case d.method == "stere":
		p["lat_0"] = cmp.Or(p["lat_ts"], p["lat_0"])
		delete(p, "lat_ts")
	case d.method == "omerc" && p["no_uoff"] != 0:
		title = "Hotine_Oblique_Mercator"
	case d.method == "somerc":
		p["alpha"], p["gamma"] = 90, 90
	case d.method == "krovak":
		p["alpha"], p["pseudo"] = cmp.Or(p["alpha"], 30.2881397527778), 78.5 // all Krovak grids agree in these
	case d.method == "tmerc" && d.axes == westSouth:
		title, p["x_0"], p["y_0"] = "Transverse_Mercator_South_Orientated", 0-p["x_0"], 0-p["y_0"]
	}
	return title, p
}

func lengthUnitWKT(metres float64) string {
	size := formatNumber(metres)
	names := map[string]string{"1": "metre", "1000": "kilometre", "0.3048": "foot"}
	return fmt.Sprintf(`UNIT["%s",%s]`, cmp.Or(names[size], "unit"), size)
}
