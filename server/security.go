package server

import (
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"
)

// A worker obeys the policy that came with its script, so every response carries one.
const (
	framablePolicy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; " +
		"connect-src 'self'; style-src 'self'; " + imagePolicy + "; base-uri 'none'; form-action 'self'"
	imagePolicy   = "img-src 'self' data: blob:"
	contentPolicy = framablePolicy + "; manifest-src 'self'; frame-ancestors 'none'"
)

func secureHeaders(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		header := c.Response().Header()
		header.Set(echo.HeaderContentSecurityPolicy, contentPolicy)
		header.Set(echo.HeaderXContentTypeOptions, "nosniff")
		header.Set(echo.HeaderXFrameOptions, "DENY")
		header.Set(echo.HeaderReferrerPolicy, "no-referrer") // an address is the key to its scenario
		header.Set(echo.HeaderCacheControl, "no-store")
		if c.Path() != "/" {
			header.Set("X-Robots-Tag", "noindex")
		}
		return next(c)
	}
}

func allowFraming(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		header := c.Response().Header()
		header.Set(echo.HeaderContentSecurityPolicy, framablePolicy)
		header.Del(echo.HeaderXFrameOptions)
		return next(c)
	}
}

// allowImagesFrom lets this response's page show images from one more origin.
func allowImagesFrom(c echo.Context, origin string) {
	header := c.Response().Header()
	policy := header.Get(echo.HeaderContentSecurityPolicy)
	header.Set(echo.HeaderContentSecurityPolicy, strings.Replace(policy, imagePolicy, imagePolicy+" "+origin, 1))
}

// refuseOtherSites keeps pages elsewhere from using their visitors' browsers to fill the store.
// Programs other than browsers send no Origin, and pass.
func (s *Server) refuseOtherSites() echo.MiddlewareFunc {
	protection := http.NewCrossOriginProtection()
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			r := c.Request()
			isOurs := s.config.BaseURL != "" && strings.EqualFold(r.Header.Get(echo.HeaderOrigin), s.config.BaseURL)
			if !isOurs && protection.Check(r) != nil {
				return refuse(http.StatusForbidden,
					"Pages of other sites cannot save here. If this server is behind a proxy, it needs --base-url.")
			}
			return next(c)
		}
	}
}
