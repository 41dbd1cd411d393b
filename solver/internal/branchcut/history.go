package branchcut

// reliableAfter is how often both sides of a choice must have been seen before its history is trusted.
const reliableAfter = 2

// A history knows what each choice has done to the objective, for each unit that it moved.
type history struct {
	seen map[choice][sides]average
	// Choices that were never seen are judged by their weight, at the rate that others have shown.
	gained, weighed average
}

type average struct {
	sum   float64
	count int
}

func (a *average) add(value float64) {
	a.sum += value
	a.count++
}

func (a average) mean() float64 { return a.sum / float64(a.count) }

func (h *history) add(c choice, s side, rate float64) {
	seen := h.seen[c]
	seen[s].add(rate)
	h.seen[c] = seen
	h.gained.add(rate)
}

// record notes the objective that a decision has led to.
func (h *history) record(d *decision, objective float64) {
	h.add(d.choice, d.side, max(objective-d.from, 0)/d.distance)
}

func (h *history) isReliable(c choice) bool {
	seen := h.seen[c]
	return min(seen[refused].count, seen[taken].count) >= reliableAfter
}

// predict sets a candidate's gains.
func (h *history) predict(c *candidate, weight float64) {
	h.weighed.add(weight)
	seen := h.seen[c.choice]
	for s := range sides {
		rate := weight
		if seen[s].count > 0 {
			rate = seen[s].mean()
		} else if h.gained.count > 0 && h.weighed.sum > 0 {
			rate *= h.gained.mean() / h.weighed.mean()
		}
		c.gains[s] = rate * c.distance(s)
	}
}
