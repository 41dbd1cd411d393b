package store

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/sync/errgroup"

	"github.com/twinpath/twinpath/server/internal/dbtest"
)

// countVisits stands for a later release's migration: it changes the table, and every row in it.
const countVisits = `
ALTER TABLE scenarios ADD COLUMN visits BIGINT NOT NULL DEFAULT 0;
UPDATE scenarios SET visits = visits + 1;`

// schemaOf holds the migrations whose names match the pattern.
func schemaOf(t *testing.T, pattern string) fstest.MapFS {
	t.Helper()
	names, err := fs.Glob(migrations, "migrations/"+pattern)
	must(t, err)
	schema := fstest.MapFS{}
	for _, name := range names {
		text, err := migrations.ReadFile(name)
		must(t, err)
		schema[name] = &fstest.MapFile{Data: text}
	}
	return schema
}

// nextSchema is all of today's migrations, and one more.
func nextSchema(t *testing.T, statements string) fs.FS {
	t.Helper()
	schema := schemaOf(t, "*")
	name := fmt.Sprintf("migrations/%05d_next.sql", len(schema)+1)
	schema[name] = &fstest.MapFile{Data: []byte("-- +goose Up" + statements)}
	return schema
}

func openRelease(t *testing.T, address string, schema fs.FS) *Store {
	t.Helper()
	s, err := openWithSchema(t.Context(), address, schema)
	must(t, err)
	t.Cleanup(func() { must(t, s.Close()) })
	return s
}

type storedLink struct {
	Receipt
	preview Preview
	body    []byte
}

func storeLinks(t *testing.T, s *Store) []storedLink {
	t.Helper()
	links := []storedLink{
		{preview: Preview{Title: "Þórshöfn", Description: "3 sites"}, body: []byte("\x1f\x8b\x00\xff")},
		{body: []byte(strings.Repeat("large", 100_000))},
	}
	for i, link := range links {
		var err error
		links[i].Receipt, err = s.Save(t.Context(), link.preview, link.body, noLimit)
		must(t, err)
	}
	return links
}

// wantWhole reads the links and deletes them by their tokens, which must free all the storage.
func wantWhole(t *testing.T, s *Store, links []storedLink) {
	t.Helper()
	for _, link := range links {
		wantBody(t, s, link.ID, link.body)
		if got, err := s.Preview(t.Context(), link.ID); err != nil || got != link.preview {
			t.Errorf("got preview %v, %v; want %v", got, err, link.preview)
		}
		must(t, s.Authorize(t.Context(), link.ID, link.DeleteToken))
		must(t, s.Delete(t.Context(), link.ID))
	}
	if used := number(t, s, `SELECT used FROM storage`); used != 0 {
		t.Errorf("%d bytes count as used", used)
	}
}

func number(t *testing.T, s *Store, query string) (n int) {
	t.Helper()
	must(t, s.reader.QueryRowContext(t.Context(), query).Scan(&n))
	return n
}

func TestLinksOutliveAMigration(t *testing.T) {
	dbtest.Each(t, func(t *testing.T, address string) {
		links := storeLinks(t, openRelease(t, address, schemaOf(t, "00001_*")))

		next := nextSchema(t, countVisits)
		var instances errgroup.Group
		for range 3 {
			instances.Go(func() error {
				s, err := openWithSchema(t.Context(), address, next)
				if err != nil {
					return err
				}
				return s.Close()
			})
		}
		must(t, instances.Wait())

		upgraded := openRelease(t, address, next)
		if rows := number(t, upgraded, `SELECT count(*) FROM scenarios WHERE visits = 1`); rows != len(links) {
			t.Errorf("%d of %d rows were migrated exactly once", rows, len(links))
		}
		wantWhole(t, upgraded, links)
	})
}

func TestARunningInstanceServesThroughAMigration(t *testing.T) {
	dbtest.Each(t, func(t *testing.T, address string) {
		running := open(t, address)
		before := storeLinks(t, running)
		wantBody(t, running, before[0].ID, before[0].body) // prepares its statement on the old table
		upgraded := openRelease(t, address, nextSchema(t, countVisits))
		wantWhole(t, running, slices.Concat(before, storeLinks(t, running), storeLinks(t, upgraded)))
	})
}

func TestAFailedMigrationLeavesTheLinks(t *testing.T) {
	dbtest.Each(t, func(t *testing.T, address string) {
		links := storeLinks(t, open(t, address))
		_, err := openWithSchema(t.Context(), address, nextSchema(t, "\nDELETE FROM scenarios;\nDROP TABLE absent;"))
		if err == nil || !strings.Contains(err.Error(), "absent") {
			t.Fatalf("got %v, want the fault of the migration's last statement", err)
		}
		wantWhole(t, open(t, address), links)
	})
}
