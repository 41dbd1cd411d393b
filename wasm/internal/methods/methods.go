// Package methods holds what the editor can ask of the solver's module.
// After a change to a method or to a type that it uses, run `make generate`.
package methods

import "github.com/twinpath/twinpath/wasm/internal/service"

// All are the methods, by name.
var All = service.Methods{
	"parse":      service.Replying(parse),
	"revise":     service.Replying(revise),
	"split":      service.Replying(split),
	"tariff":     service.Replying(linkTariff),
	"suggest":    service.Replying(suggest),
	"requireMax": service.Replying(requireMax),
	"solve":      service.Reporting(solve),
	"fixes":      service.Replying(fixes),
	"routes":     service.Replying(routes),
	"failures":   service.Replying(findFailures),
	"bill":       service.Replying(bill),
	"audit":      service.Replying(audit),
	"compare":    service.Replying(compare),
	"explain":    service.Replying(explain),
	"prices":     service.Reporting(prices),
	"linkPrice":  service.Replying(linkPrice),
}

// orEmpty keeps a list from being sent as null.
func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}
