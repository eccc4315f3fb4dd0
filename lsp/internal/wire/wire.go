// Package wire frames JSON-RPC messages as the Language Server Protocol does. Unlike the stock
// framing, it answers a bad message and goes on.
package wire

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"sync"

	"bnfls/engine/limit"

	"github.com/sourcegraph/jsonrpc2"
)

// Stream is a jsonrpc2.ObjectStream.
type Stream struct {
	in      *bufio.Reader
	out     io.Writer
	writing sync.Mutex
	// Dropped is told the start of each message that was not delivered.
	Dropped func(start []byte)
}

// New frames the messages on in and out.
func New(in io.Reader, out io.Writer) *Stream {
	return &Stream{in: bufio.NewReaderSize(in, 64<<10), out: out, Dropped: func([]byte) {}}
}

// Close leaves the output open, so that requests under way can still be answered.
func (s *Stream) Close() error { return nil }

// WriteObject sends one message. It is safe for concurrent use.
func (s *Stream) WriteObject(message any) error {
	var body bytes.Buffer
	encoder := json.NewEncoder(&body)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(message); err != nil {
		return err
	}
	body.Truncate(body.Len() - 1)
	s.writing.Lock()
	defer s.writing.Unlock()
	if _, err := fmt.Fprintf(s.out, "Content-Length: %d\r\n\r\n", body.Len()); err != nil {
		return err
	}
	_, err := body.WriteTo(s.out)
	return err
}

// Notify sends a notification, encoding it once where jsonrpc2 would do so four times.
func (s *Stream) Notify(method string, params any) error {
	return s.WriteObject(map[string]any{"jsonrpc": "2.0", "method": method, "params": params})
}

// Reply answers a request with a result or, if there is one, a failure.
func (s *Stream) Reply(id jsonrpc2.ID, result any, failure *jsonrpc2.Error) error {
	// jsonrpc2 keeps a negative id in an unsigned field.
	var plainID any = int64(id.Num)
	if id.IsString {
		plainID = id.Str
	}
	if failure != nil {
		return s.fail(plainID, failure.Code, failure.Message)
	}
	return s.WriteObject(map[string]any{"jsonrpc": "2.0", "id": plainID, "result": result})
}

func (s *Stream) fail(id any, code int64, message string) error {
	return s.WriteObject(map[string]any{"jsonrpc": "2.0", "id": id, "error": map[string]any{"code": code, "message": message}})
}

// ReadObject decodes the next valid message. It fails only when the input or output does.
func (s *Stream) ReadObject(into any) error {
	for {
		body, problem, err := s.readFrame()
		if err != nil {
			return err
		}
		var id any
		code := int64(jsonrpc2.CodeInvalidRequest)
		if problem == "" {
			if id, code, problem = decode(body, into); problem == "" {
				return nil
			}
		}
		s.Dropped(body[:min(len(body), 4096)])
		if err := s.fail(id, code, problem); err != nil {
			return err
		}
	}
}

// decode returns what is wrong with a message, and its id if it has a usable one.
func decode(body []byte, into any) (id any, code int64, problem string) {
	var envelope struct {
		ID     json.RawMessage `json:"id"`
		Method any             `json:"method"`
	}
	var syntaxError *json.SyntaxError
	err := json.Unmarshal(body, &envelope)
	if errors.As(err, &syntaxError) {
		return nil, jsonrpc2.CodeParseError, "the message is not JSON: " + err.Error()
	}
	if _, notInteger := strconv.ParseInt(string(envelope.ID), 10, 64); notInteger == nil || bytes.HasPrefix(envelope.ID, []byte(`"`)) {
		id = envelope.ID
	}
	if err != nil || bytes.Equal(bytes.TrimSpace(body), []byte("null")) {
		return nil, jsonrpc2.CodeInvalidRequest, "a message must be one JSON object"
	}
	if err := json.Unmarshal(body, into); err != nil {
		return id, jsonrpc2.CodeInvalidRequest, "the message is not a request, notification or response: " + err.Error()
	}
	return id, 0, ""
}

var lengthHeader = []byte("content-length:")

// readFrame finds the length header anywhere in a line and in any case, which also brings it back
// in step after stray bytes.
func (s *Stream) readFrame() (body []byte, problem string, err error) {
	length, sawHeader := int64(-1), false
	for partial := false; ; {
		line, err := s.in.ReadSlice('\n')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return nil, "", err
		}
		text := bytes.ToLower(bytes.TrimSpace(line))
		if len(text) == 0 && sawHeader && !partial && err == nil {
			break
		}
		sawHeader, partial = sawHeader || len(text) > 0, err != nil
		if at := bytes.LastIndex(text, lengthHeader); at >= 0 {
			if length, err = strconv.ParseInt(string(bytes.TrimSpace(text[at+len(lengthHeader):])), 10, 64); err != nil {
				length = -1
			}
		}
	}
	if length < 0 {
		return nil, "the message has no valid Content-Length header", nil
	}
	// The buffer grows with what arrives, so a false length costs no memory.
	var buffer bytes.Buffer
	kept := length
	if length > limit.MessageSize {
		kept, problem = 4096, fmt.Sprintf("the message is larger than %d MiB, the limit", limit.MessageSize>>20)
	}
	if _, err = io.CopyN(&buffer, s.in, kept); err == nil {
		_, err = io.CopyN(io.Discard, s.in, length-kept)
	}
	return buffer.Bytes(), problem, err
}
