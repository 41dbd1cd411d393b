package server

import (
	"net/http"
	"testing"
)

func TestOnlyAnswersAboutScenariosAreMarked(t *testing.T) {
	s := open(t, Config{})
	link := save(t, s, draft)
	path := "/api/scenarios/" + link.ID
	for _, c := range []struct {
		request, body string
		status        int
		mark          string
	}{
		{"POST /api/scenarios", draft, http.StatusCreated, "1"},
		{"POST /api/scenarios", "{", http.StatusBadRequest, "1"},
		{"GET " + path, "", http.StatusOK, "1"},
		{"DELETE /prefix" + path, "", http.StatusNotFound, ""},
		{"DELETE " + path, "", http.StatusNoContent, "1"},
		{"DELETE " + path, "", http.StatusNotFound, "1"},
	} {
		w := ask(s, c.request, c.body, "Authorization", "Bearer "+link.DeleteToken)
		if mark := w.Header().Get("Twinpath-Api"); w.Code != c.status || mark != c.mark {
			t.Errorf("%s: got %d marked %q, want %d marked %q", c.request, w.Code, mark, c.status, c.mark)
		}
	}
}
