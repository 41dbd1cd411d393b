package osm

import "slices"

// places holds the positions of the nodes that some ways need.
type places struct {
	ids       []int64 // sorted
	positions []position
}

func newPlaces(lists ...[]feature) *places {
	var ids []int64
	for _, features := range lists {
		for _, f := range features {
			for _, n := range f.nodes {
				if !n.at.known {
					ids = append(ids, n.id)
				}
			}
		}
	}
	slices.Sort(ids)
	ids = slices.Compact(ids)
	return &places{ids: ids, positions: make([]position, len(ids))}
}

func (p *places) find(file source) error {
	if len(p.ids) == 0 {
		return nil
	}
	return file.eachNode(func(n node) error {
		at, isNeeded := slices.BinarySearch(p.ids, n.id)
		if !isNeeded {
			return nil
		}
		if before := p.positions[at]; before.known && before != n.at {
			return historyFault(0)
		}
		p.positions[at] = n.at
		return nil
	})
}

// of returns the longitude and the latitude of a way's node, or nil if the file lacks it.
func (p *places) of(n node) []float64 {
	if at, found := slices.BinarySearch(p.ids, n.id); found && !n.at.known {
		n.at = p.positions[at]
	}
	if !n.at.known {
		return nil
	}
	return []float64{n.at.lon, n.at.lat}
}
