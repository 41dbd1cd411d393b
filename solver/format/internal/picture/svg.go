package picture

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
)

const (
	textMargin = 24
	lineHeight = 18
	roomySites = 150 // up to this many, marks have their full size
)

// Write draws a valid scenario. The result may be nil. The picture has no script,
// style sheet or id, so it can also stand inside a page.
func Write(ctx context.Context, w io.Writer, s *solver.Scenario, result *solver.Result) {
	var chosen []int
	if result != nil {
		chosen = result.Design()
	}
	c := newScene(ctx, s, chosen)
	notes := c.notes()
	legendY := c.bottom + 56
	height := math.Ceil(legendY + textMargin + float64(len(notes)*lineHeight))
	title := text.EscapeXML(words.Shorten(cmp.Or(s.Name, "Network"), 80))
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%g" viewBox="0 0 %[1]d %[2]g" `+
		`role="img" font-family="system-ui, Helvetica, Arial, sans-serif">`+"\n", pageWidth, height)
	fmt.Fprintf(w, "<title>%s</title>\n", title)
	fmt.Fprintf(w, `<rect width="%d" height="%g" fill="%s"/>`+"\n", pageWidth, height, paper)
	fmt.Fprintf(w, `<text x="%d" y="36" font-size="20" font-weight="600" fill="%s">%s</text>`+"\n",
		textMargin, ink, title)
	writeCaption(w, point{textMargin, 58}, 14, caption(s, result))

	scale := max(0.2, min(1, math.Pow(roomySites/float64(len(s.Nodes)+1), 0.4)))
	c.writeLinks(w, scale)
	for v, p := range c.at {
		fmt.Fprintln(w, marker(s.Nodes[v].Require, p, scale))
	}
	c.writeLabels(w, scale)
	c.writeLegend(w, legendY)
	for i, note := range notes {
		writeCaption(w, point{textMargin, legendY + 8 + float64((i+1)*lineHeight)}, labelSize, note)
	}
	fmt.Fprintln(w, "</svg>")
}

func writeCaption(w io.Writer, at point, size int, caption string) {
	fmt.Fprintf(w, `<text x="%.1f" y="%.1f" font-size="%d" fill="%s">%s</text>`+"\n",
		at.x, at.y, size, muted, text.EscapeXML(caption))
}

func caption(s *solver.Scenario, result *solver.Result) string {
	switch {
	case result == nil:
		return words.Count(len(s.Nodes), "site") + " and " + words.Count(len(s.Links), "link")
	case result.Status == solver.Infeasible:
		return "No design meets the requirements"
	}
	parts := []string{
		"Cost " + analysis.Money(s, result.Cost),
		analysis.Proof(s, result),
		words.Count(len(result.Links), "link"),
	}
	if slices.ContainsFunc(s.Nodes, func(site solver.Node) bool { return site.Require == solver.Protected }) {
		parts = append(parts, "protected sites stay joined after "+analysis.Survives(s))
	}
	return strings.Join(parts, " · ")
}

func (c *scene) notes() (notes []string) {
	estimated := 0
	for i := range c.scenario.Links {
		if c.scenario.Links[i].CostFrom == solver.CostEstimated {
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
	return notes
}

func (c *scene) writeLinks(w io.Writer, scale float64) {
	bends := c.bends()
	for _, kind := range bottomToTop {
		fmt.Fprintf(w, "<g %s>\n", kind.attributes(scale))
		for i, e := range c.network.Edges {
			if c.strokes[i] == kind {
				writeLink(w, c.at[e.U], c.at[e.V], c.routes[i], bends[i])
			}
		}
		fmt.Fprintln(w, "</g>")
	}
}

func writeLink(w io.Writer, from, to point, route []point, bend float64) {
	along := to.minus(from)
	if len(route) > 0 {
		from = route[0]
	}
	fmt.Fprintf(w, `<path d="M%.1f %.1f`, from.x, from.y)
	switch {
	case len(route) > 0:
		for _, p := range route[1:] {
			fmt.Fprintf(w, "L%.1f %.1f", p.x, p.y)
		}
	case along.length() == 0:
		fmt.Fprint(w, "c-22 -30 22 -30 0 0")
	case bend == 0:
		fmt.Fprintf(w, "L%.1f %.1f", to.x, to.y)
	default:
		control := from.plus(along.times(0.5)).plus(point{-along.y, along.x}.times(2 * bend / along.length()))
		fmt.Fprintf(w, "Q%.1f %.1f %.1f %.1f", control.x, control.y, to.x, to.y)
	}
	fmt.Fprintln(w, `"/>`)
}

// writeLegend explains the marks that the picture uses.
func (c *scene) writeLegend(w io.Writer, y float64) {
	x := float64(textMargin)
	explain := func(name string, markWidth float64) {
		writeCaption(w, point{x + markWidth + 6, y + 4}, labelSize, name)
		x += markWidth + textWidth(name) + 26
	}
	for level := solver.Protected; level >= solver.Optional; level-- {
		if slices.ContainsFunc(c.scenario.Nodes, func(site solver.Node) bool { return site.Require == level }) {
			fmt.Fprintln(w, marker(level, point{x + 8, y}, 1))
			explain(legendName(level), 16)
		}
	}
	for _, kind := range slices.Backward(bottomToTop) {
		if slices.Contains(c.strokes, kind) {
			fmt.Fprintf(w, `<path d="M%.1f %.1fh26" %s/>`+"\n", x, y, kind.attributes(1))
			explain(kind.name, 28)
		}
	}
}
