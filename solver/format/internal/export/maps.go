package export

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/graphfile"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// A feature is a row with its shape: a site's point or a link's line. It has none if a site has no position.
type feature struct {
	table *table.Table
	row   *table.Row
	shape [][]float64
	name  string
	style string
}

func (e *Export) features() ([]feature, error) {
	s := e.scenario
	if len(s.Nodes) > 0 && !slices.ContainsFunc(s.Nodes, func(site solver.Node) bool { return site.Geo != nil }) {
		return nil, errors.New("a map needs sites with longitude and latitude; GraphML and xlsx keep other positions")
	}
	sites := e.sites()
	links := e.links(false)
	all := make([]feature, 0, len(s.Nodes)+len(s.Links))
	points := map[string][][]float64{}
	for v := range s.Nodes {
		site := &s.Nodes[v]
		if site.Geo != nil {
			points[site.ID] = [][]float64{{site.Geo.Lon, site.Geo.Lat}}
		}
		all = append(all, feature{table: sites, row: &sites.Rows[v], shape: points[site.ID], name: site.Name()})
	}
	for i := range s.Links {
		link := &s.Links[i]
		f := feature{
			table: links,
			row:   &links.Rows[i],
			shape: link.Route,
			name:  link.Source + "–" + link.Target,
			style: "candidate",
		}
		if len(f.shape) < 2 {
			f.shape = slices.Concat(points[link.Source], points[link.Target])
			if len(f.shape) < 2 {
				f.shape = nil
			}
		}
		if link.Status == solver.Built || link.Status == solver.Excluded {
			f.style = string(link.Status)
		} else if e.chosen[i] {
			f.style = "design"
		}
		all = append(all, f)
	}
	return all, nil
}

func (f feature) eachProperty(visit func(name string, cell table.Cell)) {
	for column, cell := range f.row.Cells {
		if name := f.table.Header[column]; cell.Text != "" && name != string(table.Lon) && name != string(table.Lat) {
			visit(name, cell)
		}
	}
}

func asJSON(cell table.Cell) string {
	if cell.Literal {
		return cell.Text
	}
	quoted, _ := jsontext.AppendQuote(nil, cell.Text) // invalid UTF-8 becomes U+FFFD
	return string(quoted)
}

// GeoJSON writes a point for each site and a line for each link.
func (e *Export) GeoJSON(w io.Writer) error {
	features, err := e.features()
	if err != nil {
		return err
	}
	fmt.Fprintf(w, `{"type":"FeatureCollection","name":%s,%q:%s,"features":[`,
		asJSON(table.Text(e.scenario.Name)), graphfile.SettingsName, e.settings())
	for i, f := range features {
		var properties []string
		f.eachProperty(func(name string, cell table.Cell) {
			properties = append(properties, asJSON(table.Text(name))+":"+asJSON(cell))
		})
		geometry := "null"
		positions := joinPositions(f.shape, "],[", ",")
		if len(f.shape) == 1 {
			geometry = `{"type":"Point","coordinates":[` + positions + `]}`
		} else if len(f.shape) > 1 {
			geometry = `{"type":"LineString","coordinates":[[` + positions + `]]}`
		}
		if i > 0 {
			fmt.Fprint(w, ",")
		}
		fmt.Fprintf(w, "\n"+`{"type":"Feature","properties":{%s},"geometry":%s}`,
			strings.Join(properties, ","), geometry)
	}
	fmt.Fprintln(w, "\n]}")
	return nil
}

// kmlStyles give each colour as KML does: opacity, blue, green, red.
var kmlStyles = []struct {
	id, colour string
	width      int
}{
	{id: "design", colour: "ffd15f1d", width: 4},
	{id: "built", colour: "ff30241b", width: 3},
	{id: "candidate", colour: "99c8bcb4", width: 1},
	{id: "excluded", colour: "993b48c2", width: 1},
}

// KML writes a placemark for each site and link, styled so that the design stands out.
func (e *Export) KML(w io.Writer) error {
	features, err := e.features()
	if err != nil {
		return err
	}
	data := func(name string, cell table.Cell) {
		fmt.Fprintf(w, `<Data name="%s"><value>%s</value></Data>`, text.EscapeXML(name), text.EscapeXML(cell.Text))
	}
	fmt.Fprint(w, xml.Header+`<kml xmlns="http://www.opengis.net/kml/2.2">`)
	fmt.Fprintf(w, "<Document><name>%s</name>\n", text.EscapeXML(e.scenario.Name))
	for _, style := range kmlStyles {
		fmt.Fprintf(w, `<Style id="%s"><LineStyle><color>%s</color><width>%d</width></LineStyle></Style>`+"\n",
			style.id, style.colour, style.width)
	}
	fmt.Fprint(w, "<ExtendedData>")
	data(graphfile.SettingsName, table.Text(e.settings()))
	fmt.Fprintln(w, "</ExtendedData>")
	for _, f := range features {
		fmt.Fprintf(w, "<Placemark><name>%s</name>", text.EscapeXML(f.name))
		if f.style != "" {
			fmt.Fprintf(w, "<styleUrl>#%s</styleUrl>", f.style)
		}
		fmt.Fprint(w, "<ExtendedData>")
		f.eachProperty(data)
		fmt.Fprint(w, "</ExtendedData>")
		coordinates := "<coordinates>" + joinPositions(f.shape, " ", ",") + "</coordinates>"
		if len(f.shape) == 1 {
			fmt.Fprintf(w, "<Point>%s</Point>", coordinates)
		} else if len(f.shape) > 1 {
			fmt.Fprintf(w, "<LineString><tessellate>1</tessellate>%s</LineString>", coordinates)
		}
		fmt.Fprintln(w, "</Placemark>")
	}
	fmt.Fprintln(w, "</Document></kml>")
	return nil
}
