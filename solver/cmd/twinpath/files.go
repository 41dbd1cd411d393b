package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/twinpath/twinpath/solver/format"
)

// sizeLimits bound what is read. Tests shrink them.
type sizeLimits struct {
	most int64
	// inMemory is how much of a stream is held before the rest goes to a temporary
	// file. So a stream that proves too long is refused without filling the memory.
	inMemory int64
	// withoutSpool is the longest stream if no temporary file can be made. It takes twice its size to read.
	withoutSpool int64
	// addressSpace, if set, returns how many more bytes the process may map.
	addressSpace func() int64
}

var usualLimits = sizeLimits{
	most: format.MostBytes, inMemory: 64 << 20, withoutSpool: 256 << 20, addressSpace: freeAddressSpace,
}

// heapStep is by how much Go's heap may grow beyond what is asked of it.
const heapStep = 64 << 20

func (l sizeLimits) exceeded() error {
	return fmt.Errorf("the file is larger than the limit of %d MiB", l.most>>20)
}

// readAll reads a regular file into a buffer of its size, and anything else as a stream.
func (l sizeLimits) readAll(r io.Reader) ([]byte, error) {
	file, isFile := r.(*os.File)
	if !isFile {
		return l.readStream(r)
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return l.readStream(r)
	}
	if info.Size() > l.most {
		return nil, l.exceeded()
	}
	// An allocation that fails cannot be recovered from.
	if info.Size() > l.inMemory && l.addressSpace != nil && info.Size()+heapStep > l.addressSpace() {
		return nil, fmt.Errorf("its %d MiB do not fit in the memory that this process may use (ulimit -v)",
			info.Size()>>20)
	}
	data := make([]byte, info.Size())
	n, err := io.ReadFull(file, data)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = nil // standard input may start within its file
	}
	return data[:n], err
}

func (l sizeLimits) readStream(r io.Reader) (_ []byte, err error) {
	r = io.LimitReader(r, l.most+1)
	start, err := io.ReadAll(io.LimitReader(r, l.inMemory))
	if err != nil || int64(len(start)) < l.inMemory {
		return start, err
	}
	whole := io.MultiReader(bytes.NewReader(start), r)
	spool, err := os.CreateTemp("", "twinpath-")
	if err != nil {
		return l.readInMemory(whole)
	}
	// Where an open file can be removed, not even a kill leaves it behind.
	isRemoved := os.Remove(spool.Name()) == nil
	defer func() {
		err = errors.Join(err, spool.Close())
		if !isRemoved {
			err = errors.Join(err, os.Remove(spool.Name()))
		}
	}()
	if _, err := io.Copy(spool, whole); err != nil {
		return nil, err
	}
	if _, err := spool.Seek(0, io.SeekStart); err != nil {
		return nil, err
	}
	return l.readAll(spool)
}

func (l sizeLimits) readInMemory(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, l.withoutSpool+1))
	if int64(len(data)) > l.withoutSpool {
		return nil, fmt.Errorf("more than %d MiB need a temporary file, and none can be made in %s; "+
			"set TMPDIR to a folder that can be written", l.withoutSpool>>20, os.TempDir())
	}
	return data, err
}

// readLine returns the next line, which is valid until the next read. With the last it may return io.EOF.
func (l sizeLimits) readLine(r *bufio.Reader) ([]byte, error) {
	start, err := r.ReadSlice('\n')
	if !errors.Is(err, bufio.ErrBufferFull) {
		return start, err
	}
	return l.readStream(io.MultiReader(bytes.NewReader(bytes.Clone(start)), &restOfLine{from: r}))
}

// A restOfLine reads up to and including the next line break.
type restOfLine struct {
	from  *bufio.Reader
	ended bool
}

func (r *restOfLine) Read(into []byte) (int, error) {
	if r.ended {
		return 0, io.EOF
	}
	if _, err := r.from.Peek(1); err != nil {
		return 0, err
	}
	ahead, _ := r.from.Peek(min(len(into), r.from.Buffered()))
	if at := bytes.IndexByte(ahead, '\n'); at >= 0 {
		into = into[:at+1]
		r.ended = true
	}
	return r.from.Read(into)
}

func open(name string) (io.ReadCloser, error) { return os.Open(name) }

func (c *console) readFile(name string) (format.File, error) {
	file := format.File{Name: "standard input"}
	from := c.in
	if name != "-" {
		opened, err := open(name)
		if err != nil {
			return file, err
		}
		defer opened.Close()
		file.Name, from = name, opened
	}
	var err error
	file.Data, err = usualLimits.readAll(from)
	if err != nil {
		return file, &format.Error{File: file.Name, Cause: err.Error()}
	}
	return file, nil
}

// readFiles reads a network's file, its tables of sites, and the files that belong to them.
func (c *console) readFiles(name string, sites []string) ([]format.File, error) {
	names := slices.Concat([]string{name}, sites)
	for _, name := range slices.Clone(names) {
		for _, sibling := range siblingsOf(name) {
			if !slices.Contains(names, sibling) {
				names = append(names, sibling)
			}
		}
	}
	files := make([]format.File, len(names))
	for i, name := range names {
		file, err := c.readFile(name)
		if err != nil {
			return nil, err
		}
		file.Sites = i > 0 && i <= len(sites)
		files[i] = file
	}
	return files, nil
}

func isRegular(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.Mode().IsRegular()
}
