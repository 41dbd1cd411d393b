package locate

import (
	"sync"

	"github.com/twinpath/twinpath/solver/format/internal/crs"
)

const degreesCode = "EPSG:4326"

// plainDegrees is the system of GPS, and of every scenario on the globe.
var plainDegrees = sync.OnceValue(func() *crs.System {
	system, _ := crs.Parse(degreesCode) // it is known
	return system
})

func isPlain(system *crs.System) bool { return system.Code() == degreesCode }
