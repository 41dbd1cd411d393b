package main

import (
	"bufio"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

// inFolder moves the test to a new folder that holds these files.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, contents := range files {
		if err := os.WriteFile(name, []byte(contents), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestAFileOverTheLimitIsRefusedUnread(t *testing.T) {
	inFolder(t, map[string]string{"huge.csv": ""})
	if err := os.Truncate("huge.csv", format.MostBytes+1); err != nil {
		t.Fatal(err)
	}
	file, err := os.Open("huge.csv")
	if err != nil {
		t.Fatal(err)
	}
	var messages strings.Builder
	status := run(t.Context(), []string{"solve", "-"}, file, io.Discard, &messages)
	read, _ := file.Seek(0, io.SeekCurrent)
	if err := file.Close(); err != nil {
		t.Fatal(err)
	}
	if status != 1 || read != 0 || !strings.Contains(messages.String(), "larger than the limit of 1024 MiB") {
		t.Errorf("status %d after %d bytes: %s", status, read, &messages)
	}
}

func TestStreamsAreReadUpToTheLimit(t *testing.T) {
	limits := sizeLimits{most: 3000, inMemory: 100, withoutSpool: 3000}
	spools := t.TempDir()
	for _, folder := range []string{spools, filepath.Join(spools, "missing")} {
		t.Setenv("TMPDIR", folder)
		for _, size := range []int{0, 99, 100, 101, 3000, 3001, 9000} {
			text := strings.Repeat("abc", size)[:size]
			data, err := limits.readAll(strings.NewReader(text))
			if (err != nil) != (size > 3000) || err == nil && string(data) != text {
				t.Errorf("%d bytes gave %d: %v", size, len(data), err)
			}
			// Only what went through a file gets a buffer of just its size.
			if size == 3000 && (cap(data) == size) != (folder == spools) {
				t.Errorf("a buffer of %d bytes, with temporary files in %s", cap(data), folder)
			}
		}
	}
	if left, _ := os.ReadDir(spools); len(left) > 0 {
		t.Errorf("%v was left behind", left)
	}
}

func TestWithoutATemporaryFolderALongStreamIsRefusedEarly(t *testing.T) {
	t.Setenv("TMPDIR", filepath.Join(t.TempDir(), "missing"))
	stream := strings.NewReader(strings.Repeat("x", 2000))
	_, err := sizeLimits{most: 3000, inMemory: 100, withoutSpool: 500}.readAll(stream)
	if err == nil || !strings.Contains(err.Error(), "set TMPDIR") || stream.Len() != 2000-501 {
		t.Errorf("with %d bytes unread: %v", stream.Len(), err)
	}
}

func TestAFileIsRefusedIfTheAddressSpaceCannotHoldIt(t *testing.T) {
	inFolder(t, map[string]string{"links.csv": strings.Repeat("x", 2000)})
	for free, fits := range map[int64]bool{heapStep + 1999: false, heapStep + 2000: true, freeAddressSpace(): true} {
		file, err := os.Open("links.csv")
		if err != nil {
			t.Fatal(err)
		}
		_, err = sizeLimits{most: 3000, inMemory: 100, addressSpace: func() int64 { return free }}.readAll(file)
		if err := file.Close(); err != nil {
			t.Fatal(err)
		}
		if (err == nil) != fits || !fits && !strings.Contains(err.Error(), "ulimit -v") {
			t.Errorf("with %d bytes free: %v", free, err)
		}
	}
}

func TestLinesOfAnyLengthAreReadWhole(t *testing.T) {
	limits := sizeLimits{most: 200, inMemory: 50}
	var want []string
	for _, size := range []int{0, 15, 16, 17, 49, 50, 199, 3} {
		want = append(want, strings.Repeat("x", size)+"\n")
	}
	lines := bufio.NewReaderSize(strings.NewReader(strings.Join(want, "")+strings.Repeat("y", 201)), 16)
	var got []string
	line, err := limits.readLine(lines)
	for err == nil {
		got = append(got, string(line))
		line, err = limits.readLine(lines)
	}
	if !slices.Equal(got, want) || errors.Is(err, io.EOF) {
		t.Errorf("read %q, then %v", got, err)
	}
}

func TestTheProjectionBesideAFileIsReadOnce(t *testing.T) {
	inFolder(t, map[string]string{"net.geojson": "", "net.csv": "", "net.prj": "", "more.csv.gz": "", "more.prj": ""})
	files, err := (&console{}).readFiles("net.geojson", []string{"net.csv", "more.csv.gz"})
	var got []string
	for _, file := range files {
		got = append(got, file.Name+map[bool]string{true: " of sites"}[file.Sites])
	}
	want := []string{"net.geojson", "net.csv of sites", "more.csv.gz of sites", "net.prj", "more.prj"}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("read %q: %v", got, err)
	}
}

func TestAMapIsToldFromABatch(t *testing.T) {
	for firstLine, want := range map[string]bool{
		`{"version":1,"nodes":[{"id":"A","data":{"geometry":1}}]}`:    true,
		`{"type":"FeatureCollection","features":[{"geometry":null}]}`: true,
		`nonsense`: true,
		`{"type":"Feature","properties":{"nodes":2},"geometry":null}`:         false,
		"\uFEFF\n" + `{"geometry":{"type":"Point","coordinates":[1,2]}}`:      false,
		"\x1e" + `{"type":"Feature","geometry":{"coordinates":[1,2]},"id":7}`: false,
	} {
		inFolder(t, map[string]string{"lines.JSONL": firstLine + "\n"})
		if isBatch("lines.JSONL") != want {
			t.Errorf("%q is a batch: %v", firstLine, !want)
		}
	}
}
