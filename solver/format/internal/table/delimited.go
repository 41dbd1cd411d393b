package table

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

const (
	// sampleRows is how far into a file its delimiter and its header are looked for.
	sampleRows  = 60
	sampleBytes = 1 << 16
)

// Delimited splits text into cells at commas, semicolons, tabs, bars or spaces.
func Delimited(ctx context.Context, data []byte, choices Choices) (rows []Row, delimiter rune, err error) {
	if first, rest, _ := bytes.Cut(data, []byte("\n")); len(first) == 5 && bytes.EqualFold(first[:4], []byte("sep=")) {
		data = append([]byte("\n"), rest...)
		delimiter = rune(first[4])
	} else {
		delimiter = chooseDelimiter(ctx, data[:min(len(data), sampleBytes)], choices)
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
	return rows, delimiter, err
}

func split(ctx context.Context, data []byte, delimiter rune, lenient bool) (rows []Row, err error) {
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
		row := Row{Cells: make([]Cell, len(record))}
		row.Line, _ = r.FieldPos(0)
		for i, field := range record {
			if lenient && strings.Contains(field, "\n") { // a quote that never closes would swallow rows
				return rows, &csv.ParseError{StartLine: row.Line, Err: csv.ErrQuote}
			}
			row.Cells[i] = Text(field)
		}
		rows = append(rows, row)
	}
}

// chooseDelimiter prefers the one that shows a known header, and then the one that splits most rows.
func chooseDelimiter(ctx context.Context, sample []byte, choices Choices) rune {
	best, highest := ',', 0
	for _, delimiter := range "\t;,| " {
		rows, _ := split(ctx, sample, delimiter, true)
		rows = tidy(rows)
		roles, parted := 0, 0
		for _, row := range rows[:min(len(rows), sampleRows)] {
			if t := asHeader(row, choices); t != nil && len(t.Roles) > 1 {
				roles = max(roles, len(t.Roles))
			}
			if filled(row) > 1 {
				parted++
			}
		}
		if delimiter == ' ' && 3*highest > 2*parted && roles == 0 { // names hold spaces more often than other signs
			parted /= 2
		}
		if score := roles*sampleRows + parted; score > highest {
			best = delimiter
			highest = score
		}
	}
	return best
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\uFEFF' }

// tidy trims cells, undoes the guards that keep them text in a spreadsheet, and drops empty rows.
func tidy(rows []Row) []Row {
	kept := rows[:0]
	for _, row := range rows {
		last := 0
		for i := range row.Cells {
			s := strings.TrimFunc(row.Cells[i].Text, isBlank)
			if len(s) > 2 && strings.HasPrefix(s, `="`) && strings.HasSuffix(s, `"`) {
				s = s[2 : len(s)-1]
			}
			row.Cells[i].Text = s
			if s != "" {
				last = i + 1
			}
		}
		row.Cells = row.Cells[:last]
		if last > 0 {
			kept = append(kept, row)
		}
	}
	return kept
}

func looksLikeFormula(s string) bool {
	s = strings.TrimLeft(s, "' \n")
	return s != "" && strings.IndexByte("=+-@\t\r", s[0]) >= 0
}

// Guard keeps a spreadsheet that opens a CSV file from running text as a formula.
func Guard(s string) string {
	if looksLikeFormula(s) {
		return "'" + s
	}
	return s
}

// Unguard undoes Guard in every cell.
func Unguard(rows []Row) {
	for _, row := range rows {
		for i, cell := range row.Cells {
			if strings.HasPrefix(cell.Text, "'") && looksLikeFormula(cell.Text) {
				row.Cells[i].Text = cell.Text[1:]
			}
		}
	}
}

func filled(row Row) (count int) {
	for _, cell := range row.Cells {
		if cell.Text != "" {
			count++
		}
	}
	return count
}
