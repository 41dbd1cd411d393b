package store

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/twinpath/twinpath/server/internal/dbtest"
)

func TestNothingOfADeletedScenarioStaysInTheFiles(t *testing.T) {
	path := dbtest.SQLite(t)
	server, command := open(t, path), open(t, path)
	for _, s := range []*Store{server, command} {
		_, err := s.writer.ExecContext(t.Context(), `PRAGMA synchronous = OFF`) // for speed
		must(t, err)
	}
	// Rows of many sizes, deleted in no order, make SQLite move others from page to page.
	random := rand.New(rand.NewPCG(1, 2))
	mark := func(n int) []byte { return fmt.Appendf(nil, "<plan %d>", n) }
	var ids []string
	for n := range 600 {
		ids = append(ids, save(t, server, bytes.Repeat(mark(n), 3+random.IntN(10<<random.IntN(8)))).ID)
	}
	order := random.Perm(len(ids))
	deleted, kept := order[:500], order[500:]
	for _, n := range deleted {
		must(t, command.Delete(t.Context(), ids[n]))
	}
	if !bytes.Contains(dbtest.Files(t, path), mark(deleted[len(deleted)-1])) {
		t.Fatal("there was nothing to erase")
	}
	must(t, command.Erase(t.Context()))
	files := dbtest.Files(t, path)
	for _, n := range deleted {
		if bytes.Contains(files, mark(n)) {
			t.Errorf("%s lingers", mark(n))
		}
	}
	for _, n := range kept {
		if !bytes.Contains(files, mark(n)) {
			t.Errorf("%s is lost", mark(n))
		}
	}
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
