package servicetest

import (
	"slices"
	"testing"

	"github.com/twinpath/twinpath/wasm/internal/service"
)

// A LongCall must give a cancellation so many chances at least.
type LongCall struct {
	Request
	LeastBreaths int
}

// ExpectAllCancellable makes each call, and fails if a method has none and is not among the short ones.
func ExpectAllCancellable(t *testing.T, methods service.Methods, short []string, calls []LongCall) {
	t.Helper()
	covered := slices.Clone(short)
	for _, call := range calls {
		NewPage(t, methods).ExpectCancellable(call.Request, call.LeastBreaths)
		covered = append(covered, call.Method)
	}
	for name := range methods {
		if !slices.Contains(covered, name) {
			t.Errorf("%s is not shown to be cancellable", name)
		}
	}
}
