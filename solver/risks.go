package solver

import (
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// mostRiskSites bounds the sites that all risks list together. On a chain they grow with the square of its length.
const mostRiskSites = 200_000

// acceptedRisks lists the failures along each dead end from where it starts, and then the ducts.
func (p *problem) acceptedRisks() []Risk {
	if !p.instance.Accepts {
		return nil
	}
	counted := graph.Losses(p.instance, 0)
	if len(counted) == 0 {
		return nil
	}
	total := 0
	for _, loss := range counted {
		total += loss.Count
	}
	most := total
	if total > mostRiskSites {
		most = max(mostRiskSites/len(counted), words.Listed)
	}
	names := newNames(p.scenario, p.ends)
	risks := make([]Risk, len(counted))
	for i, loss := range graph.Losses(p.instance, most) {
		sites := p.sitesAmong(loss.Nodes) // and sorts them
		named := make([]string, min(len(sites), words.Listed))
		for j := range named {
			named[j] = names.Site(int(loss.Nodes[j]))
		}
		verb := " are cut off after "
		if loss.Count == 1 {
			verb = " is cut off after "
		}
		risks[i] = Risk{
			Failure: p.liftFailure(loss.Failure), Sites: sites, Omitted: loss.Count - len(sites),
			Message: words.Sample(named, loss.Count) + verb + p.event(names, loss.Failure) + ".",
		}
	}
	return risks
}

func (p *problem) liftFailure(f graph.Failure) Failure {
	switch {
	case f.Edge != graph.None:
		return Failure{Link: new(int(p.link[f.Edge]))}
	case f.Node != graph.None:
		return Failure{Site: p.siteOf(f.Node).ID}
	case f.Duct != graph.None:
		return Failure{Duct: p.ducts[f.Duct]}
	}
	return Failure{}
}

// event names a failure, as in "the loss of Cork".
func (p *problem) event(names *Names, f graph.Failure) string {
	switch {
	case f.Node != graph.None:
		return "the loss of " + names.Site(p.siteAt(f.Node))
	case f.Duct != graph.None:
		return "the cut of the duct “" + p.ducts[f.Duct] + "”"
	}
	link := int(p.link[f.Edge])
	switch p.scenario.Links[link].Kind {
	case Drop:
		return "the cut of the drop to " + names.Site(int(p.ends[link][0]))
	case Street:
		return "the cut of " + names.Link(link)
	}
	return "the cut of the link " + names.Link(link)
}
