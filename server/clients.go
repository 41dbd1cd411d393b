package server

import (
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"
	"golang.org/x/time/rate"
)

// clientAddress reads X-Forwarded-For from its end, for as long as it names trusted proxies.
func (c *Config) clientAddress(r *http.Request) string {
	client, ok := parseHop(r.RemoteAddr)
	if !ok {
		return r.RemoteAddr
	}
	if !c.trusts(client) {
		return client.String()
	}
	hops := strings.Split(strings.Join(r.Header.Values(echo.HeaderXForwardedFor), ","), ",")
	for _, hop := range slices.Backward(hops) {
		earlier, ok := parseHop(hop)
		if !ok || !c.trusts(client) {
			break
		}
		client = earlier
	}
	return client.String()
}

// parseHop reads an address with or without a port, which some proxies add.
func parseHop(hop string) (address netip.Addr, ok bool) {
	hop = strings.TrimSpace(hop)
	if host, _, err := net.SplitHostPort(hop); err == nil {
		hop = host
	}
	address, err := netip.ParseAddr(strings.TrimSuffix(strings.TrimPrefix(hop, "["), "]"))
	return address.Unmap().WithZone(""), err == nil
}

// baseURL returns what the links given in answer to this request start with.
func (c *Config) baseURL(r *http.Request) string {
	if c.BaseURL != "" {
		return c.BaseURL
	}
	peer, _ := parseHop(r.RemoteAddr)
	if r.TLS != nil || r.Header.Get(echo.HeaderXForwardedProto) == "https" && c.trusts(peer) {
		return "https://" + r.Host
	}
	return "http://" + r.Host
}

func (c *Config) trusts(peer netip.Addr) bool {
	return slices.ContainsFunc(c.TrustedProxies, func(proxy netip.Prefix) bool {
		if proxy.Addr().Is4In6() {
			return proxy.Contains(netip.AddrFrom16(peer.As16()))
		}
		return proxy.Contains(peer)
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
