package export

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/graphfile"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// columnType returns the GraphML type that holds a whole column, or "" if only JSON does.
func columnType(t *table.Table, column int) string {
	var types []string
	for i := range t.Rows {
		cell := t.Rows[i].At(column)
		kind := ""
		switch _, err := strconv.ParseFloat(cell.Text, 64); {
		case cell.Text == "":
			continue
		case !cell.Literal:
			kind = "string"
		case err == nil:
			kind = "double"
		case cell.Text == "true" || cell.Text == "false":
			kind = "boolean"
		}
		if !slices.Contains(types, kind) {
			types = append(types, kind)
		}
	}
	switch len(types) {
	case 0:
		return "string"
	case 1:
		return types[0]
	}
	return ""
}

// GraphML writes every site and link, with a key for each column.
func (e *Export) GraphML(w io.Writer) {
	fmt.Fprintln(w, xml.Header+`<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`)
	fmt.Fprintf(w, `<key id="settings" for="graph" attr.name="%s" attr.type="string"/>`+"\n", graphfile.SettingsName)
	parts := []graphmlPart{
		{Table: e.sites(), element: "node", attributes: 1},
		{Table: e.links(true), element: "edge", attributes: 2},
	}
	for i := range parts {
		parts[i].writeKeys(w)
	}
	fmt.Fprintln(w, `<graph edgedefault="undirected">`)
	fmt.Fprintf(w, `<data key="settings">%s</data>`+"\n", text.EscapeXML(e.settings()))
	for _, part := range parts {
		for i := range part.Rows {
			part.writeRow(w, &part.Rows[i])
		}
	}
	fmt.Fprintln(w, "</graph>\n</graphml>")
}

type graphmlPart struct {
	*table.Table
	element    string
	attributes int // so many first columns are XML attributes
	asJSON     []bool
}

func (p *graphmlPart) writeKeys(w io.Writer) {
	p.asJSON = make([]bool, len(p.Header))
	for column := p.attributes; column < len(p.Header); column++ {
		kind := columnType(p.Table, column)
		description := ""
		p.asJSON[column] = kind == ""
		if kind == "" {
			description = "<desc>" + graphfile.JSONKey + "</desc>"
		}
		fmt.Fprintf(w, `<key id="%s%d" for="%[1]s" attr.name="%[3]s" attr.type="%s">%s</key>`+"\n",
			p.element, column, text.EscapeXML(p.Header[column]), cmp.Or(kind, "string"), description)
	}
}

func (p *graphmlPart) writeRow(w io.Writer, row *table.Row) {
	fmt.Fprintf(w, "<%s", p.element)
	for column := range p.attributes {
		fmt.Fprintf(w, ` %s="%s"`, p.Header[column], text.EscapeXML(row.At(column).Text))
	}
	fmt.Fprint(w, ">")
	for column := p.attributes; column < len(row.Cells); column++ {
		if value := row.Cells[column].Text; value != "" {
			if p.asJSON[column] {
				value = asJSON(row.Cells[column])
			}
			fmt.Fprintf(w, `<data key="%s%d">%s</data>`, p.element, column, text.EscapeXML(value))
		}
	}
	fmt.Fprintf(w, "</%s>\n", p.element)
}

var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", "")

func dotText(s string) string { return `"` + dotEscapes.Replace(s) + `"` }

// DOT writes a Graphviz graph in which the design stands out.
func (e *Export) DOT(w io.Writer) {
	attributes := func(t *table.Table, row, first int, style string) {
		fmt.Fprint(w, " [")
		for column := first; column < len(t.Rows[row].Cells); column++ {
			if value := t.Rows[row].Cells[column].Text; value != "" {
				fmt.Fprintf(w, "%s=%s, ", dotText(t.Header[column]), dotText(value))
			}
		}
		fmt.Fprintf(w, "%s];\n", style)
	}
	s := e.scenario
	sites := e.sites()
	links := e.linksAlone(true) // nothing reads this format back
	fmt.Fprintf(w, "graph %s {\n", dotText(s.Name))
	if credit := e.credit(); credit != "" {
		fmt.Fprintf(w, "  label=%s;\n", dotText(credit))
	}
	isHub := s.HubSet()
	for v := range s.Nodes {
		style := "shape=ellipse"
		switch level := s.Nodes[v].Require; {
		case isHub[s.Nodes[v].ID]:
			style = "shape=box, peripheries=2"
		case level == solver.Optional:
			style = "shape=ellipse, style=dashed"
		case level == solver.Protected:
			style = "shape=diamond"
		}
		fmt.Fprint(w, "  ", dotText(s.Nodes[v].ID))
		attributes(sites, v, 1, style)
	}
	for i := range s.Links {
		style := "color=gray, penwidth=1"
		switch {
		case s.Links[i].Status == solver.Built:
			style = "color=black, penwidth=3, style=dashed"
		case s.Links[i].Status == solver.Excluded:
			style = "color=red, penwidth=1, style=dotted"
		case e.chosen[i]:
			style = "color=blue, penwidth=3"
		}
		fmt.Fprint(w, "  ", dotText(s.Links[i].Source), " -- ", dotText(s.Links[i].Target))
		attributes(links, i, 2, style)
	}
	fmt.Fprintln(w, "}")
}
