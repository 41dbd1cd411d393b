package osm

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
)

var (
	usualHighways = strings.Fields(`trunk trunk_link primary primary_link secondary secondary_link tertiary
		tertiary_link unclassified residential living_street service pedestrian road track`)
	// A list that serves many towns may name these, though one town has none.
	otherHighways = strings.Fields(`motorway motorway_link footway path cycleway bridleway steps corridor busway
		bus_guideway raceway escape construction proposed platform`)
)

// A Highway is a kind of way, by its tag “highway”.
type Highway struct {
	Name  string
	Ways  int
	Taken bool
}

// highways counts the ways of each kind, and knows which kinds to take.
type highways struct {
	chosen []string // nil if the usual ones are taken
	ways   map[string]int
}

func newHighways(names []string) *highways {
	h := &highways{ways: map[string]int{}}
	for _, name := range names {
		if kind := kindOf(name); kind != "" && !slices.Contains(h.chosen, kind) {
			h.chosen = append(h.chosen, kind)
		}
	}
	return h
}

func kindOf(name string) string { return strings.ToLower(strings.TrimSpace(name)) }

func (h *highways) takes(kind string) bool {
	if h.chosen == nil {
		return slices.Contains(usualHighways, kind)
	}
	return slices.Contains(h.chosen, kind)
}

func (h *highways) list() (kinds []Highway) {
	for name, ways := range h.ways {
		kinds = append(kinds, Highway{Name: name, Ways: ways, Taken: h.takes(name)})
	}
	slices.SortFunc(kinds, func(a, b Highway) int { return cmp.Or(b.Ways-a.Ways, strings.Compare(a.Name, b.Name)) })
	return kinds
}

// inWords lists the kinds in the file, with their numbers of ways.
func (h *highways) inWords() string {
	const mostListed = 30
	var names []string
	for _, kind := range h.list()[:min(len(h.ways), mostListed)] {
		names = append(names, words.Shorten(kind.Name, words.Quoted)+" ("+words.Number(float64(kind.Ways))+")")
	}
	if len(h.ways) > mostListed {
		names = append(names, "and others")
	}
	return strings.Join(names, ", ")
}

// checkNames refuses a chosen name that is misspelt, and notes those that the file lacks.
func (h *highways) checkNames(e *Extract) error {
	var absent []string
	for _, kind := range h.chosen {
		switch {
		case h.ways[kind] > 0 || len(h.ways) == 0:
		case slices.Contains(usualHighways, kind) || slices.Contains(otherHighways, kind):
			absent = append(absent, text.Quote(kind))
		default:
			return text.Faultf(0, "%s is no kind of highway; the file has %s", text.Quote(kind), h.inWords()).
				Asking("highways")
		}
	}
	if absent != nil && h.checkTaken() == nil {
		e.notice("The map has no highway of the kind %s. It has %s.", words.List(absent), h.inWords())
	}
	return nil
}

// checkTaken says why no way was taken, if none was.
func (h *highways) checkTaken() error {
	switch {
	case len(h.ways) == 0:
		return text.Faultf(0, "there are no streets in it: no way has the tag “highway”")
	case !slices.ContainsFunc(slices.Collect(maps.Keys(h.ways)), h.takes):
		return text.Faultf(0, "none of its highways is of a kind that is taken; the file has %s", h.inWords()).
			Asking("highways")
	}
	return nil
}
