package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/nlfsrgen/nlfsrgen/internal/cli/config"
	"github.com/nlfsrgen/nlfsrgen/internal/kind"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
)

// flagGroups sorts the flags of generate by job. A flag that no group names is listed last.
var flagGroups = []struct{ title, flags string }{
	{"Files", "out check in-place json help"},
	{"Every block", "block name reset languages timescale variant"},
	{"Noise (--block noise)", "bits-per-clock seed load"},
	{"Timers and counters", "period tick order architecture load locate"},
	{"Position tracks (--block track)", "positions distance sensors latency diameter-mm pitch-mm width-mm"},
	{"Link testers (--block link)", "patterns bits-per-clock bit-order"},
	{"Standard patterns, and registers that you have", "standard polynomial feedback init invert bits-per-clock bit-order checker"},
}

func usageByJob(cmd *cobra.Command) error {
	const columns = 110
	w, listed := cmd.OutOrStderr(), map[string]bool{}
	fmt.Fprintf(w, "Usage:\n  %s\n\nExamples:\n%s\n", cmd.UseLine(), cmd.Example)
	list := func(title string, names []string) {
		set := pflag.NewFlagSet(title, pflag.ContinueOnError)
		set.SortFlags = false
		for _, name := range names {
			flag := *cmd.Flag(name)
			if _, rest, found := strings.Cut(title, "--block "); found {
				flag.Usage = cmp.Or(helpIn(strings.TrimSuffix(rest, ")"), name), flag.Usage)
			}
			set.AddFlag(&flag)
			listed[name] = true
		}
		fmt.Fprintf(w, "\n%s:\n%s", title, set.FlagUsagesWrapped(columns))
	}
	for _, group := range flagGroups {
		list(group.title, strings.Fields(group.flags))
	}
	var rest []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if !listed[flag.Name] {
			rest = append(rest, flag.Name)
		}
	})
	list("How a core's feedback is made", rest)
	return nil
}

// helpIn returns the help of a flag as one kind of block gives it, or "".
func helpIn(kindName, flag string) string {
	for _, k := range kind.All {
		for _, key := range k.Keys() {
			if k.Name() == kindName && config.Flag(key.Name) == flag {
				return helpOf(key)
			}
		}
	}
	return ""
}

func helpOf(key keys.Info) string {
	if key.Shape == keys.SwitchKey || key.Default == "" {
		return key.Help
	}
	return key.Help + " (default " + key.Default + ")"
}
