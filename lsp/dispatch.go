package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"strings"
	"time"

	"github.com/sourcegraph/jsonrpc2"
	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"
)

// request sees the documents as they were when it was read, whatever edits arrive while it runs.
type request struct {
	*server
	ctx       context.Context
	cancel    context.CancelFunc
	documents map[string]*document
	params    json.RawMessage
}

func failure(code int64, format string, args ...any) *jsonrpc2.Error {
	return &jsonrpc2.Error{Code: code, Message: fmt.Sprintf(format, args...)}
}

// Handle runs on the read loop, so it must never wait for the client.
func (s *server) Handle(_ context.Context, conn *jsonrpc2.Conn, message *jsonrpc2.Request) {
	s.log.Debugf("received %s", message.Method)
	params := json.RawMessage("null")
	if message.Params != nil {
		params = *message.Params
	}
	if message.Notif {
		defer s.survive(message.Method, func() {})
		s.handleNotification(message.Method, params)
		return
	}
	reply := func(result any, err error) { s.reply(message.ID, result, err) }
	switch phase := s.phase.Load(); {
	case phase == starting && message.Method == protocol.MethodInitialize:
		s.conn = conn
		reply(s.initialize(params))
	case phase == starting:
		reply(nil, failure(codeNotInitialized, "the server is not initialized"))
	case phase == shutDown:
		reply(nil, failure(jsonrpc2.CodeInvalidRequest, "the server is shut down"))
	case message.Method == protocol.MethodInitialize:
		reply(nil, failure(jsonrpc2.CodeInvalidRequest, "the server is already initialized"))
	case message.Method == protocol.MethodShutdown:
		s.phase.Store(shutDown)
		s.stopServing()
		s.spawn(message.Method, func() {
			defer time.AfterFunc(shutdownGrace, s.cancelAll).Stop()
			s.waitForWork(1)
			reply(nil, nil)
		})
	default:
		s.start(message.ID, message.Method, params)
	}
}

func (s *server) reply(id jsonrpc2.ID, result any, err error) {
	var answer *jsonrpc2.Error
	switch {
	case err == nil, errors.As(err, &answer):
	case errors.Is(err, context.Canceled):
		answer = failure(codeCancelled, "the request was cancelled")
	default:
		answer = failure(codeRequestFailed, "%v", err)
	}
	if err := s.stream.Reply(id, result, answer); err != nil {
		s.log.Infof("cannot answer request %s: %v", id, err)
	}
}

func (s *server) start(id jsonrpc2.ID, method string, params json.RawMessage) {
	r := &request{server: s, params: params}
	r.ctx, r.cancel = context.WithCancel(s.life)
	s.lock.Lock()
	r.documents = maps.Clone(s.documents)
	s.lock.Unlock()
	s.cancels.Store(id, r.cancel)
	s.spawn(method, func() {
		defer r.cancel()
		defer s.cancels.Delete(id)
		defer s.survive(method, func() {
			s.reply(id, nil, failure(jsonrpc2.CodeInternalError, "bnfls failed on %s; its log has the details", method))
		})
		result, err := r.answer(method)
		// A command may have had its effect already, so its result stands.
		if err == nil && method != protocol.MethodWorkspaceExecuteCommand {
			err = r.ctx.Err()
		}
		s.reply(id, result, err)
	})
}

func (s *server) cancel(key any) {
	if cancel, ok := s.cancels.Load(key); ok {
		cancel.(context.CancelFunc)()
	}
}

// shutdownGrace lets a script that sends its requests and the shutdown at once still get its answers.
const shutdownGrace = 300 * time.Millisecond

func (s *server) cancelAll() {
	for key := range s.cancels.Range {
		s.cancel(key)
	}
}

// answer is the table of requests.
func (r *request) answer(method string) (any, error) {
	switch method {
	case methodInlayHint:
		return r.inlayHints()
	case protocol.MethodCodeActionResolve: // glsp would lose the codes of its diagnostics
		return r.resolveCodeAction()
	}
	return route(&protocol.Handler{
		TextDocumentCodeAction:           onDocument(r, r.codeActions),
		WorkspaceExecuteCommand:          r.executeCommand,
		TextDocumentDefinition:           onDocument(r, r.definition),
		TextDocumentReferences:           onDocument(r, r.references),
		TextDocumentDocumentHighlight:    onDocument(r, r.highlights),
		TextDocumentDocumentSymbol:       onDocument(r, r.documentSymbols),
		WorkspaceSymbol:                  r.workspaceSymbols,
		TextDocumentFoldingRange:         onDocument(r, r.foldingRanges),
		TextDocumentSelectionRange:       onDocument(r, r.selectionRanges),
		TextDocumentPrepareCallHierarchy: onDocument(r, r.prepareCallHierarchy),
		CallHierarchyIncomingCalls:       onDocument(r, r.incomingCalls),
		CallHierarchyOutgoingCalls:       onDocument(r, r.outgoingCalls),
		TextDocumentSemanticTokensFull:   onDocument(r, r.allSemanticTokens),
		TextDocumentSemanticTokensRange:  onDocument(r, r.someSemanticTokens),
		TextDocumentCompletion:           onDocument(r, r.completion),
		TextDocumentHover:                onDocument(r, r.hover),
		TextDocumentPrepareRename:        onDocument(r, r.prepareRename),
		TextDocumentRename:               onDocument(r, r.rename),
		TextDocumentFormatting:           onDocument(r, r.formatDocument),
		TextDocumentRangeFormatting:      onDocument(r, r.formatRange),
	}, method, r.params)
}

// onDocument hands a handler the open document that its parameters name. The protocol's types share
// no interface, but each has the URI in its field TextDocument or, in a call hierarchy, Item.
func onDocument[Params, Result any](r *request, handle func(*document, *Params) (Result, error)) func(*glsp.Context, *Params) (Result, error) {
	return func(_ *glsp.Context, params *Params) (none Result, err error) {
		subject := reflect.ValueOf(params).Elem().FieldByNameFunc(func(name string) bool { return name == "TextDocument" || name == "Item" })
		d, err := r.document(subject.FieldByName("URI").String())
		if err != nil {
			return none, err
		}
		return handle(d, params)
	}
}

func route(handler *protocol.Handler, method string, params json.RawMessage) (any, error) {
	handler.SetInitialized(true)
	result, known, valid, err := handler.Handle(&glsp.Context{Method: method, Params: params})
	switch {
	case !known:
		return nil, failure(jsonrpc2.CodeMethodNotFound, "the method %s is not supported", method)
	case !valid:
		return nil, failure(jsonrpc2.CodeInvalidParams, "%v", err)
	}
	return result, err
}

func (s *server) handleNotification(method string, params json.RawMessage) {
	// glsp decodes ids and tokens as nil, so they are read here.
	var reference struct {
		ID    any `json:"id"`
		Token any `json:"token"`
	}
	switch {
	case method == protocol.MethodExit:
		s.exit()
	case s.phase.Load() == starting:
	case method == protocol.MethodCancelRequest && json.Unmarshal(params, &reference) == nil:
		if number, ok := reference.ID.(float64); ok {
			s.cancel(jsonrpc2.ID{Num: uint64(int64(number))})
		} else if text, ok := reference.ID.(string); ok {
			s.cancel(jsonrpc2.ID{Str: text, IsString: true})
		}
	case method == protocol.MethodWindowWorkDoneProgressCancel && json.Unmarshal(params, &reference) == nil:
		s.cancel(progressKey(reference.Token))
	case s.phase.Load() == shutDown, strings.HasPrefix(method, "$/"):
	default:
		_, err := route(&protocol.Handler{
			Initialized:                        s.initialized,
			TextDocumentDidOpen:                s.didOpen,
			TextDocumentDidChange:              s.didChange,
			TextDocumentDidClose:               s.didClose,
			WorkspaceDidChangeConfiguration:    s.didChangeConfiguration,
			WorkspaceDidChangeWatchedFiles:     s.didChangeWatchedFiles,
			WorkspaceDidChangeWorkspaceFolders: s.didChangeWorkspaceFolders,
		}, method, params)
		if err != nil {
			s.log.Infof("ignored %s: %v", method, err)
			s.forgetChanged(method, params)
		}
	}
}
