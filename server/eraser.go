package server

import (
	"context"
	"log/slog"
	"sync"
	"time"

	"github.com/twinpath/twinpath/server/internal/store"
)

// eraseWait is how long a caller waits for deleted bytes to go, which a backup can delay for minutes.
const eraseWait = 2 * time.Second

// An eraser runs [store.Store.Erase] for as long as that takes, or until the server is closed.
type eraser struct {
	store   *store.Store
	log     *slog.Logger
	ctx     context.Context
	cancel  context.CancelFunc
	running sync.WaitGroup
}

func newEraser(ctx context.Context, db *store.Store, log *slog.Logger) *eraser {
	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	return &eraser{store: db, log: log, ctx: ctx, cancel: cancel}
}

// erase returns when the work is done, or else after eraseWait, and the work goes on.
func (e *eraser) erase() {
	done := make(chan struct{})
	e.running.Go(func() {
		defer close(done)
		if err := e.store.Erase(e.ctx); err != nil {
			e.log.Warn("deleted scenarios may stay in the database's files until the next start", "error", err)
		}
	})
	select {
	case <-done:
	case <-time.After(eraseWait):
	}
}

func (e *eraser) stop() {
	e.cancel()
	e.running.Wait()
}
