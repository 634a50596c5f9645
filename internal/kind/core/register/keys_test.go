package register

import (
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func TestEveryFieldHasAKey(t *testing.T) {
	var fields []string
	for field := range reflect.TypeFor[Config]().Fields() {
		fields = append(fields, strings.ToLower(field.Name))
	}
	names := []string{"initform"} // typed as part of init
	for _, k := range Keys() {
		names = append(names, strings.ReplaceAll(k.Name, "_", ""))
	}
	if diff := cmp.Diff(fields, names, cmpopts.SortSlices(strings.Compare)); diff != "" {
		t.Error(diff)
	}
}

func TestEveryDefaultIsValid(t *testing.T) {
	for _, k := range Keys() {
		if cfg := (Config{Order: 8}); k.Default != "" {
			if err := k.Set(&cfg, k.Default); err != nil || cfg.Validate() != nil {
				t.Errorf("%s = %s: %v, %v", k.Name, k.Default, err, cfg.Validate())
			}
		}
	}
}
