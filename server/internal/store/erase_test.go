package store

import (
	"bytes"
	"context"
	"testing"
	"time"

	"github.com/twinpath/twinpath/server/internal/dbtest"
)

func TestDeletedScenariosLeaveTheLogAndTheFreePages(t *testing.T) {
	path := dbtest.SQLite(t)
	server, command := open(t, path), open(t, path)
	kept := save(t, server, []byte("kept"))
	mark := []byte("<a deleted plan>")
	var ids []string
	for size := range 14 { // from part of a page to many pages
		ids = append(ids, save(t, server, bytes.Repeat(mark, 1<<size)).ID)
	}
	for _, id := range ids {
		must(t, command.Delete(t.Context(), id))
	}
	var free int
	must(t, server.reader.QueryRowContext(t.Context(), `PRAGMA freelist_count`).Scan(&free))
	if free == 0 || !bytes.Contains(dbtest.Files(t, path), mark) {
		t.Fatalf("there was nothing to erase, with %d free pages", free)
	}
	must(t, command.Erase(t.Context()))
	if bytes.Contains(dbtest.Files(t, path), mark) {
		t.Error("a deleted plan lingers")
	}
	wantBody(t, server, kept.ID, []byte("kept"))
}

func TestEraseWaitsForAnEarlierReader(t *testing.T) {
	path := dbtest.SQLite(t)
	s := open(t, path)
	plan := []byte("a secret plan")
	saved := save(t, s, plan)
	backup, err := s.reader.BeginTx(t.Context(), nil)
	must(t, err)
	must(t, backup.QueryRowContext(t.Context(), `SELECT used FROM storage`).Scan(new(int)))
	must(t, s.Delete(t.Context(), saved.ID))

	impatient, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	wantError(t, s.Erase(impatient), context.DeadlineExceeded)

	erased := make(chan error)
	go func() { erased <- s.Erase(t.Context()) }()
	save(t, s, []byte("saves go on meanwhile"))
	must(t, backup.Rollback())
	must(t, <-erased)
	if bytes.Contains(dbtest.Files(t, path), plan) {
		t.Error("the plan lingers")
	}
}
