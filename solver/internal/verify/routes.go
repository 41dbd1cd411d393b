package verify

import (
	"container/heap"
	"math"
)

// survives measures anew the routes that used some links, without those and perhaps a site.
func (s *survey) survives(cut []int32, lost int32) bool {
	var sites []int32
	for _, l := range cut {
		for _, v := range s.links[l] {
			if s.via[v] == l && !s.isCut[l] {
				sites = append(sites, v)
			}
		}
		s.isCut[l] = true
	}
	before := make([]float64, 0, len(sites))
	for i := 0; i < len(sites); i++ {
		v := sites[i]
		before = append(before, s.distance[v])
		for end := s.first[v] - 1; end >= 0; end = s.next[end] - 1 {
			if w := s.across(end/2, v); w != v && s.via[w] == end/2 && !s.isCut[end/2] {
				sites = append(sites, w)
			}
		}
	}
	kept := s.settle(sites, lost, nil)
	for i, v := range sites {
		s.distance[v] = before[i]
	}
	for _, l := range cut {
		s.isCut[l] = false
	}
	return kept
}

// settle finds the distances of some sites from those of the others, and reports whether all that
// have a route keep the limit. It notes the routes in via, unless that is nil.
func (s *survey) settle(sites []int32, lost int32, via []int32) bool {
	var queue arrivals
	arrive := func(from, link, to int32) {
		if distance := s.distance[from] + s.step(link, to); distance < s.distance[to] && !s.isCut[link] && to != lost {
			s.distance[to] = distance
			heap.Push(&queue, arrival{to, distance})
			if via != nil {
				via[to] = link
			}
		}
	}
	for _, v := range sites {
		s.distance[v] = math.Inf(1)
	}
	for _, v := range sites {
		for end := s.first[v] - 1; end >= 0; end = s.next[end] - 1 {
			arrive(s.across(end/2, v), end/2, v)
		}
	}
	for len(queue) > 0 {
		next, _ := heap.Pop(&queue).(arrival)
		if next.distance > s.distance[next.site] {
			continue
		}
		if next.distance > s.most && s.isHeld(s.level[next.site]) {
			return false
		}
		for end := s.first[next.site] - 1; end >= 0; end = s.next[end] - 1 {
			arrive(next.site, end/2, s.across(end/2, next.site))
		}
	}
	return true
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
