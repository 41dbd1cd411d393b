package lp

import "github.com/twinpath/twinpath/solver/internal/graph"

// buckets group items by a count that changes. Those with count 0 are in no bucket.
type buckets struct {
	first []int32 // per count
	links []bucketLink
}

type bucketLink struct{ previous, next, count int32 }

func (b *buckets) reset(items, largestCount int) {
	b.first = graph.Filled(b.first, largestCount+1, graph.None)
	b.links = graph.Filled(b.links, items, bucketLink{})
}

func (b *buckets) put(item, count int32) {
	link := &b.links[item]
	if link.count > 0 {
		if link.previous == graph.None {
			b.first[link.count] = link.next
		} else {
			b.links[link.previous].next = link.next
		}
		if link.next != graph.None {
			b.links[link.next].previous = link.previous
		}
	}
	*link = bucketLink{previous: graph.None, next: b.first[count], count: count}
	if count > 0 {
		b.first[count] = item
		if link.next != graph.None {
			b.links[link.next].previous = item
		}
	}
}
