// Package shapefile reads the parts of an Esri Shapefile: its shapes (.shp), their index (.shx) and their table (.dbf).
package shapefile

import (
	"bytes"
	"context"
	"encoding/binary"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

const (
	headerBytes       = 100
	recordHeaderBytes = 8 // an entry of the index is as long
	lengthAt          = 24
)

// HasSign reports whether data starts as a .shp or a .shx file does.
func HasSign(data []byte) bool { return bytes.HasPrefix(data, []byte("\x00\x00\x27\x0a")) }

// sizeAt reads a length or an offset, which the format counts in pairs of bytes.
func sizeAt(data []byte, at int64) int64 { return 2 * int64(binary.BigEndian.Uint32(data[at:])) }

func checkHeader(data []byte, extension string) error {
	switch {
	case len(data) < headerBytes:
		return text.Faultf(0, "the %s file is cut short within its header", extension)
	case !HasSign(data):
		return text.Faultf(0, "the %s file is damaged: it does not start as a Shapefile does", extension)
	}
	return nil
}

// Records returns the contents of each record of a .shp file. The index may be
// empty. Only it can tell the order and the places of records that were edited.
func Records(ctx context.Context, shapes, index []byte) ([][]byte, error) {
	if err := checkHeader(shapes, ".shp"); err != nil {
		return nil, err
	}
	if len(index) == 0 {
		return recordsInOrder(ctx, shapes)
	}
	if err := checkHeader(index, ".shx"); err != nil {
		return nil, err
	}
	end := sizeAt(index, lengthAt)
	if end > int64(len(index)) || end < headerBytes {
		return nil, text.Faultf(0, "the .shx file is damaged or cut short: it has %d bytes and states %d",
			len(index), end)
	}
	var records [][]byte
	room := len(shapes)
	for entry := int64(headerBytes); entry+recordHeaderBytes <= end; entry += recordHeaderBytes {
		halt.Check(ctx)
		var record []byte
		if at := sizeAt(index, entry); at > 0 { // some programs mark a null shape by an offset of 0
			var err error
			record, err = recordAt(shapes, at, len(records)+1)
			if err != nil {
				return nil, err
			}
		}
		room -= len(record)
		if room < 0 {
			return nil, text.Faultf(0, "the .shx file is damaged: by feature %d, its shapes overlap", len(records)+1)
		}
		records = append(records, record)
	}
	return records, nil
}

func recordsInOrder(ctx context.Context, shapes []byte) (records [][]byte, err error) {
	end := sizeAt(shapes, lengthAt)
	if end <= headerBytes { // the program that wrote it never came back to the header
		end = int64(len(shapes))
	}
	for at := int64(headerBytes); at < end; {
		halt.Check(ctx)
		record, err := recordAt(shapes, at, len(records)+1)
		if err != nil {
			return nil, err
		}
		records = append(records, record)
		at += recordHeaderBytes + int64(len(record))
	}
	return records, nil
}

func recordAt(shapes []byte, at int64, number int) ([]byte, error) {
	start, size := at+recordHeaderBytes, int64(len(shapes))
	if at < headerBytes || start > size || start+sizeAt(shapes, at+4) > size {
		return nil, text.Faultf(0, "the .shp file is damaged or cut short: "+
			"feature %d, at byte %d, does not lie within its %d bytes", number, at, size)
	}
	return shapes[start:][:sizeAt(shapes, at+4)], nil
}
