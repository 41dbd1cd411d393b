package server

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"net/http"
	"os"
	"runtime"
	"sync"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/labstack/echo/v4"
	"golang.org/x/sync/semaphore"

	"github.com/twinpath/twinpath/solver"
)

const (
	// headBytes is how much of a body waits in memory. The rest waits on disk.
	headBytes = 64 << 10
	// A body is tiny below headBytes, small up to smallBody, and else large.
	// Each class has rooms of its own, so it never queues behind a larger one.
	smallBody = 1 << 20
	// The room for tiny and small bodies in memory, and for small ones on disk.
	tinyRoom, smallRoom, smallDiskRoom = 2 << 20, 3 << 20, 256 << 20
	// arrivalRoom is the memory in which small bodies arrive if there is no temporary folder.
	arrivalRoom = 32 << 20
	// The room for large bodies in memory and on disk, counted in bodies of the largest size.
	bodiesInMemory, bodiesOnDisk = 2, 128
	// turnTimeout lets a slow machine work through a full queue, and leaves time to answer.
	turnTimeout = downloadTimeout - time.Minute
)

// uploads bounds the bodies in hand. A body takes its turn in memory
// only when all of it has arrived, so a slow client does not hold up that queue.
type uploads struct {
	config *Config
	// The rooms, in bytes.
	tiny, small, large   *semaphore.Weighted
	smallDisk, largeDisk *semaphore.Weighted
	arrival              *semaphore.Weighted

	checkingLarge sync.Mutex
}

func newUploads(config *Config) *uploads {
	times := func(bodies int64) int64 { return min(config.MaxBody, math.MaxInt64/bodies) * bodies }
	return &uploads{
		config:    config,
		tiny:      semaphore.NewWeighted(tinyRoom),
		small:     semaphore.NewWeighted(smallRoom),
		large:     semaphore.NewWeighted(times(bodiesInMemory)),
		smallDisk: semaphore.NewWeighted(smallDiskRoom),
		largeDisk: semaphore.NewWeighted(times(bodiesOnDisk)),
		arrival:   semaphore.NewWeighted(arrivalRoom),
	}
}

// take returns a request's body, within the limits on size and time. It counts as in hand until release is called.
func (u *uploads) take(w http.ResponseWriter, r *http.Request) (body []byte, release func(), err error) {
	if r.ContentLength > u.config.MaxBody {
		return nil, nil, u.refusal(w, &http.MaxBytesError{})
	}
	body, release, err = u.receive(r.Context(), http.MaxBytesReader(w, r.Body, u.config.MaxBody), r.ContentLength)
	if err != nil {
		return nil, nil, u.refusal(w, err)
	}
	return body, release, nil
}

// receive reads a body of a stated length, which is negative if it is not known.
func (u *uploads) receive(
	ctx context.Context, client io.Reader, length int64,
) (body []byte, release func(), err error) {
	head, err := io.ReadAll(io.LimitReader(client, headBytes))
	if err != nil {
		return nil, nil, err
	}
	if len(head) < headBytes {
		release, err = u.reserve(ctx, u.tiny, headBytes) // even the smallest needs a compressor
		return head, release, err
	}
	whole := io.MultiReader(bytes.NewReader(head), client)
	file, err := newSpool(u.smallDisk, u.largeDisk)
	if err != nil {
		u.config.Log.Warn("without a temporary folder, a slow upload holds up other large ones", "error", err)
		return u.receiveInMemory(ctx, whole, length)
	}
	defer file.discard()
	if err := copyThroughPool(file, whole); err != nil {
		return nil, nil, err
	}
	if file.size <= smallBody {
		return u.readInTurn(ctx, u.small, file.size, file.contents)
	}
	return u.readInTurn(ctx, u.large, file.size, file.contents)
}

func (u *uploads) receiveInMemory(
	ctx context.Context, client io.Reader, length int64,
) (body []byte, release func(), err error) {
	read := func() ([]byte, error) { return io.ReadAll(client) }
	if length < 0 || length > smallBody {
		return u.readInTurn(ctx, u.large, u.config.MaxBody, read)
	}
	body, leaveArrival, err := u.readInTurn(ctx, u.arrival, length, read)
	if err != nil {
		return nil, nil, err
	}
	defer leaveArrival()
	release, err = u.reserve(ctx, u.small, length)
	return body, release, err
}

func (u *uploads) readInTurn(
	ctx context.Context, room *semaphore.Weighted, size int64, read func() ([]byte, error),
) (body []byte, release func(), err error) {
	release, err = u.reserve(ctx, room, size)
	if err != nil {
		return nil, nil, err
	}
	body, err = read()
	if err != nil {
		release()
		return nil, nil, err
	}
	return body, release, nil
}

func (u *uploads) reserve(ctx context.Context, room *semaphore.Weighted, size int64) (release func(), err error) {
	ctx, cancel := context.WithTimeout(ctx, turnTimeout)
	defer cancel()
	if err := room.Acquire(ctx, size); err != nil {
		return nil, busy(fmt.Errorf("waiting for room for an upload: %w", err))
	}
	return func() { room.Release(size) }, nil
}

// check validates a body. One of a million distinct names takes ten times its size while it is checked,
// so large ones go one at a time, and each leaves no garbage for the next to add to.
func (u *uploads) check(ctx context.Context, body []byte) (solver.Outline, error) {
	if len(body) > smallBody {
		u.checkingLarge.Lock()
		defer u.checkingLarge.Unlock()
		defer runtime.GC()
	}
	return solver.CheckScenario(ctx, body)
}

func busy(cause error) error {
	r := refuse(http.StatusServiceUnavailable, "The server is busy. Try again in a moment.")
	r.cause = cause
	return r
}

// refusal puts the reason why a body was not taken into a user's words.
func (u *uploads) refusal(w http.ResponseWriter, err error) error {
	if _, isBusy := errors.AsType[*refusalError](err); isBusy {
		w.Header().Set(echo.HeaderRetryAfter, "10")
		return err
	}
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return refuse(http.StatusRequestEntityTooLarge, fmt.Sprintf(
			"The scenario is larger than the %s that this server takes.", humanize.IBytes(uint64(u.config.MaxBody))))
	}
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return refuse(http.StatusRequestTimeout,
			fmt.Sprintf("The scenario did not arrive within %v.", u.config.RequestTimeout))
	}
	return refuse(http.StatusBadRequest, "The scenario was cut off on its way.")
}
