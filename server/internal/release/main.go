// Release builds the archives in dist/. Run it from the top of the clone, after the assets are built.
//
//	go run ./server/internal/release VERSION [OS/ARCH ...]
package main

import (
	"archive/tar"
	"archive/zip"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

var (
	programs  = []string{"./solver/cmd/twinpath", "./server/cmd/twinpath-server"}
	platforms = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64"}
)

func main() {
	if len(os.Args) < 2 {
		log.Fatal("usage: release VERSION [OS/ARCH ...]")
	}
	if len(os.Args) > 2 {
		platforms = os.Args[2:]
	}
	for _, platform := range platforms {
		if err := release(cmp.Or(os.Args[1], "unversioned"), platform); err != nil {
			log.Fatalf("%s: %v", platform, err)
		}
	}
}

func goTool(platform string, args ...string) (string, error) {
	system, arch, _ := strings.Cut(platform, "/")
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+arch)
	command.Stderr = os.Stderr
	out, err := command.Output()
	return strings.TrimSpace(string(out)), err
}

func release(version, platform string) (err error) {
	staging, err := os.MkdirTemp("", "twinpath-release")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(staging)) }()
	name := "twinpath-" + version + "-" + strings.ReplaceAll(platform, "/", "-")
	folder := filepath.Join(staging, name)
	linking := "-ldflags=-s -w -X main.version=" + version
	build := []string{"build", "-trimpath", linking, "-o", folder + string(filepath.Separator)}
	if _, err := goTool(platform, append(build, programs...)...); err != nil {
		return err
	}
	if err := addPapers(folder, platform); err != nil {
		return err
	}
	if strings.HasPrefix(platform, "windows") {
		return pack(name+".zip", os.DirFS(staging), writeZip)
	}
	return pack(name+".tar.gz", os.DirFS(staging), writeTar)
}

func addPapers(folder, platform string) error {
	readme, errReadme := os.ReadFile("README.md")
	licence, errLicence := os.ReadFile("LICENSE")
	notices, err := licenceNotices(platform)
	return cmp.Or(errReadme, errLicence, err,
		os.WriteFile(filepath.Join(folder, "README.md"), readme, 0o644),
		os.WriteFile(filepath.Join(folder, "LICENSE"), licence, 0o644),
		os.WriteFile(filepath.Join(folder, "NOTICES.txt"), []byte(notices), 0o644),
		os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs")),
		os.CopyFS(filepath.Join(folder, "examples"), os.DirFS("static/examples")))
}

func pack(name string, files fs.FS, write func(io.Writer, fs.FS) error) error {
	if err := os.MkdirAll("dist", 0o755); err != nil {
		return err
	}
	archive, err := os.Create(filepath.Join("dist", name))
	if err != nil {
		return err
	}
	fmt.Println(archive.Name())
	return errors.Join(write(archive, files), archive.Close())
}

func writeZip(w io.Writer, files fs.FS) error {
	archive := zip.NewWriter(w)
	return errors.Join(archive.AddFS(files), archive.Close())
}

func writeTar(w io.Writer, files fs.FS) error {
	packed := gzip.NewWriter(w)
	archive := tar.NewWriter(packed)
	return errors.Join(archive.AddFS(files), archive.Close(), packed.Close())
}
