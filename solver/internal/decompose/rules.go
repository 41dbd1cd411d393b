package decompose

import "github.com/twinpath/twinpath/solver/internal/graph"

const (
	plainRules = graph.EdgeFailures | graph.NodeFailures
	// routeRules each ask only that a node has routes that survive failures, and are short enough.
	// What no route of a node passes is then nothing to that node.
	routeRules = plainRules | graph.RoutesToHub | graph.AcceptedRisks | graph.DuctFailures | graph.RouteLimits
)

// limitsConnectedNodes reports whether a limit holds for nodes that are not protected.
func limitsConnectedNodes(in *graph.Instance) bool {
	for _, limit := range in.Limits {
		if limit.HoldsAt(1) {
			return true
		}
	}
	return false
}
