package store

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// Backup copies the SQLite database at path, which may be in use, to a new file.
// The file appears under its name only once it is complete and on disk.
func Backup(ctx context.Context, path, destination string) (err error) {
	if isPostgres(path) {
		return errors.New("this command copies SQLite files; use pg_dump for PostgreSQL")
	}
	if err := checkExists(ctx, path); err != nil {
		return err
	}
	if _, err := os.Lstat(destination); err == nil {
		return fmt.Errorf("%s already exists", destination)
	}
	db, err := sqlitePool(path, readerOptions, 1)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()

	partial, err := os.CreateTemp(filepath.Dir(destination), filepath.Base(destination)+".partial-*")
	if err != nil {
		return err
	}
	_, err = db.ExecContext(ctx, `VACUUM INTO $1`, partial.Name())
	err = errors.Join(err, partial.Sync(), partial.Close())
	if err != nil {
		return errors.Join(err, os.Remove(partial.Name()))
	}
	return os.Rename(partial.Name(), destination)
}
