// Package store keeps shared scenarios in SQLite or PostgreSQL.
package store

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"database/sql"
	"errors"
	"regexp"
	"strings"
	"time"
)

// The errors that callers tell apart.
var (
	ErrNotFound   = errors.New("no scenario has this id")
	ErrWrongToken = errors.New("wrong delete token")
	ErrFull       = errors.New("the storage is full")
)

// rowOverhead stands for a row's id, hash and index entry, so that tiny scenarios are not free.
const rowOverhead = 200

// Ids have letters and digits only, which mail programs and forums leave whole.
var idPattern = regexp.MustCompile(`^[a-z2-7]{26,64}$`)

// A Store is safe for concurrent use, and several may share one database.
type Store struct {
	reader, writer *sql.DB // one pool in PostgreSQL, two in SQLite
	selectJSON     *sql.Stmt
}

// A Preview is what a link says about its scenario before it is opened.
type Preview struct{ Title, Description string }

// A Receipt names a saved scenario. The store keeps only a hash of the token.
type Receipt struct{ ID, DeleteToken string }

// Open opens a postgres:// URL or the path of an SQLite file, and brings its schema up to date.
func Open(ctx context.Context, address string) (*Store, error) {
	open := openSQLite
	if isPostgres(address) {
		open = openPostgres
	}
	s, err := open(ctx, address)
	if err != nil {
		return nil, err
	}
	s.selectJSON, err = s.reader.PrepareContext(ctx, `SELECT json_gzip FROM scenarios WHERE id = $1`)
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// Close releases the connections.
func (s *Store) Close() error {
	return errors.Join(s.reader.Close(), s.writer.Close())
}

// Save stores a scenario under a new random id, and returns once it is durable.
// It returns [ErrFull] if all scenarios together would take more than limit bytes,
// or if the disk is full.
func (s *Store) Save(ctx context.Context, preview Preview, jsonGzip []byte, limit int64) (Receipt, error) {
	id := strings.ToLower(rand.Text())
	token := rand.Text()
	size := int64(rowOverhead + len(preview.Title) + len(preview.Description) + len(jsonGzip))
	err := s.transact(ctx, func(tx *sql.Tx) error {
		var used int64
		err := tx.QueryRowContext(ctx, `UPDATE storage SET used = used + $1 RETURNING used`, size).Scan(&used)
		if err != nil {
			return err
		}
		if used > limit {
			return ErrFull
		}
		_, err = tx.ExecContext(ctx, `
			INSERT INTO scenarios (id, delete_hash, created, title, description, size, json_gzip)
			VALUES ($1, $2, $3, $4, $5, $6, $7)`,
			id, hashToken(token), time.Now().Unix(), preview.Title, preview.Description, size, jsonGzip)
		return err
	})
	if isSQLiteFull(err) || isPostgresFull(err) {
		err = errors.Join(ErrFull, err)
	}
	if err != nil {
		return Receipt{}, err
	}
	return Receipt{ID: id, DeleteToken: token}, nil
}

// JSONGzip returns a scenario as it was saved.
func (s *Store) JSONGzip(ctx context.Context, id string) ([]byte, error) {
	if !idPattern.MatchString(id) {
		return nil, ErrNotFound
	}
	var jsonGzip []byte
	err := s.selectJSON.QueryRowContext(ctx, id).Scan(&jsonGzip)
	return jsonGzip, orNotFound(err)
}

// Preview returns the preview that a scenario was saved with.
func (s *Store) Preview(ctx context.Context, id string) (Preview, error) {
	const query = `SELECT title, description FROM scenarios WHERE id = $1`
	var p Preview
	err := findRow(ctx, s.reader, query, id, &p.Title, &p.Description)
	return p, err
}

// Authorize returns nil if token is the scenario's delete token, and [ErrWrongToken] if not.
func (s *Store) Authorize(ctx context.Context, id, token string) error {
	var hash []byte
	if err := findRow(ctx, s.reader, `SELECT delete_hash FROM scenarios WHERE id = $1`, id, &hash); err != nil {
		return err
	}
	if subtle.ConstantTimeCompare(hash, hashToken(token)) != 1 {
		return ErrWrongToken
	}
	return nil
}

// Delete removes a scenario and frees its share of the storage limit.
func (s *Store) Delete(ctx context.Context, id string) error {
	return s.transact(ctx, func(tx *sql.Tx) error {
		var size int64
		if err := findRow(ctx, tx, `DELETE FROM scenarios WHERE id = $1 RETURNING size`, id, &size); err != nil {
			return err
		}
		_, err := tx.ExecContext(ctx, `UPDATE storage SET used = used - $1`, size)
		return err
	})
}

// Ping returns nil if the database answers a query.
func (s *Store) Ping(ctx context.Context) error {
	var used int64
	return s.reader.QueryRowContext(ctx, `SELECT used FROM storage`).Scan(&used)
}

func (s *Store) transact(ctx context.Context, work func(*sql.Tx) error) error {
	tx, err := s.writer.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	if err := work(tx); err != nil {
		_ = tx.Rollback() // if this fails too, the connection is dropped, to the same effect
		return err
	}
	return tx.Commit()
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

// A token has 130 random bits, so a fast hash without salt is enough.
func hashToken(token string) []byte {
	hash := sha256.Sum256([]byte(token))
	return hash[:]
}
