package plan

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/course"
	"github.com/twinpath/twinpath/solver/internal/geometry"
)

// randomTown is a grid of bent streets about 80 m long, some of them drawn backwards, with customers among them.
func randomTown(random *rand.Rand, lon, lat float64, side, customers int) (w town, sites []string) {
	const step = 0.0007
	at := func(x, y float64) []float64 {
		return []float64{math.Remainder(lon+x*step/math.Cos(lat*math.Pi/180), 360), lat + y*step}
	}
	w = newTown()
	w.KmPerUnit = 0
	add := func(id string, p []float64) *solver.Node {
		w.Nodes = append(w.Nodes, solver.Node{ID: id, Geo: &solver.LonLat{Lon: p[0], Lat: p[1]}})
		return &w.Nodes[len(w.Nodes)-1]
	}
	for corner := range side * side {
		x, y := float64(corner%side), float64(corner/side)
		add(fmt.Sprint(x, y), at(x, y)).Junction = true
		for _, from := range [][2]float64{{x - 1, y}, {x, y - 1}} {
			if min(from[0], from[1]) < 0 {
				continue
			}
			bend := at((x+from[0])/2+random.Float64()/4, (y+from[1])/2+random.Float64()/4)
			link := solver.Link{
				Source: fmt.Sprint(from[0], from[1]), Target: fmt.Sprint(x, y), Kind: solver.Street,
				Route: [][]float64{at(from[0], from[1]), bend, at(x, y)}, CostFrom: solver.CostByLength,
			}
			if random.IntN(2) == 0 {
				link.Source, link.Target = link.Target, link.Source
			}
			w.Links = append(w.Links, link)
		}
	}
	for i := range customers {
		site := add(fmt.Sprint("C", i), at(float64(side)*random.Float64(), float64(side)*random.Float64()))
		site.Require = solver.Level(random.IntN(3))
		sites = append(sites, site.ID)
	}
	Reprice(w.Scenario)
	return w, sites
}

func (t town) streetMetres() (metres float64) {
	for i, length := range Lengths(t.Scenario) {
		if t.Links[i].Kind == solver.Street {
			metres += 1000 * length.Km
		}
	}
	return metres
}

// metresToStreets samples every street, and so shares no code with the index.
func (t town) metresToStreets(site *solver.Node) float64 {
	const samples = 400
	p, least := geometry.OnSphere(site.Geo.Lon, site.Geo.Lat), math.Inf(1)
	for _, link := range t.Links {
		for i := 1; i < len(link.Route); i++ {
			a := geometry.OnSphere(link.Route[i-1][0], link.Route[i-1][1])
			b := geometry.OnSphere(link.Route[i][0], link.Route[i][1])
			for sample := 0.0; sample <= samples; sample++ {
				least = min(least, a.Towards(b, sample/samples).Minus(p).Norm())
			}
		}
	}
	return 1000 * geometry.EarthRadius * least
}

// metresAlongStreets relaxes every street until nothing improves.
func (t town) metresAlongStreets(from, to string) float64 {
	lengths, metres := Lengths(t.Scenario), map[string]float64{from: 0}
	for hasImproved := true; hasImproved; {
		hasImproved = false
		for i, link := range t.Links {
			for _, ends := range [][2]string{{link.Source, link.Target}, {link.Target, link.Source}} {
				start, isReached := metres[ends[0]]
				known, isKnown := metres[ends[1]]
				way := start + 1000*lengths[i].Km
				if link.Kind == solver.Street && isReached && (!isKnown || way < known) {
					metres[ends[1]], hasImproved = way, true
				}
			}
		}
	}
	return metres[to]
}

func (t town) checkDrops(test *testing.T, bare town, sites []string) {
	test.Helper()
	lengths := Lengths(t.Scenario)
	for _, id := range sites {
		shortest, feet := math.Inf(1), []string{}
		for i, link := range t.Links {
			if link.Kind == solver.Drop && link.Source == id {
				shortest, feet = min(shortest, 1000*lengths[i].Km), append(feet, link.Target)
			}
		}
		nearest := bare.metresToStreets(t.site(id))
		switch {
		case len(feet) == 0 && nearest <= 2*course.Touching:
		case len(feet) != max(int(t.site(id).Require), 1) || math.Abs(shortest-nearest) > 2*course.Touching:
			test.Fatalf("%s has drops to %q, the shortest of %v m, and a street at %v m", id, feet, shortest, nearest)
		case len(feet) == 2 && t.metresAlongStreets(feet[0], feet[1]) < 15:
			test.Fatalf("the drops of %s are %v m apart", id, t.metresAlongStreets(feet[0], feet[1]))
		}
	}
	if got, want := t.streetMetres(), bare.streetMetres(); math.Abs(got-want) > 0.05 {
		test.Fatalf("%v m of streets have become %v m", want, got)
	}
}

func TestDropsAnywhereOnTheGlobe(t *testing.T) {
	for seed, place := range [][2]float64{{15.6, 48.4}, {179.999, -16.8}, {-70, 82}, {0, 0}, {-58.4, -34.6}} {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		w, sites := randomTown(random, place[0], place[1], 4, 30)
		w.Drops.Count = 2
		bare := town{new(*w.Scenario)}
		w.lay(t, sites...)
		w.checkDrops(t, bare, sites)
		if again := w.lay(t, sites...); !again.IsEmpty() {
			t.Fatalf("laying twice changes %+v", again)
		}
		for range 20 {
			moved, near := w.site(sites[random.IntN(len(sites))]), w.site(sites[random.IntN(len(sites))])
			moved.Geo = &solver.LonLat{Lon: near.Geo.Lon, Lat: near.Geo.Lat + random.NormFloat64()/5000}
			w.lay(t, moved.ID)
		}
		w.checkDrops(t, bare, sites)
	}
}

func BenchmarkLay(b *testing.B) {
	for _, side := range []int{50, 158} {
		w, sites := randomTown(rand.New(rand.NewPCG(1, 1)), 15.6, 48.4, side, 2*side*side/5)
		w.Drops.Count = 2
		run := func(name string, separation float64, sites []string) {
			b.Run(fmt.Sprintf("%s/%d segments", name, 2*len(w.Links)), func(b *testing.B) {
				w.MinSeparationMetres = separation
				for b.Loop() {
					if _, err := Lay(b.Context(), w.Scenario, sites); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
		run("one drop", 0, sites[:1])
		run("all drops", 0, sites)
		run("drops and ducts", 15, sites)
	}
}
