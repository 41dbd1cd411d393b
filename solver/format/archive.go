package format

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/export"
	"github.com/twinpath/twinpath/solver/format/internal/table"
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

func (r *reader) readWorkbook(file File) error {
	r.found("workbook")
	if r.options.Workbooks == nil {
		return &text.Error{Cause: "reading a workbook needs the package xlsx", Ask: "workbooks"}
	}
	sheets, err := withContext(r.ctx, r.options.Workbooks).Read(file.Data)
	if err != nil {
		return err
	}
	sheets = slices.DeleteFunc(sheets, func(sheet table.Table) bool { return len(sheet.Rows) == 0 })
	isSettings := func(sheet table.Table) bool { return sheet.Name == export.SettingsSheet }
	if at := slices.IndexFunc(sheets, isSettings); at >= 0 {
		if err := r.useSettings(sheets[at].Rows[len(sheets[at].Rows)-1].At(0).Text); err != nil {
			return err
		}
		sheets = slices.DeleteFunc(sheets, func(sheet table.Table) bool {
			return isSettings(sheet) || sheet.Name == export.BuildSheet
		})
	}
	first := len(r.tables)
	for _, sheet := range sheets {
		title := text.Quote(sheet.Name)
		sheet.Name = fmt.Sprintf("%s, sheet %s", file.Name, title)
		found, err := r.readSheet(file, &sheet, len(sheets) == 1)
		if err != nil {
			return err
		}
		if !found {
			r.notice("Skipped the sheet %s, which has no header of sites or links.", title)
		}
	}
	if tables := r.tables[first:]; len(tables) > 2 || len(tables) == 2 && tables[0].Kind == tables[1].Kind {
		r.notice("Several sheets hold the same kind of table. All their rows are used together.")
	}
	return nil
}
