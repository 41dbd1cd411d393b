package server

import (
	"errors"
	"os"

	"golang.org/x/sync/semaphore"
)

// A spool is a temporary file that holds an upload until its turn comes. Only the server's user can read it.
type spool struct {
	file    *os.File
	room    *semaphore.Weighted // bytes, shared by all spools
	size    int64
	hasName bool
}

func newSpool(room *semaphore.Weighted) (*spool, error) {
	file, err := os.CreateTemp("", "twinpath-upload-*")
	if err != nil {
		return nil, err
	}
	// A file without a name goes even if the server is killed. Windows keeps the name of an open file.
	return &spool{file: file, room: room, hasName: os.Remove(file.Name()) != nil}, nil
}

func (s *spool) Write(data []byte) (int, error) {
	if !s.room.TryAcquire(int64(len(data))) {
		return 0, busy(errors.New("the room for waiting uploads is full"))
	}
	s.size += int64(len(data))
	n, err := s.file.Write(data)
	if err != nil {
		return n, busy(err)
	}
	return n, nil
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
	s.room.Release(s.size)
}
