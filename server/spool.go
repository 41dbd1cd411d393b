package server

import (
	"errors"
	"os"

	"golang.org/x/sync/semaphore"
)

// A spool is a temporary file that holds an upload until its turn comes. Only the server's user can read it.
type spool struct {
	file         *os.File
	small, large *semaphore.Weighted // the rooms that all spools share, in bytes
	size         int64
	hasName      bool
}

func newSpool(small, large *semaphore.Weighted) (*spool, error) {
	file, err := os.CreateTemp("", "twinpath-upload-*")
	if err != nil {
		return nil, err
	}
	// A file without a name goes even if the server is killed. Windows keeps the name of an open file.
	return &spool{file: file, small: small, large: large, hasName: os.Remove(file.Name()) != nil}, nil
}

func (s *spool) Write(data []byte) (int, error) {
	if !s.growTo(s.size + int64(len(data))) {
		return 0, busy(errors.New("the room for waiting uploads is full"))
	}
	n, err := s.file.Write(data)
	if err != nil {
		return n, busy(err)
	}
	return n, nil
}

// growTo reports whether there is room. A spool that outgrows the small room moves to the large one as a whole.
func (s *spool) growTo(size int64) bool {
	from, to := s.roomFor(s.size), s.roomFor(size)
	needed := size
	if from == to {
		needed -= s.size
	}
	if !to.TryAcquire(needed) {
		return false
	}
	if from != to {
		from.Release(s.size)
	}
	s.size = size
	return true
}

func (s *spool) roomFor(size int64) *semaphore.Weighted {
	if size <= smallBody {
		return s.small
	}
	return s.large
}

func (s *spool) contents() ([]byte, error) {
	data := make([]byte, s.size)
	if _, err := s.file.ReadAt(data, 0); err != nil {
		return nil, busy(err)
	}
	return data, nil
}

// discard ignores errors, as nothing more could be done.
func (s *spool) discard() {
	_ = s.file.Close()
	if s.hasName {
		_ = os.Remove(s.file.Name())
	}
	s.roomFor(s.size).Release(s.size)
}
