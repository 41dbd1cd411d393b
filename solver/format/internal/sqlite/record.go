package sqlite

import (
	"encoding/binary"
	"math"
	"math/bits"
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

func appendVarint(data []byte, v int64) []byte {
	if uint64(v)>>56 != 0 {
		for shift := 57; shift > 1; shift -= 7 {
			data = append(data, byte(v>>shift)|0x80)
		}
		return append(data, byte(v))
	}
	for shift := (bits.Len64(uint64(v)) - 1) / 7 * 7; shift > 0; shift -= 7 {
		data = append(data, byte(v>>shift)|0x80)
	}
	return append(data, byte(v)&0x7f)
}

func appendRecord(record []byte, values []any) []byte {
	types := make([]byte, 0, 2*len(values))
	for _, value := range values {
		types = appendVarint(types, serialOf(value))
	}
	headerSize := len(types) + 1
	for headerSize < len(types)+len(appendVarint(nil, int64(headerSize))) { // the size counts its own bytes
		headerSize++
	}
	record = append(appendVarint(record, int64(headerSize)), types...)
	for _, value := range values {
		switch v := value.(type) {
		case int64:
			for i := wholeBytes[serialOf(v)] - 1; i >= 0; i-- {
				record = append(record, byte(v>>(8*i)))
			}
		case float64:
			record = binary.BigEndian.AppendUint64(record, math.Float64bits(v))
		case string:
			record = append(record, v...)
		case []byte:
			record = append(record, v...)
		}
	}
	return record
}

func serialOf(value any) int64 {
	switch v := value.(type) {
	case int64:
		serial := int64(1)
		for int64(bits.Len64(uint64(max(v, ^v)))) >= 8*wholeBytes[serial] {
			serial++
		}
		return serial
	case float64:
		return serialReal
	case string:
		return serialText + 2*int64(len(v))
	case []byte:
		return serialBytes + 2*int64(len(v))
	}
	return serialNull
}
