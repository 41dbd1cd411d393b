package osm

import (
	"context"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
)

// IsXML reports whether text starts as OpenStreetMap's XML does.
func IsXML(start []byte) bool { return tree.RootName(start) == "osm" }

// XML reads a file in UTF-8, which it opens once for each pass.
func XML(ctx context.Context, open func() io.Reader, options Options) (*Extract, error) {
	file := &xmlFile{ctx: ctx, open: open}
	e, err := read(ctx, file, options)
	if file.remark != "" {
		e.notice("The map's server remarks: %s.", text.Quote(file.remark))
	}
	return e, err
}

type xmlFile struct {
	ctx       context.Context
	open      func() io.Reader
	nodeCount int // by which the second pass knows when to end
	remark    string
}

func (f *xmlFile) eachWay(visit func(*way) error) error {
	s := tree.NewScanner(f.ctx, f.open())
	var w way
	for range s.Each("osm") {
		for name, a := range s.Children() {
			switch name {
			case "node":
				f.nodeCount++
			case "way":
				if readWay(s, a, &w); s.Err() == nil {
					s.Fail(visit(&w))
				}
			case "remark":
				f.readRemark(s)
			}
		}
	}
	return s.Fault()
}

func (f *xmlFile) eachNode(visit func(node) error) error {
	s := tree.NewScanner(f.ctx, f.open())
	left := f.nodeCount
	for range s.Each("osm") {
		for a := range s.Each("node") {
			n := node{id: readID(s, a, "id")}
			if !isDeleted(a) {
				n.at = readPosition(s, a)
			}
			if n.at.known || isDeleted(a) { // Overpass can list a node by its id alone
				s.Fail(visit(n))
			}
			if left--; left == 0 {
				return s.Fault()
			}
		}
	}
	return s.Fault()
}

// readRemark refuses what Overpass wrote before it ran out of time or memory.
func (f *xmlFile) readRemark(s *tree.Scanner) {
	f.remark = strings.TrimSpace(s.Text())
	if strings.Contains(strings.ToLower(f.remark), "error") {
		s.Fail(text.Faultf(s.Line(), "the map is not complete, as its server gave up with %s; download it again",
			text.Quote(f.remark)))
	}
}

// isDeleted knows the marks of JOSM and of the database.
func isDeleted(a tree.Attributes) bool {
	return a.Get("action") == "delete" || a.Get("visible") == "false"
}

func readWay(s *tree.Scanner, a tree.Attributes, w *way) {
	w.reset()
	w.id, w.version, w.line, w.deleted = readID(s, a, "id"), int64(max(a.Whole("version"), 0)), s.Line(), isDeleted(a)
	for name, a := range s.Children() {
		switch name {
		case "tag":
			w.tags = append(w.tags, tag{key: a.Get("k"), value: a.Get("v")})
		case "nd":
			w.nodes = append(w.nodes, readWayNode(s, a))
		}
		s.Fail(w.checkSize())
	}
}

// readWayNode numbers a node by its position if it has no id, as after “out tags geom” in Overpass.
func readWayNode(s *tree.Scanner, a tree.Attributes) node {
	at := readPosition(s, a)
	if a.Get("ref") != "" {
		return node{id: readID(s, a, "ref"), at: at}
	}
	const perDegree = 1e7
	lon, lat := int64(math.Round((at.lon+180)*perDegree)), int64(math.Round((at.lat+90)*perDegree))
	return node{id: math.MinInt64 + lon<<31 + lat, at: at}
}

func readID(s *tree.Scanner, a tree.Attributes, name string) int64 {
	id, err := strconv.ParseInt(a.Get(name), 10, 64)
	if err != nil {
		s.Fail(text.Faultf(s.Line(), "the %s %s is not a whole number", name, text.Quote(a.Get(name))))
	}
	return id
}

func readPosition(s *tree.Scanner, a tree.Attributes) position {
	lonText, latText := a.Get("lon"), a.Get("lat")
	if lonText == "" && latText == "" {
		return position{}
	}
	lon, lonErr := strconv.ParseFloat(lonText, 64)
	lat, latErr := strconv.ParseFloat(latText, 64)
	at := positionAt(lon, lat)
	if lonErr != nil || latErr != nil || !at.known {
		s.Fail(text.Faultf(s.Line(), "the latitude %s and the longitude %s are no place on the globe",
			text.Quote(latText), text.Quote(lonText)))
	}
	return at
}
