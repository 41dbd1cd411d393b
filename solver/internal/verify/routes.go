package verify

import (
	"container/heap"
	"math"
)

// unsearched is the distance of a site that a search leaves out.
const unsearched = -1

// settle finds the distances of some sites, on routes that come to them from those that are intact.
// All others must be intact or unsearched. It notes the routes in via, unless that is nil.
func (s *survey) settle(sites []int32, distance []float64, via []int32, lost int32, isIntact func(int32) bool) {
	var queue arrivals
	arrive := func(after float64, link, to int32) {
		if further := after + s.step(link, to); further < distance[to] && !s.isCut[link] && to != lost {
			distance[to] = further
			heap.Push(&queue, arrival{to, further})
			if via != nil {
				via[to] = link
			}
		}
	}
	for _, v := range sites {
		distance[v] = math.Inf(1)
		for end := s.first[v] - 1; end >= 0; end = s.next[end] - 1 {
			if from := s.across(end/2, v); isIntact(from) {
				arrive(s.distance[from], end/2, v)
			}
		}
	}
	for len(queue) > 0 {
		next, _ := heap.Pop(&queue).(arrival)
		if next.distance > distance[next.site] {
			continue
		}
		for end := s.first[next.site] - 1; end >= 0; end = s.next[end] - 1 {
			arrive(next.distance, end/2, s.across(end/2, next.site))
		}
	}
}

type arrival struct {
	site     int32
	distance float64
}

// arrivals are a heap, with the nearest first.
type arrivals []arrival

func (a *arrivals) Len() int           { return len(*a) }
func (a *arrivals) Less(i, j int) bool { return (*a)[i].distance < (*a)[j].distance }
func (a *arrivals) Swap(i, j int)      { (*a)[i], (*a)[j] = (*a)[j], (*a)[i] }

func (a *arrivals) Push(item any) {
	next, _ := item.(arrival)
	*a = append(*a, next)
}

func (a *arrivals) Pop() any {
	last := (*a)[len(*a)-1]
	*a = (*a)[:len(*a)-1]
	return last
}
