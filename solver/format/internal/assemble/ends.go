package assemble

import (
	"cmp"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/topology"
)

// samePlaceKm is how far apart two links may put one site.
const samePlaceKm = 0.1

// An arrival is a line at one of the sites that it names.
type arrival struct {
	near, far []float64 // its ends, if it is drawn in the direction of its names
	other     string    // the site at its other end
}

// placeEnds gives the sites that have no position the one that their links give them.
func (r *tableReader) placeEnds(entries []entry) {
	arrivals := map[string][]arrival{}
	var unplaced []string
	for i := range entries {
		halt.Check(r.ctx)
		e := &entries[i]
		if !e.isNamed() || e.row.Shape == nil {
			continue
		}
		ids := [2]string{e.link.Source, e.link.Target}
		for end, id := range ids {
			if points := e.endPoints(); points != nil {
				r.placeAt(id, points[end])
			} else if e.link.Route != nil && topology.PositionOf(r.site(id)) == nil {
				if arrivals[id] == nil {
					unplaced = append(unplaced, id)
				}
				ends := *cmp.Or(e.cable, new(e.lineEnds()))
				arrivals[id] = append(arrivals[id], arrival{near: ends[end], far: ends[1-end], other: ids[1-end]})
			}
		}
	}
	for _, id := range unplaced {
		r.place(r.site(id), r.meetingPoint(arrivals[id]))
	}
	for _, id := range unplaced {
		if site := r.site(id); topology.PositionOf(site) == nil {
			r.place(site, r.freeEnd(arrivals[id][0]))
		}
	}
}

func (r *tableReader) placeAt(id string, position []float64) {
	switch before := topology.PositionOf(r.site(id)); {
	case before == nil:
		r.place(r.site(id), position)
	case position != nil && r.kmBetween(before, position) > samePlaceKm:
		r.remark("Sites that are given different positions keep the first", text.Quote(r.site(id).Name()))
	}
}

// meetingPoint returns the end of the first line at which the lines to other sites arrive, or nil if there are none.
// Lines are drawn in either direction, whatever their names say.
func (r *tableReader) meetingPoint(arrivals []arrival) []float64 {
	first := arrivals[0]
	elsewhere := r.kmBetween(first.near, first.far) / 2 // a line that is farther off says nothing
	var fromNear, fromFar float64
	for _, a := range arrivals {
		if a.other != first.other {
			fromNear += min(r.kmBetween(first.near, a.near), r.kmBetween(first.near, a.far), elsewhere)
			fromFar += min(r.kmBetween(first.far, a.near), r.kmBetween(first.far, a.far), elsewhere)
		}
	}
	switch {
	case fromNear < fromFar:
		return first.near
	case fromFar < fromNear:
		return first.far
	}
	return nil
}

// freeEnd returns the end of a line at which its other site is not.
func (r *tableReader) freeEnd(a arrival) []float64 {
	other := topology.PositionOf(r.site(a.other))
	if other != nil && r.kmBetween(other, a.near) < r.kmBetween(other, a.far) {
		return a.far
	}
	return a.near
}

// isPlaceholder finds names such as "unknown", unless a table of sites lists them.
func (a *Assembly) isPlaceholder(id string) bool {
	return table.IsMissing(table.Text(id)) && !a.isListed(id)
}

func (a *Assembly) isListed(id string) bool { return int(a.index.byID[id]) < a.listed }

// partNamesakes gives a site of its own to a line that ends far from where other lines have put the site
// which it names. One name for different places would close a ring that is not there.
func (r *tableReader) partNamesakes(entries []entry) {
	const farKm = 0.5 // and more than any line at that site spans
	type place struct {
		id string
		at [2]float64
	}
	namesakes := map[place]string{}
	longest := r.longestLines(entries)
	undrawn := map[string]int{}
	for i := range entries {
		halt.Check(r.ctx)
		e := &entries[i]
		if !e.isNamed() {
			continue
		}
		ids := [2]*string{&e.link.Source, &e.link.Target}
		if e.link.Route == nil {
			r.notePlaceholders(undrawn, *ids[0], *ids[1])
			continue
		}
		ends := r.endsBySite(e)
		for k, id := range ids {
			limit := max(farKm, longest[*id])
			if r.isPlaceholder(*id) {
				limit = samePlaceKm
			}
			if r.isListed(*id) || r.kmFrom(*id, ends[k]) <= limit {
				continue
			}
			here := place{id: *id, at: [2]float64(ends[k])}
			if namesakes[here] == "" {
				site := solver.Node{ID: r.index.unusedID(*id)}
				r.place(&site, ends[k])
				r.addSite(site)
				namesakes[here] = site.ID
				r.remark("Ends that share a name and lie far apart are taken for different sites",
					text.Quote(*id)+" in "+e.row.Where()+" is "+distance(r.kmFrom(*id, ends[k]))+" off")
			}
			*id = namesakes[here]
		}
	}
}

// longestLines returns, by site, the most km between the two ends of one of its lines.
func (a *Assembly) longestLines(entries []entry) map[string]float64 {
	longest := map[string]float64{}
	for i := range entries {
		if e := &entries[i]; e.link.Route != nil {
			km := a.kmBetween(e.lineEnds()[0], e.lineEnds()[1])
			longest[e.link.Source] = max(longest[e.link.Source], km)
			longest[e.link.Target] = max(longest[e.link.Target], km)
		}
	}
	return longest
}

// notePlaceholders counts the ends that no line tells apart, and remarks on the second of a name.
func (r *tableReader) notePlaceholders(counts map[string]int, ids ...string) {
	for _, id := range ids {
		if !r.isPlaceholder(id) {
			continue
		}
		counts[id]++
		if counts[id] == 2 {
			r.remark("Links whose end may stand for no site all meet in one site of that name", text.Quote(id))
		}
	}
}

// kmFrom returns how far a position is from a site, or 0 if that has none.
func (a *Assembly) kmFrom(id string, position []float64) float64 {
	if at := a.positionInFrame(id); at != nil {
		return a.kmBetween(at, position)
	}
	return 0
}

// endsBySite returns the end of a line that belongs to its source, and then the other.
// If one end is nearly at its site, that decides, wherever the other site is.
func (a *Assembly) endsBySite(e *entry) [2][]float64 {
	ends, source, target := e.lineEnds(), e.link.Source, e.link.Target
	forth := min(a.kmFrom(source, ends[0]), a.kmFrom(target, ends[1]))
	if min(a.kmFrom(source, ends[1]), a.kmFrom(target, ends[0])) < forth {
		return [2][]float64{ends[1], ends[0]}
	}
	return ends
}
