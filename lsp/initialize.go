package lsp

import (
	"encoding/json"
	"errors"
	"slices"

	"github.com/sourcegraph/jsonrpc2"
	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
)

// client is the part of a client's capabilities that the server acts on. JSON names match in any case.
type client struct {
	Workspace struct {
		ApplyEdit, Configuration                      bool
		WorkspaceEdit                                 struct{ DocumentChanges bool }
		DidChangeConfiguration, DidChangeWatchedFiles struct{ DynamicRegistration bool }
		InlayHint, SemanticTokens                     struct{ RefreshSupport bool }
	}
	TextDocument struct {
		PublishDiagnostics struct {
			RelatedInformation bool
			TagSupport         *struct{}
		}
		CodeAction struct {
			CodeActionLiteralSupport     *struct{}
			DataSupport, DisabledSupport bool
			ResolveSupport               struct{ Properties []string }
		}
		Hover          struct{ ContentFormat []protocol.MarkupKind }
		DocumentSymbol struct{ HierarchicalDocumentSymbolSupport bool }
		FoldingRange   struct{ RangeLimit int }
		Rename         struct{ PrepareSupport bool }
	}
	Window struct{ WorkDoneProgress bool }
	// Experimental lists the commands that the editor itself has.
	Experimental struct{ Commands []string }
}

func (c *client) takesActionLiterals() bool {
	return c.TextDocument.CodeAction.CodeActionLiteralSupport != nil
}

func (c *client) takesShortMenus() bool {
	return c.takesActionLiterals() && c.Workspace.ApplyEdit && slices.Contains(c.Experimental.Commands, commandMoreActions)
}

func (c *client) watchesFiles() bool { return c.Workspace.DidChangeWatchedFiles.DynamicRegistration }

func (c *client) resolvesEdits() bool {
	return c.TextDocument.CodeAction.DataSupport && slices.Contains(c.TextDocument.CodeAction.ResolveSupport.Properties, "edit")
}

// capabilities adds what version 3.17 has to glsp's 3.16.
type capabilities struct {
	protocol.ServerCapabilities
	PositionEncoding  string `json:"positionEncoding"`
	InlayHintProvider bool   `json:"inlayHintProvider"`
}

func (s *server) initialize(raw json.RawMessage) (any, error) {
	var params struct {
		Capabilities          client
		InitializationOptions json.RawMessage
		RootURI               string
		WorkspaceFolders      []protocol.WorkspaceFolder
	}
	// A capability of an unexpected type, such as Lua's [] for {}, counts as missing.
	var mismatch *json.UnmarshalTypeError
	if err := json.Unmarshal(raw, &params); err != nil && (!errors.As(err, &mismatch) || mismatch.Field == "") {
		return nil, failure(jsonrpc2.CodeInvalidParams, "%v", err)
	}
	s.client = params.Capabilities
	s.reconfigure(func(c *configuration) { c.initial = params.InitializationOptions })
	if len(params.WorkspaceFolders) == 0 {
		params.WorkspaceFolders = []protocol.WorkspaceFolder{{URI: params.RootURI}}
	}
	s.changeRoots(params.WorkspaceFolders, nil)
	s.phase.Store(running)
	s.spawn("the workspace scan", s.followWorkspace)
	s.log.Infof("bnfls %s is initialized", s.version)

	var codeActions, rename any = true, true
	if s.client.takesActionLiterals() {
		kinds := []string{analysis.KindQuickFix, "refactor.rewrite", analysis.KindInline, analysis.KindExtract, "source.bnfls"}
		codeActions = protocol.CodeActionOptions{CodeActionKinds: kinds, ResolveProvider: new(true)}
	}
	if s.client.TextDocument.Rename.PrepareSupport {
		rename = protocol.RenameOptions{PrepareProvider: new(true)}
	}
	return map[string]any{
		"serverInfo": protocol.InitializeResultServerInfo{Name: "bnfls", Version: &s.version},
		"capabilities": capabilities{
			PositionEncoding: "utf-16", InlayHintProvider: true,
			ServerCapabilities: protocol.ServerCapabilities{
				TextDocumentSync:       protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental)},
				CodeActionProvider:     codeActions,
				RenameProvider:         rename,
				CompletionProvider:     &protocol.CompletionOptions{TriggerCharacters: []string{"<"}},
				ExecuteCommandProvider: &protocol.ExecuteCommandOptions{Commands: s.client.usableCommands()},
				SemanticTokensProvider: protocol.SemanticTokensOptions{Legend: semanticLegend, Full: true, Range: true},
				Workspace: &protocol.ServerCapabilitiesWorkspace{WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{
					Supported: new(true), ChangeNotifications: &protocol.BoolOrString{Value: true},
				}},
				HoverProvider: true, DefinitionProvider: true, ReferencesProvider: true, DocumentHighlightProvider: true,
				DocumentSymbolProvider: true, WorkspaceSymbolProvider: true, FoldingRangeProvider: true, SelectionRangeProvider: true,
				CallHierarchyProvider: true, DocumentFormattingProvider: true, DocumentRangeFormattingProvider: true,
			},
		},
	}, nil
}

func (s *server) initialized(*glsp.Context, *protocol.InitializedParams) error {
	if s.client.Workspace.DidChangeConfiguration.DynamicRegistration {
		s.ask(protocol.ServerClientRegisterCapability, protocol.RegistrationParams{Registrations: []protocol.Registration{
			{ID: section, Method: protocol.MethodWorkspaceDidChangeConfiguration, RegisterOptions: map[string]string{"section": section}},
		}}, nil, nil)
	}
	if s.client.watchesFiles() {
		s.ask(protocol.ServerClientRegisterCapability, protocol.RegistrationParams{Registrations: []protocol.Registration{watchRegistration()}}, nil, nil)
	}
	s.pullConfiguration()
	return nil
}
