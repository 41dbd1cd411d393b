package text

import (
	"fmt"

	"github.com/twinpath/twinpath/solver/internal/words"
)

// An Error is what is wrong at a line of a file. Line 0 stands for the whole file.
type Error struct {
	Line  int
	Cause string
	Ask   string // the option that would settle it, if any
	// Answers are the likely values of that option, if the file can be read in several ways.
	Answers  []Answer
	Question string // what they answer, if Cause does not ask it
	// IsClash says that the line disagrees with others, so that it may be they that are wrong.
	IsClash bool
}

// An Answer is a value of an option, with what it would mean for this file.
type Answer struct{ Label, Value string }

func (f *Error) Error() string { return f.Cause }

// Faultf returns a fault at a line.
func Faultf(line int, format string, args ...any) *Error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...)}
}

// Quote shows a user's text in a message.
func Quote(s string) string { return "“" + words.Shorten(s, words.Quoted) + "”" }

// Asking names the option that settles the fault, and its likely values.
func (f *Error) Asking(option string, answers ...Answer) *Error {
	f.Ask, f.Answers = option, answers
	return f
}
