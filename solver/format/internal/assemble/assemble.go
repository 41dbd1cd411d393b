// Package assemble makes a scenario of tables of sites and links.
package assemble

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// An Assembly is a scenario that is being put together. Tables of sites must come before those of links.
type Assembly struct {
	solver.Scenario
	Decimal   byte    // the user's word on the decimal mark, or 0
	SnapKm    float64 // how far a line may end from its site
	Projected bool    // positions that claim to be degrees are metres
	Exact     bool    // Twinpath wrote the tables

	HasLevels bool
	Notices   []string

	index    siteIndex
	listed   int // so many sites came from tables of sites
	snapper  *snapper
	remarks  map[string][]string
	remarked []string
}

// Add reads a table whose roles are known.
func (a *Assembly) Add(ctx context.Context, t *table.Table) error {
	r := &tableReader{Assembly: a, ctx: ctx, Table: t, numbers: table.Numbers{Table: t, Decimal: a.Decimal}}
	r.nameUserColumns()
	read := r.readLinks
	if t.Kind == table.Sites {
		read = r.readSites
	}
	if err := read(); err != nil {
		return err
	}
	a.Notices = append(a.Notices, r.numbers.Notices...)
	for _, what := range a.remarked {
		a.notice("%s: %s.", what, words.List(a.remarks[what]))
	}
	a.remarks, a.remarked = nil, nil
	return nil
}

func (a *Assembly) notice(format string, args ...any) {
	a.Notices = append(a.Notices, fmt.Sprintf(format, args...))
}

// remark collects the cases of one notice.
func (a *Assembly) remark(what, which string) {
	if a.remarks == nil {
		a.remarks = map[string][]string{}
	}
	if a.remarks[what] == nil {
		a.remarked = append(a.remarked, what)
	}
	a.remarks[what] = append(a.remarks[what], which)
}

// Listed returns how many sites came from tables of sites. They come first.
func (a *Assembly) Listed() int { return a.listed }

type tableReader struct {
	*Assembly
	ctx       context.Context
	Table     *table.Table
	numbers   table.Numbers
	lastSign  string   // of a currency
	userNames []string // per column; "" if it has a role
}

func (r *tableReader) has(role table.Role) bool { return r.Table.Column(role) >= 0 }

func (r *tableReader) text(row *table.Row, role table.Role) string {
	return row.At(r.Table.Column(role)).Text
}

func (r *tableReader) nameUserColumns() {
	taken := map[int]bool{}
	for _, column := range r.Table.Roles {
		taken[column] = true
	}
	for column, header := range r.Table.Header {
		name := strings.TrimPrefix(header, table.UserPrefix)
		if name == "" {
			name = "column " + strconv.Itoa(column+1)
		}
		for n, wanted := 2, name; slices.Contains(r.userNames, name); n++ {
			name = wanted + " " + strconv.Itoa(n)
		}
		if taken[column] {
			name = ""
		}
		r.userNames = append(r.userNames, name)
	}
}

func (r *tableReader) userData(row *table.Row) (data solver.Fields) {
	for column, cell := range row.Cells {
		if r.userNames[column] == "" || cell.Text == "" {
			continue
		}
		value := json.RawMessage(cell.Text)
		if !cell.Literal {
			value, _ = jsontext.AppendQuote(nil, cell.Text) // invalid UTF-8 becomes U+FFFD
		}
		data = append(data, solver.Field{Name: r.userNames[column], Value: value})
	}
	return data
}

func ask(line int, format string, args ...any) error {
	fault := text.Faultf(line, format, args...)
	fault.Ask = "columns"
	return fault
}

func (r *tableReader) firstLine() int {
	if len(r.Table.Rows) == 0 {
		return 0
	}
	return r.Table.Rows[0].Line
}

// word looks a cell up among the words for each value.
func word[T any](r *tableReader, row *table.Row, role table.Role, values []T, spellings []string) (value T, err error) {
	cell := row.At(r.Table.Column(role))
	if cell.Text == "" {
		return value, nil
	}
	written := fold(strings.ReplaceAll(strings.ReplaceAll(cell.Text, "-", " "), "_", " "))
	whole, fraction, found := strings.Cut(strings.Replace(written, ",", ".", 1), ".")
	if found && strings.Trim(fraction, "0") == "" {
		written = whole
	}
	couldBeListed := !strings.Contains(written, ",") && !strings.HasPrefix(cell.Text, "-")
	var usual []string
	for i, list := range spellings {
		if couldBeListed && strings.Contains(","+list+",", ","+written+",") {
			return values[i], nil
		}
		first, _, _ := strings.Cut(list, ",")
		usual = append(usual, first)
	}
	if table.IsMissing(cell) {
		return value, nil
	}
	return value, ask(row.Line, "%s under %s is not one of %s; correct it, or leave that column out of the mapping",
		text.Quote(cell.Text), text.Quote(r.Table.Header[r.Table.Column(role)]), strings.Join(usual, ", "))
}
