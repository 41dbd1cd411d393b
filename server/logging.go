package server

import (
	"fmt"
	"log/slog"
	"net/http"
	"runtime/debug"
	"time"

	"github.com/labstack/echo/v4"
)

// logRequest logs the route's pattern and never the address, which holds the key to a scenario.
// Nor does it log why a request was refused: that may quote the scenario.
func (s *Server) logRequest(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		start := time.Now()
		err := next(c)
		if err != nil {
			c.Error(err)
		}

		r := c.Request()
		status := c.Response().Status
		level := slog.LevelInfo
		var cause slog.Attr
		switch {
		case r.Context().Err() != nil && status != http.StatusRequestTimeout: // the client left
			level = slog.LevelDebug
		case status >= http.StatusInternalServerError || isStoreFailure(err): // a download may have begun
			level = slog.LevelError
			cause = slog.Any("error", asRefusal(err).cause)
		case status < http.StatusBadRequest && (r.Method == http.MethodGet || r.Method == http.MethodHead):
			level = slog.LevelDebug
		}
		s.config.Log.LogAttrs(r.Context(), level, "request", slog.String("method", r.Method),
			slog.String("route", c.Path()), slog.Int("status", status), slog.Duration("took", time.Since(start)), cause)
		return nil
	}
}

func recoverPanic(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) (err error) {
		defer func() {
			if value := recover(); value != nil {
				err = fmt.Errorf("panic: %v\n%s", value, debug.Stack())
			}
		}()
		return next(c)
	}
}
