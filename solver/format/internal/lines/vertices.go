package lines

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

func (n *network) weldAll(positions [][2]float64) (vertices []int32) {
	type placed struct {
		position [2]float64
		at       int
	}
	sorted := make([]placed, len(positions))
	for i, position := range positions {
		sorted[i] = placed{position, i}
	}
	slices.SortFunc(sorted, func(p, q placed) int { return slices.Compare(p.position[:], q.position[:]) })
	vertices = make([]int32, len(positions))
	for i, e := range sorted {
		halt.Check(n.ctx)
		if i > 0 && e.position == sorted[i-1].position {
			vertices[e.at] = vertices[sorted[i-1].at]
		} else {
			vertices[e.at] = n.weld(n.point(e.position[0], e.position[1]))
		}
	}
	return vertices
}

// A placedNode has its position too, since two files may use one id, as JOSM does for new nodes.
type placedNode struct {
	id int64
	at [2]float64
}

// numberNodes returns the vertex of each node. Nodes in one place stay apart, but join what the scenario has there.
func (n *network) numberNodes(lines []Line) map[placedNode]int32 {
	vertexOf := map[placedNode]int32{}
	var fresh []point
	for i := range lines {
		halt.Check(n.ctx)
		for k, nodes := range lines[i].Nodes {
			for at, id := range nodes {
				node := placedNode{id, [2]float64(lines[i].Parts[k][at])}
				if _, known := vertexOf[node]; known {
					continue
				}
				p := n.point(node.at[0], node.at[1])
				v := n.find(p.place)
				if v == none {
					v, fresh = int32(len(n.points)+len(fresh)), append(fresh, p)
				}
				vertexOf[node] = v
			}
		}
	}
	for _, p := range fresh {
		n.add(p)
	}
	return vertexOf
}

func (n *network) addLines(lines []Line) {
	vertexOf := n.numberNodes(lines)
	var positions [][2]float64
	for i := range lines {
		for _, part := range lines[i].Parts {
			for k := 0; k < len(part) && lines[i].Nodes == nil; k++ {
				positions = append(positions, [2]float64(part[k]))
			}
		}
	}
	vertices := n.weldAll(positions)
	n.lines, n.segments = slices.Grow(n.lines, len(lines)), slices.Grow(n.segments, len(vertices)+len(vertexOf))
	var points []string
	var paths [][]int32
	for i := range lines {
		halt.Check(n.ctx)
		l := line{Line: &lines[i]}
		paths = paths[:0]
		for k, part := range l.Parts {
			if l.Nodes == nil {
				paths, vertices = append(paths, vertices[:len(part)]), vertices[len(part):]
				continue
			}
			path := make([]int32, len(part))
			for at, id := range l.Nodes[k] {
				path[at] = vertexOf[placedNode{id, [2]float64(part[at])}]
			}
			paths, l.origin = append(paths, path), byNodes
		}
		if !n.addLine(l, paths) {
			points = append(points, l.Name)
		}
	}
	if len(points) > 0 {
		n.notice("Left out %s of no length: %s.", words.Count(len(points), "line"), words.List(points))
	}
}

// addLine takes the vertices of each of a line's parts, and reports whether they lead anywhere.
func (n *network) addLine(l line, paths [][]int32) bool {
	l.closesAt = none
	var lengths []float64
	for _, path := range paths {
		path = slices.Compact(path)
		for k := 1; k < len(path); k++ {
			s := newSegment(path[k-1], path[k], int32(len(n.lines)))
			n.segments, lengths = append(n.segments, s), append(lengths, n.length(s))
			l.signature += uint64(s.a+1) * uint64(s.b+1)
		}
		if len(paths) == 1 && len(path) > 1 && path[0] == path[len(path)-1] {
			l.closesAt = path[0]
		}
	}
	slices.Sort(lengths) // for the same sum in either direction
	for _, metres := range lengths {
		l.drawn += metres
	}
	l.segments = len(lengths)
	n.lines = append(n.lines, l)
	return len(lengths) > 0
}
