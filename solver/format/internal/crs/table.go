package crs

import (
	"compress/gzip"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"strconv"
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
	var lines [][]string
	for line := range strings.Lines(text.String()) {
		lines = append(lines, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
	}
	return indexOf(lines)
})

func indexOf(lines [][]string) *index {
	t := &index{byNumber: map[string]*entry{}, datums: map[string]string{}}
	steps, datums, regions, names, projs := lines[0], lines[1], lines[2], lines[3], lines[4]
	number := 0
	for i := range steps {
		step, _ := strconv.Atoi(steps[i]) // the generator wrote it
		number += step
		e := &entry{strconv.Itoa(number), datums[i], regions[i], names[i], projs[i]}
		t.entries, t.byNumber[e.number] = append(t.entries, e), e
	}
	for _, cells := range lines[5:] {
		if cells[0] == "alias" {
			t.byNumber[cells[1]] = t.byNumber[cells[2]]
			continue
		}
		for _, name := range cells[2:] {
			t.datums[datumKey(name)] = cells[1]
		}
	}
	return t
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
		return nil, fmt.Errorf("the coordinate system EPSG:%s is not known", number)
	}
	s, err := e.system()
	if err != nil {
		return nil, fmt.Errorf("the coordinate system %s (%s) cannot be used: %w", codeOf(e.number), e.name, err)
	}
	return s, nil
}

// codeOf names the authority, which shows in the number: those of the EPSG end at 32767.
func codeOf(number string) string {
	if value, _ := strconv.Atoi(number); value > 32767 {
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
