package methods_test

import (
	"strings"
	"testing"

	"github.com/twinpath/twinpath/wasm/internal/methods"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

type transcript struct{ strings.Builder }

func (t *transcript) Post(kind service.Kind, body []byte) {
	t.WriteString(string(kind) + " " + string(body))
}
func (t *transcript) Yield() {}

func TestAConversation(t *testing.T) {
	var heard transcript
	s := service.New(methods.All, &heard)
	const settings = `"params":{},"patch":{"settings":{"pricing":{"perKm":2},"nodes":[]},`
	for _, turn := range [][2]string{
		{`{"method":"solve",` + settings + `"nodes":[{"add":[{"id":"A","require":1,"x":0,"y":0},{"id":"B","require":1,"x":3,"y":4}]}],
			"links":[{"add":[{"source":"A","target":"B","costFrom":"length"},{"source":"A","target":"B","cost":20}]}]}}`,
			`progress {"costs":[{"link":0,"cost":10,"costFrom":"length"}]}done {"status":"optimal","cost":10,`},
		{`{"method":"solve","params":{}}`, `progress {"costs":[{"link":0,"cost":10,`},
		{`{"method":"solve",` + settings + `"nodes":[{"count":2}],"links":[{"from":1,"count":1}]}}`, `done {"status":"optimal","cost":20,`},
		{`{"method":"routes","params":{"design":[0],"sites":["B"]}}`, `done {"longest":[],"selected":{"from":"A","to":"B","primary"`},
		{`{"method":"solve",` + settings + `"nodes":[{"count":2}],"links":[{"count":1,"add":[{"source":"A","target":"B"}]}]}}`,
			`failed {"message":"the link A–B has no cost","links":[1]}`},
		{`{"method":"solve",` + settings + `"nodes":[{"count":900}]}}`, `broken {"message":"internal error`},
		{`{"method":"dance"}`, `broken`},
	} {
		heard.Reset()
		if s.Answer(t.Context(), []byte(turn[0]), nil); !strings.HasPrefix(heard.String(), turn[1]) {
			t.Errorf("%s\ngot  %s\nwant %s", turn[0], heard.String(), turn[1])
		}
	}
}
