package store

import (
	"context"
	"database/sql"
	"errors"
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

func openPostgres(ctx context.Context, url string) (*Store, error) {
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
	if err := migrateAlone(ctx, db); err != nil {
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
func migrateAlone(ctx context.Context, db *sql.DB) error {
	turn, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	_, err = turn.ExecContext(ctx, `SELECT pg_advisory_xact_lock($1)`, int64(migrationLock))
	if err == nil {
		err = migrate(ctx, goose.DialectPostgres, db)
	}
	return errors.Join(err, turn.Rollback())
}

func isPostgresFull(err error) bool {
	const diskFull = "53100"
	failure, ok := errors.AsType[*pgconn.PgError](err)
	return ok && failure.Code == diskFull
}
