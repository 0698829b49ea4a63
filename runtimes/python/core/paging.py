"""The ways in which an API says how to ask for the next page."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

import httpx

from .arguments import NotGiven, RequestOptions
from .calls import Call
from .encoding import to_plain
from .errors import SDKError
from .exchange import ASKED_URL, is_same_origin
from .parameters import Styled

Keys = Sequence[str]
"""Keys to follow in JSON, one inside the other."""


@dataclass(frozen=True)
class Fetched:
    call: Call
    response: httpx.Response
    data: Any


@dataclass(frozen=True, kw_only=True)
class Paging:
    items: Keys = ()
    has_more: Keys | None = None

    def items_in(self, page: Fetched) -> list[Any]:
        items = _follow(page.data, self.items)
        return items if isinstance(items, list) else []

    def next_call(self, page: Fetched) -> Call | None:
        return None if _follow(page.data, self.has_more) is False else self._turn(page)

    def _turn(self, page: Fetched) -> Call | None:
        raise NotImplementedError


@dataclass(frozen=True)
class ArgumentPaging(Paging):
    argument: str
    in_body: bool = False

    @property
    def _extras_option(self) -> Literal["extra_body", "extra_query"]:
        """The option that wins over the argument, and so is the place for the position of a later page."""
        return "extra_body" if self.in_body else "extra_query"

    def _current(self, call: Call) -> Any:
        extras = call.get("options", RequestOptions()).get(self._extras_option, {})
        if self.argument in extras:
            return to_plain(extras[self.argument])
        if self.in_body and "body" in call:
            return call["body"].field(self.argument)
        value = call.get("query", {}).get(self.argument)
        value = value.value if isinstance(value, Styled) else value
        return None if isinstance(value, NotGiven) else to_plain(value)

    def _with(self, call: Call, value: object) -> Call:
        options = call.get("options", RequestOptions()).copy()
        options[self._extras_option] = {**options.get(self._extras_option, {}), self.argument: value}
        return {**call, "options": options}


@dataclass(frozen=True, kw_only=True)
class CursorPaging(ArgumentPaging):
    next: Keys
    from_last_item: bool = False
    backward: str | None = None
    """An argument that pages the other way, from the first item of each page, when it is given alone."""

    def _turn(self, page: Fetched) -> Call | None:
        items = self.items_in(page)
        if self.from_last_item and not items:
            return None
        if self.backward and self._current(page.call) is None:
            reverse = replace(self, argument=self.backward)
            if reverse._current(page.call) is not None:
                return reverse._from(items[0], page.call)
        return self._from(items[-1] if self.from_last_item else page.data, page.call)

    def _from(self, source: object, call: Call) -> Call | None:
        cursor = _follow(source, self.next)
        return None if cursor in (None, "", self._current(call)) else self._with(call, cursor)


@dataclass(frozen=True, kw_only=True)
class NumberPaging(ArgumentPaging):
    first: int = 1
    total_pages: Keys | None = None

    def _turn(self, page: Fetched) -> Call | None:
        current = self._current(page.call)
        number = self.first if current is None else int(current)
        if not self.items_in(page) or _has_reached(number - self.first + 1, _follow(page.data, self.total_pages)):
            return None
        return self._with(page.call, number + 1)


@dataclass(frozen=True, kw_only=True)
class OffsetPaging(ArgumentPaging):
    total: Keys | None = None

    def _turn(self, page: Fetched) -> Call | None:
        count = len(self.items_in(page))
        offset = int(self._current(page.call) or 0) + count
        if count == 0 or _has_reached(offset, _follow(page.data, self.total)):
            return None
        return self._with(page.call, offset)


@dataclass(frozen=True, kw_only=True)
class LinkPaging(Paging):
    next: Keys | None = None

    def _turn(self, page: Fetched) -> Call | None:
        link = _follow(page.data, self.next) or _next_link(page.response.headers.get("Link", ""))
        if not isinstance(link, str):
            return None
        url = page.response.url.join(link)
        if url == page.response.url or str(url) == page.call.get("url"):
            return None
        if not is_same_origin(url, page.response.request.extensions[ASKED_URL]):
            raise SDKError(f"The link to the next page leads away from the API, to {url.netloc.decode()}.")
        return {**page.call, "url": str(url)}


def _follow(data: Any, keys: Keys | None) -> Any:
    if keys is None:
        return None
    for key in keys:
        data = data.get(key) if isinstance(data, dict) else None
    return data


def _has_reached(count: int, total: object) -> bool:
    """Servers that do not know the total write -1, or anything else."""
    number = int(total) if isinstance(total, str) and total.isdecimal() else total
    return isinstance(number, int | float) and 0 <= number <= count


def _next_link(header: str) -> str | None:
    for url, parameters in re.findall(r"<([^>]*)>([^<]*)", header):
        relation = re.search(r';\s*rel\s*=\s*(?:"([^"]*)"|([^\s;,]+))', parameters, re.IGNORECASE)
        if relation and "next" in (relation[1] or relation[2] or "").lower().split():
            return url
    return None
