package osm

import (
	"math"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// An element has the attributes that XML and JSON write alike.
type element struct {
	get  func(name string) string
	line int
	fail func(error)
}

// isDeleted knows the marks of JOSM and of the database.
func (e element) isDeleted() bool { return e.get("action") == "delete" || e.get("visible") == "false" }

func (e element) id(written string) int64 {
	id, err := strconv.ParseInt(written, 10, 64)
	if err != nil {
		e.fail(text.Faultf(e.line, "the id %s is not a whole number", text.Quote(written)))
	}
	return id
}

func (e element) position() position {
	lonText, latText := e.get("lon"), e.get("lat")
	if lonText == "" && latText == "" {
		return position{}
	}
	lon, lonErr := strconv.ParseFloat(lonText, 64)
	lat, latErr := strconv.ParseFloat(latText, 64)
	at := positionAt(lon, lat)
	if lonErr != nil || latErr != nil || !at.known {
		e.fail(text.Faultf(e.line, "the latitude %s and the longitude %s are no place on the globe",
			text.Quote(latText), text.Quote(lonText)))
	}
	return at
}

func (e element) visitAsNode(visit func(node) error) {
	n := node{id: e.id(e.get("id"))}
	if !e.isDeleted() {
		n.at = e.position()
	}
	if n.at.known || e.isDeleted() { // Overpass can list a node by its id alone
		e.fail(visit(n))
	}
}

func (e element) startWay(w *way) {
	w.reset()
	w.id, w.line, w.deleted = e.id(e.get("id")), e.line, e.isDeleted()
	w.version, _ = strconv.ParseInt(e.get("version"), 10, 64) // 0 stands for none
}

// asWayNode numbers a node by its position if it has no id, as after “out tags geom” in Overpass.
func (e element) asWayNode(id string) node {
	at := e.position()
	if id != "" {
		return node{id: e.id(id), at: at}
	}
	const perDegree = 1e7
	lon, lat := int64(math.Round((at.lon+180)*perDegree)), int64(math.Round((at.lat+90)*perDegree))
	return node{id: math.MinInt64 + lon<<31 + lat, at: at}
}

// A remark is what a server says after the elements.
type remark string

// check refuses what Overpass wrote before it ran out of time or memory.
func (r remark) check(line int) error {
	if strings.Contains(strings.ToLower(string(r)), "error") {
		return r.asFault(line)
	}
	return nil
}

func (r remark) asFault(line int) error {
	return text.Faultf(line, "the map is not complete, as its server gave up with %s; download it again",
		text.Quote(string(r)))
}

func (r remark) report(e *Extract) {
	if r != "" {
		e.notice("The map's server remarks: %s.", text.Quote(string(r)))
	}
}
