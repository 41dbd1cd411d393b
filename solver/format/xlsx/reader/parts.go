package reader

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"math"
	"net/url"
	"path"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
)

// memoryFor limits the bytes that a file is read into. Real ones need up to 15 times their size. A small
// one could state far more: one cell in the last column takes a whole row.
func memoryFor(file []byte) int { return int(min(max(256<<20, 24*int64(len(file))), math.MaxInt32)) }

// The bytes that are counted for a cell, and for anything else that is kept, such as a row or a style.
const cellBytes, itemBytes = 32, 100

// parts are the files within a workbook.
type parts struct {
	ctx    context.Context
	files  map[string]*zip.File
	memory int // the bytes that are left
}

func openParts(ctx context.Context, data []byte, memory int) (*parts, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, text.Faultf(0, "the workbook cannot be opened (%v)", err)
	}
	p := &parts{ctx: ctx, files: map[string]*zip.File{}, memory: memory}
	for _, file := range archive.File {
		p.files[partName(file.Name)] = file
	}
	return p, nil
}

func partName(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return path.Clean("/" + strings.ToLower(strings.ReplaceAll(name, `\`, "/")))
}

// spend counts bytes against the limit.
func (p *parts) spend(bytes int) error {
	p.memory -= bytes
	if p.memory < 0 {
		return text.Faultf(0, "the workbook has more cells than can be read at once; "+
			"copy the sites and links to a new one, or save them as CSV")
	}
	return nil
}

// scan calls read within the outermost element of a part. The title names the part in a message.
func (p *parts) scan(name, title string, read func(*tree.Scanner)) error {
	if p.files[name] == nil {
		return text.Faultf(0, "the workbook is damaged: %s is missing", title)
	}
	contents, err := p.files[name].Open()
	if err != nil {
		return unreadable(title, err)
	}
	defer contents.Close()
	return p.scanFrom(contents, title, read)
}

func (p *parts) scanFrom(contents io.Reader, title string, read func(*tree.Scanner)) error {
	s := tree.NewScanner(p.ctx, contents)
	for range s.Children() {
		read(s)
	}
	if _, isWorded := errors.AsType[*text.Error](s.Err()); s.Err() == nil || isWorded {
		return s.Err()
	}
	return unreadable(title, s.Err())
}

func unreadable(title string, err error) error {
	return text.Faultf(0, "the workbook is damaged: %s cannot be read (%v)", title, err)
}

// A relation leads from one part to another of some kind, such as "worksheet".
type relation struct{ kind, part string }

// relations are those of one part, by their id.
type relations map[string]relation

func (p *parts) relationsOf(part string) (relations, error) {
	folder, file := path.Split(part)
	list := folder + "_rels/" + file + ".rels"
	found := relations{}
	if p.files[list] == nil {
		return found, nil
	}
	return found, p.scan(list, "its list of parts", func(s *tree.Scanner) {
		for a := range s.Each("Relationship") {
			id, kind, target := a.Get("Id"), a.Get("Type"), a.Get("Target")
			s.Fail(p.spend(itemBytes + len(id) + len(kind) + len(folder) + len(target)))
			if !strings.HasPrefix(target, "/") {
				target = folder + target
			}
			found[id] = relation{path.Base(kind), partName(target)}
		}
	})
}

// partOf returns the part of a kind that there is one of, or else its usual name.
func (r relations) partOf(kind, usual string) (part string) {
	for _, to := range r {
		if to.kind == kind {
			part = max(part, to.part)
		}
	}
	return cmp.Or(part, usual)
}
