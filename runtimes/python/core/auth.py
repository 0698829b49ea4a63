"""The ways in which a request says who sends it."""

from __future__ import annotations

import base64
import math
import os
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple
from urllib.parse import quote

import anyio

from .errors import SDKError

RENEWAL_MARGIN = 30


def from_environment(given: str | None, variable: str) -> str | None:
    """A secret that was read from a file often ends in a line break, which no header can hold."""
    return given if given is not None else os.environ.get(variable, "").strip("\r\n") or None


class Credential(NamedTuple):
    place: Literal["header", "query", "cookie"]
    name: str
    value: str


class Scheme:
    def is_ready(self) -> bool:
        """Whether the client was given all that this scheme needs."""
        return self.credential() is not None

    def credential(self) -> Credential | None:
        raise NotImplementedError


@dataclass(repr=False)
class Bearer(Scheme):
    token: str | None

    def credential(self) -> Credential | None:
        return Credential("header", "Authorization", f"Bearer {self.token}") if self.token else None


@dataclass(repr=False)
class Basic(Scheme):
    username: str | None
    password: str | None

    def credential(self) -> Credential | None:
        if not self.username and not self.password:
            return None
        return Credential("header", "Authorization", _basic(self.username or "", self.password or ""))


@dataclass(repr=False)
class APIKey(Scheme):
    key: str | None
    place: Literal["header", "query", "cookie"]
    name: str
    prefix: str = ""

    def credential(self) -> Credential | None:
        return Credential(self.place, self.name, self.prefix + self.key) if self.key else None


@dataclass(repr=False)
class ClientCredentials(Scheme):
    """OAuth2's flow of that name. The transport fetches the token, and it is kept here."""

    client_id: str | None
    client_secret: str | None
    given_token: str | None
    token_url: str
    scopes: Sequence[str] = ()
    lock: threading.Lock = field(default_factory=threading.Lock, init=False)
    _token: str | None = field(default=None, init=False)
    _renew_at: float = field(default=-math.inf, init=False)

    @cached_property
    def async_lock(self) -> anyio.Lock:
        return anyio.Lock()

    def is_ready(self) -> bool:
        return bool(self.given_token or (self.client_id and self.client_secret))

    def credential(self) -> Credential | None:
        return Bearer(self.given_token or self._token).credential()

    def needs_token(self) -> bool:
        return time.monotonic() >= self._renew_at

    def token_request(self, *, client_in_form: bool) -> tuple[dict[str, str], dict[str, str | None]]:
        """The headers and the form that ask for a token."""
        form = {"grant_type": "client_credentials", "scope": " ".join(self.scopes) or None}
        if client_in_form:
            return {}, form | {"client_id": self.client_id, "client_secret": self.client_secret}
        client = (quote(part or "", safe="") for part in (self.client_id, self.client_secret))
        return {"Authorization": _basic(*client)}, form

    def keep(self, answer: object) -> None:
        if not isinstance(answer, dict) or not isinstance(answer.get("access_token"), str):
            raise SDKError(f"The answer from {self.token_url} has no access token.")
        lifetime = answer.get("expires_in")
        self._token = answer["access_token"]
        self._renew_at = math.inf if lifetime is None else time.monotonic() + float(lifetime) - RENEWAL_MARGIN

    def forget(self, refused: str | None) -> None:
        """Drops the token that an `Authorization` header had, unless another call has renewed it already."""
        if refused == f"Bearer {self._token}":
            self._renew_at = -math.inf


def _basic(username: str, password: str) -> str:
    return f"Basic {base64.b64encode(f'{username}:{password}'.encode()).decode()}"
