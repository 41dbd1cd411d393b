# Needs Go, Node and make. `make help` lists the targets.

PREFIX        ?= $(if $(filter 0,$(shell id -u)),/usr/local,$(HOME)/.local)
VERSION       ?= $(shell git describe --tags --always --dirty 2>/dev/null)
GOLANGCI_LINT ?= bin/golangci-lint-$(GOLANGCI_LINT_VERSION)

GOLANGCI_LINT_VERSION := v2.15.0

PROGRAMS     := ./solver/cmd/twinpath ./server/cmd/twinpath-server
WASM         := GOOS=js GOARCH=wasm
NODE_MODULES := web/node_modules/.package-lock.json

PROTOCOL       := web/src/worker/protocol.ts
PRINT_PROTOCOL := go run ./wasm/internal/typescript
SHRINK         := bin/tools/shrink

# Some targets rewrite the assets that others embed; Go and esbuild use every core anyway.
.NOTPARALLEL:
.DEFAULT_GOAL := build
.PHONY: help run build assets shrink wasm bundle generate install dist clean chromium \
	test test-go test-wasm test-web test-browser test-install \
	lint lint-go lint-web lint-templ lint-protocol bench bench-go bench-growth bench-wasm bench-browser bench-server

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-14s %s\n", $$1, $$2 }' Makefile

run: build ## build, then serve the editor; flags go in ARGS
	bin/twinpath-server $(ARGS)

build: assets ## bin/twinpath and bin/twinpath-server
	CGO_ENABLED=0 go build -trimpath -ldflags='-X main.version=$(VERSION)' -o bin/ $(PROGRAMS)

assets: wasm bundle ## the browser's files, in static/dist

shrink:
	go build -trimpath -buildvcs=false -o $(SHRINK) ./wasm/internal/shrink

# wasm/ becomes solver.wasm, and each main package below it a module named after its folder.
# Without version stamps a module keeps its hash, and its place in caches, until its code changes.
wasm: shrink
	@set -e; mains=$$($(WASM) go list -f '{{if eq .Name "main"}}{{.ImportPath}}{{end}}' ./wasm/...); \
	for main in $$mains; do \
		name=$${main##*/}; [ $$name != wasm ] || name=solver; \
		echo "go build static/dist/$$name.wasm"; \
		$(WASM) go build -trimpath -buildvcs=false -ldflags='-s -w' -o bin/linked/$$name.wasm $$main; \
		$(SHRINK) bin/linked/$$name.wasm static/dist/$$name.wasm; \
	done

bundle: wasm $(NODE_MODULES)
	cd web && npm run --silent build

$(NODE_MODULES): web/package.json web/package-lock.json
	cd web && npm ci --ignore-scripts --no-audit --no-fund

generate: ## regenerate code after editing a .templ file, or a type that the worker sends
	go tool templ generate -path templ
	protocol=$$($(PRINT_PROTOCOL)) && printf '%s\n' "$$protocol" > $(PROTOCOL)

install: build ## copy both programs to PREFIX/bin
	install -d '$(DESTDIR)$(PREFIX)/bin'
	install bin/twinpath bin/twinpath-server '$(DESTDIR)$(PREFIX)/bin'

dist: assets ## release archives in dist/; PLATFORMS="linux/amd64 ..." narrows them
	go run ./server/internal/release '$(VERSION)' $(PLATFORMS)

clean: ## remove everything built
	rm -rf bin dist static/dist/* web/test-results

test: lint test-go test-wasm test-web test-browser ## lint, then every test below but test-install
	@[ -n "$$TWINPATH_TEST_POSTGRES" ] || \
		echo 'The PostgreSQL tests were SKIPPED. To include them: .ci/with-postgres make test-go'
	@command -v ogr2ogr >/dev/null || \
		echo 'The GDAL tests were SKIPPED. To include them, install ogr2ogr (Debian: apt-get install gdal-bin).'
	@command -v soffice >/dev/null || \
		echo 'The LibreOffice tests were SKIPPED. To include them, install soffice (Debian: apt-get install libreoffice-calc).'
	@command -v osmium >/dev/null || \
		echo 'The Osmium tests were SKIPPED. To include them, install osmium (Debian: apt-get install osmium-tool).'
	@command -v pdftotext >/dev/null || \
		echo 'The test of page breaks was SKIPPED. To include it, install pdftotext (Debian: apt-get install poppler-utils).'
	@command -v firefox-esr >/dev/null || \
		echo 'The Firefox tests were SKIPPED. To include them, install firefox-esr.'
	@command -v WebKitWebDriver >/dev/null && command -v xvfb-run >/dev/null || \
		echo 'The WebKit tests were SKIPPED. To include them, install webkit2gtk-driver, xvfb and xauth.'
	@python3 -c 'import networkx' 2>/dev/null || /usr/bin/python3 -c 'import networkx' 2>/dev/null || \
		echo 'The test of docs/python.md was SKIPPED. To include it, install NetworkX (Debian: python3-networkx).'

test-go: assets ## Go tests; with GDAL, LibreOffice and Osmium if installed, and on PostgreSQL if TWINPATH_TEST_POSTGRES holds its URL
	CGO_ENABLED=0 go test -trimpath ./...

WASM_TEST = $(WASM) go test -trimpath -exec="'$(CURDIR)/wasm/internal/shrink/run' '$(CURDIR)/$(SHRINK)'" \
	$$($(WASM) go list ./solver/... ./wasm/... | grep -v /cmd/)

test-wasm: shrink ## the solver's tests as WebAssembly, under Node
	$(WASM_TEST)

test-web: $(NODE_MODULES) ## the editor's unit tests, under Node
	cd web && npm run --silent unit

test-browser: build chromium ## the browser tests, in Chromium; the main job also in Firefox and WebKit if installed
	cd web && npm test

test-install: $(NODE_MODULES) chromium ## try an unpacked archive, and an install from a clone of HEAD
	.ci/test-install

chromium: $(NODE_MODULES)
	@[ -n "$$CHROMIUM" ] || command -v chromium >/dev/null || (cd web && npx playwright install chromium) || { \
		echo 'Could not download Chromium. Install it (Debian: apt-get install chromium), or set CHROMIUM to its path.'; \
		exit 1; }

lint: lint-templ lint-protocol lint-go lint-web ## golangci-lint, Biome, tsc, and that generated code is current

lint-go: $(GOLANGCI_LINT)
	$(GOLANGCI_LINT) run ./...
	$(WASM) $(GOLANGCI_LINT) run ./solver/... ./wasm/...

lint-web: $(NODE_MODULES)
	cd web && npm run --silent lint && npm run --silent types

lint-templ:
	@go tool templ generate -path templ -check || { echo 'Run `make generate`.'; exit 1; }

lint-protocol:
	@$(PRINT_PROTOCOL) | diff -u $(PROTOCOL) - || { echo 'Run `make generate`.'; exit 1; }

bin/golangci-lint-$(GOLANGCI_LINT_VERSION):
	GOBIN='$(CURDIR)/bin' go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)
	mv bin/golangci-lint $@

bench: bench-go bench-growth bench-wasm bench-browser bench-server ## every benchmark below

BENCH ?= .

bench-go: ## the solver; BENCH=regexp picks some
	go test -trimpath -p 1 ./solver/... -run '^$$' -bench '$(BENCH)' -skip Growth -benchmem -timeout 0

bench-growth: ## fail if ten times the size takes over 15 times as long; BENCH=read/csv picks some
	CGO_ENABLED=0 go test -trimpath ./solver/cmd/twinpath/growth -run '^$$' -bench 'Growth/$(BENCH)' -benchtime 1x -timeout 0

bench-wasm: shrink ## the solver as WebAssembly, under Node
	$(WASM_TEST) -p 1 -run '^$$' -bench '$(BENCH)' -benchmem -timeout 0

bench-browser: build chromium ## the editor in Chromium
	cd web && npm run bench

bench-server: assets ## the server under load
	CGO_ENABLED=0 go test -trimpath -p 1 ./server/... -run '^$$' -bench '$(BENCH)' -benchtime 1x
