package engine

import (
	"fmt"

	"github.com/twinpath/twinpath/solver/internal/halt"
)

// WorkPerStep is about a millisecond, as a unit of work is about a nanosecond.
const WorkPerStep = 1 << 20

// A Meter counts the work of one coroutine, and pauses it after every step.
//
// Work that is stopped during a pause never returns from it. Its stack is
// unwound instead, so an engine checks for nothing, and frees what it holds by defer.
type Meter struct {
	step, left int64
	pause      func() (stop bool) // optional
}

// stopped is the panic that unwinds stopped work.
type stopped struct{}

// Fail ends the whole solve with an error, because an engine's claim has turned out to be false.
func Fail(format string, args ...any) { halt.With(fmt.Errorf(format, args...)) }

// Until does some work, and asks after every step of it whether to stop. The error is that of [Fail].
func Until(stop func() bool, work func(*Meter)) error { return until(stop, WorkPerStep, work) }

func until(stop func() bool, step int64, work func(*Meter)) (err error) {
	defer halt.Recover(&err)
	meter := Meter{step: step, left: step, pause: stop}
	meter.run(work)
	return nil
}

// run returns when the work ends or is stopped.
func (m *Meter) run(work func(*Meter)) {
	defer func() {
		cause := recover()
		if cause != nil && cause != (stopped{}) {
			panic(cause)
		}
	}()
	work(m)
}

// Spend counts work that was done, and pauses if that completes a step.
func (m *Meter) Spend(work int) {
	m.left -= int64(work)
	if m.left <= 0 {
		m.Pause()
	}
}

// Pause ends a step, however little it has spent.
func (m *Meter) Pause() {
	m.left = m.step
	if m.pause != nil && m.pause() {
		panic(stopped{})
	}
}
