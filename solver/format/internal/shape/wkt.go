package shape

import (
	"errors"
	"fmt"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/text"
)

var kindsByName = map[string]kind{
	"POINT": point, "LINESTRING": lineString, "LINEARRING": lineString, "POLYGON": polygon,
	"MULTIPOINT": multiPoint, "MULTILINESTRING": multiLineString, "MULTIPOLYGON": multiPolygon,
	"GEOMETRYCOLLECTION": collection, "GEOMCOLLECTION": collection,
	"CIRCULARSTRING": circularString, "COMPOUNDCURVE": compoundCurve, "CURVEPOLYGON": curvePolygon,
	"MULTICURVE": multiCurve, "MULTISURFACE": multiSurface,
	"POLYHEDRALSURFACE": polyhedralSurface, "TIN": tin, "TRIANGLE": triangle,
}

// A wktScanner reads well-known text. It is lenient, as the programs that write it differ.
type wktScanner struct{ rest string }

// peek returns the next bracket, comma, word or number; "" at the end.
func (s *wktScanner) peek() string {
	s.rest = strings.TrimLeft(s.rest, " \t\r\n")
	for i := range len(s.rest) {
		switch s.rest[i] {
		case ' ', '\t', '\r', '\n', '(', ')', ',':
			return s.rest[:max(i, 1)]
		}
	}
	return s.rest
}

func (s *wktScanner) next() string {
	token := s.peek()
	s.rest = s.rest[len(token):]
	return token
}

func (s *wktScanner) accept(token string) bool {
	found := strings.EqualFold(s.peek(), token)
	if found {
		s.next()
	}
	return found
}

func (s *wktScanner) expected(what string) error {
	if s.peek() == "" {
		return errors.New("it ends too early; it may have been cut short")
	}
	return fmt.Errorf("expected %s, not %s", what, text.Quote(s.peek()))
}

// system reads the "SRID=25832;" of EWKT, or the address that GeoSPARQL puts first.
func (s *wktScanner) system() string {
	if strings.HasPrefix(s.rest, "<http") {
		var address string
		address, s.rest, _ = strings.Cut(s.rest, ">")
		if strings.HasSuffix(address, "/CRS84") {
			return "CRS84"
		}
		return "GeoSPARQL " + address + ">" // its axes may be in either order, so it is asked about
	}
	const sign = "SRID="
	if len(s.rest) < len(sign) || !strings.EqualFold(s.rest[:len(sign)], sign) {
		return ""
	}
	var code string
	code, s.rest, _ = strings.Cut(s.rest[len(sign):], ";")
	return systemOf(strings.TrimSpace(code))
}

// systemOf names an SRID. PostGIS writes 0 or -1 for none.
func systemOf(srid string) string {
	if srid == "" || srid == "0" || srid == "-1" {
		return ""
	}
	return "EPSG:" + srid
}

// name reads a kind, with the letters for its dimensions. It returns 0 and reads nothing if none is next.
func (s *wktScanner) name() (k kind, dimensions string) {
	word := s.peek()
	if word == "" || word[0] < 'A' || len(word) > len("GEOMETRYCOLLECTION25D") {
		return 0, ""
	}
	word = strings.ToUpper(word)
	for _, suffix := range []string{"", "Z", "M", "ZM", "25D"} {
		base, _ := strings.CutSuffix(word, suffix)
		if kindsByName[base] == 0 {
			continue
		}
		s.next()
		for _, letters := range []string{"Z", "M", "ZM"} {
			if s.accept(letters) {
				suffix += letters
			}
		}
		return kindsByName[base], suffix
	}
	return 0, ""
}

func looksLikeWKT(written string) bool {
	s := wktScanner{rest: written}
	s.system()
	if k, _ := s.name(); k == 0 || s.peek() != "(" {
		return k != 0 && s.accept("EMPTY") && s.peek() == ""
	}
	for s.accept("(") {
		s.name()
	}
	return s.accept("EMPTY") || Position([]string{s.next(), s.next()}) != nil
}

func parseWKT(written string) (*Sketch, error) {
	s := wktScanner{rest: written}
	system := s.system()
	g, err := s.geometry(0, "", 0)
	if err != nil {
		return nil, err
	}
	if s.peek() != "" {
		return nil, s.expected("the end")
	}
	return g.sketch(system)
}

// geometry reads one that is of the given kind and dimensions unless it names its own.
func (s *wktScanner) geometry(k kind, dimensions string, depth int) (g geometry, err error) {
	if named, own := s.name(); named != 0 {
		k = named
		if own != "" {
			dimensions = own
		}
	}
	g.kind = k
	switch {
	case k == 0:
		return g, s.expected("a kind of shape such as POINT or LINESTRING")
	case depth > deepest:
		return g, errDepth
	case s.accept("EMPTY"):
		return g, nil
	case k == point && depth > 0 && s.peek() != "(": // as in MULTIPOINT (1 2, 3 4)
		return g, s.position(&g, dimensions)
	case !s.accept("("):
		return g, s.expected("“(”")
	}
	for more := s.peek() != ")"; more; more = k != point && s.accept(",") {
		if k.holdsPositions() {
			err = s.position(&g, dimensions)
		} else {
			g.parts = append(g.parts, geometry{})
			g.parts[len(g.parts)-1], err = s.geometry(partsOf[k], dimensions, depth+1)
		}
		if err != nil {
			return g, err
		}
	}
	if !s.accept(")") {
		return g, s.expected("“)”")
	}
	return g, nil
}

func (s *wktScanner) position(g *geometry, dimensions string) error {
	numbers := make([]string, 0, 4)
	for len(numbers) < cap(numbers) && strings.Trim(s.peek(), "(),") != "" {
		numbers = append(numbers, s.next())
	}
	if dimensions == "M" && len(numbers) == 3 {
		numbers = numbers[:2]
	}
	position := Position(numbers)
	if position == nil && s.peek() == "" {
		return s.expected("a number")
	} else if position == nil {
		return errPosition
	}
	g.positions = append(g.positions, position)
	return nil
}
