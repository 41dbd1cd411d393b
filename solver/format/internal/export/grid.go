package export

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/crs"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/plan"
)

// A grid is the coordinate system that a map is written in. The zero value is the degrees of WGS 84.
type grid struct{ system *crs.System }

// layerIn prepares a map in the system that is asked for. If none is, and the one that
// the map came in can no longer show all of it, degrees are used: the file says what it is in.
func (e *Export) layerIn(asked string) (*layer, grid, error) {
	offGlobe := e.whyNotOnGlobe()
	switch {
	case errors.Is(offGlobe, errNoPositions):
		return nil, grid{}, offGlobe
	case !plan.OnGlobe(e.scenario) && (asked == "" || strings.EqualFold(asked, "plane")):
		return e.layer(true), grid{crs.Plane(cmp.Or(e.scenario.KmPerUnit, 1))}, nil
	case offGlobe != nil:
		return nil, grid{}, offGlobe
	}
	l := e.layer(false)
	g, err := l.gridNamed(cmp.Or(asked, e.scenario.CRS, "degrees"))
	if err != nil && asked == "" {
		return l, grid{}, nil
	}
	return l, g, err
}

func (l *layer) gridNamed(name string) (grid, error) {
	if strings.EqualFold(name, "degrees") {
		return grid{}, nil
	}
	system, err := crs.Parse(name)
	switch {
	case strings.EqualFold(name, "plane") || err == nil && system.IsLocal():
		return grid{}, errors.New("these sites are on the globe, and cannot be written on a plane")
	case err != nil || system.Code() == "EPSG:4326":
		return grid{}, err
	}
	g := grid{system}
	if unshown := l.firstNotShownBy(g); unshown != "" {
		return grid{}, fmt.Errorf("%s lies outside what %s can show; write the map in degrees", unshown, system.Name())
	}
	return g, nil
}

// firstNotShownBy looks at the whole map before any of it is written.
func (l *layer) firstNotShownBy(g grid) string {
	for i := range l.scenario.Nodes {
		halt.Check(l.ctx)
		if site := &l.scenario.Nodes[i]; !g.shows(l.pointOf(site)) {
			return "the site " + site.Name()
		}
	}
	for i := range l.scenario.Links {
		halt.Check(l.ctx)
		link := &l.scenario.Links[i]
		if !g.shows(link.Route) || g.tears(l.lineOf(link)) {
			return "the link " + link.Source + "–" + link.Target
		}
	}
	return ""
}

func (g grid) shows(positions [][]float64) bool {
	return !slices.ContainsFunc(positions, func(p []float64) bool {
		_, _, ok := g.system.FromDegrees(p[0], p[1])
		return !ok
	})
}

// tears reports whether a line leaves a projected world map at one edge and comes back at the other.
func (g grid) tears(line [][]float64) bool {
	if g.system.InDegrees() {
		return false
	}
	parts := cutAtDateLine(line)
	if len(parts) < 2 {
		return false
	}
	lat := parts[1][0][1]
	eastEdge, _, _ := g.system.FromDegrees(180, lat)
	westEdge, _, _ := g.system.FromDegrees(-180, lat)
	return math.Abs(eastEdge-westEdge)*g.system.KmPerUnit() > 1
}

// crsName is what GeoJSON's crs member calls the system. Degrees need none.
func (g grid) crsName() string {
	if g.system == nil {
		return ""
	}
	code := g.system.Code()
	if authority, number, _ := strings.Cut(code, ":"); authority == "EPSG" || authority == "ESRI" {
		return "urn:ogc:def:crs:" + authority + "::" + number
	}
	return code
}

// settingsIn returns the settings of a map. Those of a plane state it, as GDAL drops a system that has no code.
func (l *layer) settingsIn(g grid) string {
	marked, scenario := *l.Export, *l.scenario
	if l.onPlane {
		scenario.CRS, marked.scenario = g.crsName(), &scenario
	}
	return marked.settings()
}

// draw returns the parts of a shape in the grid's coordinates.
func (g grid) draw(shape [][]float64) [][][]float64 {
	switch {
	case shape == nil:
		return nil
	case g.system == nil:
		return cutAtDateLine(shape)
	case g.system.IsLocal():
		return [][][]float64{shape}
	case g.system.InDegrees():
		return cutAtDateLine(g.convert(shape))
	}
	return [][][]float64{g.convert(shape)}
}

// convert rounds to about a millimetre, which hides the noise of the way to degrees and back.
func (g grid) convert(shape [][]float64) [][]float64 {
	steps := 1e8
	if !g.system.InDegrees() {
		steps = math.Pow(10, math.Ceil(math.Log10(g.system.KmPerUnit()*1e6)))
	}
	converted := make([][]float64, len(shape))
	for i, p := range shape {
		converted[i] = p
		if x, y, _ := g.system.FromDegrees(p[0], p[1]); x != p[0] || y != p[1] {
			converted[i] = append([]float64{roundTo(x, steps), roundTo(y, steps)}, p[2:]...)
		}
	}
	return converted
}

// roundTo rounds to so many steps in a unit. It never gives -0.
func roundTo(v, steps float64) float64 { return math.Round(v*steps)/steps + 0 }
