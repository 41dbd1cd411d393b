//go:build !js

// Smalltown writes the gallery's invented town, as the import makes it from streets, a duct and a list of sites:
//
//	go run ./solver/internal/smalltown > static/examples/small-town.json
package main

import (
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

func main() {
	s, err := scenario()
	if err == nil {
		err = format.Write(os.Stdout, s, nil, format.Output{Format: format.JSON})
	}
	if err != nil {
		log.Fatal(err)
	}
}

func scenario() (*solver.Scenario, error) {
	duct := "name,wkt\nOld duct," + wellKnownText(ringRoadNorth.route()[ductStart*bendSteps:])
	imported, err := format.Read([]format.File{
		{Name: "sites.csv", Data: sitesTable(), Sites: true},
		{Name: "streets.csv", Data: streetsTable(), Layer: "streets"},
		{Name: "duct.csv", Data: []byte(duct), Layer: "built"},
	}, format.Options{
		CRS: "plane", KmPerUnit: 0.001, CostPerKm: new(60_000.0), DropCost: new(250.0), DropCostPerKm: new(20_000.0),
		Drops: 2, Rates: []solver.Rate{
			{Field: "highway", Value: primary, PerKm: 90_000}, {Field: "bridge", Value: "yes", PerKm: 240_000},
		},
	})
	if err != nil {
		return nil, err
	}
	s := imported.Scenario
	s.Name, s.Currency, s.Hub = "Small town", "EUR", protected[0].name
	return s, nil
}

func streetsTable() []byte {
	table := []byte("name,highway,bridge,wkt\n")
	for i, s := range slices.Concat(streets, bridges) {
		bridge := ""
		if i >= len(streets) {
			bridge = "yes"
		}
		table = fmt.Appendf(table, "%s,%s,%s,%s\n", s.name, s.highway, bridge, wellKnownText(s.route()))
	}
	return table
}

func sitesTable() []byte {
	table := []byte("id,level,x,y\n")
	for i, s := range withHomes(append(slices.Clone(protected), farm)) {
		level := solver.Connected
		if i < len(protected) {
			level = solver.Protected
		}
		table = fmt.Appendf(table, "%s,%d,%.0f,%.0f\n", s.name, level, s.at.x, s.at.y)
	}
	return table
}

func wellKnownText(route []point) string {
	var points []string
	for _, p := range route {
		points = append(points, fmt.Sprintf("%.0f %.0f", p.x, p.y))
	}
	return `"LINESTRING (` + strings.Join(points, ", ") + `)"`
}

const bendSteps = 4 // from one of a street's points to the next

// route is the Catmull–Rom spline through the street's points.
func (s street) route() (route []point) {
	last := len(s.points) - 1
	if last == 1 {
		return s.points
	}
	for i := range last {
		a, b, c, d := s.points[max(i-1, 0)], s.points[i], s.points[i+1], s.points[min(i+2, last)]
		for step := range bendSteps {
			t := float64(step) / bendSteps
			blend := func(a, b, c, d float64) float64 {
				return b + t*(c-a+t*(2*a-5*b+4*c-d+t*(3*(b-c)+d-a)))/2
			}
			route = append(route, point{blend(a.x, b.x, c.x, d.x), blend(a.y, b.y, c.y, d.y)})
		}
	}
	return append(route, s.points[last])
}

// withHomes adds homes along the residential streets, odd numbers on the left, wherever a plot is free.
func withHomes(sites []site) []site {
	const plot, share = 36, 0.55 // the least distance between sites, and how many plots have a customer
	random := rand.New(rand.NewPCG(1, 2))
	for _, s := range streets {
		route := s.route()
		for number := 3; s.highway == residential && number < 2*len(route)-3; number++ {
			from, to := route[(number-1)/2], route[(number+1)/2]
			dx, dy := to.x-from.x, to.y-from.y
			left := (18 + 8*random.Float64()) / math.Hypot(dx, dy) * float64(number%2*2-1)
			at := point{from.x + dx/2 - left*dy, from.y + dy/2 + left*dx}
			isNear := func(other site) bool { return math.Hypot(other.at.x-at.x, other.at.y-at.y) < plot }
			if random.Float64() < share && !slices.ContainsFunc(sites, isNear) && !s.isAtCrossing(at) {
				sites = append(sites, site{fmt.Sprint(number, " ", s.name), at})
			}
		}
	}
	return sites
}

// isAtCrossing reports whether a place beside the street is about as near to another one.
func (s street) isAtCrossing(at point) bool {
	isNear := func(p point) bool { return math.Hypot(p.x-at.x, p.y-at.y) < 40 }
	return slices.ContainsFunc(streets, func(other street) bool {
		return other.name != s.name && slices.ContainsFunc(other.route(), isNear)
	})
}
