package lines

// A queue yields the entry with the least key first, and of equal keys the lowest number.
type queue []entry

type entry struct {
	key    float64
	number int32
}

func (e entry) isBefore(f entry) bool { return e.key < f.key || e.key == f.key && e.number < f.number }

func (q *queue) push(key float64, number int32) {
	h := append(*q, entry{key, number})
	for i := len(h) - 1; i > 0 && h[i].isBefore(h[(i-1)/2]); i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
	*q = h
}

func (q *queue) pop() entry {
	h := *q
	top := h[0]
	h[0], h = h[len(h)-1], h[:len(h)-1]
	for i, child := 0, 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].isBefore(h[child]) {
			child++
		}
		if !h[child].isBefore(h[i]) {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	*q = h
	return top
}
