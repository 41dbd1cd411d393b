package server

import "sync"

// copiesRoom is the memory for the scenarios that downloads share.
const copiesRoom = 32 << 20

// sharedCopies holds large scenarios for as long as they are being downloaded, each
// once. That spares a query for each part, for which SQLite reads the whole value.
type sharedCopies struct {
	mutex sync.Mutex
	room  int // bytes
	byID  map[string]*sharedCopy
}

// A sharedCopy is all of a stored scenario but its first part.
type sharedCopy struct {
	users, size int // guarded by the mutex of sharedCopies

	filling sync.Mutex
	data    []byte
}

func newSharedCopies() *sharedCopies {
	return &sharedCopies{room: copiesRoom, byID: map[string]*sharedCopy{}}
}

// join returns the copy of a scenario, which the caller must leave, or nil if there is no room for it.
func (c *sharedCopies) join(id string, size int) *sharedCopy {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.byID[id] == nil {
		if size > c.room {
			return nil
		}
		c.room -= size
		c.byID[id] = &sharedCopy{size: size}
	}
	c.byID[id].users++
	return c.byID[id]
}

func (c *sharedCopies) leave(id string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	shared := c.byID[id]
	shared.users--
	if shared.users == 0 {
		c.room += shared.size
		delete(c.byID, id)
	}
}

// contents calls fetch unless another user has. If that one failed, as when its client left, the next tries.
func (s *sharedCopy) contents(fetch func() ([]byte, error)) ([]byte, error) {
	s.filling.Lock()
	defer s.filling.Unlock()
	if s.data == nil {
		data, err := fetch()
		if err != nil {
			return nil, err
		}
		s.data = data
	}
	return s.data, nil
}
