"""One call through all its attempts. It makes the decisions; the two transports only send and wait."""

from __future__ import annotations

import uuid
from collections.abc import Mapping
from dataclasses import replace

import httpx

from .arguments import RequestOptions
from .auth import ClientCredentials, Scheme
from .bodies import FormBody, JSONBody
from .calls import Call, Settings
from .errors import APIConnectionError, SDKError, connection_error, status_error
from .parameters import fill_path, header_values, query_pairs
from .retries import Retries

MAX_REDIRECTS = 20
ASKED_URL = "asked_url"
"""The request extension that holds the URL from before any redirect."""

_IDEMPOTENT_METHODS = {"GET", "HEAD", "OPTIONS", "TRACE", "PUT", "DELETE"}


class Exchange:
    def __init__(self, settings: Settings, method: str, path: str, call: Call, *, is_harmless: bool = False) -> None:
        options = call.get("options", RequestOptions())
        for name in options.keys() - RequestOptions.__optional_keys__:
            raise TypeError(f"Got an unexpected keyword argument {name!r}.")
        self.timeout = options.get("timeout", settings.timeout)
        self._settings = settings
        self._method = method
        self._call = call
        self._options = options
        self._url = call.get("url") or self._own_url(path)
        self._payload = call.get("body", JSONBody({}, optional=True)).payload(options.get("extra_body", {}))
        self._headers = self._own_headers()
        self._schemes = self._ready_schemes()
        self._redirects = 0

        self._can_resend = self._payload is None or self._payload.size is not None
        has_key = bool(self._headers.get(call.get("idempotency_header", "Idempotency-Key")))
        self._is_harmless = is_harmless or has_key or method in _IDEMPOTENT_METHODS
        self._may_renew_token = self._can_resend
        max_retries = options.get("max_retries", settings.max_retries) if self._can_resend else 0
        self._retries = Retries(max_retries, is_harmless=self._is_harmless)

    @property
    def token_flows(self) -> list[ClientCredentials]:
        """The schemes for which the transport must have a token before each attempt."""
        flows = (scheme for scheme in self._schemes if isinstance(scheme, ClientCredentials))
        return [flow for flow in flows if not flow.given_token and "Authorization" not in self._headers]

    def for_token(self, flow: ClientCredentials, *, client_in_form: bool) -> Exchange:
        headers, form = flow.token_request(client_in_form=client_in_form)
        base_url = httpx.URL(f"{self._base_url()}/")
        url = base_url.join(flow.token_url)
        # The default headers may hold secrets for the API, so they go to no other origin.
        settings = self._settings if is_same_origin(url, base_url) else replace(self._settings, default_headers=None)
        call = Call(url=str(url), headers=headers, body=FormBody(form), security=[], options={"timeout": self.timeout})
        return Exchange(settings, "POST", "", call, is_harmless=True)

    def request(self, http: httpx.Client | httpx.AsyncClient) -> httpx.Request:
        """The request for the next attempt."""
        self._redirects = 0
        headers = httpx.Headers(self._credentials("header"))
        headers.update(self._headers)
        if cookies := self._cookies():
            headers["Cookie"] = cookies
        present = httpx.URL(self._url).params
        keys = {name: key for name, key in self._credentials("query").items() if name not in present}
        url = _with_query(self._url, keys)
        content = self._payload and self._payload.content(is_async=isinstance(http, httpx.AsyncClient))
        extensions = {ASKED_URL: httpx.URL(url)}
        return http.build_request(
            self._method, url, headers=headers, content=content, timeout=self.timeout, extensions=extensions
        )

    def redirect(self, request: httpx.Request) -> httpx.Request:
        """Mends the request that a redirect asks for. httpx would hand an API key to any host, and cookies to none."""
        self._redirects += 1
        if self._redirects > MAX_REDIRECTS:
            raise APIConnectionError("There were too many redirects.")
        if not self._can_resend and request.method != "GET":
            raise APIConnectionError("The request was redirected, but its body can be read only once.")
        if request.method != self._method:
            request.headers.pop("Content-Type", None)
        if not is_same_origin(request.url, httpx.URL(self._url)):
            for name in self._credentials("header"):
                request.headers.pop(name, None)
        elif cookies := self._cookies():
            request.headers["Cookie"] = _with_cookies(request.headers.get("Cookie", ""), cookies)
        return request

    def pause_after_response(self, response: httpx.Response) -> float:
        """The seconds until the next attempt. Raises the response's error if there is to be none."""
        # A redirect that changes the method points to the result of a request that has been carried out.
        if response.request.method != self._method and not self._is_harmless:
            raise status_error(response)
        if response.status_code == 401 and self._may_renew_token and self.token_flows:
            self._may_renew_token = False
            for flow in self.token_flows:
                flow.forget(response.request.headers.get("Authorization"))
            return 0
        pause = self._retries.after_response(response)
        if pause is None:
            raise status_error(response)
        return pause

    def pause_after_error(self, error: Exception) -> float:
        """As `pause_after_response`, for an attempt that had no answer."""
        pause = self._retries.after_error(error, was_answered=self._redirects > 0)
        if pause is None:
            raise connection_error(error) from error
        return pause

    def _base_url(self) -> str:
        base_url = self._settings.base_url or self._call.get("server") or self._settings.default_server
        if "://" not in base_url:
            raise SDKError("The address of the API is not known. Give the client a base_url, such as https://host/v1.")
        return base_url.rstrip("/")

    def _own_url(self, path: str) -> str:
        url = self._base_url() + fill_path(path, self._call.get("path", {}))
        return _with_query(url, {**self._call.get("query", {}), **self._options.get("extra_query", {})})

    def _own_headers(self) -> httpx.Headers:
        accept = self._call.get("accept", "application/json")
        headers = httpx.Headers({"Accept": accept, "User-Agent": self._settings.user_agent}, encoding="utf-8")
        if self._payload:
            headers["Content-Type"] = self._payload.content_type
            if self._payload.size is not None:
                headers["Content-Length"] = str(self._payload.size)
        given = (self._settings.default_headers, self._call.get("headers"), self._options.get("extra_headers"))
        for layer in given:
            for name, value in header_values(layer or {}):
                headers[name] = value
        key_header = self._call.get("idempotency_header")
        if key_header and not headers.get(key_header):
            headers[key_header] = str(uuid.uuid4())
        return headers

    def _cookies(self) -> str:
        """A credential goes as it is, since that is how the server gave it out."""
        credentials = (f"{name}={value}" for name, value in self._credentials("cookie").items())
        pairs = [self._headers.get("Cookie"), *query_pairs(self._call.get("cookies", {})), *credentials]
        return "; ".join(filter(None, pairs))

    def _ready_schemes(self) -> list[Scheme]:
        for names in self._call.get("security", self._settings.security):
            schemes = [self._settings.schemes[name] for name in names]
            if schemes and all(scheme.is_ready() for scheme in schemes):
                return schemes
        return []

    def _credentials(self, place: str) -> dict[str, str]:
        credentials = filter(None, (scheme.credential() for scheme in self._schemes))
        return {credential.name: credential.value for credential in credentials if credential.place == place}


def is_same_origin(first: httpx.URL, second: httpx.URL) -> bool:
    return (first.scheme, first.host, first.port) == (second.scheme, second.host, second.port)


def _with_cookies(header: str, cookies: str) -> str:
    """Adds cookies to those that the server has just set, which win."""
    present = [pair for pair in header.split("; ") if pair]
    names = {pair.partition("=")[0] for pair in present}
    return "; ".join(present + [pair for pair in cookies.split("; ") if pair.partition("=")[0] not in names])


def _with_query(url: str, values: Mapping[str, object]) -> str:
    query = "&".join(query_pairs(values))
    return f"{url}{'&' if '?' in url else '?'}{query}" if query else url
