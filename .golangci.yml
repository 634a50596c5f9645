version: "2"
linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - gocritic
    - misspell
    - revive
    - unconvert
    - unparam
  settings:
    depguard:
      rules:
        # A fault in a search must not be able to hide in code that the checker shares with it.
        checker:
          list-mode: strict
          files: ["**/internal/proof/**", "!$test"]
          allow:
            - $gostd
            - github.com/nlfsrgen/nlfsrgen/math/gf2$
            - github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne$
            - github.com/nlfsrgen/nlfsrgen/internal/util/parallel$
            - github.com/nlfsrgen/nlfsrgen/internal/util/progress$
    errcheck:
      # Writers here are buffers, or are flushed with a checked error.
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
  exclusions:
    generated: strict
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
run:
  allow-parallel-runners: true
formatters:
  enable:
    - gofmt
