// Package text turns a file's bytes into text, and text into what a file can hold.
package text

import (
	"bytes"
	"fmt"
	"regexp"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
)

// A Reading says how text that is not Unicode was read.
type Reading struct {
	Encoding string
	Others   []string // the encodings that it could have instead, the likeliest first
	Notice   string
}

// Decode returns UTF-8 with "\n" for every line end. Text that is not Unicode is read in the
// given encoding, or in the one that it declares, or else in the likeliest. Only that has a reading.
func Decode(data []byte, encoding string) (decoded []byte, reading *Reading, err error) {
	chosen := pageNamed(encoding)
	if chosen == nil && encoding != "" && !IsUnicode(encoding) {
		return nil, nil, unknownEncoding(encoding)
	}
	if order, wide := utf16Order(data); wide {
		data, err = unicode.UTF16(order, unicode.UseBOM).NewDecoder().Bytes(data)
		if err != nil {
			return nil, nil, err
		}
	}
	data = bytes.TrimRight(data, "\x00\x1a")
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, nil, Faultf(0, "this is not a text file; save it as CSV, xlsx or another listed format")
	}
	data = bytes.TrimLeft(data, "\uFEFF")
	if !utf8.Valid(data) {
		data, reading = fromCodePage(data, chosen)
	}
	return withoutFence(withPlainLineEnds(data)), reading, nil
}

func withPlainLineEnds(data []byte) []byte {
	if bytes.IndexByte(data, '\r') < 0 {
		return data
	}
	plain := make([]byte, 0, len(data))
	for {
		line, rest, found := bytes.Cut(data, []byte("\r"))
		plain = append(plain, line...)
		if !found {
			return plain
		}
		if !bytes.HasPrefix(rest, []byte("\n")) && !bytes.HasPrefix(rest, []byte("\r\n")) {
			plain = append(plain, '\n')
		}
		data = rest
	}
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

var xmlDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)`)

// fromCodePage reads text in the chosen page, which may be nil.
func fromCodePage(data []byte, chosen *codePage) ([]byte, *Reading) {
	if declared := xmlDeclaration.FindSubmatch(data[:min(len(data), 200)]); chosen == nil && declared != nil {
		chosen = pageNamed(string(declared[1]))
	}
	page, reading := settlePage(data, chosen)
	return page.decodeLines(data), reading
}

// settlePage returns the chosen page, or the likeliest if that is nil.
func settlePage(data []byte, chosen *codePage) (*codePage, *Reading) {
	sample := sampleOf(data)
	ranked := rankPages(sample)
	notice := "The file was read as %s, as in %s."
	if chosen == nil {
		chosen = ranked[0]
		notice = "The file is not UTF-8, so it was read as %s. Check that %s is spelt right."
	}
	reading := &Reading{Encoding: chosen.name}
	reading.Notice = fmt.Sprintf(notice, chosen.title(), Quote(chosen.example(sample)))
	for _, page := range ranked {
		if page != chosen {
			reading.Others = append(reading.Others, page.name)
		}
	}
	return chosen, reading
}
