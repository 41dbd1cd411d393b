package picture

import (
	"fmt"
	"io"
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/marking"
	"github.com/twinpath/twinpath/solver/internal/words"
)

const (
	mostNumbered = 40 // above so many rings, their numbers would bury the map
	badgeRadius  = 11
	placesTried  = 40
	ringLetters  = 34
)

// ringColour is empty unless the link is to be built on one of several rings.
func (c *scene) ringColour(link int) string {
	if c.strokes[link] != &ringStroke {
		return ""
	}
	return c.marks.Colour[link]
}

// ringColours lists those that links are drawn in.
func (c *scene) ringColours() (colours []string) {
	for link := range c.strokes {
		if colour := c.ringColour(link); colour != "" && !slices.Contains(colours, colour) {
			colours = append(colours, colour)
		}
	}
	return colours
}

// numberRings puts each ring's number where it covers least, so that nothing depends on colour.
func (c *scene) numberRings(w io.Writer, room *space) {
	if len(c.marks.Rings) > mostNumbered {
		return
	}
	for i, ring := range c.marks.Rings {
		var places []patch
		// From the middle on, as rings crowd at their ends.
		half := len(ring.Links) / 2
		links := slices.Concat(ring.Links[half:], ring.Links[:half])
		for k := 0; k < len(links); k += 1 + len(links)/placesTried {
			places = append(places, upright(c.middleOf(links[k]), point{2 * badgeRadius, 2 * badgeRadius}))
		}
		if best := room.cheapest(places, blocked); best >= 0 {
			room.fill(blocked, places[best])
			fmt.Fprintln(w, badge(i, ring.Colour, places[best].middle))
		}
	}
}

func badge(ring int, colour string, p point) string {
	disc := fmt.Sprintf(`<circle r="%d" fill="%s" stroke="%s"/>`, badgeRadius, colour, paper)
	number := fmt.Sprintf(`<text y="%.1f" font-weight="600" fill="%s" text-anchor="middle">%d</text>`,
		baseline*smallSize, paper, ring+1)
	return fmt.Sprintf(`<g transform="translate(%.1f %.1f)">%s%s</g>`, p.x, p.y, disc, number)
}

// ringsKey stands for all the rings.
func (c *scene) ringsKey() key {
	return key{"Rings to build", func(p point) (svg string) {
		colours := c.ringColours()
		colours = colours[:min(len(colours), 3)]
		step := 24 / float64(len(colours))
		for i, colour := range colours {
			svg += sample(ringStroke.in(colour), p.x-12+step*float64(i), p.y, step)
		}
		return svg
	}}
}

// ringList names the rings by their numbers, for a picture that stands alone.
func (c *scene) ringList() (keys []key) {
	if !c.standsAlone || len(c.marks.Rings) > marking.MostListed {
		return nil
	}
	for i, ring := range c.marks.Rings {
		name := words.Shorten(ring.Name, ringLetters) + ": " + ring.Figures
		keys = append(keys, key{name, func(p point) string { return badge(i, ring.Colour, p) }})
	}
	return keys
}
