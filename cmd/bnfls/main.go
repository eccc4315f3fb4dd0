// Command bnfls is a language server for grammar files, with the same engine on the command line.
package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// version is set by release builds.
var version = ""

// Exit codes.
const (
	exitFine     = 0
	exitFindings = 1
	exitTrouble  = 2
)

// app is one run of the program. A command that returns an error exits with exitTrouble.
type app struct {
	stdin  io.Reader
	stdout *bufio.Writer
	// rawStdout is for the server, which must not be buffered, and for asking about the terminal.
	rawStdout, stderr io.Writer
	exit              int
}

func main() {
	putOffCollection()
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, stdout: bufio.NewWriterSize(stdout, 64<<10), rawStdout: stdout, stderr: stderr}
	root := a.rootCommand()
	root.SetArgs(args)
	root.SetOut(a.stdout)
	root.SetErr(stderr)
	if err := errors.Join(root.ExecuteContext(context.Background()), a.stdout.Flush()); err != nil {
		a.trouble(err)
	}
	return a.exit
}

func (a *app) rootCommand() *cobra.Command {
	var stdio bool
	root := &cobra.Command{
		Use:   "bnfls",
		Short: "Find and repair left recursion, cycles, common prefixes and more in grammar files",
		Long: `bnfls reads BNF, EBNF, ABNF and their kin in the notation they are written in, finds
nullable rules, cycles, left recursion and common prefixes, and rewrites the grammar
in place with its language and comments intact.

Exit status: 0 fine; 1 findings, a refused rewrite, a rejected sentence or a
difference; 2 bad usage, unreadable input or input past a limit.`,
		Example: "  bnfls check grammar.bnf\n  bnfls fix --apply top-down --diff grammar.bnf",
		Version: currentVersion(), SilenceUsage: true, SilenceErrors: true,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if stdio {
				return a.serve(cmd.Context(), serveFlags{})
			}
			a.exit = exitTrouble
			cmd.SetOut(a.stderr)
			return cmd.Help()
		},
	}
	root.Flags().BoolVar(&stdio, "stdio", false, "run the language server, as serve does")
	root.Flags().Int("clientProcessId", 0, "accepted for the editors that pass it")
	root.SetVersionTemplate("bnfls {{.Version}}\n")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	root.AddCommand(a.checkCommand(), a.fixCommand(), a.tableCommand(), a.fmtCommand(), a.exportCommand(), a.convertCommand(), a.matchCommand(),
		a.generateCommand(), a.compareCommand(), a.reportCommand(), a.serveCommand())
	return root
}

func currentVersion() string {
	if info, ok := debug.ReadBuildInfo(); version == "" && ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	if version == "" {
		return "v0.1.0-dev"
	}
	return version
}

func (a *app) raise(exit int) { a.exit = max(a.exit, exit) }

func (a *app) trouble(err error) {
	a.warn("%v", err)
	a.raise(exitTrouble)
}

// warn writes to standard error, after what has been printed so far.
func (a *app) warn(format string, args ...any) {
	_ = a.stdout.Flush() // a failure sticks, and is reported at the end
	_, _ = fmt.Fprintln(a.stderr, "bnfls: "+harmlessLines(fmt.Sprintf(format, args...)))
}

// print never fails: the writer keeps its first error for the final flush.
func (a *app) print(texts ...string) {
	for _, text := range texts {
		_, _ = a.stdout.WriteString(text)
	}
}

// expect checks the number of arguments, with a message that names them.
func expect(least, most int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return fmt.Errorf("%s takes %s; see %s --help", cmd.Name(), what, cmd.CommandPath())
		}
		return nil
	}
}
