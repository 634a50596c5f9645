package main

import (
	"errors"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"nlfsrgen": main})
}

// TestScripts runs testdata/*.txtar, with these further commands:
//
//	status N PROGRAM ARGS    expect exit status N
//	replace FROM TO OLD NEW  copy a file with some text replaced
//	need PROGRAM...          skip the rest, as testenv.Need does, if one is missing
//	withouttools             leave only nlfsrgen on the PATH
//	follow FILE REGEXP       run, in a shell, the command that the first group finds in a file or stdout
func TestScripts(t *testing.T) {
	// Under nohup the programs that the scripts start would ignore SIGHUP, unless this one catches it.
	hangups := make(chan os.Signal, 1)
	if signal.Ignored(syscall.SIGHUP) {
		signal.Notify(hangups, syscall.SIGHUP)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Values[testKey{}] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": expectStatus, "replace": replace, "need": need, "withouttools": withoutTools, "follow": follow,
		},
	})
}

type testKey struct{}

func need(ts *testscript.TestScript, _ bool, programs []string) {
	tb, ok := ts.Value(testKey{}).(testing.TB)
	if !ok {
		ts.Fatalf("the script has no test")
	}
	testenv.Need(tb, programs...)
}

func withoutTools(ts *testscript.TestScript, _ bool, _ []string) {
	ts.Setenv("PATH", filepath.SplitList(ts.Getenv("PATH"))[0])
}

func follow(ts *testscript.TestScript, _ bool, args []string) {
	advice := regexp.MustCompile(args[1]).FindStringSubmatch(ts.ReadFile(args[0]))
	if advice == nil {
		ts.Fatalf("%s does not match %q", args[0], args[1])
	}
	ts.Check(ts.Exec("sh", "-c", advice[1]))
}

func replace(ts *testscript.TestScript, _ bool, args []string) {
	text := ts.ReadFile(args[0])
	if !strings.Contains(text, args[2]) {
		ts.Fatalf("%s does not hold %q", args[0], args[2])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(strings.Replace(text, args[2], args[3], 1)), 0o666))
}

func expectStatus(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N PROGRAM ARGS")
	}
	status := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit := new(exec.ExitError); errors.As(err, &exit) {
		status = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}
