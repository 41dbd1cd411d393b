package format

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// An Error says where a file is wrong, and why.
type Error struct {
	File  string `json:"file"`
	Line  int    `json:"line,omitempty"` // from 1; 0 for the file as a whole
	Cause string `json:"cause"`
	// Ask names the option that could settle it, as in JSON: "decimal", "columns", "values",
	// "tables", "crs", "lengthUnit", "mirrored", "encoding", "highways", "costPerKm" or "workbooks".
	// For an amount that is out of range, it names that amount's option.
	Ask string `json:"ask,omitempty"`
	// Question is set if the file can be read in several ways, and the user must choose.
	Question *Question `json:"question,omitempty"`
}

// A Question puts a doubt in the file's own values.
type Question struct {
	Text    string   `json:"text"`
	Answers []Answer `json:"answers"` // the likely ones; "crs" takes others too
}

// An Answer is a value for the option that [Error.Ask] names.
type Answer struct {
	Label string `json:"label"`
	Value string `json:"value"`
}

func questionOf(fault *text.Error) *Question {
	if fault.Answers == nil {
		return nil
	}
	q := &Question{Text: cmp.Or(fault.Question, fault.Cause), Answers: []Answer{}}
	for _, answer := range fault.Answers {
		q.Answers = append(q.Answers, Answer(answer))
	}
	return q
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
	var inTable *table.Error
	switch {
	case err == nil || errors.As(err, &placed):
		return err
	case errors.As(err, &inTable):
		return errorIn(inTable.Table.Name, inTable.Fault)
	case errors.As(err, &fault):
		return &Error{File: file, Line: fault.Line, Cause: fault.Cause, Ask: fault.Ask, Question: questionOf(fault)}
	case errors.As(err, &input) && input.Line > 0:
		cause := strings.Replace(input.Error(), fmt.Sprintf("line %d, ", input.Line), "", 1)
		return &Error{File: file, Line: input.Line, Cause: cause}
	}
	return &Error{File: file, Cause: err.Error()}
}
