package files_test

import (
	"testing"

	"github.com/twinpath/twinpath/wasm/internal/files"
	"github.com/twinpath/twinpath/wasm/internal/servicetest"
)

func TestUpdate(t *testing.T) {
	updating := func(contents string) string {
		r := request{
			Method: "update", Scenario: servicetest.Pair, Params: `{"names":["quotes"]}`, Files: []string{contents},
		}
		return servicetest.NewPage(t, files.All).Call(r)
	}
	servicetest.ExpectParts(t, updating("from,to,cost\nb,a,7\nA,C,1"), `"links":[{"source":"A","target":"B","cost":7}]`,
		`"column":"cost","before":"5","after":"7"`,
		`"skipped":["quotes, line 3: there is no site “C”"]`, `"origins":[0]`)
	servicetest.ExpectParts(t, updating("from;to;cost\nA;B;1.250"), `"ask":"decimal"`, `"columns":{"cost":"cost"`)
}
