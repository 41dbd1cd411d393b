package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"time"

	"github.com/pressly/goose/v3"
	"modernc.org/sqlite"
	sqlitelib "modernc.org/sqlite/lib"
)

const (
	// FULL syncs the log at every commit. secure_delete overwrites a deleted plan.
	writerOptions = "_txlock=immediate&_journal_mode=WAL&_synchronous=FULL" +
		"&_pragma=fullfsync(1)&_pragma=secure_delete(1)&_pragma=journal_size_limit(16777216)"
	readerOptions = "mode=ro"

	migrationTries = 10
)

func openSQLite(ctx context.Context, path string) (*Store, error) {
	if strings.Contains(path, "://") || strings.Contains(path, "password=") {
		return nil, errors.New("give the path of an SQLite file, or a URL that starts with postgres://")
	}
	if err := createPrivate(path); err != nil && !errors.Is(err, os.ErrExist) {
		return nil, err
	}
	// SQLite takes one writer at a time. A pool of one queues the rest, where its own lock would have them poll.
	writer, err := sqlitePool(path, writerOptions, 1)
	if err != nil {
		return nil, err
	}
	if err := migrateSQLite(ctx, writer); err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, err), writer.Close())
	}
	reader, err := sqlitePool(path, readerOptions, max(4, runtime.GOMAXPROCS(0)))
	if err != nil {
		return nil, errors.Join(err, writer.Close())
	}
	return &Store{reader: reader, writer: writer}, nil
}

// migrateSQLite tries again after a failure: each migration is a transaction, so a
// process that loses a race for one finds it done the next time.
func migrateSQLite(ctx context.Context, db *sql.DB) (err error) {
	for range migrationTries {
		err = migrate(ctx, goose.DialectSQLite3, db)
		if err == nil {
			break
		}
		time.Sleep(50 * time.Millisecond)
	}
	return err
}

var escapeURIPath = strings.NewReplacer("%", "%25", "?", "%3F", "#", "%23", "/", "%2F")

func sqlitePool(path, options string, connections int) (*sql.DB, error) {
	db, err := sql.Open("sqlite", "file:"+escapeURIPath.Replace(path)+"?_busy_timeout=5000&"+options)
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(connections)
	db.SetMaxIdleConns(connections)
	return db, nil
}

// createPrivate makes an empty file that only its owner can read. SQLite gives its logs the same mode.
func createPrivate(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	return file.Close()
}

func isSQLiteFull(err error) bool {
	failure, ok := errors.AsType[*sqlite.Error](err)
	return ok && failure.Code() == sqlitelib.SQLITE_FULL
}
