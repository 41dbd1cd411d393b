package server

import (
	"bytes"
	"net/http"
	"net/url"
	"strings"
	"unicode"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	views "github.com/twinpath/twinpath/templ"
)

func (s *Server) handleEditor(c echo.Context) error {
	return s.renderEditor(c, views.EditorOptions{})
}

func (s *Server) handleShared(c echo.Context) error {
	return s.renderShared(c, views.EditorOptions{SharedID: c.Param("id")})
}

func (s *Server) handleEmbed(c echo.Context) error {
	return s.renderShared(c, views.EditorOptions{SharedID: c.Param("id"), Embed: true})
}

func (s *Server) renderShared(c echo.Context, options views.EditorOptions) error {
	// A link that is copied from a sentence often brings the punctuation after it.
	address := c.Request().URL
	if path := strings.TrimRightFunc(address.Path, isNeverInID); path != address.Path {
		return c.Redirect(http.StatusFound, (&url.URL{Path: path, RawQuery: address.RawQuery}).String())
	}
	ctx, cancel := s.storeContext(c)
	defer cancel()
	preview, err := s.store.Preview(ctx, options.SharedID)
	if err != nil {
		return storeRefusal(err)
	}
	options.Title = preview.Title + " · Twinpath"
	options.Head = views.LinkPreview(preview.Title, preview.Description, s.link(c, options.SharedID))
	return s.renderEditor(c, options)
}

func isNeverInID(r rune) bool {
	return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r)
}

func (s *Server) renderEditor(c echo.Context, options views.EditorOptions) error {
	if s.tileOrigin != "" {
		allowImagesFrom(c, s.tileOrigin)
		options.Tiles = (*views.TileSource)(&s.config.Tiles)
	}
	return render(c, http.StatusOK, views.Editor(options))
}

// link returns the short link of a saved scenario.
func (s *Server) link(c echo.Context, id string) string {
	return s.config.baseURL(c.Request()) + "/s/" + id
}

func render(c echo.Context, status int, page templ.Component) error {
	var html bytes.Buffer
	if err := page.Render(c.Request().Context(), &html); err != nil {
		return err
	}
	// Unlike no-store, this lets a browser keep the open editor for its Back button.
	c.Response().Header().Set(echo.HeaderCacheControl, "private, no-cache")
	return send(c, status, echo.MIMETextHTMLCharsetUTF8, html.Bytes())
}
