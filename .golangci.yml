version: "2"

run:
  allow-parallel-runners: true

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable:
    - bidichk
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - gocheckcompilerdirectives
    - gocognit
    - gocritic
    - intrange
    - lll
    - makezero
    - misspell
    - modernize
    - nilerr
    - nolintlint
    - revive
    - rowserrcheck
    - sloglint
    - sqlclosecheck
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign

  settings:
    errcheck:
      exclude-functions:
        # Messages for people: there is nowhere left to report that printing failed.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
        # Closing what was only read.
        - (io.ReadCloser).Close
        - (io/fs.File).Close
    gocognit:
      min-complexity: 30
    gocritic:
      enabled-checks: [initClause, ruleguard]
      settings:
        ruleguard:
          rules: ${base-path}/server/internal/lint/rules.go
          failOn: all
    lll:
      line-length: 120
      tab-width: 4
    nolintlint:
      require-explanation: true
      require-specific: true
    depguard:
      rules:
        solver:
          files: ["${base-path}/solver/**"]
          deny:
            - { pkg: net/http, desc: the solver knows nothing of HTTP }
            - { pkg: github.com/labstack, desc: the solver knows nothing of HTTP }
            - { pkg: syscall/js, desc: only wasm/ talks to the browser }
            - { pkg: github.com/hack-pad/safejs, desc: only wasm/ talks to the browser }
            - { pkg: C$, desc: the solver is pure Go }
            - { pkg: github.com/twinpath/twinpath/server, desc: the solver stands alone }
            - { pkg: github.com/twinpath/twinpath/wasm, desc: the solver stands alone }
            - { pkg: github.com/twinpath/twinpath/static, desc: the solver stands alone }
        solver-library:
          files: ["${base-path}/solver/**", "!${base-path}/solver/cmd/twinpath/**"]
          deny:
            - { pkg: github.com/a-h/templ, desc: only the command line renders the report }
            - { pkg: github.com/twinpath/twinpath/templ, desc: only the command line renders the report }
        wasm:
          files: ["${base-path}/wasm/**"]
          deny:
            - { pkg: syscall/js, desc: "use safejs, which turns exceptions into errors" }
            - { pkg: net/http, desc: the page does the fetching }
            - { pkg: github.com/twinpath/twinpath/server, desc: the browser needs no server code }
            - { pkg: github.com/twinpath/twinpath/static, desc: a module must not embed itself }
        wasm-first-module:
          files: ["${base-path}/wasm/*.go", "${base-path}/wasm/internal/**", "!**/internal/{downloads,files,typescript}/**"]
          deny:
            - { pkg: github.com/twinpath/twinpath/wasm/internal/files, desc: too heavy for the first load }
            - { pkg: github.com/twinpath/twinpath/wasm/internal/downloads, desc: too heavy for the first load }
            - { pkg: github.com/a-h/templ, desc: too heavy for the first load }
            - { pkg: github.com/twinpath/twinpath/templ, desc: too heavy for the first load }
            - { pkg: github.com/xuri/excelize, desc: too heavy for the first load }
        templ:
          files: ["${base-path}/templ/**"]
          deny:
            - { pkg: github.com/twinpath/twinpath/server, desc: pages may import solver and static }
            - { pkg: github.com/twinpath/twinpath/wasm, desc: pages may import solver and static }
        static:
          files: ["${base-path}/static/**", "!$test"]
          list-mode: strict
          allow: [$gostd]
        server:
          files: ["${base-path}/server/**"]
          deny:
            - { pkg: github.com/twinpath/twinpath/wasm, desc: "the server may import solver, templ and static" }

formatters:
  enable:
    - gofmt
    - goimports

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
