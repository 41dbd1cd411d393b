package solver

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A siteIndex numbers sites by their ids. It is a hash table with linear probing that holds short
// ids in place. In a large scenario a search then misses the cache once, where a map misses it three times.
type siteIndex struct {
	seed  maphash.Seed
	ids   []string   // by number
	slots []siteSlot // a power of two of them, at most half in use
}

type siteSlot struct {
	key   siteKey
	after int32 // the site's number plus one; 0 if the slot is free
}

// A siteKey is a short id with its length plus one in the last byte, or else the hash of a long id.
type siteKey [longestShortID + 1]byte

const longestShortID = 11

// newSiteIndex returns an index with room for so many sites. It grows if there are more.
func newSiteIndex(sites int) *siteIndex {
	return &siteIndex{
		seed:  maphash.MakeSeed(),
		ids:   make([]string, 0, sites),
		slots: make([]siteSlot, 2<<bits.Len(uint(sites))),
	}
}

// find returns the number of the site with this id, or graph.None.
func (x *siteIndex) find(id string) int32 {
	slot, _ := x.slot(id)
	return slot.after - 1
}

// add gives an id the next number and returns graph.None, or else returns the number that it already has.
func (x *siteIndex) add(id string) int32 {
	if 2*len(x.ids) == len(x.slots) {
		x.reserve(len(x.ids))
	}
	slot, key := x.slot(id)
	if slot.after != 0 {
		return slot.after - 1
	}
	x.ids = append(x.ids, id)
	*slot = siteSlot{key: key, after: int32(len(x.ids))}
	return graph.None
}

// reserve makes room for more than so many sites in all.
func (x *siteIndex) reserve(sites int) {
	larger := newSiteIndex(sites)
	for _, id := range x.ids {
		larger.add(id)
	}
	*x = *larger
}

// slot returns where the table holds an id, or would hold it.
func (x *siteIndex) slot(id string) (*siteSlot, siteKey) {
	var key siteKey
	hash := maphash.String(x.seed, id)
	isShort := len(id) <= longestShortID
	if isShort {
		key[longestShortID] = byte(copy(key[:], id) + 1)
	} else {
		binary.LittleEndian.PutUint64(key[:], hash)
	}
	for at := hash; ; at++ {
		slot := &x.slots[at&uint64(len(x.slots)-1)]
		if slot.after == 0 || slot.key == key && (isShort || x.ids[slot.after-1] == id) {
			return slot, key
		}
	}
}
