package picture

import (
	"encoding/xml"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/outline"
	"github.com/twinpath/twinpath/solver/plan"
)

func parse(t *testing.T, text string) *solver.Scenario {
	t.Helper()
	s, _, err := solver.ParseScenario([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// pair has two sites, at positions that are given as JSON, and a link between them.
func pair(t *testing.T, a, b string) *solver.Scenario {
	return parse(t, `{"kmPerUnit":0.01,"nodes":[{"id":"A","require":1,`+a+`},{"id":"B","require":1,`+b+`}],
		"links":[{"source":"A","target":"B","cost":1}]}`)
}

type drawn struct {
	svg    string
	Labels []string `xml:"svg>g>text"`
	Legend []string `xml:"text"`
	Dots   []string `xml:"svg>circle"`
}

func figure(t *testing.T, s *solver.Scenario, design ...int) drawn {
	t.Helper()
	var svg strings.Builder
	WriteFigure(t.Context(), &svg, s, design, nil)
	d := drawn{svg: svg.String()}
	if err := xml.Unmarshal([]byte(d.svg), &d); err != nil || strings.Contains(d.svg, "NaN") {
		t.Fatalf("%v in\n%s", err, d.svg)
	}
	return d
}

func TestTheCoastShowsOnlyAtScalesWhereItIsTrue(t *testing.T) {
	for name, c := range map[string]struct {
		a, b string
		want bool
	}{
		"a region":             {`"lon":-6.25,"lat":53.33`, `"lon":-8.47,"lat":51.9`, true},
		"across the date line": {`"lon":178.4,"lat":-18.1`, `"lon":-179.9,"lat":-16.8`, true},
		"the world":            {`"lon":-120,"lat":40`, `"lon":60,"lat":-30`, true},
		"a port":               {`"lon":-6.25,"lat":53.33`, `"lon":-6.1,"lat":53.3`, false},
		"the open sea":         {`"lon":-30,"lat":50`, `"lon":-33,"lat":51`, false},
		"a plane":              {`"x":-6,"y":53`, `"x":-8,"y":52`, false},
	} {
		d := figure(t, pair(t, c.a, c.b), 0)
		if slices.Contains(d.Legend, outline.Credit) != c.want || strings.Contains(d.svg, sea) != c.want {
			t.Errorf("%s: the coast is shown: %v", name, !c.want)
		}
		if len(d.svg) > 500_000 {
			t.Errorf("%s: the picture has %d bytes", name, len(d.svg))
		}
	}
}

func TestLandLiesOnBothSidesOfTheDateLine(t *testing.T) {
	c := newScene(t.Context(), pair(t, `"lon":177,"lat":66`, `"lon":-176,"lat":67`), []int{0}, nil, false)
	for v, site := range c.at {
		around := box{site, site}.grown(1)
		if !slices.ContainsFunc(c.backdrop.coasts, func(ring line) bool { return len(around.clipRing(ring)) > 0 }) {
			t.Errorf("site %d is at sea", v)
		}
	}
	for _, p := range slices.Concat(c.backdrop.coasts...) {
		if !c.frame().grown(5).holds(p) {
			t.Fatalf("the coast leaves the frame at %v", p)
		}
	}
}

func TestTheScaleBarMeasuresALink(t *testing.T) {
	bar := regexp.MustCompile(`v7h([\d.]+)v-7.*\n.*>([\d,]+) (k?)m<`)
	for _, s := range []*solver.Scenario{
		pair(t, `"lon":10,"lat":60`, `"lon":11,"lat":60.1`), pair(t, `"lon":10,"lat":-5`, `"lon":10,"lat":-5.01`),
		pair(t, `"x":0,"y":0`, `"x":30,"y":40`),
	} {
		found := bar.FindStringSubmatch(figure(t, s, 0).svg)
		if found == nil {
			t.Fatalf("no scale bar for %+v", s.Nodes)
		}
		pixels, _ := strconv.ParseFloat(found[1], 64)
		km, _ := strconv.ParseFloat(found[2], 64)
		if found[3] == "" {
			km /= 1000
		}
		got := newScene(t.Context(), s, []int{0}, nil, false).lineOf(0).length() / pixels * km
		if want := plan.Lengths(s)[0].Km; math.Abs(got/want-1) > 0.005 {
			t.Errorf("by the bar the link is %v km long, and not %v", got, want)
		}
	}
	if bar.MatchString(figure(t, pair(t, `"draw":{"x":0,"y":0}`, `"draw":{"x":9,"y":9}`), 0).svg) {
		t.Error("a drawing has a scale bar")
	}
	if d := figure(t, pair(t, `"lon":10,"lat":35`, `"lon":10,"lat":65`), 0); !strings.Contains(d.svg, "km at 52° N") {
		t.Errorf("the bar does not say where it holds: %q", d.Legend)
	}
}

const village = `{"name":"Village","hub":"Exchange","mapCredit":"© <Survey>","drops":{"count":1,"maxMetres":500},
"kmPerUnit":0.001,"nodes":[{"id":"Inn","require":1,"x":400,"y":30},{"id":"Exchange","require":1,"x":0,"y":30},
{"id":"Barn","require":0,"x":3000,"y":30},{"id":"j1","kind":"junction","require":0,"x":0,"y":0},
{"id":"j2","kind":"junction","require":0,"x":400,"y":0},{"id":"j3","kind":"junction","require":0,"x":3000,"y":0}],
"links":[{"source":"Exchange","target":"j1","kind":"drop","cost":1},
{"source":"Inn","target":"j2","kind":"drop","cost":1},
{"source":"j1","target":"j2","kind":"street","label":"High Street","cost":1,
"route":[[0,0],[0,-200],[400,-200],[400,0]]},
{"source":"j2","target":"j3","kind":"street","cost":1},{"source":"Barn","target":"j3","kind":"drop","cost":1}]}`

func TestATownShowsItsStreetsAndNothingUnused(t *testing.T) {
	s := parse(t, village)
	d := figure(t, s, 0, 1, 2)
	if want := []string{"Exchange", "High Street", "Inn"}; !slices.Equal(d.Labels, want) {
		t.Errorf("the labels are %q", d.Labels)
	}
	want := []string{"Hub", "Connected", "Spur to build", "Drop", "Street", "50 m", "© <Survey>"}
	if !slices.Equal(d.Legend, want) {
		t.Errorf("the legend is %q", d.Legend)
	}
	if len(d.Dots) != 3 || strings.Contains(d.svg, s.Name) {
		t.Errorf("want the hub, its ring, the inn and no title in\n%s", d.svg)
	}
	c := newScene(t.Context(), s, []int{0, 1, 2}, nil, false)
	if route := c.lineOf(2); route[0].x != sideMargin || math.Round(route[1].y) != c.height-topMargin {
		t.Errorf("the route %v does not fill a frame of height %v", route, c.height)
	}
	var whole strings.Builder
	Write(t.Context(), &whole, s, nil)
	if !strings.Contains(whole.String(), ">Barn<") || !strings.Contains(whole.String(), ">Candidate<") {
		t.Errorf("the picture on its own lacks what is unused:\n%s", &whole)
	}
}

func TestTheHubIsAlwaysNamed(t *testing.T) {
	for _, sites := range []int{900, maxLabelled + 1} {
		s := &solver.Scenario{Hub: "s465"}
		for v := range sites {
			at := &solver.Point{X: float64(v % 30), Y: float64(v / 30)}
			s.Nodes = append(s.Nodes, solver.Node{ID: fmt.Sprint("s", v), Require: solver.Protected, Plane: at})
		}
		s.Nodes[465].Require, s.Nodes[465].Label = solver.Connected, "The hub, whose name is long"
		if labels := figure(t, s).Labels; len(labels) == 0 || labels[0] != s.Nodes[465].Label {
			t.Errorf("among %d sites the labels are %q", sites, labels)
		}
	}
}

func TestATownOfManyProtectedSitesNamesOnlyTheHub(t *testing.T) {
	s := parse(t, village)
	want := figure(t, s).Labels[0]
	for v := range maxLabelledInTown {
		site := s.Nodes[0]
		site.ID, site.Label, site.Require = fmt.Sprint("crowd", v), "", solver.Protected
		s.Nodes = append(s.Nodes, site)
	}
	if d := figure(t, s); d.Labels[0] != want || strings.Contains(d.svg, ">crowd") {
		t.Errorf("got %q", d.Labels)
	}
}

func TestImportantSitesAreNamedFirst(t *testing.T) {
	s := parse(t, `{"hub":"hub","nodes":[{"id":"village","require":1,"x":0,"y":0},{"id":"town","require":2,"x":1,"y":0},
		{"id":"hub","require":1,"x":0,"y":1}],"links":[]}`)
	if labels := figure(t, s).Labels; !slices.Equal(labels, []string{"hub", "town", "village"}) {
		t.Errorf("got %q", labels)
	}
}

func TestOddScenariosAreDrawn(t *testing.T) {
	onlyStreets := parse(t, village)
	onlyStreets.Nodes, onlyStreets.Links, onlyStreets.Hub = onlyStreets.Nodes[3:], onlyStreets.Links[2:4], ""
	if d := figure(t, onlyStreets); len(d.Dots) > 0 || !slices.Contains(d.Legend, "Street") {
		t.Errorf("streets without sites:\n%s", d.svg)
	}
	figure(t, &solver.Scenario{})
	figure(t, pair(t, `"lon":1,"lat":90`, `"lon":1,"lat":90`), 0)
	figure(t, pair(t, `"x":-1e300,"y":0`, `"x":1e300,"y":1e-300`), 0)
}
