//go:build js && wasm

// The solver's module, which the editor runs in a worker.
package main

import (
	"maps"

	"github.com/twinpath/twinpath/wasm/internal/bridge"
	"github.com/twinpath/twinpath/wasm/internal/methods"
	"github.com/twinpath/twinpath/wasm/internal/questions"
)

func main() {
	all := maps.Clone(methods.All)
	maps.Copy(all, questions.All)
	bridge.Serve(all)
}
