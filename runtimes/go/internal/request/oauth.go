package request

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"

	"example.com/runtime/apierror"
	"example.com/runtime/internal/wire"
)

const renewalMargin = 30 * time.Second

// ClientCredentials is OAuth2's flow of that name. A token that the caller gives is used as it is.
type ClientCredentials struct {
	IDVariable, SecretVariable, TokenVariable string
	TokenURL                                  string
	Scopes                                    []string
}

// grant is all that a token depends on.
type grant struct {
	url, scope, id, secret string
}

type token struct {
	value string
	// renewAt is zero if the token does not expire.
	renewAt time.Time
}

type tokenCache struct {
	// fetching is a lock that can be waited for with a context.
	fetching chan struct{}
	tokens   sync.Map
}

func newTokenCache() *tokenCache {
	return &tokenCache{fetching: make(chan struct{}, 1)}
}

func (c ClientCredentials) isReady(config *Config) bool {
	has := func(variable string) bool { return config.credential(variable) != "" }
	return has(c.TokenVariable) || (has(c.IDVariable) && has(c.SecretVariable))
}

func (c ClientCredentials) credential(ctx context.Context, e *exchange) (credential, error) {
	if given := (Bearer{c.TokenVariable}); given.isReady(e.config) || e.header.Get("Authorization") != "" {
		return given.credential(ctx, e)
	}
	base, err := url.Parse(e.baseURL + "/")
	if err != nil {
		return credential{}, err
	}
	tokenURL, err := base.Parse(c.TokenURL)
	if err != nil {
		return credential{}, err
	}
	wanted := grant{
		url:    tokenURL.String(),
		scope:  strings.Join(c.Scopes, " "),
		id:     e.config.credential(c.IDVariable),
		secret: e.config.credential(c.SecretVariable),
	}
	fresh, err := e.config.tokens.get(ctx, wanted, e.config)
	result := authorization("Bearer " + fresh.value)
	result.forget = func() { e.config.tokens.tokens.CompareAndDelete(wanted, fresh) }
	return result, err
}

func (c *tokenCache) get(ctx context.Context, wanted grant, config *Config) (token, error) {
	select {
	case c.fetching <- struct{}{}:
		defer func() { <-c.fetching }()
	case <-ctx.Done():
		return token{}, ctx.Err()
	}
	if cached, ok := c.tokens.Load(wanted); ok {
		if kept := cached.(token); kept.renewAt.IsZero() || time.Now().Before(kept.renewAt) {
			return kept, nil
		}
	}
	fresh, err := wanted.fetch(ctx, config, false)
	if errors.Is(err, apierror.ErrBadRequest) || errors.Is(err, apierror.ErrAuthentication) {
		fresh, err = wanted.fetch(ctx, config, true)
	}
	if err != nil {
		return token{}, fmt.Errorf("fetching an access token: %w", err)
	}
	c.tokens.Store(wanted, fresh)
	return fresh, nil
}

func (g grant) fetch(ctx context.Context, config *Config, clientInForm bool) (token, error) {
	form := Values{"grant_type": "client_credentials"}
	if g.scope != "" {
		form["scope"] = g.scope
	}
	// Of the call's settings, only those about the connection apply.
	plain := NewConfig(config.api, nil)
	plain.BaseURL, plain.HTTPClient, plain.Timeout, plain.MaxRetries = g.url, config.HTTPClient, config.Timeout, config.MaxRetries
	if clientInForm {
		form["client_id"], form["client_secret"] = g.id, g.secret
	} else {
		plain.Header.Set("Authorization", basic(wire.Escape(g.id), wire.Escape(g.secret)))
	}
	call := Call{Method: http.MethodPost, URL: g.url, Body: &Body{Value: form, Encoding: Form}, Security: Security{}}
	exchange, err := newExchange(plain, call, nil)
	if err != nil {
		return token{}, err
	}
	exchange.isHarmless = true
	response, err := exchange.carryOut(ctx)
	if err != nil {
		return token{}, err
	}
	return tokenIn(response)
}

func tokenIn(response *Response) (token, error) {
	var answer struct {
		AccessToken string      `json:"access_token"`
		ExpiresIn   json.Number `json:"expires_in"`
	}
	if response.Decode(&answer) != nil || answer.AccessToken == "" {
		return token{}, errors.New("the answer has none")
	}
	fresh := token{value: answer.AccessToken}
	if seconds, err := answer.ExpiresIn.Float64(); err == nil {
		fresh.renewAt = time.Now().Add(durationOf(seconds) - renewalMargin)
	}
	return fresh, nil
}

// forgetTokens drops the fetched tokens among some credentials, and reports whether there were any.
func forgetTokens(credentials []credential) bool {
	fetched := slices.DeleteFunc(credentials, func(c credential) bool { return c.forget == nil })
	for _, c := range fetched {
		c.forget()
	}
	return len(fetched) > 0
}
