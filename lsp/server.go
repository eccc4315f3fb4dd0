// Package lsp serves the analysis over the Language Server Protocol. It is the only package that
// knows the protocol's types.
package lsp

import (
	"context"
	"errors"
	"io"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/lsp/internal/logging"
	"bnfls/lsp/internal/wire"
)

// Options configure a server.
type Options struct {
	Version string
	// Log receives errors; with Verbosity 1 also events, and with 2 every message. It may be nil.
	Log       io.Writer
	Verbosity int
	// Decoder reads the files that are not open in the editor. With none, they are taken as UTF-8.
	Decoder Decoder
}

// ErrNoShutdown is how Serve ends when the client did not ask for a shutdown first.
var ErrNoShutdown = errors.New("the client left without a shutdown request")

// Error codes of the protocol, beyond those of JSON-RPC.
const (
	codeNotInitialized  = -32002
	codeCancelled       = -32800
	codeContentModified = -32801
	codeRequestFailed   = -32803
)

// The phases of a server.
const (
	starting = iota
	running
	shutDown
)

// server handles notifications in order on the read loop, and each request in a goroutine.
type server struct {
	version string
	log     logging.Logger
	decoder Decoder
	stream  *wire.Stream
	conn    *jsonrpc2.Conn
	// life ends when Serve does.
	life context.Context
	// serving ends earlier, with the shutdown request or the input. Work that nobody waits for stops then.
	serving     context.Context
	stopServing context.CancelFunc
	// exit makes Serve finish.
	exit context.CancelFunc
	// client is set once, before any goroutine can read it.
	client client
	// turn has a token while a piece of background work runs.
	turn  chan struct{}
	phase atomic.Int32
	// progresses counts the tokens made for progress displays.
	progresses atomic.Int64
	// cancels has a context.CancelFunc for each request id and progress token.
	cancels sync.Map

	lock      sync.Mutex
	documents map[string]*document
	shown     map[string]shown
	lastEdit  time.Time
	index     index
	config    configuration
	// analysing has the documents with a worker, and says whether more is due.
	analysing map[string]bool
	busy      int
	idle      *sync.Cond
}

// Serve runs a server until the client says exit or in ends.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	if options.Log == nil {
		options.Log = io.Discard
	}
	s := &server{
		version: options.Version, log: logging.New(options.Log, options.Verbosity), stream: wire.New(in, out),
		documents: map[string]*document{}, analysing: map[string]bool{},
		shown: map[string]shown{}, turn: make(chan struct{}, 1), index: index{due: make(chan struct{}, 1)}, decoder: options.Decoder,
	}
	s.idle, s.stream.Dropped = sync.NewCond(&s.lock), s.forgetDropped
	life, stop := context.WithCancel(ctx)
	defer stop()
	untilExit, exit := context.WithCancel(life)
	s.life, s.exit = life, exit
	s.serving, s.stopServing = context.WithCancel(s.life)
	conn := jsonrpc2.NewConn(s.life, s.stream, s, jsonrpc2.SetLogger(debugLog{s.log}))
	select {
	case <-untilExit.Done():
	case <-conn.DisconnectNotify():
	}
	s.stopServing()
	// A script can send all its messages and close the pipe; it still gets its answers.
	const grace = 3 * time.Second
	working, finish := context.WithCancel(context.Background())
	go func() {
		s.waitForWork(0)
		finish()
	}()
	sleep(working, grace)
	if s.phase.Load() != shutDown {
		return ErrNoShutdown
	}
	return nil
}

type debugLog struct{ logging.Logger }

func (l debugLog) Printf(format string, args ...any) { l.Debugf(format, args...) }

// spawn runs work in the background. A panic in it is logged, and the server goes on.
func (s *server) spawn(what string, work func()) {
	s.lock.Lock()
	s.busy++
	s.lock.Unlock()
	go func() {
		defer func() {
			s.lock.Lock()
			defer s.lock.Unlock()
			s.busy--
			s.idle.Broadcast()
		}()
		defer s.survive(what, func() {})
		work()
	}()
}

// survive must be deferred. After a panic it calls then.
func (s *server) survive(what string, then func()) {
	if failure := recover(); failure != nil {
		s.log.Errorf("panic in %s: %v\n%s", what, failure, debug.Stack())
		then()
	}
}

// waitForWork returns once at most others pieces of work are under way.
func (s *server) waitForWork(others int) {
	s.lock.Lock()
	defer s.lock.Unlock()
	for s.busy > others {
		s.idle.Wait()
	}
}

func (s *server) notify(method string, params any) {
	if err := s.stream.Notify(method, params); err != nil {
		s.log.Infof("cannot send %s: %v", method, err)
	}
}

func (s *server) show(kind protocol.MessageType, message string) {
	s.notify(protocol.ServerWindowShowMessage, protocol.ShowMessageParams{Type: kind, Message: "bnfls: " + message})
}

// ask sends a request whose answer the server can do without, so a shutdown does not wait for it.
func (s *server) ask(method string, params, result any, then func()) {
	go func() {
		defer s.survive(method, func() {})
		if err := s.conn.Call(s.life, method, params, result); err != nil {
			s.log.Infof("%s failed: %v", method, err)
		} else if then != nil {
			then()
		}
	}()
}
