package crs

import (
	"math"
	"strings"
	"testing"
)

const (
	esriDegree  = `PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`
	grs80       = `SPHEROID["GRS_1980",6378137.0,298.257222101]`
	esriETRS89  = `GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",` + grs80 + `],` + esriDegree
	esriNAD83   = `GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",` + grs80 + `],` + esriDegree
	esriWGS84   = `GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],` + esriDegree
	bessel      = `SPHEROID["Bessel_1841",6377397.155,299.1528128]`
	esriDHDN    = `GEOGCS["GCS_DHDN",DATUM["D_Deutsches_Hauptdreiecksnetz",` + bessel + `],` + esriDegree
	esriSJTSK   = `GEOGCS["GCS_S_JTSK",DATUM["D_S_JTSK",` + bessel + `],` + esriDegree
	unknownBase = `GEOGCS["Old",DATUM["Village pump",` + bessel + `],` + esriDegree

	zone32 = "Transverse_Mercator False_Easting=500000 Central_Meridian=9 Scale_Factor=0.9996 Latitude_Of_Origin=0"
	zone3  = "Gauss_Kruger False_Easting=3500000 Central_Meridian=9 Scale_Factor=1"
	krovak = "Krovak Pseudo_Standard_Parallel_1=78.5 Scale_Factor=0.9999 Azimuth=30.28813975277778 " +
		"Longitude_Of_Center=24.83333333333333 Latitude_Of_Center=49.5 Y_Scale=1 "
	metre = `UNIT["Meter",1.0]`

	wkt2 = `PROJCRS["Grid ""A""",
    BASEGEOGCRS["ETRS89",ENSEMBLE["European Terrestrial Reference System 1989 ensemble",MEMBER["ETRF89"],
        ELLIPSOID["GRS 1980",6378137,298.257222101,LENGTHUNIT["metre",1]]],ID["EPSG",4258]],
    CONVERSION["Zone",METHOD["Transverse Mercator",ID["EPSG",9807]],
        PARAMETER["Longitude of natural origin",10,ANGLEUNIT["grad",0.015707963267949]],
        PARAMETER["Scale factor at natural origin",0.9996,SCALEUNIT["unity",1]],
        PARAMETER["False easting",500,LENGTHUNIT["kilometre",1000]]],
    CS[Cartesian,2],AXIS["(E)",east,ORDER[1],LENGTHUNIT["metre",1]],AXIS["(N)",north,LENGTHUNIT["metre",1]]]`
)

// projcs writes WKT 1 from a projection and its parameters, as in "Mercator Scale_Factor=1".
func projcs(name, base, projection, tail string) string {
	terms := strings.Fields(projection)
	text := `PROJCS["` + name + `",` + base + `,PROJECTION["` + terms[0] + `"],`
	for _, term := range terms[1:] {
		text += `PARAMETER["` + strings.Replace(term, "=", `",`, 1) + "],"
	}
	return text + tail + "]"
}

var spellings = map[string][]string{
	"EPSG:25832": {
		"epsg:25832", " 25832\n", "EPSG 25832", "SRID=25832", "urn:ogc:def:crs:EPSG::25832",
		"urn:x-ogc:def:crs:EPSG:6.6:25832", "urn:ogc:def:crs:EPSG:9:25832",
		"http://www.opengis.net/def/crs/EPSG/0/25832",
		"http://www.opengis.net/gml/srs/epsg.xml#25832", "https://epsg.io/25832", "+init=epsg:25832 +units=m",
		"EPSG:25832+5783", "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5783", "EPSG:5555",
		"EPSG:25832 (ETRS89 / UTM zone 32N)", "ETRS89 / UTM zone 32N",
		"\ufeff" + projcs("ETRS_1989_UTM_Zone_32N", esriETRS89, zone32, metre) + "\r\n",
		projcs("ETRS_1989_UTM_Zone_32N", esriETRS89, zone32, metre) + `,VERTCS["DHHN92",UNIT["Foot",0.3048]]`,
		`COMPD_CS["With heights",` + projcs("", esriETRS89, zone32, metre) + `,VERT_CS["Height"]]`,
		projcs("Renamed", esriETRS89, "Unheard_Of", metre+`,AUTHORITY["EPSG","25832"]`),
		projcs("Edited", esriETRS89, zone32, metre+`,AUTHORITY["EPSG","25833"]`),
		wkt2, `COMPOUNDCRS["With heights",` + wkt2 + `,VERTCRS["Height"]]`,
	},
	"EPSG:4326": {
		"CRS84", "OGC:CRS84", "CRS:84", "urn:ogc:def:crs:OGC:1.3:CRS84", "http://www.opengis.net/def/crs/OGC/0/CRS84h",
		"WGS 84", "wgs84", "4979", "+proj=longlat +datum=WGS84 +no_defs", esriWGS84,
	},
	"EPSG:3857": {
		"ESRI:102100", "EPSG:900913", "102113", "EPSG:3785",
		"+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +x_0=0 +y_0=0 +k=1 +units=m +nadgrids=@null +wktext",
		projcs("Web", esriWGS84, "Mercator_Auxiliary_Sphere Standard_Parallel_1=0 Auxiliary_Sphere_Type=0", metre),
		projcs("WGS 84 / Pseudo-Mercator", esriWGS84, "Mercator_1SP scale_factor=1", metre),
		projcs("Web", esriWGS84, "Mercator_1SP", metre+`,EXTENSION["PROJ4","+proj=merc +a=6378137 +b=6378137"]`),
	},
	"EPSG:3395":  {projcs("World_Mercator", esriWGS84, "Mercator Standard_Parallel_1=0", metre)},
	"EPSG:32733": {"+proj=utm +zone=33 +south +datum=WGS84"},
	"EPSG:26716": {"+proj=utm +zone=16 +datum=NAD27"},
	"EPSG:31467": {"EPSG:31463", projcs("DHDN_3_Degree_Gauss_Zone_3", esriDHDN, zone3, metre)},
	"EPSG:27700": {"+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy +units=m"},
	"EPSG:5514":  {projcs("Krovak_East_North", esriSJTSK, krovak+"X_Scale=-1 XY_Plane_Rotation=90", metre)},
	"EPSG:5513":  {projcs("Krovak", esriSJTSK, krovak+"X_Scale=1 XY_Plane_Rotation=0", metre)},
	"EPSG:3031":  {projcs("Antarctic", esriWGS84, "Stereographic_South_Pole Standard_Parallel_1=-71", metre)},
	"EPSG:2053": {projcs("Lo29", strings.Replace(esriWGS84, "D_WGS_1984", "D_Hartebeesthoek_1994", 1),
		"Transverse_Mercator Central_Meridian=29 Scale_Factor=-1", metre)},
	"EPSG:2263": {"ESRI:102718", projcs("Long_Island", esriNAD83,
		"Lambert_Conformal_Conic False_Easting=984250 Central_Meridian=-74 Standard_Parallel_1=40.66666666666666 "+
			"Standard_Parallel_2=41.03333333333333 Latitude_Of_Origin=40.16666666666666",
		`UNIT["Foot_US",0.3048006096012192]`)},
	"EPSG:27572": {projcs("NTF_Paris_Lambert_Zone_II",
		`GEOGCS["NTF",DATUM["D_NTF",SPHEROID["Clarke",6378249.2,293.4660212936265]],`+
			`PRIMEM["Paris",2.5969213],UNIT["Grad",0.01570796326794897]]`,
		"Lambert_Conformal_Conic False_Easting=600000 False_Northing=2200000 Standard_Parallel_1=52 "+
			"Scale_Factor=0.99987742 Latitude_Of_Origin=52", metre)},
	"ESRI:102003": {"102003", "urn:ogc:def:crs:ESRI::102003"},
}

func TestSpellings(t *testing.T) {
	for want, definitions := range spellings {
		for _, definition := range append(definitions, want) {
			if got := mustParse(t, definition).Code(); got != want {
				t.Errorf("%s: got %s, want %s", definition, got, want)
			}
		}
	}
	if name := mustParse(t, "25832").Name(); name != "EPSG:25832 (ETRS89 / UTM zone 32N)" {
		t.Errorf("the name is %s", name)
	}
}

// Each of these is a grid of the table, moved 1,000 m west, so its true place is known.
func TestSystemsWithoutACode(t *testing.T) {
	const shift = "598.1,73.7,418.2,0.202,0.045,-2.455,6.7"
	moved := strings.Replace(zone3, "3500000", "3501000", 1)
	bound := `BOUNDCRS[SOURCECRS[` + projcs("Town", unknownBase, moved, metre) + `],TARGETCRS[` + esriWGS84 + `],
		ABRIDGEDTRANSFORMATION["To WGS 84",METHOD["Coordinate Frame rotation"],
		PARAMETER["X",598.1],PARAMETER["Y",73.7],PARAMETER["Z",418.2],
		PARAMETER["X",-0.202],PARAMETER["Y",-0.045],PARAMETER["Z",2.455],PARAMETER["S",1.0000067]]]`
	for definition, like := range map[string]string{
		projcs("Town", esriDHDN, moved, metre): "31467",
		projcs("Town", strings.Replace(unknownBase, bessel, bessel+",TOWGS84["+shift+"]", 1), moved, metre): "31467",
		bound: "31467",
		"+proj=tmerc +lon_0=9 +x_0=3501000 +ellps=bessel +towgs84=" + shift: "31467",
		"+proj=tmerc +lon_0=9 +x_0=3501000 +datum=potsdam":                  "31467",
		strings.Replace(wkt2, `",500,`, `",501,`, 1):                        "25832",
		"+proj=omerc +no_uoff +lat_0=4 +lonc=102.25 +alpha=323.025796466667 +gamma=323.130102361111 +k=0.99984 " +
			"+x_0=805671 +ellps=GRS80": "3375",
	} {
		s, known := mustParse(t, definition), mustParse(t, like)
		lon, lat := known.centre()
		x, y, _ := known.FromDegrees(lon, lat)
		for _, s := range []*System{s, mustParse(t, s.Code())} {
			gotLon, gotLat, ok := s.ToDegrees(x+1000, y)
			if !ok || metresBetween(lon, lat, gotLon, gotLat) > 0.001 || !strings.HasPrefix(s.Code(), "+proj=") {
				t.Errorf("%s as %s: got %v, %v, want %v, %v", definition, s.Code(), gotLon, gotLat, lon, lat)
			}
		}
	}
}

var refusals = map[string]string{
	"":                                  "no coordinate system",
	"EPSG:99999":                        "EPSG:99999 is not known",
	"EPSG:0":                            "EPSG:0 is not known",
	"IGNF:LAMB93":                       "“IGNF:LAMB93” is not known",
	"IAU_2015:4326":                     "is not known",
	"EPSG:5703":                         "no positions on a map",
	"EPSG:4978":                         "no positions on a map",
	"ESRI:54030":                        "ESRI:54030 (Robinson) cannot be used: its projection",
	"EPSG:2383":                         "how its datum lies",
	"+proj=utm +zone=32 +ellps=intl":    "how its datum lies",
	"+proj=utm +datum=WGS84":            "+zone",
	"+proj=lcc +datum=WGS84":            "parameters",
	"+proj=omerc +lat_0=50 +gamma=30":   "parameters",
	"+proj=stere +lat_0=50":             "projection",
	"+proj=tmerc +lon_0=nine":           "“nine” is not a number",
	"+proj=tmerc +o_lat_p=3":            "“+o_lat_p” is not supported",
	"+proj=tmerc +axis=wnu":             "axes",
	"+proj=tmerc +R=3396190":            "not the earth's",
	"+proj=tmerc +towgs84=1,2":          "3 or 7 numbers",
	"+init=epsg:25832 +x_0=1":           "cannot be combined",
	"+init=epsg:2263 +units=m":          "contradicts",
	esriWGS84[:60]:                      "cut off",
	unknownBase:                         "“Old” cannot be used: it is not known how its datum lies",
	strings.Repeat(`PROJCS["",`, 100):   "cut off",
	strings.Repeat("EPSG:4326 ", 10000): "too long",
	projcs("Globe", esriWGS84, "Mollweide", metre):          "“Mollweide”",
	projcs("Odd", esriWGS84, zone32+" Twist=3", metre):      "“Twist”",
	projcs("Turned", esriWGS84, zone32+" Azimuth=3", metre): "“Azimuth”",
	projcs("Odd", esriWGS84, zone32, `UNIT["None",0]`):      "unit",
	"Projection UTM\nZone 10\nUnits METERS\nParameters\n":   "ArcInfo",
}

func TestRefusals(t *testing.T) {
	for definition, want := range refusals {
		if _, err := Parse(definition); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", shorten(definition), err, want)
		}
	}
}

func TestIsDefinition(t *testing.T) {
	for text, want := range map[string]bool{
		"\ufeff " + esriWGS84: true, wkt2: true, esriWGS84[:20]: true,
		"+proj=utm +zone=32\n": true, "EPSG:25832\r\n": true,
		"Projection UTM\r\nZone 10\r\nUnits METERS\r\nParameters\r\n": true,
		"": false, "25832": false, "POINT (1 2)": false, "projcs,to\nA,B": false, "Projection A\nB C\n": false,
		"EPSG:1,EPSG:2\nA,B": false,
	} {
		if IsDefinition([]byte(text)) != want {
			t.Errorf("%s: want %v", shorten(text), want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, definitions := range spellings {
		f.Add(definitions[len(definitions)-1], 500000.0, 5400000.0)
	}
	f.Add("+proj=lcc +lat_1=40 +lat_2=50 +ellps=GRS80 +towgs84=1,2,3 +units=ft", 1.0, 2.0)
	f.Fuzz(func(t *testing.T, definition string, x, y float64) {
		s, err := Parse(definition)
		if err != nil {
			return
		}
		if _, err := Parse(s.Code()); err != nil {
			t.Errorf("its code, %s, cannot be read: %v", s.Code(), err)
		}
		if lon, lat, ok := s.ToDegrees(x, y); ok && !(math.Abs(lon) <= 180 && math.Abs(lat) <= 90) {
			t.Errorf("%v, %v is not on the globe", lon, lat)
		}
	})
}
