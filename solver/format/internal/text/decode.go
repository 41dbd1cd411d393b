// Package text turns a file's bytes into text, and text into what a file can hold.
package text

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Decode returns UTF-8 with "\n" for every line end. The notice says if it had to guess.
func Decode(data []byte) (decoded []byte, notice string, err error) {
	if order, wide := utf16Order(data); wide {
		data, err = unicode.UTF16(order, unicode.UseBOM).NewDecoder().Bytes(data)
		if err != nil {
			return nil, "", err
		}
	}
	data = bytes.TrimRight(data, "\x00\x1a")
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, "", Faultf(0, "this is not a text file; save it as CSV, xlsx or another listed format")
	}
	data = bytes.TrimLeft(data, "\uFEFF")
	if !utf8.Valid(data) {
		data = fromWindows1252(data)
		notice = "The file is not UTF-8, so it was read as Windows-1252. Check accented names."
	}
	if bytes.IndexByte(data, '\r') >= 0 {
		for _, end := range []string{"\r\r\n", "\r\n", "\r"} {
			data = bytes.ReplaceAll(data, []byte(end), []byte("\n"))
		}
	}
	return withoutFence(data), notice, nil
}

// withoutFence drops the ``` lines around text that was copied from a chat or a wiki. Lines keep their numbers.
func withoutFence(data []byte) []byte {
	inner, opens := bytes.CutPrefix(bytes.TrimSpace(data), []byte("```"))
	inner, closes := bytes.CutSuffix(inner, []byte("```"))
	if start := bytes.IndexByte(inner, '\n'); opens && closes && start >= 0 {
		return inner[start:]
	}
	return data
}

// utf16Order tells UTF-16 by its mark, or by the zero bytes of its Latin letters.
func utf16Order(data []byte) (order unicode.Endianness, wide bool) {
	var zeros [2]int
	start := data[:min(len(data), 400)]
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe")) || 4*zeros[1] > len(start) && 8*zeros[0] < zeros[1]:
		return unicode.LittleEndian, true
	case bytes.HasPrefix(data, []byte("\xfe\xff")) || 4*zeros[0] > len(start) && 8*zeros[1] < zeros[0]:
		return unicode.BigEndian, true
	}
	return order, false
}

// fromWindows1252 keeps the lines that are UTF-8 already: files get pasted together.
func fromWindows1252(data []byte) (decoded []byte) {
	for line := range bytes.Lines(data) {
		if utf8.Valid(line) {
			decoded = append(decoded, line...)
			continue
		}
		for _, b := range line {
			decoded = utf8.AppendRune(decoded, charmap.Windows1252.DecodeByte(b))
		}
	}
	return decoded
}
