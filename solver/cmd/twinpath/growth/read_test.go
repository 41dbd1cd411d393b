//go:build unix

package growth

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/xlsx"
)

var readers = map[string]task{
	"scenario": ownExport(format.Output{Format: format.JSON}),
	"csv": ownExport(
		format.Output{Format: format.CSV, Table: "links"}, format.Output{Format: format.CSV, Table: "sites"}),
	"csv-sites-alone": ownExport(format.Output{Format: format.CSV, Table: "sites"}),
	"xlsx":            ownExport(format.Output{Format: format.XLSX}),
	"geojson":         ownExport(format.Output{Format: format.GeoJSON}),
	"gpkg":            ownExport(format.Output{Format: format.GeoPackage}),
	"gpkg-foreign":    foreignGeoPackage,
	"shapefile":       shapefile,
	"kml":             ownExport(format.Output{Format: format.KML}),
	"graphml":         ownExport(format.Output{Format: format.GraphML}),

	"csv-edited": listing{
		start: "id,lon,lat\n", site: "s%d,%v,%v\n",
		middle: "source,target,cost,cost_from\n", link: "s%d,s%d,%[3]v,length\n", edited: true,
	}.task,
	"edge-list": listing{link: "s%d s%d %[3]v\n"}.task,
	"geojson-bare-lines": listing{
		start: `{"type":"FeatureCollection","features":[`, between: ",", end: "]}",
		link: `{"type":"Feature","geometry":{"type":"LineString","coordinates":[[%[5]v,%[6]v],[%[7]v,%[8]v]]}}`,
	}.task,
	"geojson-lines-with-gaps": listing{
		start: `{"type":"FeatureCollection","features":[`, between: ",", middle: ",", end: "]}",
		site: `{"type":"Feature","properties":{"id":%d},"geometry":{"type":"Point","coordinates":[%v,%v]}}`,
		link: `{"type":"Feature","geometry":{"type":"LineString","coordinates":[[%[5]v,%[6]v],[%.5[7]f,%.5[8]f]]}}`,
	}.task,
	"gml": listing{
		start: "graph [\n", end: "]\n",
		site: "node [ id %d Longitude %v Latitude %v ]\n", link: "edge [ source %d target %d cost %[3]v ]\n",
	}.task,
	"node-link": listing{
		start: `{"directed":false,"graph":{},"nodes":[`, between: ",", middle: `],"edges":[`, end: "]}",
		site: `{"id":%d,"lon":%v,"lat":%v}`, link: `{"source":%d,"target":%d,"weight":%[3]v}`,
	}.task,
	"sndlib": listing{
		start: "?SNDlib native format\nNODES (\n", middle: ")\nLINKS (\n", end: ")\n",
		site: "s%d ( %v %v )\n", link: "L%[4]d ( s%[1]d s%[2]d ) 0 0 0 %[3]v ( )\n",
	}.task,
	"sndlib-xml": listing{
		start: "<network><networkStructure><nodes>", middle: "</nodes><links>",
		end:  "</links></networkStructure></network>",
		site: `<node id="s%d"><coordinates><x>%v</x><y>%v</y></coordinates></node>`,
		link: `<link id="L%[4]d"><source>s%[1]d</source><target>s%[2]d</target><setupCost>%[3]v</setupCost></link>`,
	}.task,
	"stp": listing{
		start: "33D32945 STP File\nSECTION Graph\nNodes {sites}\nEdges {links}\n", link: "E %d %d %[3]v\n",
		end: "END\nSECTION Terminals\nTerminals 2\nT 1\nT 2\nEND\nEOF\n",
	}.task,
	"tsplib-positions": listing{
		start: "NAME: p\nTYPE: TSP\nDIMENSION: {sites}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n",
		site:  "%d %ve6 %ve6\n", end: "EOF\n",
	}.task,
	"tsplib-matrix": tsplibMatrix,

	"streets":            streetsAlone,
	"streets-with-built": streetsWithBuilt,
}

// reading fails unless the scenario has all the sites.
func reading(b *testing.B, sites int, contents ...[]byte) func() error {
	var files []format.File
	for _, data := range contents {
		files = append(files, format.File{Name: fmt.Sprint("file ", len(files)), Data: data})
	}
	return readingFiles(b, sites, files...)
}

func readingFiles(b *testing.B, sites int, files ...format.File) func() error {
	return func() error {
		imported, err := format.ReadContext(b.Context(), files, format.Options{Workbooks: xlsx.Workbooks})
		if err == nil && (len(imported.Scenario.Nodes) < sites || len(imported.Scenario.Links) < sites) {
			return fmt.Errorf("read %d sites and %d links", len(imported.Scenario.Nodes), len(imported.Scenario.Links))
		}
		return err
	}
}

func ownExport(outputs ...format.Output) task {
	return func(b *testing.B, sites int) func() error {
		n := mesh(b, sites)
		var contents [][]byte
		for _, out := range outputs {
			var file bytes.Buffer
			out.Workbooks = xlsx.Workbooks
			check(b, format.Write(&file, n.Scenario, nil, out))
			contents = append(contents, file.Bytes())
		}
		return reading(b, sites, contents...)
	}
}

// A listing writes the mesh in a format that Twinpath only reads.
type listing struct {
	start, middle, end string
	between            string // two sites, or two links
	site               string // takes its number, longitude and latitude
	link               string // takes the numbers of its ends, its cost, its index, and both positions
	edited             bool   // after it was priced, some sites were moved and some costs typed
}

func (l listing) task(b *testing.B, sites int) func() error {
	n := mesh(b, sites)
	numbers := map[string]int{}
	var siteRows, linkRows []string
	for v, site := range n.Nodes {
		numbers[site.ID] = v + 1
		if l.edited && v%7 == 0 {
			*site.Geo = solver.LonLat{Lon: site.Geo.Lon + 0.0002, Lat: site.Geo.Lat + 0.0001}
		}
		if l.site != "" {
			siteRows = append(siteRows, fmt.Sprintf(l.site, v+1, site.Geo.Lon, site.Geo.Lat))
		}
	}
	for i, link := range n.Links {
		u, v := numbers[link.Source], numbers[link.Target]
		from, to := n.Nodes[u-1].Geo, n.Nodes[v-1].Geo
		if l.edited && i%11 == 0 {
			*link.Cost = float64(i)
		}
		if l.link != "" {
			linkRows = append(linkRows, fmt.Sprintf(l.link, u, v, *link.Cost, i, from.Lon, from.Lat, to.Lon, to.Lat))
		}
	}
	start := strings.NewReplacer("{sites}", fmt.Sprint(sites), "{links}", fmt.Sprint(len(n.Links))).Replace(l.start)
	text := start + strings.Join(siteRows, l.between) + l.middle + strings.Join(linkRows, l.between) + l.end
	return reading(b, sites, []byte(text))
}

// tsplibMatrix has about five links for each site that is asked for, as it links every pair.
func tsplibMatrix(b *testing.B, size int) func() error {
	sites := int(math.Sqrt(float64(10 * size)))
	file := fmt.Appendf(nil, "NAME: m\nTYPE: TSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: EXPLICIT\n"+
		"EDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n", sites)
	for u := range sites - 1 {
		for v := u + 1; v < sites; v++ {
			file = fmt.Appendf(file, "%d ", 1+u*v%997)
		}
		file = append(file, '\n')
	}
	return reading(b, sites, file)
}
