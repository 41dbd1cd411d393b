// Package questions holds what the editor can ask the solver's module about a design.
// After a change to a method or to a type that it uses, run `make generate`.
package questions

import "github.com/twinpath/twinpath/wasm/internal/service"

// All are the methods, by name.
var All = service.Methods{
	"tariff":        service.Replying(linkTariff),
	"fixes":         service.Replying(fixes),
	"routes":        service.Replying(routes),
	"failures":      service.Replying(findFailures),
	"availability":  service.Replying(availability),
	"overview":      service.Replying(overview),
	"bill":          service.Replying(bill),
	"audit":         service.Replying(audit),
	"compare":       service.Replying(compare),
	"explain":       service.Replying(explain),
	"explainSearch": service.Replying(explainSearch),
	"prices":        service.Reporting(prices),
	"linkPrice":     service.Replying(linkPrice),
}
