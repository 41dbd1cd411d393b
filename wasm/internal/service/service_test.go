package service_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/wasm/internal/service"
	"github.com/twinpath/twinpath/wasm/internal/servicetest"
)

type step struct {
	Number *int `json:"number,omitempty"`
}

var methods = service.Methods{
	"sites": service.Replying(func(c *service.Call, _ service.None) (ids string, err error) {
		for _, site := range c.Scenario.Nodes {
			ids += site.ID
		}
		return ids, c.Context.Err()
	}),
	"count": service.Reporting(func(_ *service.Call, to int, report func(step)) (service.None, error) {
		for number := range to {
			report(step{Number: &number})
		}
		return service.None{}, nil
	}),
	"echo":   service.Replying(func(c *service.Call, _ service.None) ([]byte, error) { return c.Files[0], nil }),
	"refuse": service.Replying(func(*service.Call, service.None) (int, error) { return 0, errors.New("no") }),
}

func patched(runs string) string {
	return `{"method":"sites","params":{},"patch":{"settings":{"nodes":[]},"nodes":` + runs + `}}`
}

func TestEachPatchBuildsOnTheLast(t *testing.T) {
	page := servicetest.NewPage(t, methods)
	for _, turn := range [][2]string{
		{`[{"add":[{"id":"A"},{"id":"B"},{"id":"C"}]}]`, "ABC"},
		{`[{"count":1,"add":[{"id":"X"}]},{"from":2,"count":1}]`, "AXC"},
		{`[{"from":2,"count":1},{"from":0,"count":2}]`, "CAX"},
		{`[{"add":[{"id":"Y"}]},{"from":0,"count":2}]`, "YCA"},
		{`[{"count":3,"add":[{"id":"D"},{"id":"E"}]}]`, "YCADE"},
		{`[{"from":1,"count":3}]`, "CAD"},
	} {
		got := page.Send(patched(turn[0]))
		if got != `done "`+turn[1]+`"` {
			t.Fatalf("%s: got %s, want %s", turn[0], got, turn[1])
		}
	}
}

func TestThePatchOfACancelledCallStays(t *testing.T) {
	page := servicetest.NewPage(t, methods)
	page.CancelAt = 1
	got := page.Send(patched(`[{"add":[{"id":"A"}]}]`))
	if got != `failed {"message":"context canceled"}` {
		t.Errorf("got %s", got)
	}
	page.CancelAt = 0
	page.Expect(servicetest.Request{Method: "sites"}, `done "A"`)
}

func TestProgressComesBeforeTheReply(t *testing.T) {
	page := servicetest.NewPage(t, methods)
	page.Call(servicetest.Request{Method: "count", Params: "2"})
	if want := []string{`progress {"number":0}`, `progress {"number":1}`, `done {}`}; !slices.Equal(page.Heard, want) {
		t.Errorf("got %q", page.Heard)
	}
}

func TestEveryCallEnds(t *testing.T) {
	for request, want := range map[string]string{
		`{"method":"echo","params":{}}`:     `file bytes`,
		`{"method":"refuse","params":{}}`:   `failed {"message":"no"}`,
		`{"method":"count","params":"two"}`: `failed {"message":"json: cannot unmarshal`,
		`{"method":"dance"}`:                `broken {"message":"there is no method \"dance\""}`,
		`{"method":`:                        `broken {"message":"cannot read the request`,
		patched(`[{"count":900}]`):          `broken {"message":"internal error`,
	} {
		got := servicetest.NewPage(t, methods).Send(request, "bytes")
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s\ngot  %s\nwant %s", request, got, want)
		}
	}
}
