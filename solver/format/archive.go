package format

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// Real files unpack to at most some 40 times their size. This keeps memory in step with the input.
const mostInflation, smallUnpacked = 200, 16 << 20

func unpackLimit(packed []byte) int64 {
	return min(max(mostInflation*int64(len(packed)), smallUnpacked), MostBytes)
}

func tooLarge(packed []byte) error {
	return text.Faultf(0, "the file unpacks to more than the limit of %d MiB for its size", unpackLimit(packed)>>20)
}

// unpack returns the contents of a gzip or KMZ file, and any other file as it is.
func unpack(data []byte) (contents []byte, isWorkbook bool, err error) {
	var packed io.Reader
	switch {
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, false, text.Faultf(0,
			"this is an old or password-protected Excel file; save it as xlsx without a password, or as CSV")
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		packed, err = gzip.NewReader(bytes.NewReader(data))
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		packed, err = openZip(data)
		if packed == nil {
			return nil, err == nil, err
		}
	default:
		return data, false, nil
	}
	if err == nil {
		contents, err = io.ReadAll(io.LimitReader(packed, unpackLimit(data)+1))
	}
	if err != nil {
		return nil, false, damaged(err)
	}
	if int64(len(contents)) > unpackLimit(data) {
		return nil, false, tooLarge(data)
	}
	return contents, false, nil
}

func damaged(err error) error { return text.Faultf(0, "the file is damaged or cut short (%v)", err) }

// openZip returns the KML in a KMZ file, and nil for a workbook.
func openZip(data []byte) (io.Reader, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	room := uint64(unpackLimit(data))
	for _, file := range archive.File { // a reader yields no more than this stated size
		if file.UncompressedSize64 > room {
			return nil, tooLarge(data)
		}
		room -= file.UncompressedSize64
	}
	if slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.HasPrefix(f.Name, "xl/") }) {
		return nil, nil
	}
	for _, file := range archive.File {
		if strings.HasSuffix(strings.ToLower(file.Name), ".kml") && !strings.HasPrefix(file.Name, "__MACOSX") {
			return file.Open()
		}
	}
	return nil, text.Faultf(0, "this archive is neither KMZ nor xlsx; unpack it, or save it as one of those")
}
