package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/sourcegraph/jsonrpc2"
	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
	"bnfls/analysis/report"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// Each command takes one object with the document's uri.
const (
	commandRewrite  = "bnfls.rewrite"
	commandPreview  = "bnfls.preview"
	commandReport   = "bnfls.report"
	commandDescribe = "bnfls.describe"
	commandPerform  = "bnfls.perform"
)

func commandNames() []string {
	return []string{commandRewrite, commandPreview, commandReport, commandDescribe, commandPerform}
}

// usableCommands leaves out those that end in an edit, for a client that takes none from a server.
func (c *client) usableCommands() []string {
	return slices.DeleteFunc(commandNames(), func(name string) bool {
		return !c.Workspace.ApplyEdit && (name == commandRewrite || name == commandPerform)
	})
}

type commandArgument struct {
	ticket
	Step rewrite.Step `json:"step"`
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
		return describe(d.snapshot()), nil
	case commandReport:
		return r.report(d)
	case commandPerform:
		edit, err := r.perform(&argument.ticket)
		if err != nil {
			return nil, err
		}
		return nil, r.apply(argument.Title, edit)
	}
	return r.rewrite(d, argument.Step, params.Command == commandRewrite)
}

// rewriteResult has the new text only in a preview.
type rewriteResult struct {
	Version protocol.Integer    `json:"version"`
	Edits   []protocol.TextEdit `json:"edits"`
	Text    *string             `json:"text,omitempty"`
	Notes   []string            `json:"notes"`
	Undone  string              `json:"undone"`
}

func (r *request) rewrite(d *document, step rewrite.Step, apply bool) (any, error) {
	defer r.reportProgress("Rewriting: " + string(step))()
	outcome, err := d.snapshot().Rewrite(r.ctx, analysis.Request{Step: step})
	if err != nil {
		return nil, err
	}
	if err := r.checkCurrent(d); err != nil {
		return nil, err
	}
	result := rewriteResult{Version: d.version, Edits: d.textEdits(outcome.Edits), Notes: append([]string{}, outcome.Notes...), Undone: leftUndone(outcome)}
	if !apply {
		result.Text = &outcome.After.File.Text
	} else if len(outcome.Edits) > 0 {
		err = r.apply(string(step), r.workspaceEdit(d, outcome.Edits))
	}
	return result, err
}

func (r *request) apply(label string, edit *protocol.WorkspaceEdit) error {
	if !r.client.Workspace.ApplyEdit {
		return errors.New("this editor does not take edits from a server; use bnfls fix on the command line")
	}
	// A shutdown waits for this request, so it must not wait for an answer that may never come.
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

func (r *request) report(d *document) (any, error) {
	title := d.uri
	if parsed, err := url.Parse(d.uri); err == nil && parsed.Path != "" {
		title = path.Base(parsed.Path)
	}
	var page strings.Builder
	err := report.Write(r.ctx, &page, d.snapshot(), title)
	return map[string]string{"html": page.String()}, err
}

type description struct {
	Notation string            `json:"notation"`
	Family   string            `json:"family"`
	Choices  map[string]string `json:"choices"`
	// Values lists what each choice can be; it is empty where any text will do.
	Values map[string][]string `json:"values"`
	Rules  int                 `json:"rules"`
	Start  string              `json:"start"`
	// CommentClose is empty for line comments.
	CommentOpen  string `json:"commentOpen"`
	CommentClose string `json:"commentClose"`
}

func describe(s *analysis.Snapshot) description {
	f := s.File
	result := description{Notation: f.Notation.String(), Family: f.Notation.Family, Choices: f.Notation.Chosen(), Rules: len(f.Grammar.Rules)}
	result.Values = map[string][]string{}
	for _, choice := range syntax.Choices() {
		result.Values[choice.Key] = append([]string{}, choice.Values...)
	}
	if result.CommentOpen, result.CommentClose = f.CommentMarks(); result.Rules > 0 {
		result.Start = f.Grammar.Symbols[f.Grammar.Start].Name
	}
	return result
}
