// Package downloads holds what the editor can ask of the module that writes files and reports.
// After a change to a method or to a type that it uses, run `make generate`.
package downloads

import (
	"bytes"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/xlsx"
	"github.com/twinpath/twinpath/templ/report"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

// All are the methods, by name.
var All = service.Methods{"write": service.Replying(write)}

// reportFormat is the one format that the package format does not write.
const reportFormat = "html"

type writeParams struct {
	format.Output
	Result *solver.Result `json:"result,omitempty" ts:"partial"`
	Picks  []int          `json:"picks,omitempty"` // a student's links, to be written in place of a result
}

// result returns what is to be written, with its phases where the format shows them.
func (p writeParams) result(c *service.Call) (_ *solver.Result, err error) {
	if p.Picks != nil {
		return analysis.Propose(c.Context, c.Scenario, p.Picks)
	}
	if p.Result != nil && p.Result.HasDesign() && p.Format != format.JSON && p.Format != format.SVG {
		p.Result.Phases, err = solver.Phases(c.Context, c.Scenario, p.Result.Design(), solver.PhaseOptions{})
	}
	return p.Result, err
}

func write(c *service.Call, p writeParams) ([]byte, error) {
	result, err := p.result(c)
	if err != nil {
		return nil, err
	}
	var file bytes.Buffer
	if p.Format == reportFormat {
		err = report.Write(c.Context, &file, c.Scenario, result)
	} else {
		p.Workbooks = xlsx.Workbooks
		err = format.WriteContext(c.Context, &file, c.Scenario, result, p.Output)
	}
	return file.Bytes(), err
}
