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

// Write draws a valid scenario under its name and its answer. The result may be nil.
func Write(ctx context.Context, w io.Writer, s *solver.Scenario, result *solver.Result) {
	const margin = 20
	var chosen []int
	var risks []solver.Risk
	if result != nil && result.HasDesign() {
		chosen, risks = result.Design(), result.Unavoidable
	}
	c := newScene(ctx, s, chosen, risks, true)
	title := words.Shorten(cmp.Or(s.Name, "Network"), 80)
	rows := captionRows(s, result, pageWidth-2*margin)
	c.write(w, title, float64(56+lineHeight*len(rows)), margin)
	writeTitle(w, title, margin)
	for i, row := range rows {
		writeText(w, point{margin, float64(60 + lineHeight*i)}, fmt.Sprintf(`fill="%s"`, muted), row)
	}
	fmt.Fprintln(w, "</svg>")
}

// WriteFigure draws a design for a page that has its own heading, and leaves out what is unused.
func WriteFigure(ctx context.Context, w io.Writer, s *solver.Scenario, design []int, risks []solver.Risk) {
	newScene(ctx, s, design, risks, false).write(w, "Map of the design", 0, 0)
	fmt.Fprintln(w, "</svg>")
}

func writeHead(w io.Writer, title string, height float64) {
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%g" viewBox="0 0 %[1]d %[2]g" `+
		`role="img" font-family="system-ui, Helvetica, Arial, sans-serif" font-size="%d">`+"\n",
		pageWidth, height, smallSize)
	fmt.Fprintf(w, "<title>%s</title>\n", text.EscapeXML(title))
	fmt.Fprintf(w, `<rect width="%d" height="%g" fill="%s"/>`+"\n", pageWidth, height, paper)
}

func writeTitle(w io.Writer, title string, margin float64) {
	writeText(w, point{margin, 36}, fmt.Sprintf(`font-size="20" font-weight="600" fill="%s"`, ink), title)
}

// write begins the picture, with the map and its legend. It has no script, style sheet or id,
// so that it can stand in a page.
func (c *scene) write(w io.Writer, title string, mapTop, margin float64) {
	var legend strings.Builder
	height := math.Ceil(c.writeLegend(&legend, mapTop+c.height, margin) + margin/2)
	writeHead(w, title, height)
	fmt.Fprintf(w, `<svg y="%g" width="%d" height="%g">`+"\n", mapTop, pageWidth, c.height) // it clips the map
	if c.backdrop != nil {
		c.backdrop.write(w, c.height)
	}
	c.writeStreets(w)
	c.writeUnderlay(w)
	c.writeLinks(w)
	c.writeSites(w)
	c.writeLabels(w)
	fmt.Fprintf(w, `<rect width="%d" height="%g" fill="none" stroke="%s" stroke-width="2"/>`+"\n</svg>\n",
		pageWidth, c.height, coast)
	fmt.Fprint(w, legend.String())
}

func caption(s *solver.Scenario, result *solver.Result) string {
	switch {
	case result == nil:
		return words.Count(len(s.Nodes), "site") + " and " + words.Count(len(s.Links), "link")
	case result.Status == solver.Unknown:
		return "No design within the budget was found in time"
	case !result.HasDesign() && s.Goal.ChoosesSites():
		return "No design meets the requirements and the goal"
	case !result.HasDesign():
		return "No design meets the requirements"
	}
	parts := []string{
		"Cost " + analysis.Money(s, result.Cost),
		analysis.Proof(s, result),
	}
	if result.Value != nil {
		served := "serves " + analysis.ValueText(s, *result.Value) + " of " + words.Number(s.TotalValue())
		parts = slices.Insert(parts, 1, served)
	}
	if !slices.Contains(s.Junctions(), true) { // the number of links between junctions says nothing
		parts = append(parts, words.Count(len(result.Links), "link"))
	}
	isProtected := func(site solver.Node) bool { return site.Require == solver.Protected }
	if s.FormatVersion() == 1 && result.Reason == nil && slices.ContainsFunc(s.Nodes, isProtected) {
		parts = append(parts, "protected sites stay joined after "+analysis.Survives(s))
	}
	return strings.Join(parts, " · ")
}

// captionRows spells out the rules under the answer, if the scenario has any.
func captionRows(s *solver.Scenario, result *solver.Result, width float64) []string {
	rows := []string{caption(s, result)}
	if s.FormatVersion() == 1 {
		return rows
	}
	rows = wrapped(rows[0], width)
	d, _ := analysis.NewDesign(s, nil) // the scenario is valid
	return append(rows, wrapped(words.Shorten(d.Requirements(), 2*noteLetters), width)...)
}
