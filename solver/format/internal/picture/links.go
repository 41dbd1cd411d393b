package picture

import (
	"fmt"
	"io"
	"strconv"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

const fanSpacing = 16 // between parallel links

func (c *scene) writeLinks(w io.Writer) {
	bends := c.bends()
	for _, kind := range bottomToTop {
		c.writeLinksAs(w, kind, bends, func(link int) bool {
			return c.strokes[link] == kind && c.ringColour(link) == ""
		})
	}
	for _, colour := range c.ringColours() {
		c.writeLinksAs(w, ringStroke.in(colour), bends, func(link int) bool { return c.ringColour(link) == colour })
	}
}

func (c *scene) writeLinksAs(w io.Writer, kind *stroke, bends []float64, isWanted func(link int) bool) {
	var lines []line
	var curves []string
	for i, e := range c.network.Edges {
		switch from, to := c.at[e.U], c.at[e.V]; {
		case !isWanted(i):
		case c.routes[i] == nil && e.U == e.V:
			curves = append(curves, line{from}.pathData()+"c-22 -30 22 -30 0 0")
		case c.routes[i] == nil && bends[i] != 0 && from != to:
			curves = append(curves, bow(from, to, bends[i]))
		default:
			lines = append(lines, c.lineOf(i))
		}
	}
	if kind.dash != "" {
		lines = chained(lines)
	}
	writeLines(w, kind, c.lineSize, lines, curves...)
}

// writeLines draws lines, and curves that are given as path data.
func writeLines(w io.Writer, kind *stroke, size float64, lines []line, curves ...string) {
	if len(lines)+len(curves) == 0 {
		return
	}
	fmt.Fprintf(w, "<g %s>\n", kind.attributes(size))
	for _, l := range lines {
		fmt.Fprintf(w, "<path d=\"%s\"/>\n", l.thinned(0.7).pathData())
	}
	for _, curve := range curves {
		fmt.Fprintf(w, "<path d=\"%s\"/>\n", curve)
	}
	fmt.Fprintln(w, "</g>")
}

func (l line) pathData() string {
	data := make([]byte, 0, 12*len(l))
	command := byte('M')
	for _, p := range l {
		data = strconv.AppendFloat(append(data, command), p.x, 'f', 1, 64)
		data = strconv.AppendFloat(append(data, ' '), p.y, 'f', 1, 64)
		command = 'L'
	}
	return string(data)
}

func bow(from, to point, bend float64) string {
	along := to.minus(from)
	control := from.plus(along.times(0.5)).plus(point{-along.y, along.x}.times(2 * bend / along.length()))
	return fmt.Sprintf("M%.1f %.1fQ%.1f %.1f %.1f %.1f", from.x, from.y, control.x, control.y, to.x, to.y)
}

// bends returns how far each link bows out, so that the parallel ones that are shown fan out.
func (c *scene) bends() []float64 {
	pair := func(e graph.Edge) [2]int32 { return [2]int32{min(e.U, e.V), max(e.U, e.V)} }
	isStraight := func(link int) bool { return c.routes[link] == nil && c.strokes[link] != nil }
	count := map[[2]int32]float64{}
	bends := make([]float64, len(c.network.Edges))
	for i, e := range c.network.Edges {
		if isStraight(i) {
			bends[i] = count[pair(e)]
			count[pair(e)]++
		}
	}
	for i, e := range c.network.Edges {
		if !isStraight(i) {
			continue
		}
		bends[i] = (bends[i] - (count[pair(e)]-1)/2) * fanSpacing
		if e.U > e.V {
			bends[i] = -bends[i]
		}
	}
	return bends
}
