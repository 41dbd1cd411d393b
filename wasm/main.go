//go:build js && wasm

// The solver's module, which the editor runs in a worker.
package main

import (
	"github.com/twinpath/twinpath/wasm/internal/bridge"
	"github.com/twinpath/twinpath/wasm/internal/methods"
)

func main() { bridge.Serve(methods.All) }
