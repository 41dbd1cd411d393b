package analysis

import (
	"context"
	"slices"

	"github.com/twinpath/twinpath/solver/analysis/internal/cuts"
	"github.com/twinpath/twinpath/solver/analysis/internal/reroute"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// describeShared says what both routes of a pair depend on. It halts with ctx.
func (d *Design) describeShared(ctx context.Context, network reroute.Network, from, to int32, pair [][]int32) []string {
	var links []int
	var sites []int32
	if network.Accepts {
		for _, f := range network.Shared(from, to, pair[0], pair[1]) {
			if f.Edge != graph.None {
				links = append(links, int(f.Edge))
			} else if f.Node != graph.None {
				sites = append(sites, f.Node)
			}
		}
	}
	var notes []string
	sites = d.apartFrom(links, sites)
	if len(links)+len(sites) > 0 {
		names := d.namesOfShared(links, sites)
		notes = append(notes, "Both routes use "+words.List(names)+", as the design has no other way.")
	}
	fatal, bypassed := d.sharedDucts(ctx, network, from, to, pair, links)
	if fatal != nil {
		notes = append(notes, "Both routes run in "+listDucts(fatal)+", and one cut there leaves no route.")
	}
	if bypassed != nil {
		notes = append(notes, "Both routes run in "+listDucts(bypassed)+
			". After a cut there, a third route takes over.")
	}
	return notes
}

// apartFrom leaves out the sites at which the links end.
func (d *Design) apartFrom(links []int, sites []int32) []int32 {
	isEnd := map[int32]bool{}
	for _, link := range links {
		isEnd[d.network.Edges[link].U], isEnd[d.network.Edges[link].V] = true, true
	}
	return graph.Filter(sites, func(v int32) bool { return !isEnd[v] })
}

func (d *Design) namesOfShared(links []int, sites []int32) (names []string) {
	for _, link := range links {
		switch section := d.sectionNames()[d.chains().of[link]]; {
		case d.isDrop(link):
			names = append(names, "the drop to "+d.siteName(d.network.Edges[link].U))
		case d.hasJunctions: // such names have commas
			names = append(names, "“"+section+"”")
		default:
			names = append(names, section)
		}
	}
	for _, v := range sites {
		names = append(names, d.siteName(v))
	}
	return slices.Compact(names)
}

// sharedDucts sorts the ducts of both routes by whether their cut parts the ends. It leaves
// out those of the links that both use, and so tells only what the links do not.
func (d *Design) sharedDucts(
	ctx context.Context, network reroute.Network, from, to int32, pair [][]int32, common []int,
) (fatal, bypassed []string) {
	isWanted := map[string]bool{}
	for _, name := range d.ductsAlong(pair[0]) {
		isWanted[name] = true
	}
	for _, link := range common {
		for _, name := range d.scenario.Links[link].Risks {
			delete(isWanted, name)
		}
	}
	shared := slices.DeleteFunc(d.ductsAlong(pair[1]), func(name string) bool { return !isWanted[name] })
	if len(shared) == 0 {
		return nil, nil
	}
	names, linksIn := linksByDuct(d.scenario, d.links)
	isFatal := map[string]bool{}
	counts := graph.SetOf([]int32{to}, len(network.Level))
	between := cuts.Network{Instance: network.Instance, Present: network.Present, Hub: from, Counts: counts}
	cuts.Each(ctx, between, linksIn, func(set int, _ cuts.Loss) { isFatal[names[set]] = true })
	slices.Sort(shared)
	for _, name := range slices.Compact(shared) {
		if isFatal[name] {
			fatal = append(fatal, name)
		} else {
			bypassed = append(bypassed, name)
		}
	}
	return fatal, bypassed
}

func (d *Design) ductsAlong(edges []int32) (names []string) {
	for _, e := range edges {
		if int(e) < len(d.scenario.Links) {
			names = append(names, d.scenario.Links[e].Risks...)
		}
	}
	return names
}

func listDucts(names []string) string {
	quoted := make([]string, min(len(names), words.Listed))
	for i := range quoted {
		quoted[i] = "“" + words.Shorten(names[i], words.Quoted) + "”"
	}
	if len(names) == 1 {
		return "the duct " + quoted[0]
	}
	return "the ducts " + words.Sample(quoted, len(names))
}
