package lsp

import (
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
)

// commandMoreActions is the editor's own. It lets the user pick one of the tickets that it is given,
// and hands that to commandPerform. A client that lacks it gets every action in one list.
const commandMoreActions = "bnfls.moreActions"

// mostInMenu is how many actions a person weighs at a glance.
const mostInMenu = 3

// shortMenu picks the few actions that a person would choose from: the fixes, or where there is none the
// refactorings. Where no fix works, the first refused one is among them, so that its reason can be read.
func shortMenu(actions []analysis.Action) (shown, rest []analysis.Action) {
	isForFile := func(a analysis.Action) bool { return strings.HasPrefix(a.Kind, analysis.KindSourcePrefix) }
	// An entry for the rest would light the bulb on every line.
	if len(actions) == 0 || isForFile(actions[0]) {
		return actions, nil
	}
	hasFix := slices.ContainsFunc(actions, func(a analysis.Action) bool { return a.Kind == analysis.KindQuickFix })
	canMend := slices.ContainsFunc(actions, func(a analysis.Action) bool { return a.Preferred })
	var refused []analysis.Action
	for _, a := range actions {
		switch isChoice := a.Kind == analysis.KindQuickFix || !hasFix && !isForFile(a); {
		case a.Obstacle != "" && refused == nil && !canMend:
			refused = append(refused, a)
		case a.Obstacle == "" && (a.Kind == analysis.KindExtract || isChoice && len(shown) < mostInMenu):
			shown = append(shown, a)
		default:
			rest = append(rest, a)
		}
	}
	if shown = append(shown, refused...); len(rest) == 1 {
		return append(shown, rest...), nil
	}
	return shown, rest
}

// refusedTitle has the reason in it, since neither editor lists a disabled action under its light bulb.
func refusedTitle(action analysis.Action) string {
	reason, _, _ := strings.Cut(action.Obstacle, "\n")
	return "Cannot " + strings.ToLower(action.Title[:1]) + action.Title[1:] + ": " + reason
}

// choice is an entry behind commandMoreActions.
type choice struct {
	Label  string  `json:"label"`
	Ticket *ticket `json:"ticket"`
}

func moreActions(rest []analysis.Action, ticketFor func(analysis.Action) *ticket) codeAction {
	const title = "More rewrites and options…"
	choices := mapped(rest, func(a analysis.Action) choice {
		if a.Obstacle != "" {
			return choice{refusedTitle(a), ticketFor(a)}
		}
		return choice{a.Title, ticketFor(a)}
	})
	return codeAction{Title: title, Kind: "refactor", Command: &protocol.Command{Title: title, Command: commandMoreActions, Arguments: []any{choices}}}
}
