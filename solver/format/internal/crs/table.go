package crs

import (
	"cmp"
	"compress/gzip"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"
)

// packedTable is made by ./generate, which describes its lines. NOTICE.txt credits its sources.
//
//go:embed systems.tsv.gz
var packedTable string

// An entry is a system of the table.
type entry struct {
	number, datum, region, name, proj string
}

type index struct {
	entries  []*entry
	byNumber map[string]*entry
	datums   map[string]string // by normalised name
}

var table = sync.OnceValue(func() *index {
	var text strings.Builder
	packed, err := gzip.NewReader(strings.NewReader(packedTable))
	if err == nil {
		_, err = io.Copy(&text, packed)
	}
	if err != nil {
		panic(err) // the table is part of the program
	}
	t := &index{byNumber: map[string]*entry{}, datums: map[string]string{}}
	for line := range strings.Lines(text.String()) {
		t.add(strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
	}
	return t
})

func (t *index) add(cells []string) {
	switch cells[0] {
	case "datum":
		for _, name := range cells[2:] {
			t.datums[datumKey(name)] = cells[1]
		}
	case "alias":
		t.byNumber[cells[1]] = t.byNumber[cells[2]]
	case "system":
		e := &entry{number: cells[1], datum: cells[2], region: cells[3], name: cells[4], proj: cells[5]}
		t.entries = append(t.entries, e)
		t.byNumber[e.number] = e
	}
}

// datumKey drops what ESRI and WKT 2 add to the name of a datum.
func datumKey(name string) string {
	return strings.TrimSuffix(normalise(strings.TrimPrefix(name, "D_")), "ensemble")
}

const wgs84Number = "4326"

// wgs84Entry spares most maps the unpacking of the table.
var wgs84Entry = entry{number: wgs84Number, name: "WGS 84", proj: "proj=longlat datum=WGS84"}

func byNumber(number string) (*System, error) {
	e := &wgs84Entry
	if number != wgs84Number {
		e = table().byNumber[number]
	}
	if e == nil {
		return nil, fmt.Errorf("the coordinate system %s is not known", codeOf(number))
	}
	s, err := e.system()
	if err != nil {
		return nil, fmt.Errorf("the coordinate system %s (%s) cannot be used: %w", codeOf(e.number), e.name, err)
	}
	return s, nil
}

// codeOf names the authority, which shows in the number: those of the EPSG end at 32767.
func codeOf(number string) string {
	if cmp.Or(cmp.Compare(len(number), 5), cmp.Compare(number, "32767")) > 0 {
		return "ESRI:" + number
	}
	return "EPSG:" + number
}

var (
	errNoShift = errors.New("it is not known how its datum lies against WGS 84")
	errNoMap   = errors.New("it gives no positions on a map")
)

func (e *entry) system() (*System, error) {
	if e.proj == "" {
		return nil, errNoMap
	}
	d, err := readProj(e.proj)
	if err != nil {
		return nil, err
	}
	d.name = e.name
	if d.method != local {
		d.code = codeOf(e.number)
	}
	if d.method != geographic { // degrees mean much the same anywhere
		d.region = e.bounds()
	}
	s, err := d.system()
	if err == nil && d.shift == nil && needsShift(d.ellipsoid) {
		return nil, errNoShift
	}
	return s, err
}

func (e *entry) bounds() *region {
	var r region
	if _, err := fmt.Sscan(e.region, &r.west, &r.south, &r.east, &r.north); err != nil {
		return nil // the table has none
	}
	return &r
}
