package export

import (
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
	sites, links := e.sites(), e.links(false)
	all, points := make([]feature, 0, len(s.Nodes)+len(s.Links)), map[string][][]float64{}
	for v := range s.Nodes {
		site := &s.Nodes[v]
		if site.Geo != nil {
			points[site.ID] = [][]float64{{site.Geo.Lon, site.Geo.Lat}}
		}
		all = append(all, feature{sites, &sites.Rows[v], points[site.ID], site.Name(), ""})
	}
	for i := range s.Links {
		link := &s.Links[i]
		f := feature{links, &links.Rows[i], link.Route, link.Source + "–" + link.Target, "candidate"}
		if len(f.shape) < 2 {
			if f.shape = slices.Concat(points[link.Source], points[link.Target]); len(f.shape) < 2 {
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
	fmt.Fprintf(w, `{"type":"FeatureCollection","name":%s,%q:%s,"features":[`, asJSON(table.Text(e.scenario.Name)), graphfile.SettingsName, e.settings())
	for i, f := range features {
		var properties []string
		f.eachProperty(func(name string, cell table.Cell) {
			properties = append(properties, asJSON(table.Text(name))+":"+asJSON(cell))
		})
		geometry, positions := "null", joinPositions(f.shape, "],[", ",")
		if len(f.shape) == 1 {
			geometry = `{"type":"Point","coordinates":[` + positions + `]}`
		} else if len(f.shape) > 1 {
			geometry = `{"type":"LineString","coordinates":[[` + positions + `]]}`
		}
		fmt.Fprintf(w, "%s\n"+`{"type":"Feature","properties":{%s},"geometry":%s}`, ","[:min(i, 1)], strings.Join(properties, ","), geometry)
	}
	fmt.Fprintln(w, "\n]}")
	return nil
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
	fmt.Fprintf(w, `<?xml version="1.0" encoding="UTF-8"?>`+"\n"+`<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>%s</name>`+"\n",
		text.EscapeXML(e.scenario.Name))
	for _, style := range [][3]string{{"design", "ffd15f1d", "4"}, {"built", "ff30241b", "3"}, {"candidate", "99c8bcb4", "1"}, {"excluded", "993b48c2", "1"}} {
		fmt.Fprintf(w, `<Style id="%s"><LineStyle><color>%s</color><width>%s</width></LineStyle></Style>`+"\n", style[0], style[1], style[2])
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
		if positions := joinPositions(f.shape, " ", ","); len(f.shape) == 1 {
			fmt.Fprintf(w, "<Point><coordinates>%s</coordinates></Point>", positions)
		} else if len(f.shape) > 1 {
			fmt.Fprintf(w, "<LineString><tessellate>1</tessellate><coordinates>%s</coordinates></LineString>", positions)
		}
		fmt.Fprintln(w, "</Placemark>")
	}
	fmt.Fprintln(w, "</Document></kml>")
	return nil
}
