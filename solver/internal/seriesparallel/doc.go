// Package seriesparallel solves series-parallel instances exactly, in linear
// time, by the two dynamic programs of S. Raghavan, "Low-Connectivity Network
// Design on Series-Parallel Graphs" (2004).
//
// A piece is a part of the graph that meets the rest only at two terminals, and
// a [State] is the least cost of its edges in a given shape. [Eliminate] orders
// the nodes so that each step merges the three pieces of a triangle into one.
// [Evaluate] applies the paper's recurrences, which stand as data in tables/,
// and [Values.Trace] reads the design back.
//
// A hub never fails, so in node mode rings may meet there and nowhere else. It is then never
// eliminated. The pieces that end at it have five of edge mode's states, and tables/hub.txt has
// the cases of edge mode that make those and let no rings meet at another node.
//
// Departures from the paper:
//   - The graph is not completed to a 2-tree. A step makes the empty piece it lacks.
//   - Each node is queued once. The paper's loop can take a deleted node again.
//   - Two parallel edges are two paths, so a starting piece keeps its two cheapest.
//   - Infinity is a value of its own rather than the sum of all costs.
//   - Ties in cost go to the design with fewer edges.
package seriesparallel
