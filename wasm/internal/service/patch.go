package service

import "github.com/twinpath/twinpath/solver"

// A Patch makes the next scenario of the last.
type Patch struct {
	Settings solver.Settings    `json:"settings"`
	Nodes    []run[solver.Node] `json:"nodes"`
	Links    []run[solver.Link] `json:"links"`
}

// A run is some items of the old list, and then some new ones.
type run[T any] struct {
	From  int `json:"from"`
	Count int `json:"count"`
	Add   []T `json:"add"`
}

func (p *Patch) apply(old *solver.Scenario) solver.Scenario {
	s := solver.Scenario(p.Settings)
	s.Nodes = rebuild(old.Nodes, p.Nodes)
	s.Links = rebuild(old.Links, p.Links)
	return s
}

// rebuild works in place if every old item keeps its position, as in most edits.
func rebuild[T any](old []T, runs []run[T]) []T {
	length := 0
	inPlace := true
	for _, r := range runs {
		inPlace = inPlace && (r.Count == 0 || r.From == length)
		length += r.Count + len(r.Add)
	}
	items := old[:0]
	if !inPlace || length > cap(old) {
		items = make([]T, 0, length+length/8)
	}
	for _, r := range runs {
		items = append(items, old[r.From:r.From+r.Count]...)
		items = append(items, r.Add...)
	}
	return items
}
