package textfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	const want = "#é€\nx²\n"
	for name, raw := range map[string]string{
		"UTF-8":            want,
		"mark":             "\xef\xbb\xbf" + want,
		"CRLF":             "#é€\r\nx²\r\n",
		"CR":               "#é€\rx²\r",
		"Windows-1252":     "#\xe9\x80\nx\xb2\n",
		"mixed":            "\xef\xbb\xbf#\xe9\x80\nx²\n",
		"UTF-16LE":         "\xff\xfe#\x00\xe9\x00\xac\x20\r\x00\n\x00x\x00\xb2\x00\n\x00",
		"UTF-16BE":         "\xfe\xff\x00#\x00\xe9\x20\xac\x00\n\x00x\x00\xb2\x00\n",
		"UTF-16LE, no BOM": "#\x00\xe9\x00\xac\x20\n\x00x\x00\xb2\x00\n\x00",
		"UTF-16BE, no BOM": "\x00#\x00\xe9\x20\xac\x00\n\x00x\x00\xb2\x00\n",
	} {
		if got, err := Decode([]byte(raw)); err != nil || string(got) != want {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestDecodeRefusesWhatIsNotText(t *testing.T) {
	for _, raw := range []string{"\xff\xfea\x00b", "\xff\xfe\x00\x00a\x00\x00\x00", "PK\x03\x04\x00\x00"} {
		if got, err := Decode([]byte(raw)); err == nil {
			t.Errorf("Decode(%q) = %q, want an error", raw, got)
		}
	}
}

func TestRead(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.toml")
	if err := os.WriteFile(path, []byte("a\r\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	if got, err := Read(path); err != nil || string(got) != "a\n" {
		t.Errorf("got %q, %v", got, err)
	}
	if err := os.Truncate(path, MaxSize+1); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{path: "limit of 256 MiB", dir: "is a folder", path + "x": "a.tomlx"} {
		if _, err := Read(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Read(%s): %v, want an error with %q", path, err, want)
		}
	}
}
