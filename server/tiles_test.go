package server

import (
	"strings"
	"testing"

	"github.com/twinpath/twinpath/server/internal/dbtest"
)

func TestOnlyTheEditorMayShowTiles(t *testing.T) {
	needBuiltAssets(t)
	const origin = "https://tiles.example.org:8443"
	plain := open(t, Config{})
	tiled := open(t, Config{Tiles: Tiles{URL: origin + "/{z}/{x}/{y}.png?key=k", Credit: "</script> Maps"}})
	plainID, tiledID := save(t, plain, draft).ID, save(t, tiled, draft).ID
	for path, isEditor := range map[string]bool{
		"/": true, "/s/ID": true, "/embed/ID": true,
		"/api/scenarios/ID": false, "/static/dist/go.worker.js": false, "/s/gone": false,
	} {
		without := ask(plain, "GET "+strings.Replace(path, "ID", plainID, 1), "")
		with := ask(tiled, "GET "+strings.Replace(path, "ID", tiledID, 1), "")
		want := without.Header().Get("Content-Security-Policy")
		if !strings.Contains(want, "img-src 'self' data: blob:;") ||
			strings.Contains(without.Body.String(), `id="tiles"`) {
			t.Errorf("%s without tiles: %s", path, want)
		}
		if isEditor {
			want = strings.Replace(want, "blob:;", "blob: "+origin+";", 1)
		}
		if got := with.Header().Get("Content-Security-Policy"); got != want {
			t.Errorf("%s: got %s, want %s", path, got, want)
		}
		if strings.Contains(with.Body.String(), `"credit":"\u003c/script\u003e Maps","maxZoom":19`) != isEditor {
			t.Errorf("%s: %.2000s", path, with.Body)
		}
	}
}

func TestTileSourcesAreCheckedAtStart(t *testing.T) {
	const path = "/{z}/{x}/{y}.png?key=secret"
	from := func(url string) Tiles { return Tiles{URL: url, Credit: "Maps"} }
	for _, c := range []struct {
		tiles   Tiles
		refusal string
	}{
		{from("https://tiles.example.org" + path), ""},
		{from("HTTPS://tiles.example.org/wmts?level={z}&row={y}&column={x}"), ""},
		{from("http://127.0.0.1:8081" + path), ""},
		{Tiles{URL: "https://tiles.example.org" + path, Credit: " "}, "needs --tiles-credit"},
		{Tiles{Credit: "Maps"}, "needs --tiles,"},
		{Tiles{URL: "https://tiles.example.org" + path, Credit: "Maps", MaxZoom: 25}, "from 1 to 24"},
		{from("tiles.example.org" + path), "http:// or https://"},
		{from("ftp://tiles.example.org" + path), "http:// or https://"},
		{from("https://{z}.example.org" + path), "on one host"},
		{from("https://{s}.example.org" + path), "has {s}"},
		{from("https://tiles.example.org/{z}/{x}/{y.png"), "has {,"},
		{from("https://tiles.example.org/{z}/{x}.png"), "needs {y}"},
		{from("https://tiles.example.org/#{z}/{x}/{y}"), "needs {z}"},
		{from("https://me:secret@tiles.example.org" + path), "no user name"},
		{from("https://*.example.org" + path), "name its host"},
		{from("https://tiles.example.org;script-src" + path), "name its host"},
		{from("https://tiles.example.org:99999" + path), "up to 65535"},
		{from("https://[2001:db8::1]" + path), "IPv4"},
		{from("https://" + path), "name its host"},
		{from("http://tiles.example.org" + path), "must start with https://"},
	} {
		config := Config{Database: dbtest.SQLite(t), BaseURL: "https://plans.example.org", Tiles: c.tiles}
		s, err := Open(t.Context(), config)
		if err == nil {
			if err := s.Close(); err != nil || c.refusal != "" {
				t.Errorf("%+v: got %v, want %q", c.tiles, err, c.refusal)
			}
		} else if c.refusal == "" || !strings.Contains(err.Error(), c.refusal) ||
			strings.Contains(err.Error(), "secret") {
			t.Errorf("%+v: got %q, want %q", c.tiles, err, c.refusal)
		}
	}
}
