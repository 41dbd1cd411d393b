package crs

import (
	"math"
	"slices"
	"strconv"
	"testing"
)

// places holds what GDAL 3.6 gives. Where it shifts a datum by other means than we do, the tolerance is metres.
var places = []struct {
	number                 int
	x, y, lon, lat, metres float64
}{
	{25832, 691887.143, 5942929.067, 11.9, 53.6, 0.01},    // Germany, at the edge of the zone
	{25833, 1075730.792, 7803604.912, 30.0, 69.7, 0.01},   // Norway, 15° outside the zone
	{32756, 333568.941, 6247473.337, 151.2, -33.9, 0.01},  // UTM in the south
	{32660, 646139.799, 7212038.823, -179.9, 65, 0.01},    // beyond the date line
	{3067, 383587.77, 6675536.645, 24.9, 60.2, 0.01},      // Finland
	{3006, 676509.227, 6577565.317, 18.1, 59.3, 0.01},     // Sweden: north comes first officially
	{2180, 636640.467, 483432.201, 21, 52.2, 0.01},        // Poland
	{2193, 1750697.521, 5426376.623, 174.8, -41.3, 0.01},  // New Zealand
	{27700, 325160.297, 673646.563, -3.2, 55.95, 0.05},    // Britain
	{29903, 313389.001, 229065.805, -6.3, 53.3, 1},        // Ireland
	{31467, 3514768.212, 5406965.755, 9.2, 48.8, 3},       // Gauss-Krüger; GDAL shifts by a grid
	{31256, 5044.875, 340178.859, 16.4, 48.2, 0.05},       // Austria
	{31283, 5044.875, 5340178.859, 16.4, 48.2, 0.05},      // counted from Ferro
	{2100, 473511.081, 4205569.56, 23.7, 38, 0.05},        // Greece: a modern ellipsoid, yet shifted
	{2053, 94952.872, 2899340.048, 28.05, -26.2, 0.01},    // South Africa: west and south
	{2154, 145709.789, 6837422.083, -4.5, 48.4, 0.01},     // France
	{27572, 840272.046, 2037958.685, 5.4, 45.3, 3},        // one parallel, grads, counted from Paris
	{31370, 148679.447, 171066.81, 4.35, 50.85, 0.5},      // Belgium: the origin is the pole
	{3112, -1689705.893, -3730742.402, 115.9, -32, 0.01},  // a cone in the south
	{2263, 998114.041, 194309.296, -73.95, 40.7, 0.01},    // US feet
	{2222, 473169.164, 437264.755, -110.9, 32.2, 0.01},    // feet
	{26716, 450231.517, 4638632.526, -87.6, 41.9, 15},     // NAD27
	{5070, -755184.593, 1888749.278, -104.9, 39.7, 0.01},  // Albers
	{3577, 1149873.696, -4190958.322, 145, -37.8, 0.01},   // Albers in the south
	{3035, 2668283.441, 1943501.024, -9.1, 38.7, 0.01},    // Lambert azimuthal
	{3035, 4321000.0, 3210000.0, 10, 52, 0.01},            // its centre
	{6932, 312841.955, -1323414.6, 166.7, -77.8, 0.01},    // at the South Pole
	{2056, 2683894.292, 1250502.532, 8.55, 47.4, 0.05},    // Switzerland
	{21781, 500532.755, 117323.352, 6.15, 46.2, 2},        // its old grid
	{23700, 650192.512, 239562.847, 19.05, 47.5, 2},       // Hungary
	{28992, 236043.51, 579943.773, 6.6, 53.2, 0.5},        // the Netherlands
	{3844, 587745.848, 322843.965, 26.1, 44.4, 0.05},      // Romania
	{5514, -744125.863, -1041424.275, 14.4, 50.1, 12},     // Krovak, facing north
	{5513, 1041424.275, 744125.863, 14.4, 50.1, 12},       // Krovak: south and west
	{3375, 411531.961, 348602.452, 101.7, 3.15, 0.01},     // Hotine, from the equator
	{26931, 775672.462, 720098.33, -134.4, 58.3, 2},       // Hotine in Alaska
	{29873, 578731.477, 542416.743, 114.9, 4.9, 15},       // Hotine, from the centre
	{3068, 24691.334, 19231.765, 13.4, 52.5, 3},           // Cassini in Berlin
	{5880, 5755222.9, 7375060.683, -46.6, -23.55, 0.01},   // polyconic
	{27200, 2477661.601, 5745194.138, 172.6, -43.5, 5},    // the New Zealand Map Grid
	{6247, 97506.911, 100417.266, -74.1, 4.6, 0.01},       // Bogotá
	{3857, 1196684.526, 8377507.565, 10.75, 59.9, 0.01},   // Web Mercator
	{3395, 1196684.526, 8340505.728, 10.75, 59.9, 0.01},   // Mercator
	{3994, 6293311.847, -3800524.951, 174.8, -41.3, 0.01}, // Mercator, true at 41° south
	{3413, -331477.812, -2821736.129, -51.7, 64.2, 0.01},  // polar stereographic
	{3031, 306055.514, -1294705.937, 166.7, -77.8, 0.01},  // in the south
	{5041, 2353506.97, 733880.307, 15.6, 78.2, 0.01},      // scaled at the pole
	{6933, 3550695.113, -165831.427, 36.8, -1.3, 0.01},    // cylindrical, of equal area
	{4171, 2.35, 48.85, 2.35, 48.85, 0.01},                // modern degrees
	{4277, -3.19857683, 55.95005768, -3.2, 55.95, 0.05},   // degrees on an old datum
	{4807, 3.40370091, 50.33334855, 5.4, 45.3, 3},         // grads from Paris
}

func mustParse(t testing.TB, definition string) *System {
	t.Helper()
	s, err := Parse(definition)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestPlaces(t *testing.T) {
	for _, p := range places {
		s := mustParse(t, strconv.Itoa(p.number))
		lon, lat, ok := s.ToDegrees(p.x, p.y)
		if miss := metresBetween(lon, lat, p.lon, p.lat); !ok || !(miss <= p.metres) {
			t.Errorf("%s: got %v, %v (%v), which is %.3f m from %v, %v", s.Name(), lon, lat, ok, miss, p.lon, p.lat)
		}
		tolerance := 1e-4
		if s.InDegrees() {
			tolerance = 1e-9
		}
		if x, y, ok := s.FromDegrees(lon, lat); !ok || !(math.Hypot(x-p.x, y-p.y) < tolerance) {
			t.Errorf("%s: %v, %v came back as %v, %v (%v)", s.Name(), p.x, p.y, x, y, ok)
		}
	}
}

func TestPositionsThatCannotBeInASystem(t *testing.T) {
	for _, c := range []struct {
		system string
		x, y   float64
		why    string
	}{
		{"4326", 500000, 5400000, "metres"},
		{"4326", 46, 120, "latitude first"},
		{"4326", math.NaN(), 0, "no number"},
		{"25832", 9.2, 48.8, "degrees, which land at the equator"},
		{"25832", 32500000, 5400000, "the zone is written before the easting"},
		{"32632", 500000, 45400000, "once round the globe"},
		{"2154", 700000, 2e7, "beyond the apex of the cone"},
		{"3035", 4e7, 0, "outside the disc"},
		{"3857", 1e9, 0, "beyond the edge"},
		{"3068", math.Inf(1), 0, "infinite"},
		{`LOCAL_CS["Works",UNIT["metre",1]]`, 1, 1, "a plane"},
	} {
		if lon, lat, ok := mustParse(t, c.system).ToDegrees(c.x, c.y); ok {
			t.Errorf("%+v: got %v, %v", c, lon, lat)
		}
	}
	for system, at := range map[string][2]float64{"3857": {0, 90}, "2056": {-100, 40}, "4326": {0, 91}} {
		if x, y, ok := mustParse(t, system).FromDegrees(at[0], at[1]); ok {
			t.Errorf("%s shows %v at %v, %v", system, at, x, y)
		}
	}
}

func TestModernDegreesStayAsTheyAre(t *testing.T) {
	for _, system := range []string{"CRS84", "4258", "4269", "4283", "7844", "4171", "4617", "6318", "4490", "4979"} {
		s := mustParse(t, system)
		if lon, lat, ok := s.ToDegrees(-179.1, 46.3); !ok || lon != -179.1 || lat != 46.3 || !s.InDegrees() {
			t.Errorf("%s: got %v, %v", system, lon, lat)
		}
		if lon, _, _ := s.ToDegrees(352.5, 0); lon != -7.5 {
			t.Errorf("%s: 352.5° became %v", system, lon)
		}
	}
}

func TestUnits(t *testing.T) {
	for definition, want := range map[string]float64{
		"25832": 0.001, "2222": 0.0003048, "2263": 0.000304800609601219, "4326": 0, "5800": 0.001,
		`LOCAL_CS["Works",LOCAL_DATUM["Gate",0],UNIT["foot",0.3048]]`:                                     0.0003048,
		`ENGCRS["Works",EDATUM[""],CS[Cartesian,2],AXIS["x",east,LENGTHUNIT["km",1000]],AXIS["y",north]]`: 1,
		`LOCAL_CS["Unknown"]`: 0, Plane(0.007).Code(): 0.007, Plane(1e-9).Code(): 1e-9, Plane(1e20).Code(): 1e20,
	} {
		s := mustParse(t, definition)
		if again := mustParse(t, s.Code()); s.KmPerUnit() != want || again.KmPerUnit() != want {
			t.Errorf("%s: got %v km, and %v from %s", definition, s.KmPerUnit(), again.KmPerUnit(), s.Code())
		}
	}
}

func TestEverySystemOfTheTableShowsItsOwnRegion(t *testing.T) {
	usable := 0
	for _, e := range table().entries {
		s, err := e.system()
		if err != nil || s.IsLocal() || s.region == nil || s.region.east-s.region.west > 180 {
			continue
		}
		usable++
		lon, lat := s.centre()
		x, y, shown := s.FromDegrees(lon, lat)
		backLon, backLat, ok := s.ToDegrees(x, y)
		if !shown || !ok || metresBetween(lon, lat, backLon, backLat) > 0.001 {
			t.Errorf("%s: %v, %v came back as %v, %v", s.Name(), lon, lat, backLon, backLat)
		}
	}
	if usable < 5000 {
		t.Errorf("only %d systems are usable", usable)
	}
}

func BenchmarkToDegrees(b *testing.B) {
	for _, p := range places {
		if slices.Contains([]int{25832, 27700, 2154, 5070, 3035, 3068, 3857}, p.number) {
			s := mustParse(b, strconv.Itoa(p.number))
			b.Run(strconv.Itoa(p.number), func(b *testing.B) {
				for b.Loop() {
					s.ToDegrees(p.x, p.y)
				}
			})
		}
	}
}
