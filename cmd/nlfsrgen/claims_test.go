package main

import (
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// The script lies beside the faulty inputs, which the library's tests read too.
func TestFalseClaims(t *testing.T) {
	faults, err := filepath.Abs("../../testdata/faults")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: faults,
		Setup: func(env *testscript.Env) error {
			env.Setenv("FAULTS", faults)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": expectStatus, "replace": replace},
	})
}
