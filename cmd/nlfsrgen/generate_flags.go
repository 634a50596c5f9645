package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/nlfsrgen/nlfsrgen/internal/cli/config"
)

// keyFlags holds the text of the flags that stand for configuration keys.
type keyFlags struct {
	set    *pflag.FlagSet
	values map[string]string // by key
	after  map[int]string    // the switch that comes before an argument, by the argument's index
}

func addKeyFlags(cmd *cobra.Command) *keyFlags {
	flags := &keyFlags{set: cmd.Flags(), values: map[string]string{}, after: map[int]string{}}
	flags.set.SortFlags = false
	flags.set.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		return pflag.NormalizedName(strings.ReplaceAll(name, "_", "-"))
	})
	for _, key := range config.Keys {
		take := func(text string) error { return flags.take(key, text) }
		if key.Kind == config.Switch {
			flags.set.BoolFunc(key.Flag(), key.Help, take)
		} else {
			flags.set.Func(key.Flag(), key.Help, take)
		}
	}
	cmd.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		if unknown := new(pflag.NotExistError); errors.As(err, &unknown) {
			err = fmt.Errorf("%w (%s)", err, config.Suggest(unknown.GetSpecifiedName()))
		}
		return cmd.Root().FlagErrorFunc()(cmd, err)
	})
	return flags
}

func (f *keyFlags) take(key *config.Key, text string) error {
	if earlier, repeated := f.values[key.Name]; repeated && key.Kind == config.List {
		text = earlier + ";" + text
	}
	if key.Kind == config.Switch {
		f.after[f.set.NArg()] = key.Name
	}
	f.values[key.Name] = text
	return nil
}

// describeCore reports whether the flags are enough for a core, with no file.
func (f *keyFlags) describeCore() bool {
	return f.set.Changed("order") || f.set.Changed("polynomial") || f.set.Changed("feedback")
}

// files returns the arguments without the "true" or "false" of a switch, as in "--load false".
func (f *keyFlags) files(args []string) []string {
	var files []string
	for i, arg := range args {
		if key, ok := f.after[i]; ok && (strings.EqualFold(arg, "true") || strings.EqualFold(arg, "false")) {
			f.values[key] = arg
		} else {
			files = append(files, arg)
		}
	}
	return files
}
