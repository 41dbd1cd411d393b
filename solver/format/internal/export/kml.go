package export

import (
	"encoding/xml"
	"fmt"
	"io"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/graphfile"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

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
	if err := e.whyNotOnGlobe(); err != nil {
		return err
	}
	fmt.Fprint(w, xml.Header+`<kml xmlns="http://www.opengis.net/kml/2.2">`)
	fmt.Fprintf(w, "<Document><name>%s</name>\n", text.EscapeXML(e.scenario.Name))
	for _, style := range kmlStyles {
		fmt.Fprintf(w, `<Style id="%s"><LineStyle><color>%s</color><width>%d</width></LineStyle></Style>`+"\n",
			style.id, style.colour, style.width)
	}
	fmt.Fprintf(w, "<ExtendedData>%s</ExtendedData>\n", appendData(nil, graphfile.SettingsName, e.settings()))
	l := e.layer(false)
	var placemark []byte
	for f := range l.features() {
		placemark = l.appendPlacemark(placemark[:0], f)
		if _, err := w.Write(placemark); err != nil {
			return err
		}
	}
	fmt.Fprintln(w, "</Document></kml>")
	return nil
}

func appendAll(kml []byte, pieces ...string) []byte {
	for _, piece := range pieces {
		kml = append(kml, piece...)
	}
	return kml
}

func appendData(kml []byte, name, value string) []byte {
	return appendAll(kml, `<Data name="`, text.EscapeXML(name), `"><value>`, text.EscapeXML(value), "</value></Data>")
}

func (l *layer) appendPlacemark(kml []byte, f feature) []byte {
	if f.site != nil {
		kml = appendAll(kml, "<Placemark><name>", text.EscapeXML(f.site.Name()), "</name>")
	} else {
		kml = appendAll(kml, "<Placemark><name>", text.EscapeXML(f.link.Source+"–"+f.link.Target), "</name>",
			"<styleUrl>#", styleOf(f), "</styleUrl>")
	}
	kml = append(kml, "<ExtendedData>"...)
	for name, cell := range l.properties(f) {
		kml = appendData(kml, name, cell.Text)
	}
	kml = append(kml, "</ExtendedData>"...)
	return append(appendKMLShape(kml, grid{}.draw(f.shape)), "</Placemark>\n"...)
}

func styleOf(f feature) string {
	switch {
	case f.link.Status == solver.Built || f.link.Status == solver.Excluded:
		return string(f.link.Status)
	case f.chosen:
		return "design"
	}
	return "candidate"
}

func appendKMLShape(kml []byte, parts [][][]float64) []byte {
	if len(parts) > 1 {
		kml = append(kml, "<MultiGeometry>"...)
	}
	for _, part := range parts {
		start, end := "<LineString><tessellate>1</tessellate><coordinates>", "</coordinates></LineString>"
		if len(part) == 1 {
			start, end = "<Point><coordinates>", "</coordinates></Point>"
		}
		kml = append(appendPositions(append(kml, start...), part, " "), end...)
	}
	if len(parts) > 1 {
		kml = append(kml, "</MultiGeometry>"...)
	}
	return kml
}
