//go:build js && wasm

// The module that reads files. It is large, so the editor loads it on demand.
package main

import (
	"github.com/twinpath/twinpath/wasm/internal/bridge"
	"github.com/twinpath/twinpath/wasm/internal/files"
)

func main() { bridge.Serve(files.All) }
