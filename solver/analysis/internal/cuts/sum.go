package cuts

import "context"

// Sum gives each node the total weight of the sets whose cut parts it from the hub. It takes the time of [Each].
func Sum(ctx context.Context, network Network, sets [][]int32, weights []int64) []int64 {
	var hit *parts
	Each(ctx, network, sets, func(set int, loss Loss) {
		hit = loss.parts
		for _, root := range loss.roots {
			hit.weight[root] += weights[set]
		}
	})
	if hit == nil {
		return make([]int64, len(network.Counts))
	}
	hit.undoTo(0)
	return hit.weight
}
