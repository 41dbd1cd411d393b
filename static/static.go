// Package static holds the files that the browser loads.
package static

import "embed"

// FS holds the icons, the web app manifest, the example scenarios and, under dist/, what `make assets` builds.
//
//go:embed all:dist examples icons twinpath.webmanifest
var FS embed.FS
