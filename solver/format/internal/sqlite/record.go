package sqlite

import (
	"encoding/binary"
	"math"
	"strings"
	"unicode/utf16"
)

// The serial types, which say how a value is stored. Those from 1 to 6 are whole numbers of wholeBytes.
const (
	serialNull  = 0
	serialReal  = 7
	serialZero  = 8
	serialOne   = 9
	serialBytes = 12 // and twice their number
	serialText  = 13 // and twice its bytes
)

var wholeBytes = [serialBytes]int64{1: 1, 2: 2, 3: 3, 4: 4, 5: 6, 6: 8, serialReal: 8}

// cutVarint reads a number of seven bits a byte, and eight in the ninth. The rest is nil if the data ends before it.
func cutVarint(data []byte) (v int64, rest []byte) {
	for i, b := range data {
		if i == 8 {
			return v<<8 | int64(b), data[i+1:]
		}
		v = v<<7 | int64(b&0x7f)
		if b < 0x80 {
			return v, data[i+1:]
		}
	}
	return 0, nil
}

// decodeRecord fills the first values, and says how many the record has of them.
func (d *Database) decodeRecord(record []byte, values []any) (count int, isWhole bool) {
	headerSize, rest := cutVarint(record)
	start := len(record) - len(rest)
	if rest == nil || headerSize < int64(start) || headerSize > int64(len(record)) {
		return 0, false
	}
	types, body := record[start:headerSize], record[headerSize:]
	for ; len(types) > 0 && count < len(values); count++ {
		var serial int64
		serial, types = cutVarint(types)
		if types == nil || serial < 0 || serial > serialOne && serial < serialBytes {
			return 0, false
		}
		size := (serial - serialBytes) / 2
		if serial < serialBytes {
			size = wholeBytes[serial]
		}
		if size > int64(len(body)) {
			return 0, false
		}
		values[count], body = d.decodeValue(serial, body[:size]), body[size:]
	}
	return count, len(body) == 0 || len(types) > 0
}

func (d *Database) decodeValue(serial int64, stored []byte) any {
	switch {
	case serial == serialNull:
		return nil
	case serial == serialReal:
		return math.Float64frombits(binary.BigEndian.Uint64(stored))
	case serial == serialZero || serial == serialOne:
		return serial - serialZero
	case serial < serialReal:
		whole := int64(int8(stored[0]))
		for _, b := range stored[1:] {
			whole = whole<<8 | int64(b)
		}
		return whole
	case serial%2 == 0:
		return stored
	case d.textOrder == nil:
		return strings.ToValidUTF8(string(stored), "\uFFFD")
	}
	units := make([]uint16, len(stored)/2)
	for i := range units {
		units[i] = d.textOrder.Uint16(stored[2*i:])
	}
	return string(utf16.Decode(units))
}
