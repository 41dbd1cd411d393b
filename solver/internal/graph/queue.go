package graph

// A Length is an exact cost, or a weight that only steers.
type Length interface{ int64 | float64 }

// A Queue hands out items by rising key. An item may be in it several times.
type Queue[K Length] struct{ heap []queued[K] }

type queued[K Length] struct {
	key  K
	item int32
}

// Len returns the number of items.
func (q *Queue[K]) Len() int { return len(q.heap) }

// Clear empties the queue and keeps its memory.
func (q *Queue[K]) Clear() { q.heap = q.heap[:0] }

// Least returns the key of the next item. There must be one.
func (q *Queue[K]) Least() K { return q.heap[0].key }

// Push adds an item.
func (q *Queue[K]) Push(item int32, key K) {
	at := len(q.heap)
	q.heap = append(q.heap, queued[K]{})
	for ; at > 0 && q.heap[(at-1)/2].key > key; at = (at - 1) / 2 {
		q.heap[at] = q.heap[(at-1)/2]
	}
	q.heap[at] = queued[K]{key, item}
}

// Pop removes the item with the least key.
func (q *Queue[K]) Pop() (item int32, key K) {
	n := len(q.heap) - 1
	first, last := q.heap[0], q.heap[n]
	at := 0
	for child := 1; child < n; child = 2*at + 1 {
		if child+1 < n && q.heap[child+1].key < q.heap[child].key {
			child++
		}
		if q.heap[child].key >= last.key {
			break
		}
		q.heap[at] = q.heap[child]
		at = child
	}
	q.heap[at] = last
	q.heap = q.heap[:n]
	return first.item, first.key
}
