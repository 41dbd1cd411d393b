package server

import (
	"cmp"
	"io/fs"
	"net/http"
	"path"
	"sync"
	"sync/atomic"

	"github.com/labstack/echo/v4"

	"github.com/twinpath/twinpath/static"
)

// The system's own table is not asked: on Windows it may call a script plain text.
var contentTypes = map[string]string{
	".css":  "text/css; charset=utf-8",
	".csv":  "text/csv; charset=utf-8",
	".js":   "text/javascript; charset=utf-8",
	".json": "application/json",
	".map":  "application/json",
	".png":  "image/png",
	".svg":  "image/svg+xml",
	".txt":  "text/plain; charset=utf-8",
	".wasm": "application/wasm",

	".webmanifest": "application/manifest+json",
}

// An asset is an embedded file, compressed once when it is first asked for.
type asset struct {
	hashedURL   string
	plain, gzip func() []byte
	startBrotli func()
	brotli      atomic.Pointer[[]byte] // nil until ready: it takes seconds, and gzip serves meanwhile
}

// assets holds every file under its hashed address, and under its plain one for
// files that name each other.
var assets = sync.OnceValue(func() map[string]*asset {
	byPath := map[string]*asset{}
	for name, url := range static.URLs() {
		a := &asset{hashedURL: url}
		a.plain = sync.OnceValue(func() []byte {
			data, _ := fs.ReadFile(static.FS, name) // it was just listed
			return data
		})
		a.gzip = sync.OnceValue(func() []byte { return gzipped(a.plain()) })
		a.startBrotli = sync.OnceFunc(func() {
			go func() { a.brotli.Store(new(brotlied(a.plain()))) }()
		})
		if packed, err := fs.ReadFile(static.FS, name+".br"); err == nil {
			a.brotli.Store(&packed)
		}
		byPath[url], byPath["/static/"+name] = a, a
	}
	return byPath
})

func handleAsset(c echo.Context) error {
	return sendAsset(c, c.Request().URL.Path)
}

// handleServiceWorker serves that script at the root, as a worker answers only for addresses below its own.
func handleServiceWorker(c echo.Context) error {
	return sendAsset(c, "/static/dist/service.worker.js")
}

func sendAsset(c echo.Context, url string) error {
	r := c.Request()
	header := c.Response().Header()
	a, ok := assets()[url]
	if !ok {
		return echo.ErrNotFound
	}
	tag := `W/"` + path.Base(a.hashedURL) + `"`
	header.Set("Etag", tag)
	header.Set(echo.HeaderVary, echo.HeaderAcceptEncoding)
	header.Set(echo.HeaderCacheControl, "no-cache")
	if url == a.hashedURL {
		header.Set(echo.HeaderCacheControl, "public, max-age=31536000, immutable")
	}
	if r.Header.Get("If-None-Match") == tag {
		return c.NoContent(http.StatusNotModified)
	}
	coding, body := a.encodedFor(r)
	if coding != "" {
		header.Set(echo.HeaderContentEncoding, coding)
	}
	return send(c, http.StatusOK, cmp.Or(contentTypes[path.Ext(url)], echo.MIMEOctetStream), body)
}

func (a *asset) encodedFor(r *http.Request) (coding string, body []byte) {
	if accepts(r, "br") {
		if ready := a.brotli.Load(); ready != nil {
			return "br", *ready
		}
		defer a.startBrotli()
	}
	if accepts(r, "gzip") {
		return "gzip", a.gzip()
	}
	return "", a.plain()
}

const notBuilt = "This server was built without the editor's files. " +
	"Run `make build` in a clone of Twinpath, which needs Go, Node and make, and start bin/twinpath-server."

func assetsAreBuilt() bool {
	return assets()["/static/dist/solver.wasm"] != nil && assets()["/static/dist/main.js"] != nil
}

func needAssets(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		if !assetsAreBuilt() {
			return &refusalError{
				status:  http.StatusServiceUnavailable,
				heading: "The editor is not built",
				message: notBuilt,
			}
		}
		return next(c)
	}
}
