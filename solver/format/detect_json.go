package format

import (
	"cmp"
	"regexp"
	"slices"
	"sync"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/graphfile"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// scenarioSign is how Twinpath starts a scenario. Such a file is parsed only once, however large it is.
var scenarioSign = regexp.MustCompile(`^\s*\{\s*"version"\s*:\s*\d`)

// A parsedScenario is what a file gives when it is taken for a scenario.
type parsedScenario struct {
	*solver.Scenario
	notices []string
	err     error
}

func (r *reader) readJSON(data []byte) (*graphfile.Document, error) {
	asScenario := sync.OnceValue(func() (p parsedScenario) {
		p.Scenario, p.notices, p.err = solver.ParseScenarioContext(r.ctx, data)
		return p
	})
	if scenarioSign.Match(data[:min(len(data), signBytes)]) {
		p := asScenario()
		if p.err == nil && len(p.Links) > 0 && !isNodeLink(p.Scenario) {
			r.useScenario(p)
			return nil, nil
		}
	}
	values, err := tree.ParseJSONSequence(r.ctx, data)
	if len(values) == 0 {
		return nil, cmp.Or(asScenario().err, err)
	}
	top := values[0].Map()
	switch isEsri := graphfile.IsEsri(top); {
	case err == nil && len(values) == 1 && isVersioned(top) && top["spans"].IsEmpty():
	case !isEsri && (graphfile.IsGeoJSON(top) || graphfile.IsGeoJSON(values[0].First().Map())):
		r.found("GeoJSON")
		if err != nil {
			return nil, err
		}
		return graphfile.GeoJSON(r.ctx, values)
	case err != nil || len(values) > 1:
		return nil, cmp.Or(asScenario().err, err)
	case isEsri:
		r.found("Esri JSON")
		return graphfile.Esri(r.ctx, top), nil
	case top["type"].Text() == "Topology":
		return nil, text.Faultf(0, "this is TopoJSON, which Twinpath does not read; save it as GeoJSON")
	case graphfile.IsFibrePackage(top):
		r.found("Open Fibre Data Standard")
		return graphfile.FibrePackage(r.ctx, values[0], top)
	}
	return r.readGraphJSON(values[0], top, asScenario)
}

// readGraphJSON tells a scenario from the graphs of other programs, which have much the same shape.
func (r *reader) readGraphJSON(
	whole tree.Value, top map[string]tree.Value, asScenario func() parsedScenario,
) (*graphfile.Document, error) {
	p := asScenario()
	halt.Check(r.ctx)
	isOurs := top["version"].Kind() == '0' && top["edges"].Kind()|top["adjacency"].Kind() == 0
	isForeign := hasForeignMembers(top) || lacksIDs(top)
	if p.err == nil {
		isForeign = isNodeLink(p.Scenario) || len(p.Links) == 0 && hasForeignMembers(top)
	}
	if graphfile.IsCytoscape(top) || !isOurs && top["nodes"].Kind() == '[' && isForeign {
		r.found("node-link JSON")
		if err := checkUnique(whole); err != nil {
			return nil, err
		}
		return graphfile.NodeLink(r.ctx, top)
	}
	if p.err != nil {
		return nil, p.err
	}
	if len(p.Links) == 0 && (!isOurs || top["links"].Kind() == 0) {
		if err := graphfile.CheckNoLinks(top); err != nil {
			return nil, err
		}
	}
	r.useScenario(p)
	return nil, nil
}

func isVersioned(top map[string]tree.Value) bool {
	return top["version"].Kind() == '0' && top["nodes"].Kind() == '['
}

func (r *reader) useScenario(p parsedScenario) {
	r.found("Twinpath scenario")
	r.whole = p.Scenario
	r.isScenario = true
	r.hasLevels = true
	r.Notices = append(r.Notices, p.notices...)
}

// checkUnique refuses a second list of nodes or links, which would hide the first.
func checkUnique(object tree.Value) error {
	seen := map[string]bool{}
	for name, value := range object.Members() {
		if seen[name] {
			return text.Faultf(value.Line, "the field %s appears twice", text.Quote(name))
		}
		seen[name] = true
	}
	return nil
}

// isNodeLink finds the fields that other programs write into JSON of the same shape as a scenario's.
func isNodeLink(s *solver.Scenario) bool {
	named := func(names ...string) func(solver.Field) bool {
		return func(f solver.Field) bool { return slices.Contains(names, f.Name) }
	}
	if slices.ContainsFunc(s.Unknown, named("directed", "multigraph")) {
		return true
	}
	return len(s.Links) > 0 && s.Links[0].Cost == nil &&
		slices.ContainsFunc(s.Links[0].Unknown, named("weight", "value", "dist", "distance"))
}

func hasForeignMembers(top map[string]tree.Value) bool {
	firstLink := top["links"].First()
	return top["edges"].Kind()|top["adjacency"].Kind()|top["directed"].Kind()|top["multigraph"].Kind() != 0 ||
		firstLink.Kind() == '[' || firstLink.Member("source").Kind() == '{'
}

// lacksIDs reports whether the nodes have only names, as D3's may.
func lacksIDs(top map[string]tree.Value) bool {
	for node := range top["nodes"].Items() {
		if node.Kind() != '"' && (node.Member("id").Kind() != 0 || node.Member("name").Kind() == 0) {
			return false
		}
	}
	return true
}
