package format

import (
	"bytes"
	"path"

	"github.com/twinpath/twinpath/solver/format/internal/graphfile"
)

// rejoinOwnKML undoes what GDAL does to Twinpath's KML when it saves it as KMZ: it makes a file
// of each folder, under "layers". The first of those gets all placemarks, and the others stay empty.
func rejoinOwnKML(members []member) {
	var first *member
	joined := []byte("<kml>")
	for i := range members {
		m := &members[i]
		if m.extension() != ".kml" || path.Base(path.Dir(m.name)) != "layers" {
			continue
		}
		data, err := m.open()
		if start := bytes.Index(data, []byte("<kml")); start >= 0 && bytes.Contains(data, []byte(graphfile.OrderName)) {
			joined, data = append(joined, data[start:]...), []byte("<kml/>")
			if first == nil {
				first = m
			}
		}
		m.open = func() ([]byte, error) { return data, err } // to unpack it again would count twice against the limit
	}
	if first != nil {
		first.open = func() ([]byte, error) { return append(joined, "</kml>"...), nil }
	}
}
