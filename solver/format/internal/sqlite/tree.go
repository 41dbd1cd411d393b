package sqlite

import "encoding/binary"

// mostChildren fit on any page, whatever their keys are.
const mostChildren = 256

// A node is a page of a tree.
type node struct {
	kind  byte
	cells [][]byte
	last  int64 // the page of an interior node's last child, which has no cell
}

// writeTo fills a page. Its header starts at some byte, and its cells at the end.
func (n node) writeTo(page []byte, at int) {
	header, end := page[at:], len(page)
	places := header[leafHeaderBytes:]
	if n.kind == tableInterior {
		binary.BigEndian.PutUint32(places, uint32(n.last))
		places = header[interiorHeaderBytes:]
	}
	for i, cell := range n.cells {
		end -= len(cell)
		copy(page[end:], cell)
		binary.BigEndian.PutUint16(places[2*i:], uint16(end))
	}
	header[0] = n.kind
	binary.BigEndian.PutUint16(header[3:], uint16(len(n.cells)))
	binary.BigEndian.PutUint16(header[5:], uint16(end))
}

// A child is a page that was stored, with the highest key below it.
type child struct{ page, lastKey int64 }

// A tree is built from its leaves, out of rows in the order of their keys.
type tree struct {
	file    *File
	room    int      // on a page
	cells   [][]byte // of the leaf that is being filled
	used    int
	lastKey int64
	leaves  []child
}

func (t *tree) add(key int64, record []byte) {
	onPage := bytesOnPage(len(record), writtenPageSize)
	cell := appendVarint(appendVarint(make([]byte, 0, onPage+16), int64(len(record))), key)
	cell = append(cell, record[:onPage]...)
	if onPage < len(record) {
		cell = binary.BigEndian.AppendUint32(cell, uint32(len(t.file.pages)+1))
		t.overflow(record[onPage:])
	}
	if t.cells != nil && leafHeaderBytes+t.used+len(cell)+2 > t.room {
		t.storeLeaf()
	}
	t.cells, t.used, t.lastKey = append(t.cells, cell), t.used+len(cell)+2, key
}

func (t *tree) overflow(rest []byte) {
	for len(rest) > 0 {
		page, number := t.file.newPage()
		rest = rest[copy(page[pointerBytes:], rest):]
		if len(rest) > 0 {
			binary.BigEndian.PutUint32(page, uint32(number+1))
		}
	}
}

func (t *tree) storeLeaf() {
	t.leaves = append(t.leaves, child{t.file.store(node{kind: tableLeaf, cells: t.cells}), t.lastKey})
	t.cells, t.used = nil, 0
}

// root stores all pages but the top one.
func (t *tree) root() node {
	if t.leaves == nil {
		return node{kind: tableLeaf, cells: t.cells}
	}
	t.storeLeaf()
	level := t.leaves
	for len(level) > mostChildren {
		// Children are shared out evenly, since a page must have at least two.
		parents := make([]child, (len(level)+mostChildren-1)/mostChildren)
		for i := range parents {
			children := level[i*len(level)/len(parents) : (i+1)*len(level)/len(parents)]
			parents[i] = child{t.file.store(parentOf(children)), children[len(children)-1].lastKey}
		}
		level = parents
	}
	return parentOf(level)
}

func parentOf(children []child) node {
	parent := node{kind: tableInterior, last: children[len(children)-1].page}
	for _, c := range children[:len(children)-1] {
		parent.cells = append(parent.cells, appendVarint(binary.BigEndian.AppendUint32(nil, uint32(c.page)), c.lastKey))
	}
	return parent
}
