package request

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"example.com/runtime/apierror"
	"example.com/runtime/internal/codec"
	"example.com/runtime/internal/wire"
)

const maxRedirects = 20

func (e *exchange) carryOut(ctx context.Context) (*Response, error) {
	canResend := e.payload == nil || e.payload.Size() >= 0
	mayRenewToken := canResend
	for retries := 0; ; {
		credentials, err := e.credentials(ctx)
		if err != nil {
			return nil, err
		}
		response, err := e.attempt(ctx, credentials)
		if err == nil {
			return response, nil
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if e.wasCarriedOut && !e.isHarmless {
			return nil, err
		}
		if mayRenewToken && errors.Is(err, apierror.ErrAuthentication) && forgetTokens(credentials) {
			mayRenewToken = false
			continue
		}
		pause, ok := pauseAfter(err, retries, e.isHarmless)
		if !ok || !canResend || retries >= e.config.MaxRetries {
			return nil, err
		}
		retries++
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(pause):
		}
	}
}

func (e *exchange) attempt(parent context.Context, credentials []credential) (*Response, error) {
	ctx, cancel := context.WithCancelCause(parent)
	if e.config.Timeout > 0 {
		defer time.AfterFunc(e.config.Timeout, func() { cancel(apierror.ErrTimeout) }).Stop()
	}
	response, err := e.send(ctx, credentials)
	if err != nil {
		cancel(nil)
		return nil, err
	}
	response.Body = &openBody{response.Body, ctx, cancel}
	if e.config.ResponseInto != nil {
		*e.config.ResponseInto = response
	}
	isSuccess := response.StatusCode/100 == 2
	if e.keepOpen && isSuccess {
		return &Response{HTTP: response}, nil
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	response.Body = io.NopCloser(bytes.NewReader(body))
	if err == nil && !isSuccess {
		err = apierror.New(response, body)
	}
	return &Response{HTTP: response, Body: body, AskedURL: e.url, Config: e.config}, err
}

func (e *exchange) send(ctx context.Context, credentials []credential) (*http.Response, error) {
	request, err := e.newRequest(ctx, credentials)
	if err != nil {
		return nil, err
	}
	wasRedirected := false
	client := *e.config.HTTPClient
	client.CheckRedirect = func(next *http.Request, earlier []*http.Request) error {
		wasRedirected = true
		if next.Method != e.method {
			e.wasCarriedOut = true
			next.Header.Del("Content-Type")
		}
		return e.checkRedirect(next, earlier, credentials)
	}
	response, err := client.Do(request)
	if err != nil {
		return nil, &connectionError{cause: causeOf(ctx, err), wasRedirected: wasRedirected}
	}
	return response, nil
}

func (e *exchange) newRequest(ctx context.Context, credentials []credential) (*http.Request, error) {
	request, err := http.NewRequestWithContext(ctx, e.method, e.url, nil)
	if err != nil {
		return nil, err
	}
	request.Header = e.header.Clone()
	cookies := slices.Concat(request.Header.Values("Cookie"), e.cookies)
	for _, c := range credentials {
		switch {
		case c.place == codec.InCookie:
			// It goes as it is, since that is how the server gave it out.
			cookies = append(cookies, c.name+"="+c.value)
		case c.place == codec.InQuery && !request.URL.Query().Has(c.name):
			pair := wire.Escape(c.name) + "=" + wire.Escape(c.value)
			request.URL.RawQuery = strings.TrimPrefix(request.URL.RawQuery+"&"+pair, "&")
		case c.place == codec.InHeader && request.Header.Get(c.name) == "":
			request.Header.Set(c.name, c.value)
		}
	}
	if len(cookies) > 0 {
		request.Header.Set("Cookie", strings.Join(cookies, "; "))
	}
	if e.payload != nil && e.payload.Size() != 0 {
		request.ContentLength = e.payload.Size()
		request.Body, err = e.payload.Open()
		if request.ContentLength > 0 {
			request.GetBody = e.payload.Open
		}
	}
	return request, err
}

// checkRedirect keeps credentials at their origin. net/http would hand an API key on to any host.
func (e *exchange) checkRedirect(next *http.Request, earlier []*http.Request, credentials []credential) error {
	if !IsSameOrigin(next.URL, earlier[0].URL) {
		for _, c := range credentials {
			next.Header.Del(c.name)
		}
		for _, name := range []string{"Authorization", "Cookie", "Referer"} {
			next.Header.Del(name)
		}
	}
	if check := e.config.HTTPClient.CheckRedirect; check != nil {
		return check(next, earlier)
	}
	if len(earlier) > maxRedirects {
		return errors.New("there were too many redirects")
	}
	return nil
}

// IsSameOrigin reports whether two URLs have the same scheme, host and port.
func IsSameOrigin(first, second *url.URL) bool {
	host := func(u *url.URL) string {
		return strings.TrimSuffix(u.Host, map[string]string{"http": ":80", "https": ":443"}[u.Scheme])
	}
	return first.Scheme == second.Scheme && strings.EqualFold(host(first), host(second))
}
