package branchcut

// A history knows what each choice has done to the objective, for each unit that it moved.
type history struct {
	seen [choiceKinds][][2]average
	// Choices that were never seen are judged by their weight, at the rate that others have shown.
	gained, weighed average
}

type average struct {
	sum   float64
	count int
}

func (a *average) add(value float64) { a.sum, a.count = a.sum+value, a.count+1 }

func (a average) mean() float64 { return a.sum / float64(a.count) }

func newHistory(m *model) (h history) {
	for kind, size := range [...]int{len(m.in.Edges), len(m.in.Edges), len(m.in.Level), len(m.in.Level)} {
		h.seen[kind] = make([][2]average, size)
	}
	return h
}

func (h *history) add(c choice, side int, rate float64) {
	h.seen[c.kind][c.of][side].add(rate)
	h.gained.add(rate)
}

func (h *history) record(d *decision, objective float64) {
	side := 0
	if d.taken {
		side = 1
	}
	h.add(d.choice, side, max(objective-d.from, 0)/d.distance)
}

func (h *history) isReliable(c choice) bool {
	sides := &h.seen[c.kind][c.of]
	return min(sides[0].count, sides[1].count) >= reliableAfter
}

func (h *history) predict(c *candidate, weight float64) {
	h.weighed.add(weight)
	for side, seen := range h.seen[c.kind][c.of] {
		rate := weight
		if seen.count > 0 {
			rate = seen.mean()
		} else if h.gained.count > 0 && h.weighed.sum > 0 {
			rate *= h.gained.mean() / h.weighed.mean()
		}
		c.gains[side] = rate * c.distance(side)
	}
}
