package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

// quickWork is how long a rewrite may take before the server asks for a progress display.
const quickWork = 150 * time.Millisecond

func progressKey(token any) string { return fmt.Sprintf("progress %T %[1]v", token) }

// reportProgress shows a cancellable progress display until the function it returns is called.
func (r *request) reportProgress(title string) (done func()) {
	var params struct{ WorkDoneToken any }
	_ = json.Unmarshal(r.params, &params) // without a token, the server makes its own
	working, finish := context.WithCancel(context.Background())
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		token := params.WorkDoneToken
		if token == nil {
			if token = r.createProgress(working); token == nil {
				return
			}
		}
		r.cancels.Store(progressKey(token), r.cancel)
		defer r.cancels.Delete(progressKey(token))
		r.notify(protocol.MethodProgress, map[string]any{"token": token, "value": protocol.WorkDoneProgressBegin{Kind: "begin", Title: title, Cancellable: new(true)}})
		<-working.Done()
		r.notify(protocol.MethodProgress, map[string]any{"token": token, "value": protocol.WorkDoneProgressEnd{Kind: "end"}})
	}()
	return func() {
		finish()
		<-ended
	}
}

// createProgress returns nil if the work ends first or the client shows no progress.
func (r *request) createProgress(working context.Context) any {
	if !r.client.Window.WorkDoneProgress || !sleep(working, quickWork) {
		return nil
	}
	token := fmt.Sprintf("bnfls-%d", r.progresses.Add(1))
	if r.conn.Call(working, protocol.ServerWindowWorkDoneProgressCreate, map[string]string{"token": token}, nil) != nil {
		return nil
	}
	return token
}
