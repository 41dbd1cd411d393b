package store

import (
	"bytes"
	"errors"
	"os"
	"strings"
	"sync/atomic"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/twinpath/twinpath/server/internal/dbtest"
)

const noLimit = 1 << 60

func open(t *testing.T, address string) *Store {
	t.Helper()
	s, err := Open(t.Context(), address)
	must(t, err)
	t.Cleanup(func() { must(t, s.Close()) })
	return s
}

func save(t *testing.T, s *Store, body []byte) Receipt {
	t.Helper()
	receipt, err := s.Save(t.Context(), Preview{}, body, noLimit)
	must(t, err)
	return receipt
}

func must(t *testing.T, err error) {
	t.Helper()
	wantError(t, err, nil)
}

func wantError(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Fatalf("got error %v, want %v", got, want)
	}
}

func wantBody(t *testing.T, s *Store, id string, want []byte) {
	t.Helper()
	got, size, err := s.JSONGzipPart(t.Context(), id, 0, len(want)+1)
	must(t, err)
	if !bytes.Equal(got, want) || size != len(want) {
		t.Fatalf("got %q, want %q", got, want)
	}
}

func TestAnotherInstanceReadsWhatWasSaved(t *testing.T) {
	dbtest.Each(t, func(t *testing.T, address string) {
		body := []byte("\x00\xff\\x00'")
		preview := Preview{Title: "'); DROP TABLE scenarios; --", Description: "007"}
		receipt, err := open(t, address).Save(t.Context(), preview, body, noLimit)
		must(t, err)

		other := open(t, address)
		must(t, other.Ping(t.Context()))
		wantBody(t, other, receipt.ID, body)
		if got, err := other.Preview(t.Context(), receipt.ID); err != nil || got != preview {
			t.Errorf("got preview %v, %v; want %v", got, err, preview)
		}
	})
}

func TestUnknownIDs(t *testing.T) {
	dbtest.Each(t, func(t *testing.T, address string) {
		s := open(t, address)
		saved := save(t, s, []byte("x"))
		for _, id := range []string{"", "%", "\x00", "\xff", saved.ID[1:], strings.Repeat("a", 26)} {
			_, _, err := s.JSONGzipPart(t.Context(), id, 0, 1)
			wantError(t, err, ErrNotFound)
			_, err = s.Preview(t.Context(), id)
			wantError(t, err, ErrNotFound)
			wantError(t, s.Authorize(t.Context(), id, saved.DeleteToken), ErrNotFound)
			wantError(t, s.Delete(t.Context(), id), ErrNotFound)
		}
	})
}

func TestTwinsAreDeletedSeparately(t *testing.T) {
	dbtest.Each(t, func(t *testing.T, address string) {
		s := open(t, address)
		body := []byte("the same")
		mine, theirs := save(t, s, body), save(t, s, body)
		wantError(t, s.Authorize(t.Context(), theirs.ID, mine.DeleteToken), ErrWrongToken)
		wantError(t, s.Authorize(t.Context(), theirs.ID, ""), ErrWrongToken)
		must(t, s.Authorize(t.Context(), mine.ID, mine.DeleteToken))
		must(t, s.Delete(t.Context(), mine.ID))

		_, _, err := s.JSONGzipPart(t.Context(), mine.ID, 0, 1)
		wantError(t, err, ErrNotFound)
		wantBody(t, s, theirs.ID, body)
	})
}

func TestInstancesHoldToOneLimit(t *testing.T) {
	const size, room = 1000, 7
	dbtest.Each(t, func(t *testing.T, address string) {
		instances := []*Store{open(t, address), open(t, address)}
		trySave := func(s *Store) (Receipt, error) {
			return s.Save(t.Context(), Preview{}, make([]byte, size), room*(size+rowOverhead))
		}
		var saved atomic.Int32
		var last atomic.Pointer[Receipt]
		var savers errgroup.Group
		for i := range 3 * room {
			savers.Go(func() error {
				receipt, err := trySave(instances[i%2])
				if errors.Is(err, ErrFull) {
					return nil
				}
				saved.Add(1)
				last.Store(&receipt)
				return err
			})
		}
		must(t, savers.Wait())
		if saved.Load() != room {
			t.Fatalf("saved %d, want %d", saved.Load(), room)
		}

		must(t, instances[0].Delete(t.Context(), last.Load().ID))
		_, err := trySave(instances[1])
		must(t, err)
		_, err = trySave(instances[1])
		wantError(t, err, ErrFull)
	})
}

func TestInstancesStartTogether(t *testing.T) {
	dbtest.Each(t, func(t *testing.T, address string) {
		var instances errgroup.Group
		for range 4 {
			instances.Go(func() error {
				s, err := Open(t.Context(), address)
				if err != nil {
					return err
				}
				return s.Close()
			})
		}
		must(t, instances.Wait())

		var rows int
		must(t, open(t, address).reader.QueryRowContext(t.Context(), `SELECT count(*) FROM storage`).Scan(&rows))
		if rows != 1 {
			t.Errorf("the first migration ran %d times", rows)
		}
	})
}

func TestOpenExistingCreatesNothing(t *testing.T) {
	dbtest.Each(t, func(t *testing.T, address string) {
		for range 2 { // the second would find what the first had made
			if _, err := OpenExisting(t.Context(), address); err == nil {
				t.Fatal("opened a database that no server has used")
			}
		}
		if _, err := os.Stat(address); err == nil {
			t.Fatal("the missing file was created")
		}
		saved := save(t, open(t, address), []byte("x"))
		s, err := OpenExisting(t.Context(), address)
		must(t, err)
		wantBody(t, s, saved.ID, []byte("x"))
		must(t, s.Close())
	})
}

func TestADatabaseWithoutTablesIsRefusedInPlainWords(t *testing.T) {
	dbtest.Each(t, func(t *testing.T, address string) {
		if !isPostgres(address) {
			must(t, createPrivate(address))
		}
		const want = "the database holds no scenarios of Twinpath; name the server's with --db"
		if _, err := OpenExisting(t.Context(), address); err == nil || err.Error() != want {
			t.Errorf("got %v", err)
		}
	})
}

func TestNewerSchemaIsRefused(t *testing.T) {
	dbtest.Each(t, func(t *testing.T, address string) {
		_, err := open(t, address).writer.ExecContext(t.Context(),
			`INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, true)`)
		must(t, err)
		if _, err := Open(t.Context(), address); err == nil || !strings.Contains(err.Error(), "upgrade") {
			t.Errorf("got %v, want advice to upgrade", err)
		}
	})
}

func TestPostgresCommitsSynchronously(t *testing.T) {
	s := open(t, dbtest.Postgres(t)+"&synchronous_commit=off")
	var setting string
	must(t, s.writer.QueryRowContext(t.Context(), `SHOW synchronous_commit`).Scan(&setting))
	if setting != "on" {
		t.Errorf("synchronous_commit is %s", setting)
	}
}
