// Package xlsx lets the package format read and write Excel workbooks, and read OpenDocument spreadsheets.
package xlsx

import (
	"context"

	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/writer"
	"github.com/twinpath/twinpath/solver/format/xlsx/reader"
)

// Workbooks is the value for [format.Options] and [format.Output].
var Workbooks format.Workbooks = workbooks{context.Background()}

type workbooks struct{ ctx context.Context }

// WithContext is for the package format, which recovers when the work halts.
func (workbooks) WithContext(ctx context.Context) format.Workbooks { return workbooks{ctx} }

func (w workbooks) Read(data []byte) ([]table.Table, error) {
	return reader.Workbooks(w.ctx).Read(data)
}

func (w workbooks) Write(sheets []table.Table) ([]byte, error) { return writer.Write(w.ctx, sheets) }
