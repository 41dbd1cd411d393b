package format

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"io"

	"github.com/twinpath/twinpath/solver/format/internal/osm"
	"github.com/twinpath/twinpath/solver/format/internal/shapefile"
	"github.com/twinpath/twinpath/solver/format/internal/sqlite"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

const (
	// Real files unpack to at most some 40 times their size. This keeps memory in step with the input.
	mostInflation, smallUnpacked = 200, 16 << 20
	deepestArchive               = 3
)

// An unpacker reads one given file, and the files that are packed in it.
type unpacker struct {
	*reader
	name        string
	limit, room int64 // how much it may unpack to, and how much of that is left

	firstTable int             // the first of the reader's tables that it holds
	members    map[string]bool // the names of those that were read
	leftOut    []string
	references []reference
}

func newUnpacker(r *reader, file File) *unpacker {
	limit := min(max(mostInflation*int64(len(file.Data)), smallUnpacked), MostBytes)
	return &unpacker{
		reader: r, name: file.Name, limit: limit, room: limit, firstTable: len(r.tables), members: map[string]bool{},
	}
}

func (u *unpacker) tooLarge() error {
	return text.Faultf(0, "the file unpacks to more than the limit of %d MiB for its size", u.limit>>20)
}

func damaged(err error) error { return text.Faultf(0, "the file is damaged or cut short (%v)", err) }

// read takes a file that lies within so many archives.
func (u *unpacker) read(file File, depth int) error {
	const tarSignAt = 257
	has := func(at int, sign string) bool {
		return bytes.HasPrefix(file.Data[min(at, len(file.Data)):], []byte(sign))
	}
	contents := func() io.Reader { return bytes.NewReader(file.Data) }
	switch {
	case depth > deepestArchive:
		return text.Faultf(0, "archives lie more than %d deep in each other; unpack them", deepestArchive)
	case has(0, "\xd0\xcf\x11\xe0"):
		return text.Faultf(0,
			"this is an old or password-protected Excel file; save it as xlsx without a password, or as CSV")
	case has(0, "\x1f\x8b"):
		return u.readPacked(file, depth, func() (io.ReadCloser, error) { return gzip.NewReader(contents()) })
	case has(0, "BZh") && has(4, "1AY&SY"):
		unpack := func() (io.ReadCloser, error) { return io.NopCloser(bzip2.NewReader(contents())), nil }
		return u.readPacked(file, depth, unpack)
	case has(0, "PK\x03\x04") || has(0, "PK\x05\x06"):
		return u.readZip(file, depth)
	case has(tarSignAt, "ustar\x00") || has(tarSignAt, "ustar  \x00"):
		return u.readTar(file, depth)
	case osm.IsPBF(file.Data):
		return u.readOSMPBF(file)
	case sqlite.HasSign(file.Data):
		return u.readGeoPackage(file)
	case shapefile.HasSign(file.Data) || file.hasExtension(".shp"):
		return u.readShapefile(file)
	case shapefile.IsTable(file.Data):
		return u.readDBF(file)
	}
	addresses, err := u.readText(file)
	for _, address := range addresses {
		u.references = append(u.references, reference{from: file.Name, address: address})
	}
	return err
}

// An opener starts to unpack a file anew.
type opener func() (io.ReadCloser, error)

func (u *unpacker) readPacked(file File, depth int, open opener) (err error) {
	if holdsOSM(open) {
		return u.readPackedOSM(file, open)
	}
	file.Data, err = u.inflate(open)
	if err != nil {
		return err
	}
	return u.read(file, depth+1)
}

// inflate unpacks twice, first only to count. So it holds nothing
// of a file that is too large, whatever size that states.
func (u *unpacker) inflate(open opener) ([]byte, error) {
	unpackTo := func(w io.Writer) (int64, error) {
		packed, err := open()
		if err != nil {
			return 0, err
		}
		defer packed.Close()
		return io.Copy(halt.Writer(u.ctx, w), io.LimitReader(packed, u.room+1))
	}
	size, err := unpackTo(io.Discard)
	if err != nil {
		return nil, damaged(err)
	} else if size > u.room {
		return nil, u.tooLarge()
	}
	contents := bytes.NewBuffer(make([]byte, 0, size))
	if _, err := unpackTo(contents); err != nil {
		return nil, damaged(err)
	}
	u.room -= size
	return contents.Bytes(), nil
}

func (u *unpacker) readZip(file File, depth int) error {
	archive, err := zip.NewReader(bytes.NewReader(file.Data), int64(len(file.Data)))
	if err != nil {
		return damaged(err)
	}
	stated := int64(0)
	var members []member
	for _, f := range archive.File { // a reader yields no more than this stated size
		if f.UncompressedSize64 > uint64(u.room-stated) {
			return u.tooLarge()
		}
		stated += int64(f.UncompressedSize64)
		members = append(members, member{name: f.Name, open: func() ([]byte, error) { return u.unzip(f) }})
	}
	if isWorkbook(members) {
		u.room -= stated
		return u.readWorkbook(file)
	}
	return u.readMembers(file, members, depth)
}

func (u *unpacker) unzip(f *zip.File) ([]byte, error) {
	const encrypted = 1
	if f.Flags&encrypted != 0 {
		return nil, text.Faultf(0, "the archive has a password; unpack it")
	} else if f.Method != zip.Store && f.Method != zip.Deflate {
		return nil, text.Faultf(0, "the archive is packed by a method that Twinpath does not read; unpack it")
	}
	return u.inflate(f.Open)
}

func (u *unpacker) readTar(file File, depth int) error {
	var members []member
	rest := bytes.NewReader(file.Data)
	for archive := tar.NewReader(rest); ; {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return u.readMembers(file, members, depth)
		} else if err != nil {
			return damaged(err)
		}
		if header.Typeflag != tar.TypeReg {
			continue
		} else if header.Size > int64(rest.Len()) {
			return damaged(io.ErrUnexpectedEOF)
		}
		contents := file.Data[len(file.Data)-rest.Len():][:header.Size]
		members = append(members, member{name: header.Name, open: func() ([]byte, error) { return contents, nil }})
	}
}
