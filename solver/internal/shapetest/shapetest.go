// Package shapetest makes the parts of Shapefiles, for tests and benchmarks.
package shapetest

import (
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"
)

// Pack writes values as the format does: an int in four bytes, and a float64 in eight.
func Pack(values ...any) (data []byte) {
	for _, value := range values {
		if whole, isWhole := value.(int); isWhole {
			value = int32(whole)
		}
		var err error
		data, err = binary.Append(data, binary.LittleEndian, value)
		if err != nil {
			panic(err)
		}
	}
	return data
}

// Point is the record of a point.
func Point(x, y float64) []byte { return Pack(1, x, y) }

// Parts is the record of lines or polygons of some type. Each part lists x and y in turn.
func Parts(kind int, parts ...[]float64) []byte {
	var starts []int32
	var numbers []float64
	for _, part := range parts {
		starts, numbers = append(starts, int32(len(numbers)/2)), append(numbers, part...)
	}
	return Pack(kind, [4]float64{}, len(parts), len(numbers)/2, starts, numbers)
}

// Shapes returns a .shp file and its .shx file.
func Shapes(records ...[]byte) (shp, shx []byte) {
	size := func(data []byte, bytes int) []byte { return binary.BigEndian.AppendUint32(data, uint32(bytes/2)) }
	shp, shx = make([]byte, 100), make([]byte, 100)
	for i, record := range records {
		shx = size(size(shx, len(shp)), len(record))
		shp = append(size(binary.BigEndian.AppendUint32(shp, uint32(i+1)), len(record)), record...)
	}
	for _, file := range [][]byte{shp, shx} {
		binary.BigEndian.PutUint32(file, 9994)
		copy(file[24:], append(size(nil, len(file)), Pack(1000)...))
	}
	return shp, shx
}

// Table returns a .dbf file. The columns are written as "name:C10 cost:N8", and
// each row as "Aire|8". A row that starts with "*" is marked as deleted.
func Table(columns string, rows ...string) []byte {
	var descriptors []byte
	var widths []int
	rowBytes := 1
	for column := range strings.FieldsSeq(columns) {
		name, kind, _ := strings.Cut(column, ":")
		width, _ := strconv.Atoi(kind[1:])
		descriptor := make([]byte, 32)
		copy(descriptor, name)
		descriptor[11] = kind[0]
		binary.LittleEndian.PutUint16(descriptor[16:], uint16(width))
		descriptors, widths, rowBytes = append(descriptors, descriptor...), append(widths, width), rowBytes+width
	}
	data := Pack([]byte{3, 126, 1, 1}, len(rows), uint16(33+len(descriptors)), uint16(rowBytes), [20]byte{})
	data = append(append(data, descriptors...), '\r')
	for _, row := range rows {
		row, isDeleted := strings.CutPrefix(row, "*")
		data = append(data, map[bool]byte{false: ' ', true: '*'}[isDeleted])
		for i, cell := range strings.Split(row, "|") {
			data = append(data, (cell + fmt.Sprintf("%*s", widths[i], ""))[:widths[i]]...)
		}
	}
	return append(data, '\x1a')
}
