package sheet

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

const (
	// sampleRows is how far into a file its delimiter and its header are looked for.
	sampleRows  = 60
	sampleBytes = 1 << 16
	// widestRow is that of a spreadsheet, which may write all its empty cells.
	widestRow = 1 << 14
)

// Delimited splits text into cells at commas, semicolons, tabs, bars or spaces.
func Delimited(ctx context.Context, data []byte, choices table.Choices) (rows []table.Row, delimiter rune, err error) {
	if first, rest, _ := bytes.Cut(data, []byte("\n")); len(first) == 5 && bytes.EqualFold(first[:4], []byte("sep=")) {
		data = append([]byte("\n"), rest...)
		delimiter = rune(first[4])
	} else {
		delimiter = chooseDelimiter(ctx, data[:min(len(data), sampleBytes)], choices)
	}
	if err := checkWidths(data, byte(delimiter)); err != nil {
		return nil, 0, err
	}
	rows, err = split(ctx, data, delimiter, false)
	if _, malformed := errors.AsType[*csv.ParseError](err); malformed {
		// Space may follow a closing quote, and a quote may stand inside a bare cell, as in 5" duct.
		spaced := regexp.MustCompile(`(?m)" +(` + regexp.QuoteMeta(string(delimiter)) + `|$)`)
		data = spaced.ReplaceAll(data, []byte(`"$1`))
		rows, err = split(ctx, data, delimiter, false)
		if errors.Is(err, csv.ErrBareQuote) {
			rows, err = split(ctx, data, delimiter, true)
		}
	}
	if parse, malformed := errors.AsType[*csv.ParseError](err); malformed {
		return nil, 0, text.Faultf(parse.StartLine, `a cell opens with " and is not closed properly`)
	}
	if delimiter == '\t' {
		closeUpAlignment(rows)
	}
	table.Unguard(rows)
	return rows, delimiter, err
}

// checkWidths refuses a row of very many cells before they take up memory.
func checkWidths(data []byte, delimiter byte) error {
	line, cells := 1, 1
	quoted, mayOpen := false, true
	for _, b := range data {
		switch {
		case b == '"' && (quoted || mayOpen):
			quoted = !quoted
		case b == '\n':
			line++
			if !quoted {
				cells = 1
			}
		case (b == delimiter || b == '\t' && delimiter == ' ') && !quoted:
			cells++
		}
		if cells > widestRow {
			return text.Faultf(line, "the row has more than %s cells, and a table has at most %d columns",
				words.Number(widestRow), table.MostColumns)
		}
		mayOpen = b == delimiter || b == '\n' || b == '"' || b == ' ' && mayOpen
	}
	return nil
}

func split(ctx context.Context, data []byte, delimiter rune, lenient bool) (rows []table.Row, err error) {
	if delimiter == ' ' {
		data = bytes.ReplaceAll(data, []byte("\t"), []byte(" "))
	}
	r := csv.NewReader(bytes.NewReader(data))
	r.Comma = delimiter
	r.FieldsPerRecord = -1
	r.LazyQuotes = lenient
	r.ReuseRecord = true
	r.TrimLeadingSpace = delimiter != '\t'
	for {
		halt.Check(ctx)
		record, err := r.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return rows, err
		}
		for len(record) > 1 && record[len(record)-1] == "" {
			record = record[:len(record)-1]
		}
		row := table.Row{Cells: make([]table.Cell, len(record))}
		row.Line, _ = r.FieldPos(0)
		for i, field := range record {
			if lenient && strings.Contains(field, "\n") { // a quote that never closes would swallow rows
				return rows, &csv.ParseError{StartLine: row.Line, Err: csv.ErrQuote}
			}
			row.Cells[i] = table.Text(field)
		}
		rows = append(rows, row)
	}
}

// closeUpAlignment drops the extra tabs that line up typed columns. It takes rows that
// all have equally many values for that, if they differ in width.
func closeUpAlignment(rows []table.Row) {
	isRagged := false
	for _, row := range rows {
		if filled(row) != filled(rows[0]) || row.Cells[0].Text == "" {
			return
		}
		isRagged = isRagged || len(row.Cells) != len(rows[0].Cells)
	}
	for i := 0; i < len(rows) && isRagged; i++ {
		rows[i].Cells = slices.DeleteFunc(rows[i].Cells, isEmpty)
	}
}
