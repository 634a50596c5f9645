package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/nlfsrgen/nlfsrgen/internal/cli/config"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
)

// Exit statuses.
const (
	exitDone        = 0
	exitCheckFailed = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

// version is set by the release build.
var version string

// Each command's file adds the command to one of these.
var (
	rootCommand = &cobra.Command{
		Use:   "nlfsrgen",
		Short: "Generate noise, timers, position tracks and link testers as Verilog and VHDL",
		Long: `nlfsrgen turns a few lines of TOML into hardware that is built on feedback shift registers: noise
generators, timers and counters, position tracks and link testers. It proves what it claims of
each, and writes Verilog and VHDL with testbenches.

The files it generates are yours, to use under any terms.`,
		Example: `  nlfsrgen generate --block noise --bits-per-clock 32
  nlfsrgen verify out`,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	mathCommand = &cobra.Command{
		Use:     "math",
		Short:   "Zech logarithms, cycles, graphs and counts behind the cores",
		Example: `  nlfsrgen math count --polynomial "x^6+x+1" --t 7`,
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
)

// checkFailed marks an error as a check that ran and failed, as opposed to bad input.
type checkFailed struct{ error }

func (c checkFailed) Unwrap() error { return c.error }

func run(args []string) int {
	ctx := context.Background()
	if !signal.Ignored(syscall.SIGHUP) { // as under nohup
		// A closing terminal may send this twice, so it stays caught while the outside programs are ended.
		var release context.CancelFunc
		ctx, release = signal.NotifyContext(ctx, syscall.SIGHUP)
		defer release()
	}
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // A second Ctrl-C ends the process at once.
	signal.Ignore(syscall.SIGPIPE)

	rootCommand.Version = buildVersion()
	rootCommand.AddCommand(mathCommand)
	showUsageOnWrongArguments(rootCommand)
	rootCommand.SetArgs(args)
	rootCommand.SetFlagErrorFunc(flagError)
	err := rootCommand.ExecuteContext(progress.With(ctx, terminalBars()))
	switch {
	case err == nil || pipeClosed(err):
		return exitDone
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(os.Stderr, "nlfsrgen: interrupted")
		return exitInterrupted
	}
	fmt.Fprintln(os.Stderr, "nlfsrgen:", err)
	if errors.As(err, new(checkFailed)) {
		return exitCheckFailed
	}
	return exitBadInput
}

// flagError asks whether another flag was meant by one that is unknown.
func flagError(cmd *cobra.Command, err error) error {
	if unknown := new(pflag.NotExistError); errors.As(err, &unknown) {
		var known []string
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { known = append(known, flag.Name) })
		name := unknown.GetSpecifiedName()
		if hint := config.Synonym(nil, name); hint != "" && cmd.Name() == "generate" {
			err = fmt.Errorf("%w (%s)", err, hint)
		} else if nearest, found := config.Nearest(name, known); found {
			err = fmt.Errorf("%w (did you mean --%s?)", err, nearest)
		}
	}
	return fmt.Errorf("%w; see '%s --help'", err, cmd.CommandPath())
}

// showUsageOnWrongArguments adds a command's synopsis to the error for too many or too few arguments.
func showUsageOnWrongArguments(parent *cobra.Command) {
	for _, cmd := range parent.Commands() {
		showUsageOnWrongArguments(cmd)
		if check := cmd.Args; check != nil {
			cmd.Args = func(cmd *cobra.Command, args []string) error {
				if err := check(cmd, args); err != nil {
					return fmt.Errorf("%w\nusage: %s", err, cmd.UseLine())
				}
				return nil
			}
		}
	}
}

// pipeClosed reports whether the reader of standard output has gone, as "head" does.
func pipeClosed(err error) bool {
	const windowsNoData = syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) || errors.Is(err, windowsNoData)
}

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return info.Main.Version
	}
	return version
}
