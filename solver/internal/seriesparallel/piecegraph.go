package seriesparallel

import "github.com/twinpath/twinpath/solver/internal/graph"

// A pieceGraph is the simple graph whose edges are the live pieces.
type pieceGraph struct {
	nodes  []pieceNode
	pieces []listedPiece
	// byEnds is a hash table of pieces plus one, with linear probing. At a million
	// nodes it takes a quarter of the memory of a map, and so misses the cache less.
	byEnds []int32
}

type pieceNode struct {
	newest int32 // the head of the node's list of pieces
	degree int32
	queued bool
}

// A listedPiece is in the lists of both its terminals. Once removed, its Ref is
// Empty, and it drops out of a list when a search next meets it.
type listedPiece struct {
	Piece
	olderAtI, olderAtK int32
}

// older returns the link to the next piece in the list of one of the terminals.
func (p *listedPiece) older(v int32) *int32 {
	if p.I == v {
		return &p.olderAtI
	}
	return &p.olderAtK
}

func newPieceGraph(nodes, edges int) pieceGraph {
	return pieceGraph{
		nodes:  graph.Filled(nil, nodes, pieceNode{newest: graph.None}),
		pieces: make([]listedPiece, 0, edges+nodes),
		byEnds: make([]int32, 2*(edges+nodes)+1),
	}
}

// home returns where in the table the search for the piece between two nodes begins.
func (g *pieceGraph) home(x, y int32) int {
	hash := (uint64(min(x, y))<<32 | uint64(max(x, y))) * 0x9e3779b97f4a7c15
	hash = (hash ^ hash>>32) * 0xbf58476d1ce4e5b9
	return int(hash >> 32 * uint64(len(g.byEnds)) >> 32)
}

// slot returns where the table holds the piece between two nodes, or would hold it.
func (g *pieceGraph) slot(x, y int32) *int32 {
	i, k := min(x, y), max(x, y)
	for at := g.home(i, k); ; at++ {
		if at == len(g.byEnds) {
			at = 0
		}
		if p := g.byEnds[at] - 1; p == graph.None || g.pieces[p].I == i && g.pieces[p].K == k {
			return &g.byEnds[at]
		}
	}
}

// between returns the piece that joins two live nodes, or graph.None.
func (g *pieceGraph) between(x, y int32) int32 { return *g.slot(x, y) - 1 }

func (g *pieceGraph) add(x, y int32, ref Ref) {
	p := int32(len(g.pieces))
	i, k := min(x, y), max(x, y)
	g.pieces = append(g.pieces, listedPiece{
		Piece:    Piece{I: i, K: k, Ref: ref},
		olderAtI: g.nodes[i].newest,
		olderAtK: g.nodes[k].newest,
	})
	*g.slot(i, k) = p + 1
	g.nodes[i].newest, g.nodes[k].newest = p, p
	g.nodes[i].degree++
	g.nodes[k].degree++
}

func (g *pieceGraph) remove(p int32) {
	if p == graph.None {
		return
	}
	piece := &g.pieces[p]
	piece.Ref = Empty
	g.nodes[piece.I].degree--
	g.nodes[piece.K].degree--
}

func (g *pieceGraph) ref(p int32) Ref {
	if p == graph.None {
		return Empty
	}
	return g.pieces[p].Ref
}

func (g *pieceGraph) far(p, v int32) int32 { return g.pieces[p].I ^ g.pieces[p].K ^ v }

// newest returns the most recent live piece at v other than skip. There must be one.
func (g *pieceGraph) newest(v, skip int32) int32 {
	link := &g.nodes[v].newest
	for {
		piece := &g.pieces[*link]
		older := piece.older(v)
		switch {
		case piece.Ref == Empty:
			*link = *older
		case *link == skip:
			link = older
		default:
			return *link
		}
	}
}

func (g *pieceGraph) all() []Piece {
	ends := 0
	for _, node := range g.nodes {
		ends += int(node.degree)
	}
	live := make([]Piece, 0, ends/2)
	for _, piece := range g.pieces {
		if piece.Ref != Empty {
			live = append(live, piece.Piece)
		}
	}
	return live
}
