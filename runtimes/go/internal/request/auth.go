package request

import (
	"context"
	"encoding/base64"

	"example.com/runtime/internal/codec"
)

// Scheme is a way in which a request says who sends it. Its fields name each credential by its environment variable.
type Scheme interface {
	// isReady reports whether the client has all that the scheme needs.
	isReady(config *Config) bool
	credential(ctx context.Context, e *exchange) (credential, error)
}

type credential struct {
	place, name, value string
	// forget drops a token that was fetched, unless another call has renewed it already.
	forget func()
}

func authorization(value string) credential {
	return credential{place: codec.InHeader, name: "Authorization", value: value}
}

// Bearer sends a token in the Authorization header.
type Bearer struct {
	TokenVariable string
}

func (b Bearer) isReady(config *Config) bool {
	return config.credential(b.TokenVariable) != ""
}

func (b Bearer) credential(_ context.Context, e *exchange) (credential, error) {
	return authorization("Bearer " + e.config.credential(b.TokenVariable)), nil
}

// Basic sends a user name and a password in the Authorization header.
type Basic struct {
	UsernameVariable, PasswordVariable string
}

func (b Basic) isReady(config *Config) bool {
	return config.credential(b.UsernameVariable) != "" || config.credential(b.PasswordVariable) != ""
}

func (b Basic) credential(_ context.Context, e *exchange) (credential, error) {
	username, password := e.config.credential(b.UsernameVariable), e.config.credential(b.PasswordVariable)
	return authorization(basic(username, password)), nil
}

func basic(username, password string) string {
	return "Basic " + base64.StdEncoding.EncodeToString([]byte(username+":"+password))
}

// APIKey sends a key in a header, the query or a cookie.
type APIKey struct {
	KeyVariable, In, Name, Prefix string
}

func (k APIKey) isReady(config *Config) bool {
	return config.credential(k.KeyVariable) != ""
}

func (k APIKey) credential(_ context.Context, e *exchange) (credential, error) {
	return credential{place: k.In, name: k.Name, value: k.Prefix + e.config.credential(k.KeyVariable)}, nil
}

// readySchemes is the first alternative for which all credentials are there.
func (c *Config) readySchemes(security Security) []Scheme {
	if security == nil {
		security = c.api.Security
	}
	for _, names := range security {
		var schemes []Scheme
		for _, name := range names {
			if scheme, ok := c.api.Schemes[name]; ok && scheme.isReady(c) {
				schemes = append(schemes, scheme)
			}
		}
		if len(names) > 0 && len(schemes) == len(names) {
			return schemes
		}
	}
	return nil
}

func (e *exchange) credentials(ctx context.Context) ([]credential, error) {
	var credentials []credential
	for _, scheme := range e.schemes {
		next, err := scheme.credential(ctx, e)
		if err != nil {
			return nil, err
		}
		credentials = append(credentials, next)
	}
	return credentials, nil
}
