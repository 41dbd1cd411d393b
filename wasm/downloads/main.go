//go:build js && wasm

// The module that writes files and reports. It is large, so the editor loads it on demand.
package main

import (
	"github.com/twinpath/twinpath/wasm/internal/bridge"
	"github.com/twinpath/twinpath/wasm/internal/downloads"
)

func main() { bridge.Serve(downloads.All) }
