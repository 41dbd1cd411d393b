package static

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"io/fs"
	"maps"
	"path"
	"strings"
	"sync"
)

const urlPrefix = "/static/"

// URL returns the address of the file with this name in [FS]. The address holds
// a hash of the content, so browsers may keep the file for ever.
// A file that is not there, such as one not built yet, gets a plain address.
func URL(name string) string {
	if url, ok := hashedURLs()[name]; ok {
		return url
	}
	return urlPrefix + name
}

// URLs returns the [URL] of every file, by name. Hidden files and compressed copies are left out.
func URLs() map[string]string {
	return maps.Clone(hashedURLs())
}

var hashedURLs = sync.OnceValue(func() map[string]string {
	urls := map[string]string{}
	err := fs.WalkDir(FS, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasPrefix(entry.Name(), ".") || path.Ext(name) == ".br" {
			return err
		}
		hash, err := hashFile(name)
		ext := path.Ext(name)
		urls[name] = urlPrefix + strings.TrimSuffix(name, ext) + "." + hash + ext
		return err
	})
	if err != nil {
		panic(err) // embedded files are always readable
	}
	return urls
})

func hashFile(name string) (string, error) {
	file, err := FS.Open(name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return hex.EncodeToString(hash.Sum(nil)[:6]), err
}
