package store

import (
	"context"
	"errors"
	"time"
)

const (
	// eraseWaitMs is how long one try waits for readers. Saves wait with it.
	eraseWaitMs       = "200"
	firstErasePause   = 20 * time.Millisecond
	longestErasePause = 2 * time.Second
)

// Erase removes what is left of deleted scenarios from SQLite's files: it copies the overwritten pages
// from the log to the database, and empties the log. That must wait for any reader who began
// earlier, such as a backup, so it keeps trying until ctx ends. It does nothing in PostgreSQL.
func (s *Store) Erase(ctx context.Context) error {
	if !s.isSQLite() {
		return nil
	}
	if err := s.erasing.Acquire(ctx, 1); err != nil {
		return err
	}
	defer s.erasing.Release(1)
	for pause := firstErasePause; ; pause = min(2*pause, longestErasePause) {
		if isBlocked, err := s.emptyLog(ctx); err != nil || !isBlocked {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
	}
}

func (s *Store) emptyLog(ctx context.Context) (isBlocked bool, err error) {
	conn, err := s.writer.Conn(ctx)
	if err != nil {
		return false, err
	}
	ctx = context.WithoutCancel(ctx) // the connection must get its usual patience back
	_, err = conn.ExecContext(ctx, `PRAGMA busy_timeout = `+eraseWaitMs)
	if err == nil {
		err = conn.QueryRowContext(ctx, `PRAGMA wal_checkpoint(TRUNCATE)`).Scan(&isBlocked, new(int), new(int))
	}
	_, resetErr := conn.ExecContext(ctx, `PRAGMA busy_timeout = `+lockWaitMs)
	return isBlocked, errors.Join(err, resetErr, conn.Close())
}
