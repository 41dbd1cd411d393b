package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"io"
	"io/fs"
	"net"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
)

const (
	postgresConnections = 10
	migrationLock       = 0x7477696e70617468 // "twinpath"
)

func isPostgres(address string) bool {
	return strings.HasPrefix(address, "postgres://") || strings.HasPrefix(address, "postgresql://")
}

func postgresPool(url string) (*sql.DB, error) {
	config, err := pgx.ParseConfig(url)
	if err != nil {
		return nil, err
	}
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = 5 * time.Second
	}
	db := stdlib.OpenDB(*config, stdlib.OptionAfterConnect(insistOnDurability))
	db.SetMaxOpenConns(postgresConnections)
	db.SetMaxIdleConns(postgresConnections)
	return db, nil
}

func openPostgres(ctx context.Context, url string, schema fs.FS) (*Store, error) {
	db, err := postgresPool(url)
	if err != nil {
		return nil, err
	}
	if err := migrateAlone(ctx, db, schema); err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return &Store{reader: db, writer: db}, nil
}

// insistOnDurability overrides a server that acknowledges commits before they are on disk.
func insistOnDurability(ctx context.Context, conn *pgx.Conn) error {
	_, err := conn.Exec(ctx, `
		SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'`)
	return err
}

// migrateAlone makes instances that start together take turns.
// Goose's own lock does not cover the creation of its version table.
func migrateAlone(ctx context.Context, db *sql.DB, schema fs.FS) error {
	turn, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	_, err = turn.ExecContext(ctx, `SELECT pg_advisory_xact_lock($1)`, int64(migrationLock))
	if err == nil {
		err = migrate(ctx, goose.DialectPostgres, db, schema)
	}
	return errors.Join(err, turn.Rollback())
}

// isStale reports whether a connection that once worked has broken.
func isStale(err error) bool {
	if _, neverWorked := errors.AsType[*pgconn.ConnectError](err); neverWorked || pgconn.Timeout(err) {
		return false
	}
	if failure, ok := errors.AsType[*pgconn.PgError](err); ok {
		const connectionClass = "08" // also what a pooler says when it has lost the server
		return failure.SeverityUnlocalized == "FATAL" || strings.HasPrefix(failure.Code, connectionClass)
	}
	_, isNetwork := errors.AsType[*net.OpError](err)
	return isNetwork || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) ||
		errors.Is(err, driver.ErrBadConn) || errors.Is(err, pgconn.ErrConnClosed)
}

func isPostgresFull(err error) bool {
	const diskFull = "53100"
	failure, ok := errors.AsType[*pgconn.PgError](err)
	return ok && failure.Code == diskFull
}

func isMissingPostgresTable(err error) bool {
	const undefinedTable = "42P01"
	failure, ok := errors.AsType[*pgconn.PgError](err)
	return ok && failure.Code == undefinedTable
}
