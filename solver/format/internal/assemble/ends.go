package assemble

import (
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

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
			} else if route := e.link.Route; route != nil && positionOf(r.site(id)) == nil {
				if arrivals[id] == nil {
					unplaced = append(unplaced, id)
				}
				ends := [2][]float64{route[0], route[len(route)-1]}
				arrivals[id] = append(arrivals[id], arrival{near: ends[end], far: ends[1-end], other: ids[1-end]})
			}
		}
	}
	for _, id := range unplaced {
		r.place(r.site(id), r.meetingPoint(arrivals[id]))
	}
	for _, id := range unplaced {
		if site := r.site(id); positionOf(site) == nil {
			r.place(site, r.freeEnd(arrivals[id][0]))
		}
	}
}

func (r *tableReader) placeAt(id string, position []float64) {
	const samePlaceKm = 0.1
	switch before := positionOf(r.site(id)); {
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
	var fromNear, fromFar float64
	for _, a := range arrivals {
		if a.other != first.other {
			fromNear += min(r.kmBetween(first.near, a.near), r.kmBetween(first.near, a.far))
			fromFar += min(r.kmBetween(first.far, a.near), r.kmBetween(first.far, a.far))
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
	if other := positionOf(r.site(a.other)); other != nil && r.kmBetween(other, a.near) < r.kmBetween(other, a.far) {
		return a.far
	}
	return a.near
}
