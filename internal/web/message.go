package web

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"time"

	"github.com/coder/websocket"
)

// In both directions a message is a line of JSON, and then any raw bytes. The
// file page/protocol.js has the same types for the page.

const (
	maxRequestLine = 1 << 20
	// sendTimeout ends a tab that no longer reads its socket.
	sendTimeout = time.Minute
)

// A request is a message from the page. Do says which other fields count.
type request struct {
	Do      string
	Name    string
	On      bool
	Number  int
	Value   float64
	X, Y    float64
	Files   []droppedFile
	payload []byte
	err     error // it could not be read
}

// A message goes to the page.
type message struct {
	Type string `json:"type"`
	Body any    `json:"body"`
}

// receive fails only if the connection has ended.
func receive(ctx context.Context, conn *websocket.Conn) (r request, err error) {
	_, reader, err := conn.Reader(ctx)
	if err != nil {
		return r, err
	}
	data, err := io.ReadAll(io.LimitReader(reader, maxRequestLine+maxDropSize+1))
	if err != nil {
		return r, err
	}
	if _, err := io.Copy(io.Discard, reader); err != nil {
		return r, err
	}
	line, payload, _ := bytes.Cut(data, []byte("\n"))
	if len(line) >= maxRequestLine || len(payload) > maxDropSize {
		r.err = fmt.Errorf("the files are larger than the limit of %d MB; name the file on the command line instead", maxDropSize>>20)
	} else if err := json.Unmarshal(line, &r); err != nil {
		r.err = fmt.Errorf("the page sent a malformed request: %w", err)
	}
	r.payload = payload
	return r, nil
}

// send closes the connection if it fails, which ends the tab.
func (t *tab) send(kind string, body any, payload []byte) {
	line, err := json.Marshal(message{kind, body})
	if err != nil {
		panic(err)
	}
	ctx, cancel := context.WithTimeout(t.ctx, sendTimeout)
	defer cancel()
	if t.conn.Write(ctx, websocket.MessageBinary, append(append(line, '\n'), payload...)) != nil {
		_ = t.conn.CloseNow()
	}
}

func (t *tab) download(name string, data []byte) { t.send("download", name, data) }
