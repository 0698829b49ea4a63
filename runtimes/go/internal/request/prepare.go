package request

import (
	"cmp"
	"crypto/rand"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"

	"example.com/runtime/internal/codec"
	"example.com/runtime/internal/wire"
)

var idempotentMethods = []string{"GET", "HEAD", "OPTIONS", "TRACE", "PUT", "DELETE"}

// exchange is one call through all its attempts, which share everything but their credentials.
type exchange struct {
	config  *Config
	method  string
	baseURL string
	url     string
	header  http.Header
	cookies []string
	payload *wire.Payload
	schemes []Scheme
	// isHarmless says that it does no harm if the server carries the request out twice.
	isHarmless bool
	// wasCarriedOut says that a redirect has pointed to the request's result.
	wasCarriedOut bool
	keepOpen      bool
}

func newExchange(client *Config, call Call, options []Option) (*exchange, error) {
	config := client.with(options)
	e := &exchange{
		config:  config,
		method:  call.Method,
		baseURL: strings.TrimRight(cmp.Or(config.BaseURL, call.Server, config.api.DefaultServer), "/"),
		schemes: config.readySchemes(call.Security),
	}
	if !strings.Contains(e.baseURL, "://") {
		return nil, fmt.Errorf("the address of the API is not known: use option.WithBaseURL or set %s", config.api.BaseURLVariable)
	}
	if err := e.setURL(call); err != nil {
		return nil, err
	}
	if err := e.setPayload(call); err != nil {
		return nil, err
	}
	if err := e.setHeader(call, client.Header, options); err != nil {
		return nil, err
	}
	hasKey := e.header.Get(cmp.Or(call.IdempotencyHeader, "Idempotency-Key")) != ""
	e.isHarmless = hasKey || slices.Contains(idempotentMethods, call.Method)
	return e, nil
}

func (v Values) members() []codec.Member {
	return codec.Members(v, codec.InBody)
}

func (e *exchange) setURL(call Call) error {
	if call.URL != "" {
		e.url = call.URL
		return nil
	}
	values := call.PathValues.members()
	for index, value := range values {
		values[index].Style = call.PathStyles[value.Name]
	}
	path, err := wire.Path(call.Path, values)
	if err != nil {
		return err
	}
	added := slices.Concat(e.config.Query.members(), call.Query.members())
	query, err := wire.Pairs(codec.Merge(codec.Members(call.Params, codec.InQuery), added))
	e.url = withQuery(e.baseURL+path, query...)
	return err
}

func withQuery(url string, pairs ...string) string {
	switch {
	case len(pairs) == 0:
		return url
	case strings.Contains(url, "?"):
		return url + "&" + strings.Join(pairs, "&")
	}
	return url + "?" + strings.Join(pairs, "&")
}

func (e *exchange) setPayload(call Call) (err error) {
	if call.Body != nil {
		e.payload, err = call.Body.Payload(slices.Concat(e.config.BodyFields.members(), call.BodyFields.members()))
	}
	return err
}

// setHeader lets the call's parameters win over the client's headers, and the call's own options over both.
func (e *exchange) setHeader(call Call, ofClient http.Header, options []Option) (err error) {
	e.header = http.Header{"Accept": {cmp.Or(call.Accept, "application/json")}, "User-Agent": {e.config.api.UserAgent}}
	if e.payload != nil {
		e.header.Set("Content-Type", e.payload.ContentType)
	}
	maps.Copy(e.header, ofClient)
	for _, member := range codec.Members(call.Params, codec.InHeader) {
		value, ok, err := wire.Header(member)
		if err != nil {
			return err
		}
		if ok {
			e.header.Set(member.Name, value)
		}
	}
	maps.Copy(e.header, NewConfig(API{}, options).Header)
	if call.IdempotencyHeader != "" && e.header.Get(call.IdempotencyHeader) == "" {
		e.header.Set(call.IdempotencyHeader, newUUID())
	}
	e.cookies, err = wire.Pairs(codec.Members(call.Params, codec.InCookie))
	return err
}

func newUUID() string {
	id := make([]byte, 16)
	rand.Read(id)
	id[6] = id[6]&0x0f | 0x40
	id[8] = id[8]&0x3f | 0x80
	return fmt.Sprintf("%x-%x-%x-%x-%x", id[:4], id[4:6], id[6:8], id[8:10], id[10:])
}
