//go:build js && wasm

// The module for files and reports. It is large, so the editor loads it on demand.
package main

import (
	"bytes"
	"errors"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/xlsx"
	"github.com/twinpath/twinpath/templ/report"
	"github.com/twinpath/twinpath/wasm/internal/bridge"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

func main() {
	bridge.Serve(service.Methods{"read": service.With(read), "write": service.With(write)})
}

type readParams struct {
	Names   []string       `json:"names"`
	Options format.Options `json:"options"`
}

// read answers with the tables that it found even if they are wrong, so that the user can map them otherwise.
func read(c *service.Call, p readParams) (any, error) {
	files := make([]format.File, len(p.Names))
	for i, name := range p.Names {
		files[i] = format.File{Name: name, Data: c.Files[i]}
	}
	p.Options.Workbooks, p.Options.Draft = xlsx.Workbooks, true
	imported, err := format.Read(files, p.Options)
	reply := struct {
		*format.Import
		Error string `json:"error,omitempty"`
		Ask   string `json:"ask,omitempty"`
	}{Import: imported}
	if err != nil {
		reply.Error = err.Error()
	}
	if fault, ok := errors.AsType[*format.Error](err); ok {
		reply.Ask = fault.Ask
	}
	return reply, nil
}

type writeParams struct {
	format.Output
	Result *solver.Result `json:"result"`
}

func write(c *service.Call, p writeParams) (any, error) {
	var file bytes.Buffer
	var err error
	if p.Workbooks = xlsx.Workbooks; p.Format == "html" {
		err = report.Write(c.Context, &file, c.Scenario, p.Result)
	} else {
		err = format.Write(&file, c.Scenario, p.Result, p.Output)
	}
	return file.Bytes(), err
}
