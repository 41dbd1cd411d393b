package format

import (
	"bytes"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/crs"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// mostMembers is how many files of one archive are read.
const mostMembers = 1000

// A member is a file in an archive.
type member struct {
	name string
	open func() ([]byte, error)
}

// A reference is the address of a file, as a KML file gives it.
type reference struct{ from, address string }

// Members are told by their extensions, as an archive also holds notes, styles and pictures.
var (
	networkExtensions = strings.Fields(`.kml .kmz .geojson .geojsonl .geojsons .geojsonseq .csv .tsv .xlsx .xlsm
		.graphml .stp .gr .tsp .edgelist .edges .zip .gz .tgz .tar .gpkg .bz2 .osm .pbf .ods .fods`)
	// Other things than networks have these too.
	doubtfulExtensions = append(strings.Fields(`.json .jsonl .ndjson .cyjs .xml .gml .txt .tab .dat`), "")
	pictureExtensions  = strings.Fields(`.png .jpg .jpeg .gif .bmp .ico .svg .xsl .css`)

	noteName = regexp.MustCompile(
		`(?i)read.?me|lies.?mich|lisez.?moi|licen[cs]e|copying|changelog|metadata|^notes?\b`)
	networkField = regexp.MustCompile(`"(nodes|features|geometry|networks|spans|elements)"\s*:\s*[\[{]`)
)

func (m member) extension() string { return strings.ToLower(path.Ext(m.name)) }

// isClutter reports whether nobody would miss the member.
func (m member) isClutter() bool {
	base := path.Base(m.name)
	return strings.HasSuffix(m.name, "/") || strings.Contains(m.name, "__MACOSX") ||
		strings.HasPrefix(base, ".") || strings.HasPrefix(base, "~$") || strings.EqualFold(base, "Thumbs.db") ||
		slices.Contains(pictureExtensions, m.extension())
}

func (u *unpacker) readMembers(archive File, members []member, depth int) error {
	for i := range members {
		name := strings.ReplaceAll(strings.ToValidUTF8(members[i].name, "\uFFFD"), `\`, "/")
		members[i].name = archive.Name + "/" + strings.TrimPrefix(name, "./")
	}
	members = slices.DeleteFunc(members, member.isClutter)
	rejoinOwnKML(members)
	files, err := openShapefiles(members)
	if err != nil {
		return err
	}
	for i, m := range members {
		file, isUsed := files[i], true
		if file.isPart {
			continue
		} else if file.parts == nil {
			file, isUsed, err = u.openMember(m)
		}
		file.Sites, file.Layer = archive.Sites, archive.Layer
		switch {
		case err != nil:
		case !isUsed:
			u.leftOut = append(u.leftOut, text.Quote(strings.TrimPrefix(m.name, u.name+"/")))
		default:
			err = u.readMember(file, depth)
		}
		if err != nil {
			return errorIn(m.name, err)
		}
	}
	if depth > 0 && archive.Name != u.name || len(u.members) > 0 {
		return nil
	} else if len(u.leftOut) == 0 {
		return text.Faultf(0, "this archive holds no file that Twinpath reads")
	}
	return text.Faultf(0, "this archive holds no file that Twinpath reads, only %s", words.List(u.leftOut))
}

func (u *unpacker) openMember(m member) (file File, isUsed bool, err error) {
	isDoubtful := slices.Contains(doubtfulExtensions, m.extension()) && !noteName.MatchString(path.Base(m.name))
	isSystem := m.extension() == ".prj"
	if !isDoubtful && !isSystem && !slices.Contains(networkExtensions, m.extension()) {
		return file, false, nil
	}
	file.Name = m.name
	file.Data, err = m.open()
	switch {
	case isSystem:
		return file, crs.IsDefinition(bytes.TrimPrefix(file.Data, []byte("\uFEFF"))), err
	case isDoubtful:
		return file, seemsNetwork(file.Data), err
	}
	return file, len(bytes.TrimSpace(file.Data)) > 0, err
}

func (u *unpacker) readMember(file File, depth int) error {
	if len(u.members) == mostMembers {
		return text.Faultf(0, "the archive holds more than %s", words.Count(mostMembers, "file"))
	}
	before := u.whole != nil || len(u.tables) > u.firstTable
	if err := u.read(file, depth+1); err != nil {
		return err
	}
	u.members[strings.ToLower(path.Clean(file.Name))] = true
	if before && u.whole != nil {
		return text.Faultf(0, "the archive holds a whole scenario, which cannot be combined with others; unpack it")
	}
	return nil
}

// seemsNetwork judges a member by its contents.
func seemsNetwork(data []byte) bool {
	start, _, err := text.Decode(data[:min(len(data), signBytes)], "")
	switch {
	case err != nil:
		return false
	case jsonSign.Match(start):
		return networkField.Match(data)
	case xmlSign.Match(start):
		return slices.Contains([]string{"kml", "graphml", "network", "osm"}, tree.RootName(start))
	}
	for _, sign := range []*regexp.Regexp{stpSign, tspSign, sndlibSign, gmlSign} {
		if sign.Match(start) {
			return true
		}
	}
	return hasColumns(string(start))
}

// hasColumns tells a table from prose: at some delimiter, nearly all its lines have the same number of cells.
func hasColumns(start string) bool {
	const mostWords = 6
	for _, delimiter := range []string{"\t", ";", ",", "|", " "} {
		lines, withCount := 0, map[int]int{}
		for line := range strings.Lines(start) {
			cells := strings.Count(line, delimiter) + 1
			if delimiter == " " {
				cells = len(strings.Fields(line))
			}
			if strings.TrimSpace(line) != "" && line[0] != '#' {
				lines++
				withCount[cells]++
			}
		}
		for cells, count := range withCount {
			if cells > 1 && count > 1 && 4*count >= 3*lines && (delimiter != " " || cells <= mostWords) {
				return true
			}
		}
	}
	return false
}

// report names what was not read.
func (u *unpacker) report() {
	if u.leftOut != nil {
		u.notice("Left out %s of %s: %s.", words.Count(len(u.leftOut), "file"), u.name, words.List(u.leftOut))
	}
	var missing []string
	for _, r := range u.references {
		if !u.hasRead(r) {
			missing = append(missing, text.Quote(r.address))
		}
	}
	if missing != nil {
		u.notice("The file refers to other KML files, which were not fetched: %s.", words.List(missing))
	}
}

func (u *unpacker) hasRead(r reference) bool {
	address := strings.ReplaceAll(r.address, `\`, "/")
	unescaped, _ := url.PathUnescape(address)
	for _, folder := range []string{path.Dir(r.from), u.name} {
		for _, name := range []string{address, unescaped} {
			if u.members[strings.ToLower(path.Join(folder, name))] {
				return true
			}
		}
	}
	return false
}
