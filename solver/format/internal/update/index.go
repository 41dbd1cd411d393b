package update

import (
	"context"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// An Index finds the sites and links of a scenario by what people call them.
type Index struct {
	ctx      context.Context
	scenario *solver.Scenario

	siteWithID   map[string]int
	sitesByID    names // also by the ids that rows of this update give them
	sitesByName  names
	sitesAt      map[spot][]int
	linksByID    names
	piecesByID   names // by the id of the link that they were cut from
	linksByLabel names
	linksBetween map[pair][]int
	linksAt      map[string][]int // without drops and suggested links

	sitesBySpelling, linksBySpelling names // by their names as [plainly] spells them

	// columns spells the user's columns as the scenario does, by their folded names.
	columns map[table.Kind]map[string]string
	hints   map[string]string // by the name that was not found
}

// names lists items in rising order, under their folded names.
type names map[string][]int

func (n names) add(name string, item int) {
	key := table.FoldListed(name)
	if at, isListed := slices.BinarySearch(n[key], item); name != "" && !isListed {
		n[key] = slices.Insert(n[key], at, item)
	}
}

func (n names) of(name string) []int { return n[table.FoldListed(name)] }

// A pair is the ids of a link's ends, in their order.
type pair [2]string

func pairOf(a, b string) pair { return pair{min(a, b), max(a, b)} }

// NewIndex indexes a valid scenario. It halts with ctx.
func NewIndex(ctx context.Context, s *solver.Scenario) *Index {
	x := &Index{
		ctx: ctx, scenario: s,
		siteWithID: make(map[string]int, len(s.Nodes)), sitesByID: names{}, sitesByName: names{},
		sitesAt:   map[spot][]int{},
		linksByID: names{}, piecesByID: names{}, linksByLabel: names{},
		linksBetween: make(map[pair][]int, len(s.Links)), linksAt: map[string][]int{},
		sitesBySpelling: names{}, linksBySpelling: names{},
		columns: map[table.Kind]map[string]string{table.Sites: {}, table.Links: {}},
		hints:   map[string]string{},
	}
	for v := range s.Nodes {
		x.addSite(v)
	}
	for i := range s.Links {
		halt.Check(ctx)
		link := &s.Links[i]
		x.linksByID.add(link.ID, i)
		for whole := wholeOf(link.ID); whole != ""; whole = wholeOf(whole) {
			x.piecesByID.add(whole, i)
		}
		x.linksByLabel.add(link.Label, i)
		x.linksBySpelling.add(plainly(link.Label), i)
		ends := pairOf(link.Source, link.Target)
		x.linksBetween[ends] = append(x.linksBetween[ends], i)
		if link.Kind != solver.Drop && !link.Suggested {
			x.linksAt[link.Source] = append(x.linksAt[link.Source], i)
			x.linksAt[link.Target] = append(x.linksAt[link.Target], i)
		}
		x.addColumns(table.Links, link.Data)
	}
	return x
}

func (x *Index) addSite(v int) {
	halt.Check(x.ctx)
	site := &x.scenario.Nodes[v]
	x.siteWithID[site.ID] = v
	x.sitesByID.add(site.ID, v)
	x.sitesByName.add(site.Name(), v)
	x.addColumns(table.Sites, site.Data)
	if site.Junction {
		return
	}
	x.sitesBySpelling.add(plainly(site.ID), v)
	x.sitesBySpelling.add(plainly(site.Label), v)
	if at, placed := spotOf(site); placed {
		x.sitesAt[at] = append(x.sitesAt[at], v)
	}
}

func (x *Index) addColumns(kind table.Kind, data solver.Fields) {
	for _, field := range data {
		x.column(kind, field.Name)
	}
}

// column returns the scenario's spelling of a user's column.
func (x *Index) column(kind table.Kind, name string) string {
	spellings := x.columns[kind]
	key := table.Fold(name)
	if spellings[key] == "" {
		spellings[key] = name
	}
	return spellings[key]
}

func (x *Index) site(id string) *solver.Node { return &x.scenario.Nodes[x.siteWithID[id]] }

func (x *Index) hasSite(id string) bool {
	_, found := x.siteWithID[id]
	return found
}

// sitesCalled returns the sites that a name or an id may stand for. An id as it is written settles that if
// it is known to be one, or is not also the name that its site shares with others.
func (x *Index) sitesCalled(name string, isID bool) []int {
	v, isExact := x.siteWithID[name]
	if isExact && isID {
		return []int{v}
	}
	byName := x.sitesByName.of(name)
	isNamesake := func(w int) bool { return w != v && x.scenario.Nodes[w].Label != "" }
	switch {
	case isExact && (!slices.Contains(byName, v) || !slices.ContainsFunc(byName, isNamesake)):
		return []int{v}
	case byName != nil && (!isID || x.sitesByID.of(name) == nil):
		return byName
	}
	return x.sitesByID.of(name)
}

// wholeOf returns "L7" for "L7.2" and "L7 (2)", as the pieces of a link are numbered, or else "".
func wholeOf(id string) string {
	numbered, isInBrackets := strings.CutSuffix(id, ")")
	mark := "."
	if isInBrackets {
		mark = " ("
	}
	rest := strings.TrimRight(numbered, "0123456789")
	if whole, isPiece := strings.CutSuffix(rest, mark); isPiece && rest != numbered {
		return whole
	}
	return ""
}

// linksWithID returns the links of an id, or else the pieces that its link was cut into.
func (x *Index) linksWithID(id string) []int {
	if links := x.linksByID.of(id); links != nil || len(x.piecesByID.of(id)) < 2 {
		return links
	}
	return x.piecesByID.of(id)
}

// linksCalled returns the links of an id, or else those of a name.
func (x *Index) linksCalled(name string) []int {
	if links := x.linksWithID(name); links != nil {
		return links
	}
	return x.linksNamed(name)
}

// linkName names a link by its sites, and a piece of a line by that line.
func (x *Index) linkName(link *solver.Link) string {
	source, target := x.site(link.Source), x.site(link.Target)
	switch {
	case link.Kind == solver.Drop:
		return "Drop to " + source.Name()
	case link.Label != "" && (source.Junction || target.Junction):
		return link.Label
	case link.Kind == solver.Street:
		return "Unnamed street"
	}
	return source.Name() + "–" + target.Name()
}
