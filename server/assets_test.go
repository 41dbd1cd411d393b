package server

import (
	"net/http"
	"strings"
	"testing"
)

// A cache that kept either would hold back an upgrade.
func TestTheWorkerAndTheManifestAreAlwaysRevalidated(t *testing.T) {
	needBuiltAssets(t)
	s := open(t, Config{})
	for path, contentType := range map[string]string{
		"/service-worker.js":           "text/javascript",
		"/static/twinpath.webmanifest": "application/manifest+json",
	} {
		header := ask(s, "GET "+path, "").Header()
		if header.Get("Cache-Control") != "no-cache" || !strings.HasPrefix(header.Get("Content-Type"), contentType) {
			t.Errorf("%s: %v", path, header)
		}
		if w := ask(s, "GET "+path, "", "If-None-Match", header.Get("Etag")); w.Code != http.StatusNotModified {
			t.Errorf("%s, asked again: %d", path, w.Code)
		}
	}
}
