package store

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"io"
	"net"
	"sync/atomic"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"

	"github.com/twinpath/twinpath/server/internal/dbtest"
)

// A saboteur breaks connections when they commit.
type saboteur struct {
	breaks     atomic.Int32 // how many are still to break
	deliversIt bool         // the server commits, and only its answer is lost
}

type sabotagedConn struct {
	net.Conn
	*saboteur
}

func (c sabotagedConn) Write(data []byte) (int, error) {
	if !bytes.HasSuffix(data, []byte("commit\x00")) || c.breaks.Load() == 0 {
		return c.Conn.Write(data)
	}
	c.breaks.Add(-1)
	if c.deliversIt {
		_, writeErr := c.Conn.Write(data)
		_, readErr := io.ReadFull(c.Conn, make([]byte, 1))
		if err := errors.Join(writeErr, readErr); err != nil {
			return 0, err
		}
	}
	return len(data), c.Close()
}

// openWatched returns a store that never pings a connection before using it, as if each had just been used.
func openWatched(t *testing.T, address string, s *saboteur) *Store {
	t.Helper()
	config, err := pgx.ParseConfig(address)
	must(t, err)
	config.TLSConfig = nil
	dial := config.DialFunc
	config.DialFunc = func(ctx context.Context, network, address string) (net.Conn, error) {
		conn, err := dial(ctx, network, address)
		return sabotagedConn{conn, s}, err
	}
	never := func(context.Context, stdlib.ShouldPingParams) bool { return false }
	db := stdlib.OpenDB(*config, stdlib.OptionShouldPing(never))
	db.SetMaxIdleConns(postgresConnections)
	t.Cleanup(func() { must(t, db.Close()) })
	return &Store{reader: db, writer: db}
}

func wantRows(t *testing.T, s *Store, want int) {
	t.Helper()
	var rows, drift int
	must(t, s.reader.QueryRowContext(t.Context(),
		`SELECT count(*), (SELECT used FROM storage) - coalesce(sum(size), 0) FROM scenarios`).Scan(&rows, &drift))
	if rows != want || drift != 0 {
		t.Errorf("%d rows, want %d; the total is off by %d", rows, want, drift)
	}
}

func TestABrokenCommitIsTriedOnceMore(t *testing.T) {
	for name, deliversIt := range map[string]bool{"the commit is lost": false, "its answer is lost": true} {
		t.Run(name, func(t *testing.T) {
			address := dbtest.Postgres(t)
			healthy := open(t, address)
			network := &saboteur{deliversIt: deliversIt}
			s := openWatched(t, address, network)
			breaking := func(work func()) {
				network.breaks.Store(1)
				work()
				if network.breaks.Load() != 0 {
					t.Fatal("no connection broke")
				}
			}
			var receipt Receipt
			breaking(func() {
				var err error
				receipt, err = s.Save(t.Context(), Preview{}, []byte("x"), rowOverhead+1) // room for just one
				must(t, err)
			})
			wantRows(t, healthy, 1)
			wantBody(t, healthy, receipt.ID, []byte("x"))
			must(t, healthy.Authorize(t.Context(), receipt.ID, receipt.DeleteToken))

			breaking(func() { must(t, s.Delete(t.Context(), receipt.ID)) })
			wantRows(t, healthy, 0)
		})
	}
}

func TestThereIsNoThirdTry(t *testing.T) {
	address := dbtest.Postgres(t)
	healthy := open(t, address)
	var network saboteur
	network.breaks.Store(3)
	_, err := openWatched(t, address, &network).Save(t.Context(), Preview{}, []byte("x"), noLimit)
	if err == nil || network.breaks.Load() != 1 {
		t.Errorf("after %d tries: %v", 3-network.breaks.Load(), err)
	}
	wantRows(t, healthy, 0)
}

func TestASaveSurvivesTheEndOfEveryConnection(t *testing.T) {
	address := dbtest.Postgres(t)
	healthy := open(t, address)
	s := openWatched(t, address, &saboteur{})
	var conns []*sql.Conn
	for range postgresConnections {
		conn, err := s.writer.Conn(t.Context())
		must(t, err)
		var process int
		must(t, conn.QueryRowContext(t.Context(), `SELECT pg_backend_pid()`).Scan(&process))
		_, err = healthy.writer.ExecContext(t.Context(), `SELECT pg_terminate_backend($1, 10000)`, process)
		must(t, err)
		conns = append(conns, conn)
	}
	for _, conn := range conns {
		must(t, conn.Close())
	}
	if idle := s.writer.Stats().Idle; idle != postgresConnections {
		t.Fatalf("the pool has %d stale connections", idle)
	}
	wantBody(t, healthy, save(t, s, []byte("x")).ID, []byte("x"))
	wantRows(t, healthy, 1)
}
