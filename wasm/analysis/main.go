//go:build js && wasm

// The module for questions about a design, which the editor loads when it is first used.
package main

import (
	"github.com/twinpath/twinpath/wasm/internal/bridge"
	"github.com/twinpath/twinpath/wasm/internal/questions"
)

func main() { bridge.Serve(questions.All) }
