package request

import (
	"bytes"
	"context"
	"fmt"
	"net/http"

	"example.com/runtime/internal/codec"
	"example.com/runtime/internal/wire"
)

// The encodings of a body other than JSON.
const (
	Form      = wire.Form
	Multipart = wire.Multipart
	Raw       = wire.Raw
)

// Body is a value to send, and how to write it.
type Body = wire.Body

// Values are keyed by the names that the API uses.
type Values map[string]any

// Security lists alternatives, each a set of schemes that are sent together.
type Security [][]string

// Call describes one request.
type Call struct {
	Method     string
	Path       string
	PathValues Values
	// PathStyles has the style tag of each path parameter that is not in the default style.
	PathStyles map[string]string
	// Params is a struct whose tags say which fields go to the query, the headers and the cookies.
	Params any
	Body   *Body
	// Query and BodyFields are added to the caller's arguments, and win over them.
	Query      Values
	BodyFields Values
	Accept     string
	// Server replaces the default server.
	Server   string
	Security Security
	// IdempotencyHeader is the header that makes a repeat harmless.
	IdempotencyHeader string
	// URL replaces the path and the query, as the link to a next page does.
	URL string
}

// Response is a successful answer, read to its end.
type Response struct {
	HTTP *http.Response
	Body []byte
	// AskedURL is from before any redirect.
	AskedURL string
	// Config has the call's options applied.
	Config *Config
}

// Decode reads the body as JSON. An empty body leaves the target as it is.
func (r *Response) Decode(target any) error {
	if len(bytes.TrimSpace(r.Body)) == 0 {
		return nil
	}
	if err := codec.Unmarshal(bytes.TrimPrefix(r.Body, []byte("\ufeff")), target); err != nil {
		return fmt.Errorf("reading the API's answer, which starts with %.80q: %w", r.Body, err)
	}
	return nil
}

// Read sends a call and reads its answer.
func Read(ctx context.Context, config *Config, call Call, options []Option) (*Response, error) {
	exchange, err := newExchange(config, call, options)
	if err != nil {
		return nil, err
	}
	return exchange.carryOut(ctx)
}

// Open sends a call and leaves the body of its answer for the caller to read and close.
func Open(ctx context.Context, config *Config, call Call, options []Option) (*http.Response, error) {
	exchange, err := newExchange(config, call, options)
	if err != nil {
		return nil, err
	}
	exchange.keepOpen = true
	response, err := exchange.carryOut(ctx)
	if err != nil {
		return nil, err
	}
	return response.HTTP, nil
}

// Send sends a call whose answer says nothing but that it succeeded.
func Send(ctx context.Context, config *Config, call Call, options []Option) error {
	_, err := Read(ctx, config, call, options)
	return err
}

// JSON sends a call and decodes its answer.
func JSON[T any](ctx context.Context, config *Config, call Call, options []Option) (result T, err error) {
	response, err := Read(ctx, config, call, options)
	if err == nil {
		err = response.Decode(&result)
	}
	return result, err
}

// Text sends a call and returns its answer as it is.
func Text(ctx context.Context, config *Config, call Call, options []Option) (string, error) {
	response, err := Read(ctx, config, call, options)
	if err != nil {
		return "", err
	}
	return string(response.Body), nil
}
