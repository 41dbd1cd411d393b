package solver

import "github.com/twinpath/twinpath/solver/internal/graph"

// An endQueue looks up the ends of links, a few dozen at a time.
type endQueue struct {
	sites   *siteIndex
	ends    [][2]int32 // gets the sites of each link, unless it is nil
	done    int        // how many links have been looked up
	waiting []string   // the source and the target of each link after those
}

// add takes the next link. The fault may be that of an earlier one, and its path starts at the scenario.
func (q *endQueue) add(l *Link) *InputError {
	q.waiting = append(q.waiting, l.Source, l.Target)
	if len(q.waiting) < idsAtOnce {
		return nil
	}
	return q.flush()
}

// flush looks up the ends that wait, and returns the first that is no site.
// It must be called after the last link, and before any later fault is reported.
func (q *endQueue) flush() *InputError {
	ids := q.waiting
	q.waiting = q.waiting[:0]
	var numbers [idsAtOnce]int32
	q.sites.findAll(ids, numbers[:])
	for i := 0; i < len(ids); i += 2 {
		switch {
		case numbers[i] == graph.None:
			return unknownEnd("source", ids[i]).in("links", q.done)
		case numbers[i+1] == graph.None:
			return unknownEnd("target", ids[i+1]).in("links", q.done)
		case q.ends != nil:
			q.ends[q.done] = [2]int32{numbers[i], numbers[i+1]}
		}
		q.done++
	}
	return nil
}

func unknownEnd(field, id string) *InputError {
	if id == "" {
		return inputError("", "the link has no %s", field)
	}
	return inputError(field, "no site has the id %s", quoted(id))
}
