// Package format reads the files that networks come in, and writes designs.
//
// [Read] tells a file's format from its contents. It drops no row and makes no
// guess in silence: each assumption is a notice, and each fault an [*Error] with
// its file and line. Workbooks need the package xlsx, which is large and so apart.
package format

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// MostBytes limits a file, and what a compressed one unpacks to.
const MostBytes = 1 << 30

// A File is something to read. Its name is only used in messages and as a title.
type File struct {
	Name  string
	Data  []byte
	Sites bool // it is known to be a table of sites
}

// Options settle what files leave open. The zero value suits most.
type Options struct {
	// CostPerKm prices the links that have no cost. If it is nil, they are priced
	// at 1 only where no link has a cost.
	CostPerKm *float64 `json:"costPerKm,omitempty"`
	// Decimal is "point" or "comma", for numbers such as 1,234 that could be either.
	Decimal string `json:"decimal,omitempty"`
	// Columns maps a role, such as "cost" or "sites.id", to a header, or to "" for none.
	Columns map[string]string `json:"columns,omitempty"`
	// KeepMirrored keeps both directions of a file that lists every link twice.
	KeepMirrored bool `json:"keepMirrored,omitempty"`
	// SnapMetres is how far a line may end from its site; 50 if nil.
	SnapMetres *float64 `json:"snapMetres,omitempty"`
	// KmPerUnit is the scale of positions on a plane, if above 0.
	KmPerUnit float64 `json:"kmPerUnit,omitempty"`
	// Suggest adds links: "neighbours", "all" or "none". If it is empty, sites alone get neighbours.
	Suggest string `json:"suggest,omitempty"`
	// Draft leaves a scenario file as it is, even if it has no links or no costs.
	Draft bool `json:"draft,omitempty"`
	// LevelsFollow says that the caller will set the levels, so missing ones need no notice.
	LevelsFollow bool `json:"-"`
	// Workbooks reads xlsx files.
	Workbooks Workbooks `json:"-"`
}

// Workbooks is what the package xlsx provides. No other package can implement it.
type Workbooks interface {
	Read(data []byte) ([]table.Table, error)
	Write(sheets []table.Table) ([]byte, error)
}

// withContext returns workbooks whose reading and writing halt with ctx.
func withContext(ctx context.Context, workbooks Workbooks) Workbooks {
	type halting interface {
		WithContext(context.Context) Workbooks
	}
	if w, ok := workbooks.(halting); ok {
		return w.WithContext(ctx)
	}
	return workbooks
}

// An Import is what was read.
type Import struct {
	Scenario *solver.Scenario `json:"scenario,omitempty"`
	Formats  []string         `json:"formats"` // per file
	Tables   []Mapping        `json:"tables"`
	Listed   int              `json:"listed"`   // links, as the files list them
	Mirrored bool             `json:"mirrored"` // they list every link in both directions
	Snapped  bool             `json:"snapped"`  // lines were joined to sites by position
	Costs    string           `json:"costs"`    // a sentence on how the costs were found
	Notices  []string         `json:"notices"`
}

// A Mapping says how the columns of a table were understood.
type Mapping struct {
	Name    string            `json:"name"`
	Kind    string            `json:"kind"` // "sites" or "links"
	Rows    int               `json:"rows"`
	Header  []string          `json:"header"`
	Roles   []string          `json:"roles"`   // those that a table of its kind can have
	Columns map[string]string `json:"columns"` // the header of each role that has one
}

// An Error says where a file is wrong, and why.
type Error struct {
	File  string `json:"file"`
	Line  int    `json:"line,omitempty"` // from 1; 0 for the file as a whole
	Cause string `json:"cause"`
	// Ask names the option that could settle it: "decimal", "columns" or "workbooks".
	Ask string `json:"ask,omitempty"`
}

func (e *Error) Error() string {
	place := e.File
	if e.Line > 0 {
		place = strings.TrimPrefix(fmt.Sprintf("%s, line %d", e.File, e.Line), ", ")
	}
	if strings.HasPrefix(e.Cause, "column ") {
		return place + ", " + e.Cause
	}
	return strings.TrimPrefix(place+": "+e.Cause, ": ")
}

func errorIn(file string, err error) error {
	var placed *Error
	var fault *text.Error
	var input *solver.InputError
	switch {
	case err == nil || errors.As(err, &placed):
		return err
	case errors.As(err, &fault):
		return &Error{File: file, Line: fault.Line, Cause: fault.Cause, Ask: fault.Ask}
	case errors.As(err, &input) && input.Line > 0:
		cause := strings.Replace(input.Error(), fmt.Sprintf("line %d, ", input.Line), "", 1)
		return &Error{File: file, Line: input.Line, Cause: cause}
	}
	return &Error{File: file, Cause: err.Error()}
}
