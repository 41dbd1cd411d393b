package server

import (
	"context"
	"net/http"
	"strings"
	"time"

	"github.com/labstack/echo/v4"
)

// storeTimeout is how long a request waits for a database that does not answer.
const storeTimeout = 10 * time.Second

func (s *Server) storeContext(c echo.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(c.Request().Context(), min(storeTimeout, s.config.RequestTimeout))
}

type savedLink struct {
	ID          string `json:"id"`
	URL         string `json:"url"`
	DeleteToken string `json:"deleteToken"`
}

func (s *Server) handleSave(c echo.Context) error {
	body, err := s.readBody(c)
	if err != nil {
		return err
	}
	preview, jsonGzip, err := s.prepare(c.Request().Context(), body)
	if err != nil {
		return err
	}
	ctx, cancel := s.storeContext(c)
	defer cancel()
	receipt, err := s.store.Save(ctx, preview, jsonGzip, s.config.MaxStorage)
	if err != nil {
		return storeRefusal(err)
	}
	c.Response().Header().Set(echo.HeaderLocation, "/api/scenarios/"+receipt.ID)
	return c.JSON(http.StatusCreated, savedLink{
		ID:          receipt.ID,
		URL:         s.link(c, receipt.ID),
		DeleteToken: receipt.DeleteToken,
	})
}

func (s *Server) handleLoad(c echo.Context) error {
	ctx, cancel := s.storeContext(c)
	defer cancel()
	body, err := s.store.JSONGzip(ctx, c.Param("id"))
	if err != nil {
		return storeRefusal(err)
	}
	header := c.Response().Header()
	if accepts(c.Request(), "gzip") {
		header.Set(echo.HeaderContentEncoding, "gzip")
	} else {
		body, err = gunzip(body)
		if err != nil {
			return err
		}
	}
	header.Set(echo.HeaderVary, echo.HeaderAcceptEncoding)
	return send(c, http.StatusOK, echo.MIMEApplicationJSON, body)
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
