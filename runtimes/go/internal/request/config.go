// Package request sends the calls of the API, with their credentials, timeouts and retries.
package request

import (
	"maps"
	"net/http"
	"os"
	"strings"
	"time"
)

const (
	defaultTimeout    = time.Minute
	defaultMaxRetries = 2
)

// API is what a client knows about the API itself.
type API struct {
	DefaultServer string
	// BaseURLVariable names the environment variable that may give another server.
	BaseURLVariable string
	UserAgent       string
	Schemes         map[string]Scheme
	// Security is for the calls that state none.
	Security Security
}

// Config holds the settings of a client, or of one call.
type Config struct {
	BaseURL    string
	HTTPClient *http.Client
	Timeout    time.Duration
	MaxRetries int
	Header     http.Header
	Query      Values
	BodyFields Values
	// Credentials are keyed by the environment variable that each falls back on.
	Credentials  map[string]string
	ResponseInto **http.Response

	api    API
	tokens *tokenCache
}

// Option changes a setting.
type Option func(*Config)

// NewConfig returns the settings of a new client.
func NewConfig(api API, options []Option) *Config {
	defaults := Config{
		BaseURL:     os.Getenv(api.BaseURLVariable),
		HTTPClient:  http.DefaultClient,
		Timeout:     defaultTimeout,
		MaxRetries:  defaultMaxRetries,
		Header:      http.Header{},
		Query:       Values{},
		BodyFields:  Values{},
		Credentials: map[string]string{},
		api:         api,
		tokens:      newTokenCache(),
	}
	return defaults.with(options)
}

func (c Config) with(options []Option) *Config {
	c.Header = c.Header.Clone()
	c.Query = maps.Clone(c.Query)
	c.BodyFields = maps.Clone(c.BodyFields)
	c.Credentials = maps.Clone(c.Credentials)
	for _, option := range options {
		option(&c)
	}
	return &c
}

// credential is empty if there is none.
func (c *Config) credential(variable string) string {
	if value, ok := c.Credentials[variable]; ok {
		return value
	}
	// A secret that was read from a file often ends in a line break, which no header can hold.
	return strings.Trim(os.Getenv(variable), "\r\n")
}
