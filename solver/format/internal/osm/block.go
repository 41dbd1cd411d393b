package osm

import (
	"context"
	"errors"
	"iter"
	"strings"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/twinpath/twinpath/solver/internal/halt"
)

// The fields of PrimitiveBlock and of the messages in it, as osmformat.proto numbers them.
const (
	blockStrings, blockGroup                         = 1, 2
	blockGranularity, blockLatOffset, blockLonOffset = 17, 19, 20
	groupNode, groupDenseNodes, groupWay             = 1, 2, 3
	elementID, elementKeys, elementValues            = 1, 2, 3
	elementInfo, infoVersion, infoVisible            = 4, 1, 6
	nodeLat, nodeLon                                 = 8, 9
	wayNodes, wayLats, wayLons                       = 8, 9, 10
)

// A block is some thousands of elements, with the strings and the scale that they share.
type block struct {
	*wire
	ctx      context.Context
	contents []byte

	strings    string  // one after the other
	stringEnds []int32 // in that

	granularity, latOffset, lonOffset int64 // in billionths of a degree
}

func (f *pbfFile) newBlock(contents []byte) *block {
	b := &block{wire: &f.wire, ctx: f.ctx, contents: contents, granularity: 100}
	for number, field := range b.fields(contents) {
		switch number {
		case blockGranularity:
			b.granularity = int64(field.value)
		case blockLatOffset:
			b.latOffset = int64(field.value)
		case blockLonOffset:
			b.lonOffset = int64(field.value)
		}
	}
	if b.granularity <= 0 {
		b.fail(errors.New("its positions have no scale"))
	}
	return b
}

func (b *block) readStrings() {
	var all strings.Builder
	b.stringEnds = []int32{0}
	for _, field := range b.within(blockStrings) {
		all.Write(field.bytes)
		b.stringEnds = append(b.stringEnds, int32(all.Len()))
	}
	b.strings = all.String()
}

func (b *block) stringAt(index uint64) string {
	if index >= uint64(len(b.stringEnds)-1) {
		b.fail(errors.New("a tag names a text that is not there"))
		return ""
	}
	return b.strings[b.stringEnds[index]:b.stringEnds[index+1]]
}

// within yields the fields of all the block's messages of one number.
func (b *block) within(wanted protowire.Number) iter.Seq2[protowire.Number, field] {
	return func(yield func(protowire.Number, field) bool) {
		for number, outer := range b.fields(b.contents) {
			if number != wanted {
				continue
			}
			for number, inner := range b.fields(outer.bytes) {
				if !yield(number, inner) {
					return
				}
			}
		}
	}
}

// positionAt divides last, so that it gives the same number as the decimals of XML do.
func (b *block) positionAt(lon, lat int64) position {
	inDegrees := func(offset, steps int64) float64 {
		return (float64(offset) + float64(float64(b.granularity)*float64(steps))) / 1e9
	}
	return positionAt(inDegrees(b.lonOffset, lon), inDegrees(b.latOffset, lat))
}

func (b *block) eachWay(visit func(*way) error) (hasNodes bool) {
	var w way
	for number, element := range b.within(blockGroup) {
		switch number {
		case groupNode, groupDenseNodes:
			hasNodes = true
		case groupWay:
			halt.Check(b.ctx)
			b.readWay(element.bytes, &w)
			if b.err == nil {
				b.fail(visit(&w))
			}
		}
	}
	return hasNodes
}

func (b *block) readWay(message []byte, w *way) {
	if b.stringEnds == nil {
		b.readStrings()
	}
	w.reset()
	var keys, values, ids, lats, lons list
	for number, field := range b.fields(message) {
		switch number {
		case elementID:
			w.id = int64(field.value)
		case elementKeys:
			keys.add(field)
		case elementValues:
			values.add(field)
		case elementInfo:
			b.readInfo(field.bytes, w)
		case wayNodes:
			ids.add(field)
		case wayLats:
			lats.add(field)
		case wayLons:
			lons.add(field)
		}
	}
	for !keys.isEmpty() && b.err == nil {
		w.tags = append(w.tags, tag{key: b.stringAt(b.next(&keys)), value: b.stringAt(b.next(&values))})
		b.fail(w.checkSize())
	}
	for hasPositions := !lats.isEmpty(); !ids.isEmpty() && b.err == nil; {
		n := node{id: b.nextSum(&ids)}
		if hasPositions { // that of a missing node is off the globe
			n.at = b.positionAt(b.nextSum(&lons), b.nextSum(&lats))
		}
		w.nodes = append(w.nodes, n)
		b.fail(w.checkSize())
	}
	b.finish(&values, &lats, &lons)
}

func (b *block) readInfo(message []byte, w *way) {
	for number, field := range b.fields(message) {
		switch number {
		case infoVersion:
			w.version = max(int64(field.value), 0)
		case infoVisible:
			w.deleted = field.value == 0
		}
	}
}

func (b *block) eachNode(visit func(node) error) {
	for number, element := range b.within(blockGroup) {
		if number != groupNode && number != groupDenseNodes {
			continue
		}
		// A plain node has the fields of dense ones, each with one number.
		var ids, lats, lons list
		for number, field := range b.fields(element.bytes) {
			switch number {
			case elementID:
				ids.add(field)
			case nodeLat:
				lats.add(field)
			case nodeLon:
				lons.add(field)
			}
		}
		for !ids.isEmpty() && b.err == nil {
			n := node{id: b.nextSum(&ids), at: b.positionAt(b.nextSum(&lons), b.nextSum(&lats))}
			b.fail(visit(n))
		}
		b.finish(&lats, &lons)
	}
}
