package lsp

import (
	"encoding/json"
	"errors"
	"hash/maphash"
	"slices"
	"strconv"
	"strings"

	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
	"bnfls/engine/syntax"
)

// codeAction is the protocol's, with this package's diagnostics.
type codeAction struct {
	Title       string                  `json:"title"`
	Kind        string                  `json:"kind"`
	Diagnostics []diagnostic            `json:"diagnostics,omitempty"`
	IsPreferred bool                    `json:"isPreferred,omitempty"`
	Disabled    map[string]string       `json:"disabled,omitempty"`
	Edit        *protocol.WorkspaceEdit `json:"edit,omitempty"`
	Command     *protocol.Command       `json:"command,omitempty"`
	Data        *ticket                 `json:"data,omitempty"`
}

// ticket finds an action again, in the very text that it was offered for.
type ticket struct {
	URI     string           `json:"uri"`
	Version protocol.Integer `json:"version"`
	Digest  string           `json:"digest"`
	Start   int              `json:"start"`
	End     int              `json:"end"`
	Kind    string           `json:"kind"`
	Title   string           `json:"title"`
}

var digestSeed = maphash.MakeSeed()

// digest tells apart two texts with one version number, as after a close and an open.
func (d *document) digest() string { return strconv.FormatUint(maphash.String(digestSeed, d.text), 36) }

// codeActions works from its own analysis, never from the diagnostics that the client echoes:
// Neovim 0.7 sends their ranges back in bytes.
func (r *request) codeActions(d *document, params *protocol.CodeActionParams) (any, error) {
	span, digest, offered := d.span(params.Range), d.digest(), []any{}
	ticketFor := func(a analysis.Action) *ticket {
		return &ticket{d.uri, d.version, digest, span.Start, span.End, a.Kind, a.Title}
	}
	actions := slices.DeleteFunc(d.snapshot().Actions(span), func(a analysis.Action) bool { return !isWanted(a.Kind, params.Context.Only) })
	var rest []analysis.Action
	isShort := len(params.Context.Only) == 0 && r.client.takesShortMenus()
	if isShort {
		actions, rest = shortMenu(actions)
	}
	for _, action := range actions {
		t, result := ticketFor(action), r.describeAction(d, action)
		switch {
		case action.Obstacle != "" && isShort:
			result.Title, result.IsPreferred = refusedTitle(action), false
			result.Command = &protocol.Command{Title: result.Title, Command: commandPerform, Arguments: []any{t}}
		case action.Obstacle != "" && !r.client.TextDocument.CodeAction.DisabledSupport:
			continue
		case !r.client.takesActionLiterals():
			if r.client.Workspace.ApplyEdit {
				offered = append(offered, protocol.Command{Title: action.Title, Command: commandPerform, Arguments: []any{t}})
			}
			continue
		case action.Obstacle != "":
			result.Disabled = map[string]string{"reason": action.Obstacle}
		case r.client.resolvesEdits():
			result.Data = t
		default:
			outcome, title, err := d.snapshot().Perform(r.ctx, action)
			if err != nil {
				continue
			}
			result.Title, result.Edit, result.Command = title, r.workspaceEdit(d, outcome.Edits), r.followUp(d, action.Kind, outcome)
		}
		offered = append(offered, result)
	}
	if len(rest) > 0 {
		offered = append(offered, moreActions(rest, ticketFor))
	}
	if !r.client.resolvesEdits() && r.client.takesActionLiterals() {
		return offered, r.checkCurrent(d)
	}
	return offered, nil
}

func isWanted(kind string, only []protocol.CodeActionKind) bool {
	return len(only) == 0 || slices.ContainsFunc(only, func(wanted string) bool {
		return wanted == "" || kind == wanted || strings.HasPrefix(kind, wanted+".")
	})
}

func (r *request) describeAction(d *document, action analysis.Action) codeAction {
	return codeAction{
		Title: action.Title, Kind: action.Kind, IsPreferred: action.Preferred,
		Diagnostics: mapped(action.Findings, func(finding analysis.Finding) diagnostic { return r.diagnostic(d, finding) }),
	}
}

// resolveCodeAction adds the edit and hands back all else as it came.
func (r *request) resolveCodeAction() (any, error) {
	var action map[string]any
	var params struct {
		Data *ticket `json:"data"`
	}
	if err := errors.Join(json.Unmarshal(r.params, &action), json.Unmarshal(r.params, &params)); err != nil || action == nil {
		return nil, failure(jsonrpc2.CodeInvalidParams, "this is not an action that bnfls offered")
	}
	if params.Data == nil {
		return action, nil
	}
	outcome, err := r.perform(params.Data)
	if err != nil {
		return nil, err
	}
	d := r.documents[params.Data.URI]
	action["edit"] = r.workspaceEdit(d, outcome.Edits)
	if command := r.followUp(d, params.Data.Kind, outcome); command != nil {
		action["command"] = command
	}
	return action, nil
}

// commandStartRename is the editor's own. A client that has it says so in its capabilities.
const commandStartRename = "bnfls.startRename"

// followUp starts a rename on a rule that was just extracted, since only the user knows its name.
func (r *request) followUp(d *document, kind string, outcome *analysis.Outcome) *protocol.Command {
	if kind != analysis.KindExtract || !slices.Contains(r.client.Experimental.Commands, commandStartRename) {
		return nil
	}
	after := outcome.After
	for _, t := range after.File.Tokens {
		if t.Kind != syntax.Name || after.File.Grammar.Rule(t.Symbol) == nil || d.snapshot().File.Lookup(after.File.Grammar.Symbols[t.Symbol].Name) != nil {
			continue
		}
		if name, err := after.Renamable(t.Start); err == nil {
			argument := map[string]any{"uri": d.uri, "position": positionIn(after.Mapper(), name.Start)}
			return &protocol.Command{Title: "Name the new rule", Command: commandStartRename, Arguments: []any{argument}}
		}
	}
	return nil
}

func (r *request) perform(t *ticket) (*analysis.Outcome, error) {
	d := r.documents[t.URI]
	if d == nil || d.version != t.Version || d.digest() != t.Digest || t.Start < 0 || t.Start > t.End || t.End > len(d.text) {
		return nil, failure(codeContentModified, "the document has changed since this action was offered")
	}
	actions := d.snapshot().Actions(analysis.Span{Start: t.Start, End: t.End})
	i := slices.IndexFunc(actions, func(a analysis.Action) bool { return a.Kind == t.Kind && a.Title == t.Title })
	if i < 0 {
		return nil, failure(codeContentModified, "this action is no longer on offer")
	}
	if actions[i].Obstacle != "" {
		r.show(protocol.MessageTypeWarning, "not done: "+onOneLine(actions[i].Obstacle))
		return &analysis.Outcome{After: d.snapshot()}, nil
	}
	defer r.reportProgress(t.Title)()
	outcome, _, err := d.snapshot().Perform(r.ctx, actions[i])
	if err != nil {
		return nil, err
	}
	if err := r.checkCurrent(d); err != nil {
		return nil, err
	}
	// The title of a rule's fix has told its side effects, but not that the file may be misread.
	tellsNotes := strings.HasPrefix(t.Kind, analysis.KindSourcePrefix) || len(d.snapshot().File.Doubts) > 0
	if message := leftUndone(outcome); message != "" {
		r.show(protocol.MessageTypeWarning, message)
	} else if tellsNotes && len(outcome.Notes) > 0 {
		r.show(protocol.MessageTypeInfo, strings.Join(outcome.Notes, "; "))
	}
	return outcome, nil
}

func leftUndone(outcome *analysis.Outcome) string {
	switch count := len(outcome.Refusals); {
	case count == 0:
		return ""
	case outcome.Summary != "":
		return outcome.Summary
	case count == 1:
		return "not done: " + onOneLine(outcome.Refusals[0].Reason)
	default:
		return "not done: " + onOneLine(outcome.Refusals[0].Reason) + " (and " + strconv.Itoa(count-1) + " more)"
	}
}

// onOneLine is for a notification. Only the first line of a message has no full stop.
func onOneLine(message string) string {
	return strings.TrimSuffix(strings.ReplaceAll(strings.Replace(message, "\n", ". ", 1), "\n", " "), ".")
}
