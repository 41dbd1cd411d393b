package lines

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
)

// positions reads "0,0 10,0".
func positions(written string) (route [][]float64) {
	for pair := range strings.FieldsSeq(written) {
		var p []float64
		for number := range strings.SplitSeq(pair, ",") {
			v, err := strconv.ParseFloat(number, 64)
			if err != nil {
				panic(err)
			}
			p = append(p, v)
		}
		route = append(route, p)
	}
	return route
}

// drawing reads "0,0 10,0 | 10,0 10,5 ; built cost=5 km=2 id=a risk=d": parts, and then the link's fields.
func drawing(written string) (parts [][][]float64, link solver.Link) {
	shape, fields, _ := strings.Cut(written, ";")
	for part := range strings.SplitSeq(shape, "|") {
		parts = append(parts, positions(part))
	}
	for field := range strings.FieldsSeq(fields) {
		switch name, value, _ := strings.Cut(field, "="); name {
		case "cost":
			link.Cost = &positions(value)[0][0]
		case "km":
			link.Length = &positions(value)[0][0]
		case "id":
			link.ID = value
		case "risk":
			link.Risks = append(link.Risks, value)
		default:
			link.Status = solver.LinkStatus(name)
		}
	}
	return parts, link
}

func linesOf(written ...string) (lines []Line) {
	for i, w := range written {
		parts, link := drawing(w)
		lines = append(lines, Line{Link: link, Parts: parts, Name: fmt.Sprint("line ", i+1)})
	}
	return lines
}

// sitesOf reads "A=0,0 B=10,0".
func sitesOf(written string, kmPerUnit float64) *solver.Scenario {
	s := &solver.Scenario{KmPerUnit: kmPerUnit}
	for site := range strings.FieldsSeq(written) {
		id, at, _ := strings.Cut(site, "=")
		node, p := solver.Node{ID: id}, positions(at)[0]
		if kmPerUnit == 0 {
			node.Geo = &solver.LonLat{Lon: p[0], Lat: p[1]}
		} else {
			node.Plane = &solver.Point{X: p[0], Y: p[1]}
		}
		s.Nodes = append(s.Nodes, node)
	}
	return s
}

// fieldsOf writes what [drawing] reads.
func fieldsOf(link solver.Link) (written string) {
	if link.Status != "" {
		written += " " + string(link.Status)
	}
	if link.Cost != nil {
		written += fmt.Sprint(" cost=", *link.Cost)
	}
	if link.Length != nil {
		written += fmt.Sprint(" km=", *link.Length)
	}
	if link.ID != "" {
		written += " id=" + link.ID
	}
	for _, risk := range link.Risks {
		written += " risk=" + risk
	}
	for _, field := range link.Data {
		written += " gap=" + string(field.Value)
	}
	return written
}

// outline lists the links in sorted order, each with its ends and its metres. Junctions go by their positions.
func outline(s *solver.Scenario) []string {
	names := map[string]string{}
	for _, node := range s.Nodes {
		switch {
		case !node.Junction:
			names[node.ID] = node.ID
		case node.Geo != nil:
			names[node.ID] = fmt.Sprintf("(%v,%v)", math.Abs(roundTo(node.Geo.Lon, 5)), roundTo(node.Geo.Lat, 5))
		default:
			names[node.ID] = fmt.Sprintf("(%v,%v)", roundTo(node.Plane.X, 1)+0, roundTo(node.Plane.Y, 1)+0)
		}
	}
	var links []string
	for i, length := range plan.Lengths(measured(s)) {
		a, b := names[s.Links[i].Source], names[s.Links[i].Target]
		metres := roundTo(length.Km*1000, 1)
		links = append(links, fmt.Sprint(min(a, b), "-", max(a, b), " ", metres, fieldsOf(s.Links[i])))
	}
	slices.Sort(links)
	return links
}

// measured returns a copy without stated lengths.
func measured(s *solver.Scenario) *solver.Scenario {
	bare := *s
	bare.Links = slices.Clone(s.Links)
	for i := range bare.Links {
		bare.Links[i].Length = nil
	}
	return &bare
}

type joinCase struct {
	name    string
	sites   string
	lines   []string
	options Options
	globe   bool // otherwise positions are metres
	want    []string
	gaps    string // the metres of each: "+3" if it is mended, and "?3" if not
	notice  string
	// crossings and copies are those of the report.
	crossings, copies int
}

func (c joinCase) join(t *testing.T) (*solver.Scenario, Report) {
	t.Helper()
	if !c.globe {
		c.options.KmPerUnit = 0.001
	}
	s := sitesOf(c.sites, c.options.KmPerUnit)
	report := Join(t.Context(), s, linesOf(c.lines...), c.options)
	if err := s.Validate(); err != nil {
		t.Fatal(err)
	}
	return s, report
}

func gapsOf(report Report) string {
	var gaps []string
	for _, gap := range report.Gaps {
		gaps = append(gaps, fmt.Sprint(map[bool]string{true: "+", false: "?"}[gap.Mended], roundTo(gap.Metres, 1)))
	}
	return strings.Join(gaps, " ")
}

func checkJoins(t *testing.T, cases []joinCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			s, report := c.join(t)
			if got := outline(s); !slices.Equal(got, slices.Sorted(slices.Values(c.want))) {
				t.Errorf("links\n got %q\nwant %q", got, c.want)
			}
			if gapsOf(report) != c.gaps || report.Crossings != c.crossings || report.Copies != c.copies {
				t.Errorf("got gaps %q, %d crossings and %d copies; want %q, %d and %d",
					gapsOf(report), report.Crossings, report.Copies, c.gaps, c.crossings, c.copies)
			}
			if !strings.Contains(strings.Join(report.Notices, "\n"), c.notice) {
				t.Errorf("notices %q lack %q", report.Notices, c.notice)
			}
		})
	}
}
