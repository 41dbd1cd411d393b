// Package store keeps shared scenarios in SQLite or PostgreSQL.
package store

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"database/sql"
	"errors"
	"io/fs"
	"regexp"
	"strings"
	"time"

	"golang.org/x/sync/semaphore"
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
	selectPart     *sql.Stmt
	erasing        *semaphore.Weighted // lets one caller at a time empty SQLite's log
}

// A Preview is what a link says about its scenario before it is opened.
type Preview struct{ Title, Description string }

// A Receipt names a saved scenario. The store keeps only a hash of the token.
type Receipt struct{ ID, DeleteToken string }

// Open opens a postgres:// URL or the path of an SQLite file, and brings its schema up to date.
func Open(ctx context.Context, address string) (*Store, error) {
	return openWithSchema(ctx, address, migrations)
}

func openWithSchema(ctx context.Context, address string, schema fs.FS) (*Store, error) {
	open := openSQLite
	if isPostgres(address) {
		open = openPostgres
	}
	s, err := open(ctx, address, schema)
	if err != nil {
		return nil, err
	}
	s.selectPart, err = s.reader.PrepareContext(ctx,
		`SELECT substr(json_gzip, $2, $3), length(json_gzip) FROM scenarios WHERE id = $1`)
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// OpenExisting is [Open], but creates nothing: the database must be one that a server has used.
func OpenExisting(ctx context.Context, address string) (*Store, error) {
	if err := checkExists(ctx, address); err != nil {
		return nil, err
	}
	return Open(ctx, address)
}

func checkExists(ctx context.Context, address string) error {
	open := existingSQLitePool
	if isPostgres(address) {
		open = postgresPool
	}
	db, err := open(address)
	if err != nil {
		return err
	}
	err = db.PingContext(ctx)
	if err == nil {
		err = readUsed(ctx, db)
	}
	if isMissingSQLiteTable(err) || isMissingPostgresTable(err) {
		err = errors.New("the database holds no scenarios of Twinpath; name the server's with --db")
	}
	return errors.Join(err, db.Close())
}

func (s *Store) isSQLite() bool { return s.reader != s.writer }

// Close releases the connections.
func (s *Store) Close() error {
	return errors.Join(s.reader.Close(), s.writer.Close())
}

// Save stores a scenario under a new random id, and returns once it is durable.
// It returns [ErrFull] if all scenarios together would take more than limit bytes,
// or if the disk is full.
func (s *Store) Save(ctx context.Context, preview Preview, jsonGzip []byte, limit int64) (Receipt, error) {
	receipt := Receipt{ID: strings.ToLower(rand.Text()), DeleteToken: rand.Text()}
	size := int64(rowOverhead + len(preview.Title) + len(preview.Description) + len(jsonGzip))
	tries := 0
	err := s.transact(ctx, func(tx *sql.Tx) error {
		tries++
		var used int64
		err := tx.QueryRowContext(ctx, `UPDATE storage SET used = used + $1 RETURNING used`, size).Scan(&used)
		if err != nil {
			return err
		}
		// The first try may have lost only the answer to its commit. The lock on storage has waited for its end.
		if tries > 1 {
			err := findRow(ctx, tx, `SELECT size FROM scenarios WHERE id = $1`, receipt.ID, new(int64))
			if !errors.Is(err, ErrNotFound) {
				return cmp.Or(err, errDoneBefore)
			}
		}
		if used > limit {
			return ErrFull
		}
		_, err = tx.ExecContext(ctx, `
			INSERT INTO scenarios (id, delete_hash, created, title, description, size, json_gzip)
			VALUES ($1, $2, $3, $4, $5, $6, $7)`,
			receipt.ID, hashToken(receipt.DeleteToken), time.Now().Unix(),
			preview.Title, preview.Description, size, jsonGzip)
		return err
	})
	if isSQLiteFull(err) || isPostgresFull(err) {
		err = errors.Join(ErrFull, err)
	}
	if err != nil {
		return Receipt{}, err
	}
	return receipt, nil
}

// JSONGzipPart returns up to length bytes of a scenario as it was saved, and the size of the whole.
func (s *Store) JSONGzipPart(ctx context.Context, id string, offset, length int) (part []byte, size int, err error) {
	if !idPattern.MatchString(id) {
		return nil, 0, ErrNotFound
	}
	err = s.retryIfStale(func() error {
		return s.selectPart.QueryRowContext(ctx, id, offset+1, length).Scan(&part, &size)
	})
	return part, size, orNotFound(err)
}

// Preview returns the preview that a scenario was saved with.
func (s *Store) Preview(ctx context.Context, id string) (Preview, error) {
	const query = `SELECT title, description FROM scenarios WHERE id = $1`
	var p Preview
	err := s.readRow(ctx, query, id, &p.Title, &p.Description)
	return p, err
}

// Authorize returns nil if token is the scenario's delete token, and [ErrWrongToken] if not.
func (s *Store) Authorize(ctx context.Context, id, token string) error {
	var hash []byte
	if err := s.readRow(ctx, `SELECT delete_hash FROM scenarios WHERE id = $1`, id, &hash); err != nil {
		return err
	}
	if subtle.ConstantTimeCompare(hash, hashToken(token)) != 1 {
		return ErrWrongToken
	}
	return nil
}

// Delete removes a scenario and frees its share of the storage limit. Its bytes go with the next [Store.Erase].
func (s *Store) Delete(ctx context.Context, id string) error {
	wasFound := false
	return s.transact(ctx, func(tx *sql.Tx) error {
		var size int64
		err := findRow(ctx, tx, `DELETE FROM scenarios WHERE id = $1 RETURNING size`, id, &size)
		if wasFound && errors.Is(err, ErrNotFound) {
			return errDoneBefore
		}
		if err != nil {
			return err
		}
		wasFound = true
		_, err = tx.ExecContext(ctx, `UPDATE storage SET used = used - $1`, size)
		return err
	})
}

// Ping returns nil if the database answers a query.
func (s *Store) Ping(ctx context.Context) error {
	return s.retryIfStale(func() error { return readUsed(ctx, s.reader) })
}

func readUsed(ctx context.Context, db *sql.DB) error {
	return db.QueryRowContext(ctx, `SELECT used FROM storage`).Scan(new(int64))
}

// A token has 130 random bits, so a fast hash without salt is enough.
func hashToken(token string) []byte {
	hash := sha256.Sum256([]byte(token))
	return hash[:]
}
