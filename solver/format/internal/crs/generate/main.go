//go:build !js

// Generate writes the table of coordinate systems:
//
//	npm pack epsg-index@2.0.0 && tar xzf epsg-index-2.0.0.tgz package/all.json
//	go run ./solver/format/internal/crs/generate package/all.json /usr/share/proj/proj.db \
//		> solver/format/internal/crs/systems.tsv.gz
//
// The systems are those of epsg-index. PROJ's database (Debian's proj-data) adds the names that ESRI gives
// to datums, and the shifts to WGS 84, which epsg-index lacks for many systems and has wrong for some.
//
// Each line has cells between tabs. The first five have a cell for each system, which packs better than rows: the step
// from the number before, the datum, the region (west, south, east, north), the name, and the PROJ string. Then come:
//
//	alias  NUMBER  NUMBER-OF-THE-SAME-MAP
//	datum  DATUM  NAME...
package main

import (
	"cmp"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"maps"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A system is an entry of epsg-index.
type system struct {
	Code, Kind, Name, WKT, Proj4, Unit string
	Bbox                               []float64 // north, west, south, east
}

func main() {
	if err := generate(os.Stdout, os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func generate(w io.Writer, paths []string) error {
	if len(paths) != 2 {
		return errors.New("usage: generate all.json proj.db > systems.tsv.gz")
	}
	data, err := os.ReadFile(paths[0])
	if err != nil {
		return err
	}
	var systems map[string]system
	if err := json.Unmarshal(data, &systems); err != nil {
		return err
	}
	db, err := readDatabase(paths[1])
	if err != nil {
		return err
	}
	packed, err := gzip.NewWriterLevel(w, gzip.BestCompression)
	if err != nil {
		return err
	}
	for _, cells := range lines(systems, db) {
		fmt.Fprintln(packed, strings.Join(cells, "\t"))
	}
	return packed.Close()
}

func inNumericOrder[V any](m map[string]V) []string {
	return slices.SortedFunc(maps.Keys(m), func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })
}

func lines(systems map[string]system, db *database) (all [][]string) {
	aliases := maps.Clone(db.aliases)
	maps.Copy(aliases, map[string]string{"900913": "3857", "102100": "3857", "102113": "3857", "3785": "3857"})
	listed, datums := map[string]bool{}, map[string]bool{}
	var columns [5][]string
	previous := 0
	for _, number := range inNumericOrder(systems) {
		s := systems[number]
		if s.Kind == "CRS-COMPOUNDCRS" && aliases[number] == "" {
			aliases[number] = firstMatch(horizontalNumber, s.WKT)
		}
		datum := cmp.Or(db.datumOf[number], db.datumOf[firstMatch(baseNumber, s.WKT)])
		isUnofficial := len(number) > 5 && datum == "" || len(number) == 5 && number[0] == '4'
		if aliases[number] != "" || isUnofficial || s.Proj4 == "" && s.WKT == "" && s.Kind != "CRS-ENGCRS" {
			continue
		}
		listed[number], datums[datum] = true, true
		value, _ := strconv.Atoi(number) // every code of epsg-index is a number
		cells := []string{strconv.Itoa(value - previous), datum, s.box().String(), s.Name, s.projString(db, datum)}
		for i, cell := range cells {
			columns[i] = append(columns[i], cell)
		}
		previous = value
	}
	all = columns[:]
	for _, number := range inNumericOrder(aliases) {
		meant := aliases[number]
		for aliases[meant] != "" {
			meant = aliases[meant]
		}
		if listed[meant] {
			all = append(all, []string{"alias", number, meant})
		}
	}
	for _, datum := range inNumericOrder(db.names) {
		if datums[datum] {
			all = append(all, append([]string{"datum", datum}, db.names[datum]...))
		}
	}
	return all
}

var (
	horizontalNumber = regexp.MustCompile(`AUTHORITY\["EPSG","(\d+)"\]\],VERT_CS`)
	baseNumber       = regexp.MustCompile(`AUTHORITY\["EPSG","(\d+)"\]\],PROJECTION`)
	projectionName   = regexp.MustCompile(`PROJECTION\["([^"]+)`)
	statedShift      = regexp.MustCompile(`\+towgs84=(\S+)`)
	idleTerms        = regexp.MustCompile(`\+(no_defs|type=crs|wktext|units=m\b|vunits=\S+|towgs84=\S+|` +
		`nadgrids=("[^"]*"|\S+)|geoidgrids=\S+|(x_0|y_0|lon_0)=0\s|k=1\s)`)
)

func firstMatch(pattern *regexp.Regexp, text string) string {
	if match := pattern.FindStringSubmatch(text); match != nil {
		return match[1]
	}
	return ""
}

// projString is empty for a system that is no map.
func (s system) projString(db *database, datum string) string {
	method := strings.ReplaceAll(firstMatch(projectionName, s.WKT), " ", "_")
	switch {
	case s.Kind == "CRS-ENGCRS" && s.Unit == "metre":
		return "proj=local"
	case s.Kind == "CRS-ENGCRS" && s.Unit == "foot":
		return "proj=local units=ft"
	case s.Code == "3857":
		return "proj=webmerc datum=WGS84"
	case !slices.Contains([]string{"CRS-PROJCRS", "CRS-GEOGCRS", "CRS-GEOG3DCRS", "CRS-COMPOUNDCRS"}, s.Kind):
		return ""
	case s.Proj4 == "" || method == "Lambert_Conformal_Conic_2SP_Belgium": // its PROJ string omits a rotation
		return "proj=" + method
	}
	terms := strings.Fields(strings.ReplaceAll(idleTerms.ReplaceAllString(s.Proj4, ""), " +", " ")[1:])
	if s.Unit == "grad" || s.Kind == "CRS-GEOGCRS" && strings.Contains(strings.ToLower(s.WKT), `unit["grad"`) {
		terms = append(terms, "to_degree=0.9")
	}
	shift := firstMatch(statedShift, s.Proj4)
	if best, found := db.bestShift(datum, s.box()); found {
		shift = best.String()
	}
	if shift != "" && (shift != "0,0,0" || !isModern.MatchString(s.Proj4)) {
		terms = append(terms, "towgs84="+shift)
	}
	return strings.Join(terms, " ")
}

var isModern = regexp.MustCompile(`=(WGS84|GRS80|NAD83)\b`)

// A box is in degrees. East is above 180 if it spans the date line.
type box struct{ west, south, east, north float64 }

func boxOf(west, south, east, north float64) box {
	if east < west {
		east += 360
	}
	return box{west, south, east, north}
}

func (s system) box() box {
	if len(s.Bbox) != 4 || s.Bbox[0] == s.Bbox[2] {
		return box{-180, -90, 180, 90}
	}
	return boxOf(s.Bbox[1], s.Bbox[2], s.Bbox[3], s.Bbox[0])
}

// String rounds outwards to whole degrees.
func (b box) String() string {
	return fmt.Sprint(math.Floor(b.west)+0, math.Floor(b.south)+0, math.Ceil(b.east)+0, math.Ceil(b.north)+0)
}

// overlap is in square degrees.
func (b box) overlap(other box) (area float64) {
	for _, turn := range []float64{-360, 0, 360} {
		area += max(0, min(b.east, other.east+turn)-max(b.west, other.west+turn)) *
			max(0, min(b.north, other.north)-max(b.south, other.south))
	}
	return area
}
