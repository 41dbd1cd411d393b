package solver

import (
	"bytes"
	"cmp"
	"context"
	"fmt"

	"github.com/twinpath/twinpath/solver/internal/graph"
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
	r := newScenarioReader(ctx, data)
	s, err := r.read()
	if err != nil {
		return nil, nil, err
	}
	if !r.sawLevel && len(s.Nodes) > 0 {
		for i := range s.Nodes {
			s.Nodes[i].Require = Connected
		}
		notices = append(notices, "No site has a level (\"require\"), so every site must be connected (level 1).")
	}
	if s.Hub != "" && r.sites.find(s.Hub) == graph.None {
		notices = append(notices, fmt.Sprintf(
			"The hub %s is not a site, so the first site of the highest level is used.", quoted(s.Hub)))
	}
	return s, notices, nil
}

// An Outline is what [CheckScenario] keeps of a scenario.
type Outline struct {
	Name                    string
	Connectivity            Connectivity
	Sites, Protected, Links int
}

// CheckScenario accepts and refuses what [ParseScenarioContext] does, with the same errors.
// It builds no scenario, which can take ten times the memory of its text.
func CheckScenario(ctx context.Context, data []byte) (_ Outline, err error) {
	defer halt.Recover(&err)
	r := newScenarioReader(ctx, data)
	r.skims = true
	s, err := r.read()
	if err != nil {
		return Outline{}, err
	}
	r.outline.Name, r.outline.Connectivity = s.Name, s.Connectivity
	return r.outline, nil
}

// UnmarshalJSON is [ParseScenario] without the notices.
func (s *Scenario) UnmarshalJSON(data []byte) error {
	parsed, _, err := ParseScenario(data)
	if err == nil {
		*s = *parsed
	}
	return err
}

// A scenarioReader validates each site, link and point as it reads it, so a bad one ends the work early.
type scenarioReader struct {
	*decoder
	sites    *siteIndex // nil for a site or link by itself, which is not validated
	outline  Outline
	sawLevel bool
}

func newScenarioReader(ctx context.Context, data []byte) *scenarioReader {
	r := &scenarioReader{decoder: newDecoder(bytes.TrimPrefix(data, []byte("\uFEFF"))), sites: &siteIndex{}}
	r.ctx = ctx
	return r
}

func (r *scenarioReader) read() (*Scenario, error) {
	if len(bytes.TrimSpace(r.data)) == 0 {
		return nil, &InputError{Line: 1, Column: 1, Cause: "there is no scenario: the text is empty"}
	}
	s := r.scenario()
	fault := cmp.Or(r.err, s.checkSettings())
	if fault == nil && r.outline.Sites > 0 { // settings also travel without their sites
		fault = s.checkHubs(r.sites)
	}
	if fault == nil {
		return s, nil
	}
	// A newer format can break any rule of this one, so its version is the real cause.
	if err := checkVersion(r.data); err != nil {
		return nil, err
	}
	if fault.Line > 0 {
		return nil, fault
	}
	// So is damage to the text further on.
	whole := newSecondDecoder(r.data)
	whole.value()
	if whole.err != nil {
		return nil, whole.err
	}
	fault.Line, fault.Column = position(r.data, newSecondDecoder(r.data).find(fault.Path))
	return nil, fault
}

func (r *scenarioReader) scenario() *Scenario {
	s := &Scenario{}
	start := r.offset()
	var version int
	var linksWait bool
	s.Unknown = r.object(scenarioMembers, func(name string) {
		switch name {
		case "version":
			version = r.version()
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
			s.Nodes = list(r.decoder, r.validNode)
		case "links":
			linksWait = s.Nodes == nil && r.tokens.PeekKind() == '['
			if linksWait {
				r.value()
			} else {
				s.Links = r.validLinks()
			}
		case "design":
			s.Design = list(r.decoder, r.integer)
		}
	})
	switch rest := bytes.TrimLeft(r.data[r.tokens.InputOffset():], " \t\r\n"); {
	case r.err != nil:
	case len(rest) > 0:
		r.fail(len(r.data)-len(rest), "there is more text after the end of the scenario")
	case s.Nodes == nil && (version == 0 || s.Unknown != nil):
		r.fail(start, `this is not a Twinpath scenario: it has no list of "nodes"`)
	case linksWait: // they are checked against the sites
		again, _ := atMember(r.data, "links")
		r.tokens = again.tokens
		s.Links = r.validLinks()
	case s.Links == nil && s.Unknown != nil && hasMember(r.data, "edges"):
		r.fail(start, `a scenario lists its links under "links", not "edges"`)
	}
	if version >= rulesVersion {
		r.rules(s)
	}
	s.claimSettings()
	return s
}

func (r *scenarioReader) validNode() Node {
	// Once a list proves long, the table of ids gets its whole size in one step, as the list does.
	if r.outline.Sites == longList && r.sites.usesTable() {
		r.sites.expected = longList + roomAhead[Node](r.decoder)
	}
	n := r.node()
	r.reject(r.sites.admit(&n))
	r.outline.Sites++
	if n.Require == Protected {
		r.outline.Protected++
	}
	return n
}

func (r *scenarioReader) validLinks() []Link {
	queue := endQueue{sites: r.sites}
	links := list(r.decoder, func() Link {
		l := r.link()
		if r.err == nil {
			r.err = queue.add(&l)
			r.reject(l.check())
		}
		r.outline.Links++
		return l
	})
	r.err = cmp.Or(queue.flush(), r.err) // an end that still waits stands before any other fault
	return links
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
	p.claimRates()
	return p
}
