package picture

import (
	"fmt"
	"io"
	"math"

	"github.com/twinpath/twinpath/solver/format/internal/outline"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// mostCoastError is how many pixels the coast may be off. Any more would put a port's sites into the sea.
const mostCoastError = 10

// A backdrop is the land and its borders, as far as the frame shows them.
type backdrop struct{ coasts, borders []line }

// findBackdrop returns nil where there is no land to show, or where the outline is too coarse for the scale.
func (c *scene) findBackdrop() *backdrop {
	if !c.projection.onGlobe || c.scale == 0 || outline.ErrorKm/c.kmPerPixel(c.frame().middle()) > mostCoastError {
		return nil
	}
	var b backdrop
	world, view := outline.Load(), c.frame().grown(4) // the edges that clipping makes stay out of sight
	for _, path := range world.Coasts {
		for _, ring := range c.copiesIn(view, path) {
			ring = view.clipRing(ring).thinned(1.5)
			if len(ring) > 2 {
				b.coasts = append(b.coasts, ring)
			}
		}
	}
	for _, path := range world.Borders {
		for _, border := range c.copiesIn(view, path) {
			b.borders = append(b.borders, view.clipLine(border.thinned(1.5))...)
		}
	}
	if b.coasts == nil {
		return nil
	}
	return &b
}

// copiesIn returns a path on the page, for each turn round the globe at which it may be in view.
func (c *scene) copiesIn(view box, path outline.Path) (copies []line) {
	for turn := -720.0; turn <= 720; turn += 360 {
		onPage := func(lon, lat float64) point { return c.onPage(mercator(lon+turn-c.projection.meridian, lat)) }
		low, high := onPage(path.Low.Lon, path.High.Lat), onPage(path.High.Lon, path.Low.Lat)
		if high.x < view.low.x || low.x > view.high.x || high.y < view.low.y || low.y > view.high.y {
			continue
		}
		halt.Check(c.ctx)
		points := make(line, len(path.Points))
		for i, p := range path.Points {
			points[i] = onPage(p.Lon, p.Lat)
		}
		copies = append(copies, points)
	}
	return copies
}

func (b *backdrop) write(w io.Writer, height float64) {
	fmt.Fprintf(w, `<rect width="%d" height="%g" fill="%s"/>`+"\n", pageWidth, height, sea)
	fmt.Fprintf(w, `<path fill="%s" fill-rule="evenodd" stroke="%s" stroke-linejoin="round" d="`, land, coast)
	for _, ring := range b.coasts {
		fmt.Fprint(w, ring.pathData(), "z")
	}
	fmt.Fprintln(w, `"/>`)
	writeLines(w, &borderStroke, 1, chained(b.borders))
}

// writeScaleBar draws a round distance that ends at a point, and returns the width that it took.
// It draws nothing for a drawing, which has no scale.
func (c *scene) writeScaleBar(w io.Writer, end point) (width float64) {
	const longest = 170
	middle := c.frame().middle()
	perPixel := c.kmPerPixel(middle)
	if !(perPixel > 1e-9 && perPixel < 1e9) {
		return 0
	}
	km := roundedDown(longest * perPixel)
	name := distanceName(km)
	if top, bottom := c.kmPerPixel(point{}), c.kmPerPixel(c.frame().high); max(top/bottom, bottom/top) > 1.2 {
		name += " at " + latitudeName(latitudeAt(c.offPage(middle)))
	}
	length := km / perPixel
	fmt.Fprintf(w, `<path d="M%.1f %.1fv7h%.1fv-7" fill="none" stroke="%s" stroke-width="1.5"/>`+"\n",
		end.x-length, end.y-3, length, ink)
	writeText(w, point{end.x - length - 8, end.y + 5}, fmt.Sprintf(`text-anchor="end" fill="%s"`, muted), name)
	return length + 8 + textWidth(name, smallSize)
}

// roundedDown returns 1, 2 or 5 times a power of ten.
func roundedDown(v float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(v)))
	for _, digit := range []float64{5, 2} {
		if digit*power <= v {
			return digit * power
		}
	}
	return power
}
