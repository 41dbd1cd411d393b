// Package methods holds what the editor can ask the solver's module to solve and to edit.
// After a change to a method or to a type that it uses, run `make generate`.
package methods

import "github.com/twinpath/twinpath/wasm/internal/service"

// All are the methods, by name.
var All = service.Methods{
	"parse":       service.Replying(parse),
	"revise":      service.Replying(revise),
	"split":       service.Replying(split),
	"suggest":     service.Replying(suggest),
	"requireMax":  service.Replying(requireMax),
	"firstBudget": service.Replying(firstBudget),
	"solve":       service.Reporting(solve),
	"restate":     service.Replying(restate),
	"curve":       service.Reporting(curve),
	"tradeoff":    service.Reporting(tradeoff),
	"plotSearch":  service.Replying(plotSearch),
	"phases":      service.Replying(phases),
}
