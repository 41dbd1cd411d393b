package library

import (
	"fmt"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// fixedEdges is TSPLIB's section of the links that every answer must have.
const fixedEdges = "FIXED_EDGES_SECTION"

func (r *tspReader) readFixed(fields []string, line int) error {
	for _, field := range fields {
		if field == "-1" { // it ends the list
			break
		}
		end, err := site(r.Nodes, field, line)
		if err != nil {
			return err
		}
		r.fixed = append(r.fixed, end.ID)
	}
	return nil
}

func (r *tspReader) requireFixed() error {
	if len(r.fixed) == 0 {
		return nil
	} else if len(r.fixed)%2 == 1 {
		return text.Faultf(0, "the last edge of the %s has only one end", fixedEdges)
	}
	ends := func(a, b string) [2]string { return [2]string{min(a, b), max(a, b)} }
	linkOf := map[[2]string]int{}
	for i := 0; i < len(r.fixed); i += 2 {
		linkOf[ends(r.fixed[i], r.fixed[i+1])] = -1
	}
	for i := range r.Links {
		if pair := ends(r.Links[i].Source, r.Links[i].Target); linkOf[pair] < 0 {
			linkOf[pair] = i
		}
	}
	for i := 0; i < len(r.fixed); i += 2 {
		a, b := r.fixed[i], r.fixed[i+1]
		if a == b {
			return text.Faultf(0, "the %s joins node %s to itself", fixedEdges, a)
		}
		if linkOf[ends(a, b)] < 0 { // a large instance has links only between neighbours
			linkOf[ends(a, b)] = len(r.Links)
			cost := distances[r.header["EDGE_WEIGHT_TYPE"]](r.points[a], r.points[b])
			r.Links = append(r.Links, solver.Link{Source: a, Target: b, Cost: &cost})
		}
		link := &r.Links[linkOf[ends(a, b)]]
		link.Status, link.Suggested = solver.Required, false
	}
	count := words.Count(len(linkOf), "link")
	r.notices = append(r.notices, fmt.Sprintf("The %s makes %s required.", fixedEdges, count))
	return nil
}
