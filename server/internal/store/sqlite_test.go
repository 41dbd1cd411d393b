package store

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/twinpath/twinpath/server/internal/dbtest"
)

func TestSQLiteSyncsEveryCommit(t *testing.T) {
	s := open(t, dbtest.SQLite(t))
	for pragma, want := range map[string]string{"journal_mode": "wal", "synchronous": "2"} {
		var got string
		must(t, s.writer.QueryRowContext(t.Context(), "PRAGMA "+pragma).Scan(&got))
		if got != want {
			t.Errorf("%s is %s, want %s", pragma, got, want)
		}
	}
}

func TestSQLiteFileKeepsSecrets(t *testing.T) {
	path := filepath.Join(t.TempDir(), "odd #1 100%25 é.db")
	s := open(t, path)
	kept, deleted := save(t, s, []byte("kept plan")), save(t, s, []byte("deleted plan"))
	must(t, s.Delete(t.Context(), deleted.ID))
	must(t, s.Close())

	file, err := os.ReadFile(path)
	must(t, err)
	for text, want := range map[string]bool{"kept plan": true, "deleted plan": false, kept.DeleteToken: false} {
		if got := bytes.Contains(file, []byte(text)); got != want {
			t.Errorf("the file holds %q: %v, want %v", text, got, want)
		}
	}
	info, err := os.Stat(path)
	must(t, err)
	if runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("the file's mode is %v", info.Mode())
	}
}

func TestSQLiteOnAFullDisk(t *testing.T) {
	s := open(t, dbtest.SQLite(t))
	before := save(t, s, []byte("before"))
	_, err := s.writer.ExecContext(t.Context(), `PRAGMA max_page_count = 20`)
	must(t, err)

	_, err = s.Save(t.Context(), Preview{}, make([]byte, 1<<20), noLimit)
	wantError(t, err, ErrFull)
	wantBody(t, s, before.ID, []byte("before"))
	wantBody(t, s, save(t, s, []byte("after")).ID, []byte("after"))
}

func TestOtherFilesAreLeftAlone(t *testing.T) {
	path := dbtest.SQLite(t)
	text := strings.Repeat("not a database\n", 100)
	must(t, os.WriteFile(path, []byte(text), 0o600))
	if _, err := Open(t.Context(), path); err == nil {
		t.Error("opened a text file")
	}
	if after, _ := os.ReadFile(path); string(after) != text {
		t.Error("changed a text file")
	}
}

func TestBackupWhileSaving(t *testing.T) {
	path, copyPath := dbtest.SQLite(t), dbtest.SQLite(t)
	s := open(t, path)
	before := save(t, s, []byte("only in the log so far"))

	saving, stop := context.WithCancel(t.Context())
	defer stop()
	var saver errgroup.Group
	saver.Go(func() (err error) {
		for err == nil && saving.Err() == nil {
			_, err = s.Save(t.Context(), Preview{}, []byte("meanwhile"), noLimit)
		}
		return err
	})
	must(t, Backup(t.Context(), path, copyPath))
	stop()
	must(t, saver.Wait())

	restored := open(t, copyPath)
	wantBody(t, restored, before.ID, []byte("only in the log so far"))
	must(t, restored.Authorize(t.Context(), before.ID, before.DeleteToken))
	var drift int
	must(t, restored.reader.QueryRowContext(t.Context(),
		`SELECT used - (SELECT sum(size) FROM scenarios) FROM storage`).Scan(&drift))
	if drift != 0 {
		t.Errorf("the copy caught half a save: its total is off by %d", drift)
	}
}

func TestBackupRefusals(t *testing.T) {
	path, missing := dbtest.SQLite(t), dbtest.SQLite(t)
	open(t, path)
	empty := dbtest.SQLite(t)
	must(t, createPrivate(empty))
	for name, c := range map[string]struct{ from, to string }{
		"an empty file":  {empty, dbtest.SQLite(t)},
		"no database":    {missing, dbtest.SQLite(t)},
		"onto a file":    {path, path},
		"no such folder": {path, filepath.Join(missing, "copy.db")},
	} {
		if err := Backup(t.Context(), c.from, c.to); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
	if _, err := os.Stat(missing); err == nil {
		t.Error("the missing database was created")
	}
}
