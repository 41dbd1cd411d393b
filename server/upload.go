package server

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"unicode/utf8"

	"github.com/dustin/go-humanize"
	"github.com/labstack/echo/v4"

	"github.com/twinpath/twinpath/server/internal/store"
	"github.com/twinpath/twinpath/solver"
)

// readBody reads a request's body within the limits on size and time.
func (s *Server) readBody(c echo.Context) ([]byte, error) {
	r := c.Request()
	limit := s.config.MaxBody
	tooLarge := func() error {
		return refuse(http.StatusRequestEntityTooLarge,
			fmt.Sprintf("The scenario is larger than the %s that this server takes.", humanize.IBytes(uint64(limit))))
	}
	if r.ContentLength > limit {
		return nil, tooLarge()
	}
	body, err := io.ReadAll(http.MaxBytesReader(c.Response().Writer, r.Body, limit))
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return nil, tooLarge()
	}
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return nil, refuse(http.StatusRequestTimeout,
			fmt.Sprintf("The scenario did not arrive within %v.", s.config.RequestTimeout))
	}
	if err != nil {
		return nil, refuse(http.StatusBadRequest, "The scenario was cut off on its way.")
	}
	return body, nil
}

// prepare validates an uploaded scenario, and returns what the store keeps of it.
func (s *Server) prepare(ctx context.Context, body []byte) (store.Preview, []byte, error) {
	ctx, cancel := context.WithTimeout(ctx, storeTimeout)
	defer cancel()
	size := int64(len(body))
	if err := s.parsing.Acquire(ctx, size); err != nil {
		busy := refuse(http.StatusServiceUnavailable, "The server is busy. Try again in a moment.")
		busy.cause = fmt.Errorf("waiting to parse an upload: %w", err)
		return store.Preview{}, nil, busy
	}
	defer s.parsing.Release(size)

	scenario, _, err := solver.ParseScenario(body)
	if err != nil {
		return store.Preview{}, nil, refuse(http.StatusBadRequest, err.Error())
	}
	// The author's own bytes are kept, unless the parser forgave something that others
	// would not, such as a byte order mark.
	if !utf8.Valid(body) || !json.Valid(body) {
		body, err = scenario.MarshalJSON()
		if err != nil {
			return store.Preview{}, nil, err
		}
	}
	return previewOf(scenario), gzipped(body), nil
}
