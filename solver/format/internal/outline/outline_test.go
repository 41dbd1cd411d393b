package outline

import (
	"math"
	"slices"
	"testing"
)

func isLand(lon, lat float64) (inside bool) {
	for _, coast := range Load().Coasts {
		for turn := -360.0; turn <= 360; turn += 360 {
			for i, b := range coast.Points[1:] {
				a := coast.Points[i]
				if (a.Lat > lat) != (b.Lat > lat) && lon+turn < a.Lon+(b.Lon-a.Lon)*(lat-a.Lat)/(b.Lat-a.Lat) {
					inside = !inside
				}
			}
		}
	}
	return inside
}

func TestLandAndSeaLieWhereTheyShould(t *testing.T) {
	for name, c := range map[string]struct {
		lon, lat float64
		isLand   bool
	}{
		"Athlone": {-7.94, 53.42, true}, "Irish Sea": {-5.3, 53.5, false}, "Malta": {14.43, 35.88, true},
		"Caspian Sea": {51, 42, false}, "Antarctica": {10, -80, true}, "Southern Ocean": {10, -60, false},
		"Chukotka, west of 180°": {179, 67, true}, "Chukotka, east of 180°": {-179, 67, true},
		"Bering Sea": {-179, 58, false}, "Vanua Levu": {179.3, -16.6, true},
	} {
		if isLand(c.lon, c.lat) != c.isLand {
			t.Errorf("%s: land is %v", name, !c.isLand)
		}
	}
}

func TestNoPathJumpsAtTheDateLine(t *testing.T) {
	world := Load()
	if len(world.Borders) < 300 {
		t.Errorf("there are %d borders", len(world.Borders))
	}
	for _, path := range slices.Concat(world.Coasts, world.Borders) {
		for i, b := range path.Points[1:] {
			if a := path.Points[i]; math.Abs(b.Lon-a.Lon) > 90 && b.Lat > -85 {
				t.Fatalf("a path leads from %v to %v", a, b)
			}
		}
	}
}
