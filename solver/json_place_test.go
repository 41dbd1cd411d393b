package solver

import (
	"runtime"
	"strings"
	"testing"

	"github.com/go-json-experiment/json/jsontext"
)

func TestAPathUnescapesOnlyWhatItShows(t *testing.T) {
	pointer := jsontext.Pointer("/links/3/a~0b/" + strings.Repeat("~1", 1<<20))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	path := pathOf(pointer)
	runtime.ReadMemStats(&after)
	if want := "links[3].a~b." + strings.Repeat("/", 60); path != want {
		t.Errorf("got %s, want %s", path, want)
	}
	if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 1<<18 {
		t.Errorf("it allocated %d bytes", allocated)
	}
}
