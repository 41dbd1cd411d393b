package halt_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/internal/halt"
)

func guarded(work func()) (err error) {
	defer halt.Recover(&err)
	work()
	return nil
}

func TestWorkEndsAtTheFirstCheckAfterACancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var written strings.Builder
	err := guarded(func() {
		w := halt.Writer(ctx, &written)
		fmt.Fprint(w, "before")
		cancel()
		fmt.Fprint(w, "after")
	})
	if !errors.Is(err, context.Canceled) || written.String() != "before" {
		t.Errorf("got %v, and wrote %q", err, written.String())
	}
}

func TestAnotherPanicGoesOn(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "a fault" {
			t.Errorf("recovered %v", cause)
		}
	}()
	err := guarded(func() { panic("a fault") })
	t.Errorf("the panic became %v", err)
}
