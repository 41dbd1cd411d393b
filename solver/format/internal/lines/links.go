package lines

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// gapField is the column that shows how much of a link is mended gaps.
const gapField = "mended gap (m)"

// A linker adds the pieces of a network to its scenario.
type linker struct {
	*network
	at               [][]int32
	junctions        map[int32]string // by vertex
	junctionNumber   int
	siteIDs, linkIDs map[string]bool // those in use
	isReplaced       map[int]bool    // by link of the scenario
}

func (n *network) addLinks(keepCopies bool) {
	s := n.scenario
	k := &linker{
		network: n, at: n.incidence(),
		junctions: map[int32]string{}, siteIDs: map[string]bool{}, linkIDs: map[string]bool{},
		isReplaced: map[int]bool{},
	}
	for i := range s.Nodes {
		k.siteIDs[s.Nodes[i].ID] = true
	}
	for i := range s.Links {
		k.linkIDs[s.Links[i].ID] = true
	}
	for i := range n.lines {
		k.linkIDs[n.lines[i].Link.ID] = true
	}
	pieces := n.withoutNamedCopies(withoutLoops(n.pieces(k.at)), keepCopies)
	byLine := make([][]piece, len(n.lines))
	for _, p := range pieces {
		line := n.segments[p.segments[0]].line
		byLine[line] = append(byLine[line], p)
	}
	s.Links = slices.Grow(s.Links, len(pieces))
	for i := range n.lines {
		halt.Check(n.ctx)
		if !n.lines[i].isIntact(byLine[i]) {
			k.addPieces(&n.lines[i], byLine[i])
		}
	}
	k.chainSitesInOnePlace()
	if n.options.Splices != nil { // the sites have other ways in
		return
	}
	if len(k.junctions) > 0 {
		n.notice("Added %s where lines end or meet and no site stands.", words.Count(len(k.junctions), "junction"))
	}
	n.nameUnlinkedSites()
}

func (k *linker) addPieces(l *line, pieces []piece) {
	stretches := make([]stretch, len(pieces))
	order := make([]int, len(pieces))
	start := make([]int32, len(pieces))
	for i, p := range pieces {
		order[i], start[i] = i, slices.Min(p.segments)
		for _, e := range p.segments {
			if s := k.segments[e]; s.isGap {
				stretches[i].gap += k.length(s)
			} else {
				stretches[i].drawn += k.length(s)
			}
		}
	}
	costs := l.shares(l.Link.Cost, stretches, costDecimals)
	lengths := l.shares(l.Link.Length, stretches, lengthDecimals)
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(start[i], start[j]) })
	number := 0
	for _, i := range order {
		link := l.Link
		link.Cost, link.Length = costs[i], lengths[i]
		link.Risks, link.Data = withRisks(slices.Clone(link.Risks), l.copiedRisks), slices.Clone(link.Data)
		for (len(pieces) > 1 || l.origin == laid) && link.ID != "" && k.linkIDs[link.ID] {
			number++
			link.ID = l.Link.ID + " (" + strconv.Itoa(number) + ")"
		}
		k.linkIDs[link.ID] = true
		if stretches[i].gap > 0 {
			link.Data = slices.DeleteFunc(link.Data, func(f solver.Field) bool { return f.Name == gapField })
			metres := strconv.AppendFloat(nil, roundTo(stretches[i].gap, 2), 'f', -1, 64)
			link.Data = append(link.Data, solver.Field{Name: gapField, Value: metres})
		}
		k.lay(&link, pieces[i], start[i])
		k.keep(l, link)
	}
}

// shares returns the part of an amount that each stretch has. A line that stays as it is keeps its own figure.
func (l *line) shares(amount *float64, stretches []stretch, decimals int) []*float64 {
	shares := make([]*float64, len(stretches))
	switch {
	case amount == nil:
	case l.drawn == 0 || len(stretches) == 1 && stretches[0].gap == 0 && l.drawn-stretches[0].drawn < fineTolerance/2:
		for i := range shares {
			shares[i] = new(*amount)
		}
	default:
		for i, share := range shareOut(*amount, l.drawn, stretches, decimals) {
			shares[i] = &share
		}
	}
	return shares
}

// lay gives a link its ends and its route, in the direction in which one of its segments is drawn.
func (k *linker) lay(link *solver.Link, p piece, e int32) {
	if (p.vertices[slices.Index(p.segments, e)] == k.segments[e].a) == k.segments[e].reversed {
		p = piece{slices.Clone(p.vertices), slices.Clone(p.segments)}
		slices.Reverse(p.vertices)
		slices.Reverse(p.segments)
	}
	link.Source, link.Target = k.siteAt(p.first(), p.segments[0]), k.siteAt(p.last(), p.segments[len(p.segments)-1])
	// A street or a built line stays where it is when a site on it is moved.
	isFixed := k.options.Splices != nil && (link.Kind == solver.Street || link.Status == solver.Built)
	if len(p.vertices) > 2 || isFixed {
		link.Route = k.routeOf(p)
	}
}

// siteAt returns the site or junction at which a segment ends. Of several sites in one place, the last takes
// one segment and the first all others. So a ring runs through them all, and no two paths pass each other there.
func (k *linker) siteAt(v, e int32) string {
	s := k.scenario
	if sites := k.sitesAt[v]; sites != nil {
		if len(k.at[v]) > 1 && k.at[v][0] == e {
			return s.Nodes[sites[len(sites)-1]].ID
		}
		return s.Nodes[sites[0]].ID
	}
	if id, found := k.junctions[v]; found {
		return id
	}
	junction := solver.Node{Junction: true}
	for junction.ID == "" || k.siteIDs[junction.ID] {
		k.junctionNumber++
		junction.ID = "junction " + strconv.Itoa(k.junctionNumber)
	}
	if p := k.points[v].position; k.isGlobe() {
		junction.Geo = &solver.LonLat{Lon: p[0], Lat: p[1]}
	} else {
		junction.Plane = &solver.Point{X: p[0], Y: p[1]}
	}
	s.Nodes, k.junctions[v] = append(s.Nodes, junction), junction.ID
	return junction.ID
}

func (k *linker) chainSitesInOnePlace() {
	s := k.scenario
	// A cost of 0 where the file has none would pass for typed costs, and keep the others from being priced.
	hasCosts := slices.ContainsFunc(s.Links, func(link solver.Link) bool { return link.Cost != nil })
	var names []string
	for v := range int32(len(k.sitesAt)) { // the vertices of sites come first
		sites := k.sitesAt[v]
		if len(sites) < 2 || len(k.at[v]) == 0 {
			continue
		}
		for i, site := range sites {
			names = append(names, text.Quote(s.Nodes[site].Name()))
			if i == 0 {
				continue
			}
			link := solver.Link{Source: s.Nodes[sites[i-1]].ID, Target: s.Nodes[site].ID}
			if hasCosts {
				link.Cost = new(0.0)
			}
			s.Links = append(s.Links, link)
		}
	}
	if len(names) > 0 {
		k.notice("Sites that share a position are joined by links of no length: %s.", words.List(names))
	}
}

func linkedSites(s *solver.Scenario) map[string]bool {
	linked := make(map[string]bool, len(s.Nodes))
	for i := range s.Links {
		linked[s.Links[i].Source], linked[s.Links[i].Target] = true, true
	}
	return linked
}

func (n *network) nameUnlinkedSites() {
	linked := linkedSites(n.scenario)
	var names []string
	for i := range n.scenario.Nodes {
		if site := &n.scenario.Nodes[i]; !linked[site.ID] {
			names = append(names, text.Quote(site.Name()))
		}
	}
	if len(names) > 0 {
		n.notice("No line reaches %s: %s.", words.Count(len(names), "site"), words.List(names))
	}
}
