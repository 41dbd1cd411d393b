package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"time"

	"github.com/pressly/goose/v3"
	"golang.org/x/sync/semaphore"
	"modernc.org/sqlite"
	sqlitelib "modernc.org/sqlite/lib"
)

const (
	// FULL syncs the log at every commit. secure_delete overwrites a deleted plan.
	writerOptions = "_txlock=immediate&_journal_mode=WAL&_synchronous=FULL" +
		"&_pragma=fullfsync(1)&_pragma=secure_delete(1)&_pragma=journal_size_limit(16777216)"
	readerOptions = "mode=ro"

	lockWaitMs     = "5000"
	migrationTries = 10
)

func openSQLite(ctx context.Context, path string, schema fs.FS) (*Store, error) {
	if err := checkIsPath(path); err != nil {
		return nil, err
	}
	if err := createPrivate(path); err != nil && !errors.Is(err, os.ErrExist) {
		return nil, err
	}
	// SQLite takes one writer at a time. A pool of one queues the rest, where its own lock would have them poll.
	writer, err := sqlitePool(path, writerOptions, 1)
	if err != nil {
		return nil, err
	}
	if err := migrateSQLite(ctx, writer, schema); err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, err), writer.Close())
	}
	reader, err := sqlitePool(path, readerOptions, max(4, runtime.GOMAXPROCS(0)))
	if err != nil {
		return nil, errors.Join(err, writer.Close())
	}
	return &Store{reader: reader, writer: writer, erasing: semaphore.NewWeighted(1)}, nil
}

// checkIsPath keeps a mistyped URL, and its password, out of the file system and of messages.
func checkIsPath(path string) error {
	if strings.Contains(path, "://") || strings.Contains(path, "password=") {
		return errors.New("give the path of an SQLite file, or a URL that starts with postgres://")
	}
	return nil
}

// existingSQLitePool opens a file only to read it.
func existingSQLitePool(path string) (*sql.DB, error) {
	if err := checkIsPath(path); err != nil {
		return nil, err
	}
	if _, err := os.Stat(path); errors.Is(err, os.ErrNotExist) {
		return nil, fmt.Errorf("there is no database at %s; name it with --db", path)
	}
	return sqlitePool(path, readerOptions, 1)
}

// migrateSQLite tries again after a failure: each migration is a transaction, so a
// process that loses a race for one finds it done the next time.
func migrateSQLite(ctx context.Context, db *sql.DB, schema fs.FS) (err error) {
	for range migrationTries {
		err = migrate(ctx, goose.DialectSQLite3, db, schema)
		if err == nil {
			break
		}
		time.Sleep(50 * time.Millisecond)
	}
	return err
}

var escapeURIPath = strings.NewReplacer("%", "%25", "?", "%3F", "#", "%23", "/", "%2F")

func sqlitePool(path, options string, connections int) (*sql.DB, error) {
	db, err := sql.Open("sqlite", "file:"+escapeURIPath.Replace(path)+"?_busy_timeout="+lockWaitMs+"&"+options)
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

// isMissingSQLiteTable goes by the text, as SQLite has no code for it.
func isMissingSQLiteTable(err error) bool {
	failure, ok := errors.AsType[*sqlite.Error](err)
	return ok && strings.Contains(failure.Error(), "no such table")
}
