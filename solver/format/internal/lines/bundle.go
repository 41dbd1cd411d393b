package lines

import (
	"math"

	"github.com/twinpath/twinpath/solver/internal/halt"
)

const leafSize = 6

// A bundle measures some items along their mean direction, and across it.
type bundle struct {
	origin xyz
	axes   [3]xyz // the first runs along
	// least and most are the extremes of the items' first and second ends, on each axis.
	least, most [2][3]float64
}

func (b *bundle) coordinate(it *item, end, axis int) float64 {
	return it.at(float64(end)).minus(b.origin).dot(b.axes[axis])
}

func (x *index) bundleOf(items []item) (b bundle) {
	var sum xyz
	for i := range items {
		if way := items[i].way; way.dot(sum) < 0 {
			sum = sum.minus(way)
		} else {
			sum = sum.plus(way)
		}
	}
	b.origin = items[0].start
	up := xyz{z: 1}
	if x.isGlobe() {
		up = b.origin.unitOr(up)
	}
	along := sum.unitOr(xyz{z: 1}.cross(up).unitOr(xyz{x: 1}))
	across := along.cross(up).unitOr(along.cross(xyz{x: 1}).unitOr(xyz{y: 1}))
	b.axes = [3]xyz{along, across, along.cross(across)}
	for end := range 2 {
		for axis := range 3 {
			least, most := math.Inf(1), math.Inf(-1)
			for i := range items {
				v := b.coordinate(&items[i], end, axis)
				least, most = min(least, v), max(most, v)
			}
			b.least[end][axis], b.most[end][axis] = least, most
		}
	}
	return b
}

func (b *bundle) capsule() (axis straight, radius float64) {
	var least, width [3]float64
	for k := range 3 {
		least[k] = min(b.least[0][k], b.least[1][k])
		width[k] = max(b.most[0][k], b.most[1][k]) - least[k]
	}
	start := b.origin.plus(b.axes[0].times(least[0])).
		plus(b.axes[1].times(least[1] + width[1]/2)).plus(b.axes[2].times(least[2] + width[2]/2))
	return straight{start, b.axes[0].times(width[0])}, math.Hypot(width[1], width[2]) / 2
}

// widest returns the end and the axis by which to halve the items. Along the bundle,
// that parts them only if both ends vary: the spokes of a hub overlap whatever their lengths.
func (b *bundle) widest() (end, axis int) {
	width := func(end, axis int) float64 { return b.most[end][axis] - b.least[end][axis] }
	widest := min(width(0, 0), width(1, 0))
	for k := range 4 {
		if w := width(k%2, 1+k/2); w > widest {
			widest, end, axis = w, k%2, 1+k/2
		}
	}
	return end, axis
}

// hubOf returns the vertex that most items have, and how many have it. If that is
// not more than half of them, it may be another vertex.
func hubOf(items []item) (hub int32, spokes int) {
	for i := range items {
		if spokes == 0 {
			hub = items[i].hub
		}
		if items[i].hub == hub {
			spokes++
		} else {
			spokes--
		}
	}
	spokes = 0
	for i := range items {
		if items[i].has(hub) {
			spokes++
		}
	}
	return hub, spokes
}

func (x *index) build(low, high int32) {
	halt.Check(x.ctx)
	items := x.items[low:high]
	b := x.bundleOf(items)
	node := capsule{low: low, high: high, shared: none}
	node.axis, node.radius = b.capsule()
	bow := 0.0
	for i := range items {
		bow = max(bow, items[i].bow)
	}
	node.radius += bow + fineTolerance/10
	hub, spokes := hubOf(items)
	if spokes == len(items) {
		node.shared = hub
	}
	at := len(x.nodes)
	x.nodes = append(x.nodes, node)
	if len(items) <= leafSize {
		return
	}
	end, axis := b.widest()
	middle := (b.least[end][axis] + b.most[end][axis]) / 2
	goesFirst := func(it *item) bool { return b.coordinate(it, end, axis) < middle }
	// Spokes all touch at their hub. In a node of their own, they can be passed over at once.
	if 2*spokes > len(items) && spokes < len(items) {
		goesFirst = func(it *item) bool { return it.has(hub) }
	}
	first := 0
	for i := range items {
		if goesFirst(&items[i]) {
			items[i], items[first] = items[first], items[i]
			first++
		}
	}
	if first == 0 || first == len(items) {
		first = len(items) / 2
	}
	x.build(low, low+int32(first))
	x.nodes[at].secondChild = int32(len(x.nodes))
	x.build(low+int32(first), high)
}
