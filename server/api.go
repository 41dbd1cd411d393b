package server

import (
	"bytes"
	"context"
	"net/http"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/twinpath/twinpath/server/internal/store"
)

// storeTimeout is how long a request waits for a database that does not answer.
const storeTimeout = 10 * time.Second

func (s *Server) storeContext(c echo.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(c.Request().Context(), min(storeTimeout, s.config.RequestTimeout))
}

// markAnswer lets a client tell an answer about a scenario from a proxy's page, or from a 404 for a wrong route.
func markAnswer(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		c.Response().Header().Set("Twinpath-Api", "1")
		return next(c)
	}
}

type savedLink struct {
	ID          string `json:"id"`
	URL         string `json:"url"`
	DeleteToken string `json:"deleteToken"`
}

func (s *Server) handleSave(c echo.Context) error {
	body, release, err := s.uploads.take(c.Response().Writer, c.Request())
	if err != nil {
		return err
	}
	receipt, err := func() (store.Receipt, error) {
		defer release() // before the answer, which a client may be slow to read
		return s.save(c, body)
	}()
	if err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderLocation, "/api/scenarios/"+receipt.ID)
	return c.JSON(http.StatusCreated, savedLink{
		ID:          receipt.ID,
		URL:         s.link(c, receipt.ID),
		DeleteToken: receipt.DeleteToken,
	})
}

// save validates a scenario, and stores the author's own bytes.
func (s *Server) save(c echo.Context, body []byte) (store.Receipt, error) {
	outline, err := s.uploads.check(c.Request().Context(), body)
	if err != nil {
		return store.Receipt{}, refuse(http.StatusBadRequest, err.Error())
	}
	jsonGzip := gzipped(bytes.TrimPrefix(body, []byte("\uFEFF"))) // other readers of JSON refuse the mark
	ctx, cancel := s.storeContext(c)
	defer cancel()
	receipt, err := s.store.Save(ctx, previewOf(outline), jsonGzip, s.config.MaxStorage)
	if err != nil {
		return store.Receipt{}, storeRefusal(err)
	}
	return receipt, nil
}

func (s *Server) handleDelete(c echo.Context) error {
	scheme, token, _ := strings.Cut(c.Request().Header.Get(echo.HeaderAuthorization), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		c.Response().Header().Set(echo.HeaderWWWAuthenticate, "Bearer")
		return refuse(http.StatusUnauthorized,
			"Send the delete token in an Authorization header, after the word Bearer.")
	}
	ctx, cancel := s.storeContext(c)
	defer cancel()
	if err := s.store.Authorize(ctx, c.Param("id"), strings.TrimSpace(token)); err != nil {
		return storeRefusal(err)
	}
	if err := s.store.Delete(ctx, c.Param("id")); err != nil {
		return storeRefusal(err)
	}
	s.eraser.erase()
	return c.NoContent(http.StatusNoContent)
}

func (s *Server) handleHealth(c echo.Context) error {
	ctx, cancel := s.storeContext(c)
	defer cancel()
	if err := s.store.Ping(ctx); err != nil {
		return storeRefusal(err)
	}
	return c.JSON(http.StatusOK, map[string]string{"status": "ok"})
}
