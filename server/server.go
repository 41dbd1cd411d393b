// Package server serves Twinpath's editor and keeps the scenarios that people share.
// It never solves: that happens in the browser.
package server

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"
	"golang.org/x/sync/semaphore"

	"github.com/twinpath/twinpath/server/internal/store"
)

const (
	headerTimeout   = 10 * time.Second
	downloadTimeout = 5 * time.Minute // the largest file, on a poor mobile link
	idleTimeout     = 2 * time.Minute
	shutdownTimeout = 20 * time.Second
	maxHeaderBytes  = 64 << 10
)

// A Server answers every route of Twinpath.
type Server struct {
	config     Config
	tileOrigin string // empty if there is no base map
	store      *store.Store
	router     *echo.Echo
	uploads    *uploads
	copies     *sharedCopies
	laterParts *semaphore.Weighted // turns to fetch a part of a scenario other than its first
	eraser     *eraser
}

// Open opens the database, creating or upgrading it if need be, and returns a server for it.
func Open(ctx context.Context, config Config) (*Server, error) {
	if err := config.complete(); err != nil {
		return nil, err
	}
	tileOrigin, err := config.Tiles.complete(config.BaseURL)
	if err != nil {
		return nil, err
	}
	db, err := store.Open(ctx, config.Database)
	if err != nil {
		return nil, fmt.Errorf("cannot open the database: %w", err)
	}
	s := &Server{
		config:     config,
		tileOrigin: tileOrigin,
		store:      db,
		uploads:    newUploads(&config),
		copies:     newSharedCopies(),
		laterParts: semaphore.NewWeighted(partsAtOnce),
		eraser:     newEraser(ctx, db, config.Log),
	}
	s.eraser.erase() // the last run may have ended before it could
	s.router = s.routes()
	if !assetsAreBuilt() {
		config.Log.Warn(notBuilt)
	}
	return s, nil
}

func (s *Server) routes() *echo.Echo {
	e := echo.New()
	e.HTTPErrorHandler = handleError
	e.IPExtractor = s.config.clientAddress
	e.Use(s.logRequest, recoverPanic, secureHeaders)

	read := []string{http.MethodGet, http.MethodHead}
	e.Match(read, "/", s.handleEditor, needAssets)
	e.Match(read, "/s/:id", s.handleShared, needAssets)
	e.Match(read, "/embed/:id", s.handleEmbed, allowFraming, needAssets)
	e.Match(read, "/static/*", handleAsset)
	e.Match(read, "/service-worker.js", handleServiceWorker)
	e.Match(read, "/healthz", s.handleHealth)
	e.Match(read, "/api/scenarios/:id", s.handleLoad, markAnswer)
	e.POST("/api/scenarios", s.handleSave, markAnswer, s.refuseOtherSites(), s.limitSaves())
	e.DELETE("/api/scenarios/:id", s.handleDelete, markAnswer)
	return e
}

// ServeHTTP implements [http.Handler].
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.router.ServeHTTP(w, r)
}

// Serve answers requests until ctx ends, and then finishes those in progress.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	web := &http.Server{
		Handler:           s,
		ReadHeaderTimeout: min(headerTimeout, s.config.RequestTimeout),
		ReadTimeout:       s.config.RequestTimeout,
		WriteTimeout:      s.config.RequestTimeout + downloadTimeout,
		IdleTimeout:       idleTimeout,
		MaxHeaderBytes:    maxHeaderBytes,
		ErrorLog:          slog.NewLogLogger(s.config.Log.Handler(), slog.LevelWarn),
	}
	failed := make(chan error, 1)
	go func() { failed <- web.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}

	s.config.Log.Info("shutting down")
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownTimeout)
	defer cancel()
	err := web.Shutdown(grace)
	if errors.Is(err, context.DeadlineExceeded) {
		s.config.Log.Warn("closing connections that did not finish")
		return web.Close()
	}
	return err
}

// Close closes the database.
func (s *Server) Close() error {
	s.eraser.stop()
	return s.store.Close()
}
