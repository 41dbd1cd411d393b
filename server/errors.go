package server

import (
	"errors"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/twinpath/twinpath/server/internal/store"
	views "github.com/twinpath/twinpath/templ"
)

// A refusalError is a failure as its user should see it.
type refusalError struct {
	status  int
	heading string // of the page; the API sends only the message
	message string
	cause   error // for the log only
}

func (r *refusalError) Error() string { return r.message }

func refuse(status int, message string) *refusalError {
	return &refusalError{status: status, heading: http.StatusText(status), message: message}
}

// storeRefusal puts an error of the store into a user's words.
func storeRefusal(err error) *refusalError {
	r := &refusalError{cause: err}
	switch {
	case errors.Is(err, store.ErrNotFound):
		r.status = http.StatusNotFound
		r.heading = "This link leads nowhere"
		r.message = "No scenario has this link. Its maker may have deleted it, or part of the address may be missing."
	case errors.Is(err, store.ErrWrongToken):
		r.status = http.StatusForbidden
		r.message = "This is not the delete token of this scenario."
	case errors.Is(err, store.ErrFull):
		r.status = http.StatusInsufficientStorage
		r.message = "The server's storage is full, so the scenario was not saved."
	default:
		r.status = http.StatusServiceUnavailable
		r.heading = "Shared scenarios are out of reach"
		r.message = "The server cannot use its database just now. Try again in a moment."
	}
	return r
}

func isStoreFailure(err error) bool {
	r, ok := errors.AsType[*refusalError](err)
	return ok && r.status == http.StatusServiceUnavailable
}

func asRefusal(err error) *refusalError {
	if r, ok := errors.AsType[*refusalError](err); ok {
		return r
	}
	r := refuse(http.StatusInternalServerError, "Something went wrong on the server.")
	switch {
	case errors.Is(err, echo.ErrNotFound):
		r = refuse(http.StatusNotFound, "There is nothing at this address.")
		r.heading = "Page not found"
	case errors.Is(err, echo.ErrMethodNotAllowed):
		r = refuse(http.StatusMethodNotAllowed, "This address does not take this method.")
	}
	r.cause = err
	return r
}

// handleError answers programs in JSON, and people with a page.
func handleError(err error, c echo.Context) {
	if c.Response().Committed {
		return
	}
	r := asRefusal(err)
	path := c.Request().URL.Path
	// Writing fails only if the client has left.
	if strings.HasPrefix(path, "/api/") || path == "/healthz" {
		_ = c.JSON(r.status, map[string]string{"error": r.message})
	} else {
		_ = render(c, r.status, views.Problem(r.heading, r.message))
	}
}
