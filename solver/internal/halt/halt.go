// Package halt ends long work when its context is cancelled. A loop polls with [Check],
// and the exported function that started the work defers [Recover]. So the code between
// them needs no error for it, as in the parser of regexp/syntax.
package halt

import (
	"context"
	"io"
)

type halted struct{ err error }

// Check unwinds the stack up to [Recover] if ctx is cancelled.
func Check(ctx context.Context) {
	if err := ctx.Err(); err != nil {
		With(err)
	}
}

// With unwinds the stack up to [Recover].
func With(err error) { panic(halted{err}) }

// Recover sets *err to the error that ended the work. It must be deferred. Other panics go on.
func Recover(err *error) {
	switch cause := recover().(type) {
	case nil:
	case halted:
		*err = cause.err
	default:
		panic(cause)
	}
}

// Writer returns a writer that calls [Check] before each write to w.
func Writer(ctx context.Context, w io.Writer) io.Writer { return writer{ctx, w} }

type writer struct {
	ctx context.Context
	to  io.Writer
}

func (w writer) Write(data []byte) (int, error) {
	Check(w.ctx)
	return w.to.Write(data)
}
