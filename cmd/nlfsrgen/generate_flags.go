package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/nlfsrgen/nlfsrgen/internal/cli/config"
	"github.com/nlfsrgen/nlfsrgen/internal/kind"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
)

// keyFlags holds the text of the flags that stand for configuration keys.
type keyFlags struct {
	set    *pflag.FlagSet
	block  string            // the kind that the flags describe
	values map[string]string // by key
	after  map[int]string    // the switch that comes before an argument, by the argument's index
}

func addKeyFlags(cmd *cobra.Command) *keyFlags {
	flags := &keyFlags{set: cmd.Flags(), values: map[string]string{}, after: map[int]string{}}
	flags.set.SortFlags = false
	flags.set.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		return pflag.NormalizedName(strings.ReplaceAll(name, "_", "-"))
	})
	flags.set.StringVar(&flags.block, "block", "", "`kind` of block that the flags describe: "+strings.Join(kind.Names(), ", ")+" (default core)")
	for _, key := range config.Keys() {
		take := func(text string) error { return flags.take(key, text) }
		if key.Shape == keys.SwitchKey {
			flags.set.BoolFunc(config.Flag(key.Name), helpOf(key), take)
		} else {
			flags.set.Func(config.Flag(key.Name), helpOf(key), take)
		}
	}
	cmd.SetUsageFunc(usageByJob)
	return flags
}

func (f *keyFlags) take(key keys.Info, text string) error {
	if earlier, repeated := f.values[key.Name]; repeated && key.Shape == keys.ListKey {
		text = earlier + ";" + text
	}
	if key.Shape == keys.SwitchKey {
		f.after[f.set.NArg()] = key.Name
	}
	f.values[key.Name] = text
	return nil
}

// describeBlock reports whether the flags are enough for a block, with no file. A period is, unless it is
// in terms of n.
func (f *keyFlags) describeBlock() bool {
	return slices.ContainsFunc([]string{"block", "order", "polynomial", "feedback", "standard"}, f.set.Changed) ||
		f.set.Changed("period") && !strings.ContainsAny(f.values["period"], "nNⁿ")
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
