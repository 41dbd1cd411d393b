package picture

import (
	"fmt"
	"io"
	"slices"
)

// More signs would bury the map.
const mostSigns = 300

// writeUnderlay draws shared ducts as pipes, and hatches accepted risks. The links then run over them.
func (c *scene) writeUnderlay(w io.Writer) {
	bends := c.bends()
	for _, kind := range pipeStrokes {
		c.writeLinksAs(w, kind, bends, func(link int) bool { return c.marks.InDuct[link] })
	}
	c.writeLinksAs(w, &riskStroke, bends, func(link int) bool { return c.marks.AtRisk[link] })
}

// signRisks puts a warning beside each place where risks are accepted, since a drop is too short to show its hatching.
func (c *scene) signRisks(w io.Writer, room *space) {
	const size = 18
	for _, risk := range c.marks.Risks[:min(len(c.marks.Risks), mostSigns)] {
		place, reach := c.at[risk.Node], size+c.radius(risk.Node)/2
		if len(risk.Links) > 0 {
			place, reach = c.middleOf(risk.Links[len(risk.Links)/2]), size
		}
		var around []patch
		for _, side := range sides {
			around = append(around, upright(place.plus(side.times(reach/side.length())), point{size, size}))
		}
		if best := room.cheapest(around, blocked); best >= 0 {
			room.fill(blocked, around[best])
			fmt.Fprintln(w, riskSign(around[best].middle))
		}
	}
}

func riskSign(p point) string {
	return fmt.Sprintf(`<path d="M%.1f %.1fl9 15h-18z" fill="%s" stroke="%s" stroke-width="1.5"/>`+
		`<path d="M%.1[1]f %.1[2]fm0 5.5v4m0 3v.1" stroke="%[4]s" stroke-width="2" stroke-linecap="round"/>`,
		p.x, p.y-8, danger, paper)
}

func (c *scene) middleOf(link int) point {
	l := c.lineOf(link)
	if points := l.spaced(cellSize); len(points) > 0 {
		return points[len(points)/2]
	}
	return l[0]
}

func (c *scene) underlayKeys() (keys []key) {
	if slices.Contains(c.marks.InDuct, true) {
		keys = append(keys, lineKey(pipeStrokes[0].name, pipeStrokes...))
	}
	if len(c.marks.Risks) > 0 {
		keys = append(keys, key{riskStroke.name, func(p point) string {
			return sample(&riskStroke, p.x-14, p.y, 10) + riskSign(p.plus(point{7, 0}))
		}})
	}
	return keys
}
