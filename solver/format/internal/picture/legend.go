package picture

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/outline"
	"github.com/twinpath/twinpath/solver/internal/words"
)

const (
	legendRow   = 28
	lineHeight  = 20
	noteLetters = 300
)

// A key explains one kind of mark.
type key struct {
	name string
	draw func(middle point) string
}

// keys explains the marks that the picture uses, and no others.
func (c *scene) keys() (keys []key) {
	sites := c.scenario.Nodes
	if c.hub >= 0 {
		keys = append(keys, key{"Hub", func(p point) string { return hubMarker(sites[c.hub].Require, p) }})
	}
	for level := solver.Protected; level >= solver.Optional; level-- {
		if slices.ContainsFunc(c.sites, func(v int) bool { return v != c.hub && sites[v].Require == level }) {
			name := strings.ToUpper(level.String()[:1]) + level.String()[1:]
			keys = append(keys, key{name, func(p point) string { return marker(level, p, 1) }})
		}
	}
	explain := func(kind *stroke, isShown bool) {
		if isShown {
			keys = append(keys, key{kind.name, func(p point) string {
				return fmt.Sprintf(`<path d="M%.1f %.1fh24" %s/>`, p.x-12, p.y, kind.attributes(1))
			}})
		}
	}
	for _, kind := range slices.Backward(bottomToTop) {
		explain(kind, slices.Contains(c.strokes, kind))
	}
	explain(&streetStroke, len(c.streets) > 0)
	explain(&borderStroke, c.backdrop != nil && len(c.backdrop.borders) > 0)
	return keys
}

// writeLegend puts the keys, the scale bar and the notes below a top, between two margins. It returns their bottom.
func (c *scene) writeLegend(w io.Writer, top, margin float64) (bottom float64) {
	const markWidth, gap = 28, 14
	style := fmt.Sprintf(`fill="%s"`, muted)
	at, right := point{margin, top + 22}, pageWidth-margin
	for _, k := range c.keys() {
		width := markWidth + 6 + textWidth(k.name, smallSize)
		if at.x+width > right {
			at = point{margin, at.y + legendRow}
		}
		fmt.Fprintln(w, k.draw(at.plus(point{markWidth / 2, 0})))
		writeText(w, at.plus(point{markWidth + 6, baseline * smallSize}), style, k.name)
		at.x += width + gap
	}
	at = point{margin, at.y + legendRow}
	right -= c.writeScaleBar(w, point{right - 2, at.y}) + gap
	bottom = at.y + lineHeight/2
	for _, note := range c.notes() {
		for _, row := range wrapped(words.Shorten(note, noteLetters), right-margin) {
			writeText(w, at.plus(point{0, baseline * smallSize}), style, row)
			bottom = at.y + lineHeight/2
			at.y += lineHeight
		}
	}
	return bottom
}

func (c *scene) notes() (notes []string) {
	estimated := 0
	for i, kind := range c.strokes {
		if kind != nil && kind != &builtStroke && c.scenario.Links[i].CostFrom == solver.CostEstimated {
			estimated++
		}
	}
	if estimated > 0 {
		links := words.Count(estimated, "link")
		notes = append(notes, "The cost of "+links+" is an estimate, as the length is unknown.")
	}
	if c.laidOut > 0 {
		sites := words.Count(c.laidOut, "site")
		notes = append(notes, "The position of "+sites+" is unknown, and was chosen for this picture.")
	}
	if c.scenario.MapCredit != "" {
		notes = append(notes, c.scenario.MapCredit)
	}
	if c.backdrop != nil {
		notes = append(notes, outline.Credit)
	}
	return notes
}

// wrapped breaks small text between words, into rows of a width.
func wrapped(text string, width float64) (rows []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(rows) - 1; last >= 0 && textWidth(rows[last]+" "+word, smallSize) <= width {
			rows[last] += " " + word
		} else {
			rows = append(rows, word)
		}
	}
	return rows
}
