package server

import (
	"net/http"
	"strings"
	"testing"
)

func TestALinkOpensWithPunctuationAfterIt(t *testing.T) {
	needBuiltAssets(t)
	s := open(t, Config{})
	id := save(t, s, draft).ID
	tails := strings.Fields(". ) / , ] ' ). /). // %29 %3E %22 %2F %20 %E2%80%9D _")
	for _, page := range []string{"/s/" + id, "/embed/" + id} {
		for _, tail := range tails {
			for _, query := range []string{"", "?try"} {
				w := ask(s, "GET "+page+tail+query, "")
				if to := w.Header().Get("Location"); w.Code != http.StatusFound || to != page+query {
					t.Errorf("%s: %d to %q", page+tail+query, w.Code, to)
				}
			}
		}
		if w := ask(s, "GET "+page+"/more", ""); w.Code != http.StatusNotFound {
			t.Errorf("%s/more: %d", page, w.Code)
		}
	}
}
