package branchcut

import (
	"sync"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/lp"
	"github.com/twinpath/twinpath/solver/internal/primal"
)

// memory holds buffers that pass from one search to the next. Most searches are so
// short that growing them afresh would be much of their time.
type memory struct {
	program   lp.Program
	network   network
	builder   primal.Builder
	inspector graph.Inspector
	queue     graph.Queue[int64]
	adjacency graph.Adjacency // for one task at a time
}

var spareMemory = sync.Pool{New: func() any { return new(memory) }}
