// Package reader is the package xlsx without its writer, which is the larger part by far.
package reader

import (
	"bytes"
	"context"
	"errors"

	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/internal/table"
)

// Workbooks returns a value for [format.Options]. It halts with ctx, which must be that of the reading.
func Workbooks(ctx context.Context) format.Workbooks { return workbooks{ctx} }

type workbooks struct{ ctx context.Context }

func (workbooks) Write([]table.Table) ([]byte, error) {
	return nil, errors.New("writing a workbook needs the package xlsx")
}

// Read returns the cells of each sheet, with what a spreadsheet shows beyond their values.
func (w workbooks) Read(data []byte) ([]table.Table, error) {
	return read(w.ctx, data, memoryFor(data))
}

func read(ctx context.Context, data []byte, memory int) ([]table.Table, error) {
	b, err := readBook(ctx, data, memory)
	if err != nil {
		return nil, err
	}
	if err := b.calculate(); err != nil {
		return nil, err
	}
	tables := make([]table.Table, len(b.sheets))
	for i, s := range b.sheets {
		if err := b.applyMerges(s); err != nil {
			return nil, err
		}
		tables[i] = s.Table
	}
	return tables, nil
}

func readBook(ctx context.Context, data []byte, memory int) (*book, error) {
	if bytes.HasPrefix(bytes.TrimSpace(data), []byte("<")) {
		return readFlatDocument(ctx, data, memory)
	}
	p, err := openParts(ctx, data, memory)
	if err != nil {
		return nil, err
	}
	if p.files[odsContent] != nil || p.files[odsManifest] != nil {
		return readPackedDocument(p)
	}
	return readExcelBook(p)
}
