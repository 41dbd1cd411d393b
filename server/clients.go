package server

import (
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"slices"
	"strconv"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"
	"golang.org/x/time/rate"
)

// clientAddress reads X-Forwarded-For from its end, for as long as it names trusted proxies.
func (c *Config) clientAddress() echo.IPExtractor {
	trust := []echo.TrustOption{echo.TrustLoopback(false), echo.TrustLinkLocal(false), echo.TrustPrivateNet(false)}
	for _, proxy := range c.TrustedProxies {
		trust = append(trust, echo.TrustIPRange(&net.IPNet{
			IP:   proxy.Masked().Addr().AsSlice(),
			Mask: net.CIDRMask(proxy.Bits(), proxy.Addr().BitLen()),
		}))
	}
	return echo.ExtractIPFromXFFHeader(trust...)
}

// baseURL returns what the links given in answer to this request start with.
func (c *Config) baseURL(r *http.Request) string {
	if c.BaseURL != "" {
		return c.BaseURL
	}
	if r.TLS != nil || r.Header.Get(echo.HeaderXForwardedProto) == "https" && c.trusts(r.RemoteAddr) {
		return "https://" + r.Host
	}
	return "http://" + r.Host
}

func (c *Config) trusts(peer string) bool {
	address, err := netip.ParseAddrPort(peer)
	return err == nil && slices.ContainsFunc(c.TrustedProxies, func(proxy netip.Prefix) bool {
		return proxy.Contains(address.Addr().Unmap())
	})
}

// limitSaves gives each client a bucket of SavesPerHour tries, which refills in an hour.
func (s *Server) limitSaves() echo.MiddlewareFunc {
	perHour := s.config.SavesPerHour
	wait := (3600-1)/perHour + 1 // seconds until the next try is free, at most
	return middleware.RateLimiterWithConfig(middleware.RateLimiterConfig{
		Store: middleware.NewRateLimiterMemoryStoreWithConfig(middleware.RateLimiterMemoryStoreConfig{
			Rate:      rate.Limit(float64(perHour) / 3600),
			Burst:     perHour,
			ExpiresIn: time.Hour,
		}),
		IdentifierExtractor: func(c echo.Context) (string, error) { return subscriber(c.RealIP()), nil },
		DenyHandler: func(c echo.Context, _ string, _ error) error {
			c.Response().Header().Set(echo.HeaderRetryAfter, strconv.Itoa(wait))
			return refuse(http.StatusTooManyRequests,
				fmt.Sprintf("Too many links were made from your address. Try again in %d s.", wait))
		},
	})
}

// subscriber names a client. In IPv6 one connection has a whole /64 to choose from.
func subscriber(ip string) string {
	address, err := netip.ParseAddr(ip)
	if err != nil || address.Unmap().Is4() {
		return ip
	}
	return netip.PrefixFrom(address, 64).Masked().String()
}
