package server

import (
	"compress/gzip"
	"encoding/binary"
	"io"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"
)

const (
	// smallestPart is how much of a stored scenario a download holds at a time. Most scenarios are one part.
	smallestPart = 256 << 10
	// mostParts keeps the work linear under any limit on size: SQLite reads a whole value to give a part of it.
	mostParts = 32
	// partsAtOnce is below the size of the store's pools, so large downloads leave connections to the rest.
	partsAtOnce = 2
)

func (s *Server) handleLoad(c echo.Context) error {
	stored := &download{server: s, request: c}
	defer stored.close()
	if err := stored.fetchPart(); err != nil {
		return err
	}
	var body io.Reader = stored
	length := int64(stored.size)
	header := c.Response().Header()
	if accepts(c.Request(), "gzip") {
		header.Set(echo.HeaderContentEncoding, "gzip")
	} else {
		var err error
		length, err = stored.unpackedSize()
		if err != nil {
			return err
		}
		unpacked := gzipReaders.Get().(*gzip.Reader)
		defer gzipReaders.Put(unpacked)
		if err := unpacked.Reset(stored); err != nil {
			return err
		}
		body = unpacked
	}
	header.Set(echo.HeaderVary, echo.HeaderAcceptEncoding)
	header.Set(echo.HeaderContentType, echo.MIMEApplicationJSON)
	// By the length a client knows that it was cut off, as when the scenario is deleted on its way.
	header.Set(echo.HeaderContentLength, strconv.FormatInt(length, 10))
	c.Response().WriteHeader(http.StatusOK)
	if c.Request().Method == http.MethodHead {
		return nil
	}
	return copyThroughPool(c.Response(), body)
}

// A download reads the first part of a stored scenario, and the rest from a shared copy, or else part
// by part. So a slow client holds neither a whole scenario of its own nor a connection to the database.
type download struct {
	server  *Server
	request echo.Context
	size    int    // of the whole, compressed
	fetched int    // where the next part begins
	unread  []byte // of the last part
	shared  *sharedCopy
}

func (d *download) Read(into []byte) (int, error) {
	if len(d.unread) == 0 {
		if d.fetched >= d.size {
			return 0, io.EOF
		}
		if err := d.fetchMore(); err != nil {
			return 0, err
		}
	}
	n := copy(into, d.unread)
	d.unread = d.unread[n:]
	return n, nil
}

func (d *download) fetchMore() (err error) {
	rest := d.size - d.fetched
	if d.fetched == smallestPart {
		d.shared = d.server.copies.join(d.request.Param("id"), rest)
	}
	if d.shared == nil {
		return d.fetchPart()
	}
	d.unread, err = d.shared.contents(func() ([]byte, error) { return d.query(d.fetched, rest) })
	d.fetched += len(d.unread)
	return err
}

func (d *download) close() {
	if d.shared != nil {
		d.server.copies.leave(d.request.Param("id"))
	}
}

func (d *download) fetchPart() (err error) {
	d.unread, err = d.query(d.fetched, max(smallestPart, d.size/mostParts))
	d.fetched += len(d.unread)
	return err
}

// unpackedSize reads the last field of the gzip format. It is called before the first Read.
func (d *download) unpackedSize() (size int64, err error) {
	const width = 4
	tail := d.unread
	if d.fetched < d.size {
		tail, err = d.query(d.size-width, width)
	}
	if err != nil {
		return 0, err
	}
	if len(tail) < width {
		return 0, gzip.ErrHeader
	}
	return int64(binary.LittleEndian.Uint32(tail[len(tail)-width:])), nil
}

func (d *download) query(offset, length int) ([]byte, error) {
	// Waiting for a turn is no sign of a broken database, so it does not count against the time for a query.
	if offset > 0 {
		if err := d.server.laterParts.Acquire(d.request.Request().Context(), 1); err != nil {
			return nil, err
		}
		defer d.server.laterParts.Release(1)
	}
	ctx, cancel := d.server.storeContext(d.request)
	defer cancel()
	part, size, err := d.server.store.JSONGzipPart(ctx, d.request.Param("id"), offset, length)
	if err != nil {
		return nil, storeRefusal(err)
	}
	d.size = size
	return part, nil
}
