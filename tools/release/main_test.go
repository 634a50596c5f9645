//go:build unix

package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

const testVersion = "v0.0.1-test"

func runIn(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	out, err := tool.Run(t.Context(), 10*time.Minute, dir, program, args...)
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(out)
}

// doesItsJob runs a program in an empty folder, with no other program on the PATH.
func doesItsJob(t *testing.T, program string) {
	t.Helper()
	t.Setenv("PATH", "")
	dir := t.TempDir()
	if got := runIn(t, dir, program, "--version"); !strings.HasSuffix(got, testVersion) {
		t.Errorf("--version prints %q", got)
	}
	runIn(t, dir, program, "init")
	runIn(t, dir, program, "generate", "--languages", "verilog,vhdl,go,c")
	if got := runIn(t, dir, program, "verify", "out"); !strings.HasSuffix(got, "10 passed, 0 failed, 24 skipped") {
		t.Errorf("verify prints:\n%s", got)
	}
}

func TestArchiveForThisSystem(t *testing.T) {
	testenv.Need(t, "tar")
	out := t.TempDir()
	if err := release(t.Context(), "../..", out, testVersion, []target{{runtime.GOOS, runtime.GOARCH}}); err != nil {
		t.Fatal(err)
	}
	folder := strings.Join([]string{"nlfsrgen", testVersion, runtime.GOOS, runtime.GOARCH}, "_")
	runIn(t, out, "tar", "-xzf", folder+".tar.gz", folder+"/nlfsrgen", folder+"/LICENSE", folder+"/configs/first.toml")
	notices := runIn(t, out, "tar", "-xzOf", folder+".tar.gz", folder+"/THIRD-PARTY-LICENSES.txt")
	for _, want := range []string{"== golang.org/x/sys: LICENSE", "== github.com/BurntSushi/toml: COPYING", "The Go Authors"} {
		if !strings.Contains(notices, want) {
			t.Errorf("the third-party licences lack %q", want)
		}
	}
	doesItsJob(t, filepath.Join(out, folder, "nlfsrgen"))
}

func TestZipHoldsItsFiles(t *testing.T) {
	data, err := packZip("folder", []entry{{"nlfsrgen.exe", 0o755, []byte("program")}})
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := fs.ReadFile(archive, "folder/nlfsrgen.exe"); string(got) != "program" {
		t.Errorf("%q, %v", got, err)
	}
}

// The module's address leads to a local repository, and its dependencies come from the module cache.
func TestGoInstallFromAGitURL(t *testing.T) {
	testenv.Need(t, "git")
	const module = "github.com/nlfsrgen/nlfsrgen"
	repository, bin := testenv.CopyOfCheckout(t, "../.."), t.TempDir()
	runIn(t, "../..", "go", "mod", "download")
	for name, value := range map[string]string{
		"GIT_CONFIG_GLOBAL": "/dev/null", "GIT_CONFIG_COUNT": "1", "GIT_ALLOW_PROTOCOL": "file",
		"GIT_CONFIG_KEY_0": "url.file://" + repository + ".insteadOf", "GIT_CONFIG_VALUE_0": "https://" + module,
		"GOPROXY":   "file://" + runIn(t, ".", "go", "env", "GOMODCACHE") + "/cache/download",
		"GONOPROXY": module, "GOSUMDB": "off", "GOMODCACHE": t.TempDir(), "GOFLAGS": "-modcacherw -trimpath", "GOBIN": bin,
		"CGO_ENABLED": "0",
	} {
		t.Setenv(name, value)
	}
	for _, command := range []string{"init", "add .", "-c user.name=test -c user.email=test@example.invalid commit -m test", "tag " + testVersion} {
		runIn(t, repository, "git", strings.Fields(command)...)
	}
	runIn(t, bin, "go", "install", module+"/cmd/nlfsrgen@"+testVersion)
	doesItsJob(t, filepath.Join(bin, "nlfsrgen"))
}
