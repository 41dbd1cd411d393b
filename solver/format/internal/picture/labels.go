package picture

import (
	"fmt"
	"io"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
)

const (
	labelSize    = 12
	labelLetters = 28
	maxLabelled  = 2000 // above this many sites, names would hide the network
	cellSize     = 4
)

// textWidth estimates the width of a label, as no font is at hand.
func textWidth(s string) (width float64) {
	const firstWide = 0x2E80 // Chinese, Japanese and Korean
	for _, r := range s {
		switch {
		case r >= firstWide:
			width += labelSize
		case r >= 'A' && r <= 'Z':
			width += 0.7 * labelSize
		default:
			width += 0.56 * labelSize
		}
	}
	return width
}

// taken marks the cells of the page that a site or a label covers.
type taken map[[2]int]bool

func (b box) cells(yield func([2]int) bool) {
	for x := int(b.low.x / cellSize); x <= int(b.high.x/cellSize); x++ {
		for y := int(b.low.y / cellSize); y <= int(b.high.y/cellSize); y++ {
			if !yield([2]int{x, y}) {
				return
			}
		}
	}
}

func (t taken) take(b box) {
	for cell := range b.cells {
		t[cell] = true
	}
}

func (t taken) free(b box) bool {
	for cell := range b.cells {
		if t[cell] {
			return false
		}
	}
	return b.low.x >= 0 && b.high.x <= pageWidth
}

// writeLabels names the sites, higher levels first, wherever a name covers nothing.
func (c *scene) writeLabels(w io.Writer, scale float64) {
	if len(c.at) > maxLabelled {
		return
	}
	page := taken{}
	radius := point{5, 5}.times(scale)
	for _, p := range c.at {
		page.take(box{p.minus(radius), p.plus(radius)})
	}
	const halo = `stroke-width="3" stroke-linejoin="round" paint-order="stroke"`
	fmt.Fprintf(w, `<g font-size="%d" fill="%s" stroke="%s" %s>`+"\n", labelSize, ink, paper, halo)
	for level := solver.Protected; level >= solver.Optional; level-- {
		for v := range c.at {
			if site := &c.scenario.Nodes[v]; site.Require == level {
				page.label(w, words.Shorten(site.Name(), labelLetters), c.at[v], radius.x+cellSize+1)
			}
		}
	}
	fmt.Fprintln(w, "</g>")
}

func (t taken) label(w io.Writer, name string, site point, gap float64) {
	size := point{textWidth(name), labelSize}
	for _, offset := range []point{
		{gap, -size.y / 2}, {-gap - size.x, -size.y / 2}, {-size.x / 2, -gap - size.y}, {-size.x / 2, gap},
	} {
		if b := (box{site.plus(offset), site.plus(offset).plus(size)}); t.free(b) {
			t.take(b)
			x := b.low.x + size.x/2
			anchor := "middle"
			if offset.x > 0 {
				x = b.low.x
				anchor = "start"
			} else if offset.y == -size.y/2 {
				x = b.high.x
				anchor = "end"
			}
			fmt.Fprintf(w, `<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`+"\n",
				x, b.high.y-2, anchor, text.EscapeXML(name))
			return
		}
	}
}
