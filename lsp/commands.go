package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/sourcegraph/jsonrpc2"
	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
	"bnfls/analysis/report"
	"bnfls/engine/rewrite"
	"bnfls/lsp/internal/workspace"
)

// Each command takes one object with the document's uri.
const (
	commandRewrite     = "bnfls.rewrite"
	commandPreview     = "bnfls.preview"
	commandReport      = "bnfls.report"
	commandDescribe    = "bnfls.describe"
	commandPerform     = "bnfls.perform"
	commandConvert     = "bnfls.convert"
	commandOverride    = "bnfls.override"
	commandMatch       = "bnfls.match"
	commandKeepExample = "bnfls.keepExample"
)

func commandNames() []string {
	return []string{commandRewrite, commandPreview, commandReport, commandDescribe, commandPerform, commandConvert, commandOverride, commandMatch, commandKeepExample}
}

// usableCommands leaves out those that end in an edit, for a client that takes none from a server.
func (c *client) usableCommands() []string {
	return slices.DeleteFunc(commandNames(), func(name string) bool {
		return !c.Workspace.ApplyEdit && (name == commandRewrite || name == commandPerform)
	})
}

type commandArgument struct {
	ticket
	Step    rewrite.Step `json:"step"`
	Format  string       `json:"format"`
	Width   int          `json:"width"`
	Key     string       `json:"key"`
	Value   string       `json:"value"`
	Text    string       `json:"text"`
	Rule    string       `json:"rule"`
	Accept  bool         `json:"accept"`
	Drawn   bool         `json:"drawn"`
	Trace   bool         `json:"trace"`
	Explain bool         `json:"explain"`
}

func (r *request) executeCommand(_ *glsp.Context, params *protocol.ExecuteCommandParams) (any, error) {
	var raw struct{ Arguments []commandArgument }
	if err := json.Unmarshal(r.params, &raw); err != nil || len(raw.Arguments) != 1 || !slices.Contains(commandNames(), params.Command) {
		return nil, failure(jsonrpc2.CodeInvalidParams, "the commands are %s, and each takes one object with a uri", strings.Join(commandNames(), ", "))
	}
	argument := raw.Arguments[0]
	d, err := r.document(argument.URI)
	if err != nil {
		return nil, err
	}
	switch params.Command {
	case commandDescribe:
		return r.describe(d)
	case commandReport:
		return r.report(d, argument)
	case commandConvert:
		return r.convert(d, argument.Format)
	case commandOverride:
		return r.override(d, argument.Key, argument.Value)
	case commandMatch:
		return r.match(d, argument)
	case commandKeepExample:
		return r.keepExample(d, argument.Text, argument.Accept)
	case commandPerform:
		outcome, err := r.perform(&argument.ticket)
		if err != nil || len(outcome.Edits) == 0 {
			return nil, err
		}
		return nil, r.apply(argument.Title, r.workspaceEdit(d, outcome.Edits))
	}
	return r.rewrite(d, analysis.Request{Step: argument.Step, Explain: argument.Explain, ShowsRest: true}, params.Command == commandRewrite)
}

// rewriteResult has the new text only in a preview.
type rewriteResult struct {
	Version     protocol.Integer    `json:"version"`
	Edits       []protocol.TextEdit `json:"edits"`
	Text        *string             `json:"text,omitempty"`
	Notes       []string            `json:"notes"`
	Undone      string              `json:"undone"`
	Title       string              `json:"title"`
	Explanation []string            `json:"explanation,omitempty"`
}

func (r *request) rewrite(d *document, asked analysis.Request, apply bool) (any, error) {
	title := rewrite.RecordOf(asked.Step).Title
	defer r.reportProgress(title)()
	outcome, err := d.snapshot().Rewrite(r.ctx, asked)
	if err != nil {
		return nil, err
	}
	if err := r.checkCurrent(d); err != nil {
		return nil, err
	}
	result := rewriteResult{Version: d.version, Edits: d.textEdits(outcome.Edits), Notes: append([]string{}, outcome.Notes...), Undone: leftUndone(outcome), Title: title, Explanation: outcome.Explanation}
	if !apply {
		result.Text = &outcome.After.File.Text
	} else if len(outcome.Edits) > 0 {
		err = r.apply(title, r.workspaceEdit(d, outcome.Edits))
	}
	return result, err
}

func (r *request) apply(label string, edit *protocol.WorkspaceEdit) error {
	if !r.client.Workspace.ApplyEdit {
		return errors.New("this editor does not take edits from a server; use bnfls fix on the command line")
	}
	// Once the input has ended, no answer can come.
	defer context.AfterFunc(r.serving, r.cancel)()
	var answer struct {
		Applied       bool
		FailureReason string
	}
	err := r.conn.Call(r.ctx, protocol.ServerWorkspaceApplyEdit, protocol.ApplyWorkspaceEditParams{Label: &label, Edit: *edit}, &answer)
	switch {
	case err != nil || answer.Applied:
		return err
	case answer.FailureReason != "":
		return errors.New("the editor did not apply the edit: " + answer.FailureReason)
	}
	return errors.New("the editor did not apply the edit")
}

// report searches for ambiguity first, unless a live preview asks, which will ask again.
func (r *request) report(d *document, argument commandArgument) (any, error) {
	var page strings.Builder
	var err error
	if title := workspace.NameOf(d.uri); argument.Width > 0 {
		err = report.WriteWithin(r.ctx, &page, d.snapshot(), title, argument.Width)
	} else if err = r.searchAmbiguity(r.ctx, d); err == nil {
		err = report.Write(r.ctx, &page, d.snapshot(), title)
	}
	return map[string]string{"html": page.String()}, err
}

type conversion struct {
	Text       string   `json:"text"`
	Extension  string   `json:"extension"`
	Notes      []string `json:"notes"`
	Incomplete bool     `json:"incomplete"`
}

func (r *request) convert(d *document, format string) (any, error) {
	result, err := d.snapshot().ConvertContext(r.ctx, format)
	if err != nil {
		return nil, err
	}
	return conversion{result.Text, result.Extension, append([]string{}, result.Notes...), result.Incomplete}, nil
}
