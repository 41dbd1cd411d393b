package store

import (
	"context"
	"database/sql"
	"errors"
)

// errDoneBefore ends the second try of a transaction whose first was committed after all.
var errDoneBefore = errors.New("the work is already done")

// retryIfStale runs work once more if it met a PostgreSQL connection that had been closed at the other end.
func (s *Store) retryIfStale(work func() error) error {
	err := work()
	if s.isSQLite() || !isStale(err) {
		return err
	}
	// Whatever ended this connection has probably ended the idle ones too.
	s.writer.SetMaxIdleConns(0)
	s.writer.SetMaxIdleConns(postgresConnections)
	return work()
}

// transact may call work twice, and the first call may have been committed: see errDoneBefore.
func (s *Store) transact(ctx context.Context, work func(*sql.Tx) error) error {
	err := s.retryIfStale(func() error {
		tx, err := s.writer.BeginTx(ctx, nil)
		if err != nil {
			return err
		}
		if err := work(tx); err != nil {
			_ = tx.Rollback() // if this fails too, the connection is dropped, to the same effect
			return err
		}
		return tx.Commit()
	})
	if errors.Is(err, errDoneBefore) {
		return nil
	}
	return err
}

func (s *Store) readRow(ctx context.Context, query, id string, columns ...any) error {
	return s.retryIfStale(func() error { return findRow(ctx, s.reader, query, id, columns...) })
}

type querier interface {
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}

// findRow scans the row with this id. Ids come from addresses, and PostgreSQL would
// answer one that is not text with an error that quotes it, so those are never sent.
func findRow(ctx context.Context, db querier, query, id string, columns ...any) error {
	if !idPattern.MatchString(id) {
		return ErrNotFound
	}
	return orNotFound(db.QueryRowContext(ctx, query, id).Scan(columns...))
}

func orNotFound(err error) error {
	if errors.Is(err, sql.ErrNoRows) {
		return ErrNotFound
	}
	return err
}
