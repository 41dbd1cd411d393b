// Package decompose cuts an instance down to its meshed cores, so that a search
// sees as little as possible. It has three engines, each for feasible instances:
//
//  1. [Blocks] makes each block an instance of its own.
//  2. [Gadgets] puts a gadget of a few edges in place of each series-parallel piece of a block.
//  3. [RigidPieces] does the same for other pieces, if the core that is left is not solved soon.
//
// This is Section 5 of Raghavan (2004), with gadgets in place of its case lists.
// docs/algorithm.md derives them.
package decompose
