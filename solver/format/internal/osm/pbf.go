package osm

import (
	"bytes"
	"compress/zlib"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// The fields of BlobHeader, Blob and HeaderBlock, as fileformat.proto and osmformat.proto number them.
const (
	headerType, headerDataSize     = 1, 3
	blobRaw, blobRawSize, blobZlib = 1, 2, 3
	requiredFeatures               = 4
)

// The format's own limits.
const mostHeaderBytes, mostBlockBytes = 64 << 10, 32 << 20

const sizeBytes = 4 // before each header

var otherCompressions = map[protowire.Number]string{4: "LZMA", 5: "bzip2", 6: "LZ4", 7: "Zstandard"}

var (
	errCutShort = errors.New("the file ends within it")
	errSize     = errors.New("it states a wrong size")
)

// IsPBF reports whether a file starts with the header of a block.
func IsPBF(data []byte) bool {
	start := data[:min(len(data), 64)]
	return bytes.HasPrefix(start, []byte{0, 0}) &&
		(bytes.Contains(start, []byte("\n\x09OSMHeader")) || bytes.Contains(start, []byte("\n\x07OSMData")))
}

// PBF reads a file in the binary format. It also returns how many bytes that unpacked to.
func PBF(ctx context.Context, data []byte, options Options) (_ *Extract, unpacked int64, err error) {
	file := &pbfFile{ctx: ctx, data: data, room: options.Room}
	e, err := read(ctx, file, options)
	return e, file.unpacked, err
}

// ErrTooLarge says that a file unpacks to more than its room.
var ErrTooLarge = errors.New("the file unpacks to too much")

type pbfFile struct {
	wire
	ctx            context.Context
	data           []byte
	room, unpacked int64
	nodeBlocks     []int  // where those start that hold nodes
	buffer         []byte // of the block that was last unpacked
}

func (f *pbfFile) eachWay(visit func(*way) error) error {
	for start := 0; start < len(f.data); {
		halt.Check(f.ctx)
		kind, blob, end := f.frameAt(start)
		switch {
		case f.err != nil:
		case kind == "OSMHeader":
			f.checkFeatures(f.unpackWithinRoom(blob))
		case start == 0:
			f.fail(errors.New("the file's header is missing"))
		case kind == "OSMData":
			if hasNodes := f.newBlock(f.unpackWithinRoom(blob)).eachWay(visit); hasNodes {
				f.nodeBlocks = append(f.nodeBlocks, start)
			}
		default: // the format allows other kinds, but no program writes any
			f.fail(errors.New("it is of an unknown kind"))
		}
		if f.err != nil {
			return f.faultAt(start)
		}
		start = end
	}
	return nil
}

func (f *pbfFile) eachNode(visit func(node) error) error {
	for _, start := range f.nodeBlocks {
		halt.Check(f.ctx)
		_, blob, _ := f.frameAt(start)
		f.newBlock(f.unpack(blob)).eachNode(visit)
		if f.err != nil {
			return f.faultAt(start)
		}
	}
	return nil
}

// faultAt puts an error of the encoding in words, and passes others on.
func (f *pbfFile) faultAt(start int) error {
	if _, isWorded := errors.AsType[*text.Error](f.err); isWorded || errors.Is(f.err, ErrTooLarge) {
		return f.err
	}
	return text.Faultf(0, "the file is damaged or cut short (the block at byte %d: %v)", start, f.err)
}

// frameAt returns the kind and the packed contents of the block that starts at a byte.
func (f *pbfFile) frameAt(start int) (kind string, blob []byte, end int) {
	rest := f.data[start:]
	take := func(size, most uint64) (taken []byte) {
		switch {
		case size > most:
			f.fail(errSize)
		case size > uint64(len(rest)):
			f.fail(errCutShort)
		default:
			taken, rest = rest[:size], rest[size:]
		}
		return taken
	}
	var headerSize, blobSize uint64
	if size := take(sizeBytes, sizeBytes); size != nil {
		headerSize = uint64(binary.BigEndian.Uint32(size))
	}
	for number, field := range f.fields(take(headerSize, mostHeaderBytes)) {
		switch number {
		case headerType:
			kind = string(field.bytes)
		case headerDataSize:
			blobSize = field.value
		}
	}
	blob = take(blobSize, mostBlockBytes)
	return kind, blob, len(f.data) - len(rest)
}

func (f *pbfFile) unpackWithinRoom(blob []byte) []byte {
	contents := f.unpack(blob)
	f.unpacked += int64(len(contents))
	if f.unpacked > f.room {
		f.fail(ErrTooLarge)
	}
	return contents
}

func (f *pbfFile) unpack(blob []byte) []byte {
	var packed []byte
	var size uint64
	for number, field := range f.fields(blob) {
		switch number {
		case blobRaw:
			return field.bytes
		case blobRawSize:
			size = field.value
		case blobZlib:
			packed = field.bytes
		}
		if name := otherCompressions[number]; name != "" {
			f.fail(text.Faultf(0, "the file is packed with %s, which Twinpath does not read; "+
				"write it anew with zlib, as “osmium cat” does", name))
		}
	}
	if size > mostBlockBytes {
		f.fail(errSize)
	}
	if f.err == nil {
		f.fail(f.inflate(packed, int(size)))
	}
	return f.buffer
}

// inflate fills the buffer. It reads to the end, where the checksum is.
func (f *pbfFile) inflate(packed []byte, size int) error {
	contents, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return err
	}
	into := bytes.NewBuffer(slices.Grow(f.buffer[:0], size+bytes.MinRead))
	if _, err := into.ReadFrom(io.LimitReader(contents, int64(size)+1)); err != nil {
		return err
	}
	f.buffer = into.Bytes()
	if len(f.buffer) != size {
		return errSize
	}
	return nil
}

func (f *pbfFile) checkFeatures(header []byte) {
	for number, field := range f.fields(header) {
		if number != requiredFeatures {
			continue
		}
		switch feature := string(field.bytes); feature {
		case "OsmSchema-V0.6", "DenseNodes", "LocationsOnWays":
		case "HistoricalInformation":
			f.fail(historyFault(0))
		default:
			f.fail(text.Faultf(0, "the file needs the feature %s, which Twinpath does not have", text.Quote(feature)))
		}
	}
}
