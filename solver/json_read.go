package solver

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/halt"
)

// The members that this release knows, for each kind of object.
var (
	scenarioMembers = []string{
		"version", "name", "connectivity", "currency", "kmPerUnit", "pricing", "hub", "nodes", "links", "design",
	}
	pricingMembers = []string{"perKm", "detour"}
	nodeMembers    = []string{"id", "require", "label", "lon", "lat", "x", "y", "draw", "data"}
	drawMembers    = []string{"x", "y"}
	linkMembers    = []string{
		"source", "target", "cost", "status", "id", "label", "length", "route", "risks", "suggested", "costFrom",
		"data",
	}
)

// ParseScenario reads and validates a scenario in UTF-8 JSON, of any version up to [Version].
// The notices say what it had to assume. Any error is an [*InputError] with a line and a column.
func ParseScenario(data []byte) (s *Scenario, notices []string, err error) {
	return ParseScenarioContext(context.Background(), data)
}

// ParseScenarioContext is [ParseScenario], but ends with the error of ctx if that is cancelled.
func ParseScenarioContext(ctx context.Context, data []byte) (_ *Scenario, notices []string, err error) {
	defer halt.Recover(&err)
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	if len(bytes.TrimSpace(data)) == 0 {
		return nil, nil, &InputError{Line: 1, Column: 1, Cause: "there is no scenario: the text is empty"}
	}
	r := scenarioReader{decoder: newDecoder(data)}
	r.ctx = ctx
	s := r.scenario()
	// A newer format can break any rule of this one, so its version is the real cause.
	if err := checkVersion(data); err != nil {
		return nil, nil, err
	}
	if r.err != nil {
		return nil, nil, r.err
	}
	if err := s.Validate(); err != nil {
		if fault, ok := errors.AsType[*InputError](err); ok {
			fault.Line, fault.Column = position(data, newDecoder(data).find(fault.Path))
		}
		return nil, nil, err
	}
	if !r.sawLevel && len(s.Nodes) > 0 {
		for i := range s.Nodes {
			s.Nodes[i].Require = Connected
		}
		notices = append(notices, "No site has a level (\"require\"), so every site must be connected (level 1).")
	}
	if s.Hub != "" && !slices.ContainsFunc(s.Nodes, func(n Node) bool { return n.ID == s.Hub }) {
		notices = append(notices, fmt.Sprintf(
			"The hub %s is not a site, so the first site of the highest level is used.", quoted(s.Hub)))
	}
	return s, notices, nil
}

// UnmarshalJSON is [ParseScenario] without the notices.
func (s *Scenario) UnmarshalJSON(data []byte) error {
	parsed, _, err := ParseScenario(data)
	if err == nil {
		*s = *parsed
	}
	return err
}

// UnmarshalJSON reads one site of a scenario, without validating it.
func (n *Node) UnmarshalJSON(data []byte) error { return readItem(data, n, (*scenarioReader).node) }

// UnmarshalJSON reads one link of a scenario, without validating it.
func (l *Link) UnmarshalJSON(data []byte) error { return readItem(data, l, (*scenarioReader).link) }

func readItem[T any](data []byte, into *T, read func(*scenarioReader) T) error {
	r := scenarioReader{decoder: newDecoder(data)}
	*into = read(&r)
	if r.err != nil {
		return r.err
	}
	return nil
}

type scenarioReader struct {
	*decoder
	sawLevel bool
}

func (r *scenarioReader) scenario() *Scenario {
	s := &Scenario{}
	start := r.offset()
	versioned := false
	s.Unknown = r.object(scenarioMembers, func(name string) {
		switch name {
		case "version":
			versioned = r.number() > 0
		case "name":
			s.Name = r.text()
		case "connectivity":
			s.Connectivity = Connectivity(r.word())
		case "currency":
			s.Currency = r.text()
		case "kmPerUnit":
			s.KmPerUnit = r.number()
		case "pricing":
			s.Pricing = r.pricing()
		case "hub":
			s.Hub = r.text()
		case "nodes":
			s.Nodes = list(r.decoder, r.node)
		case "links":
			s.Links = list(r.decoder, r.link)
		case "design":
			s.Design = list(r.decoder, r.integer)
		}
	})
	switch rest := bytes.TrimLeft(r.data[r.tokens.InputOffset():], " \t\r\n"); {
	case len(rest) > 0:
		r.fail(len(r.data)-len(rest), "there is more text after the end of the scenario")
	case s.Nodes == nil && (!versioned || s.Unknown != nil):
		r.fail(start, `this is not a Twinpath scenario: it has no list of "nodes"`)
	case s.Links == nil && slices.ContainsFunc(s.Unknown, func(f Field) bool { return f.Name == "edges" }):
		r.fail(start, `a scenario lists its links under "links", not "edges"`)
	}
	s.CRS = s.Unknown.claim(crsMember, func(text string) bool { return text != "" })
	return s
}

func (r *scenarioReader) pricing() *Pricing {
	p := &Pricing{}
	p.Unknown = r.object(pricingMembers, func(name string) {
		if name == "perKm" {
			p.PerKm = r.number()
		} else {
			p.Detour = r.number()
		}
	})
	return p
}

// A pair collects two coordinates, which come together or not at all.
type pair struct {
	x, y       float64
	hasX, hasY bool
}

func (r *scenarioReader) coordinate(p *pair, isY bool) {
	if isY {
		p.y = r.number()
		p.hasY = true
	} else {
		p.x = r.number()
		p.hasX = true
	}
}

func (r *scenarioReader) complete(p pair, offset int, names string) bool {
	if p.hasX != p.hasY {
		r.fail(offset, "a position needs both %s", names)
	}
	return p.hasX
}

func (r *scenarioReader) node() Node {
	var n Node
	var geo, plane pair
	start := r.offset()
	n.Unknown = r.object(nodeMembers, func(name string) {
		switch name {
		case "id":
			n.ID = r.text()
		case "require":
			n.Require = Level(r.integer())
			r.sawLevel = true
		case "label":
			n.Label = r.text()
		case "lon", "lat":
			r.coordinate(&geo, name == "lat")
		case "x", "y":
			r.coordinate(&plane, name == "y")
		case "draw":
			n.Draw = r.drawing()
		case "data":
			n.Data = r.object(nil, nil)
		}
	})
	n.Junction = n.Unknown.claim(kindMember, func(text string) bool { return text == junctionKind }) != ""
	if r.complete(geo, start, "lon and lat") {
		n.Geo = &LonLat{Lon: geo.x, Lat: geo.y}
	}
	if r.complete(plane, start, "x and y") {
		n.Plane = &Point{X: plane.x, Y: plane.y}
	}
	return n
}

func (r *scenarioReader) drawing() *Drawing {
	var at pair
	start := r.offset()
	unknown := r.object(drawMembers, func(name string) { r.coordinate(&at, name == "y") })
	if !r.complete(at, start, "x and y") {
		r.fail(start, "a position needs both x and y")
	}
	return &Drawing{X: at.x, Y: at.y, Unknown: unknown}
}

func (r *scenarioReader) link() Link {
	var l Link
	l.Unknown = r.object(linkMembers, func(name string) {
		switch name {
		case "source":
			l.Source = r.text()
		case "target":
			l.Target = r.text()
		case "cost":
			l.Cost = new(r.number())
		case "status":
			l.Status = LinkStatus(r.word())
		case "id":
			l.ID = r.text()
		case "label":
			l.Label = r.text()
		case "length":
			l.Length = new(r.number())
		case "route":
			l.Route = list(r.decoder, func() []float64 { return list(r.decoder, r.number) })
		case "risks":
			l.Risks = list(r.decoder, r.text)
		case "suggested":
			l.Suggested = r.boolean()
		case "costFrom":
			l.CostFrom = CostSource(r.word())
		case "data":
			l.Data = r.object(nil, nil)
		}
	})
	return l
}
