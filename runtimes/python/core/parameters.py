"""Writes parameters in the styles that OpenAPI defines."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal
from urllib.parse import quote

from .arguments import NotGiven
from .encoding import to_json, to_plain, to_text

Style = Literal[
    "simple", "label", "matrix", "form", "spaceDelimited", "pipeDelimited", "tabDelimited", "deepObject", "json"
]

_DELIMITERS = {"spaceDelimited": " ", "pipeDelimited": "|", "tabDelimited": "\t"}
# The reserved characters, less those that would end the value.
_RESERVED_IN_PATH = ":/@!$&'()*+,;="
_RESERVED_IN_QUERY = ":/?@!$'()*,;=[]"


@dataclass(frozen=True)
class Styled:
    """A parameter that is not written in the default way for its place."""

    value: object
    style: Style
    explode: bool = False
    allow_reserved: bool = False


def fill_path(template: str, values: Mapping[str, object]) -> str:
    def fill(match: re.Match[str]) -> str:
        name = match[1]
        parameter = _prepared(values[name], "simple", explode=False)
        text = _path_text(name, parameter) if parameter.value not in (None, "") else ""
        if not text or {".", ".."} & set(text.split("/")):
            raise ValueError(f"The path parameter {name!r} cannot be {parameter.value!r}.")
        return text

    return re.sub(r"\{([^{}]*)\}", fill, template)


def query_pairs(values: Mapping[str, object]) -> Iterator[str]:
    """Each `name=value` of a query, percent-encoded."""
    for name, value in values.items():
        parameter = _prepared(value, "form", explode=True)
        data = parameter.value
        safe = _RESERVED_IN_QUERY if parameter.allow_reserved else ""
        if data is None or data == [] or data == {}:
            continue
        if parameter.style == "deepObject":
            pairs = _nested(name, data)
        elif parameter.explode:
            pairs = _exploded(name, data)
        else:
            yield f"{quote(name, safe='')}={_url_delimiter(parameter).join(_pieces(data, False, safe))}"
            continue
        yield from (f"{quote(key, safe='')}={quote(to_text(item), safe=safe)}" for key, item in pairs)


def header_values(values: Mapping[str, object]) -> Iterator[tuple[str, str]]:
    for name, value in values.items():
        parameter = _prepared(value, "simple", explode=False)
        if parameter.value is not None:
            yield name, _delimiter(parameter).join(_pieces(parameter.value, parameter.explode, None))


def _prepared(value: object, style: Style, *, explode: bool) -> Styled:
    given = value if isinstance(value, Styled) else Styled(value, style, explode)
    data = None if isinstance(given.value, NotGiven) else to_plain(given.value)
    if given.style == "json" and data is not None:
        data = to_json(data)
    return Styled(data, given.style, given.explode, given.allow_reserved)


def _delimiter(parameter: Styled) -> str:
    return _DELIMITERS.get(parameter.style, ",")


def _url_delimiter(parameter: Styled) -> str:
    return quote(_delimiter(parameter), safe=",")


def _path_text(name: str, parameter: Styled) -> str:
    data, explode = parameter.value, parameter.explode
    pieces = _pieces(data, explode, _RESERVED_IN_PATH if parameter.allow_reserved else "")
    if parameter.style == "label":
        return "." + ("." if explode else ",").join(pieces)
    if parameter.style != "matrix":
        return _url_delimiter(parameter).join(pieces)
    prefix = "" if explode and isinstance(data, dict) else f"{quote(name, safe='')}="
    return "".join(f";{prefix}{piece}" for piece in (pieces if explode else [",".join(pieces)]))


def _pieces(data: Any, explode: bool, safe: str | None) -> list[str]:
    """The parts of a value that a style puts delimiters between, percent-encoded unless `safe` is `None`."""

    def text(item: object) -> str:
        return to_text(item) if safe is None else quote(to_text(item), safe=safe)

    if isinstance(data, dict):
        joint = "=" if explode else ","
        return [f"{text(key)}{joint}{text(item)}" for key, item in data.items() if item is not None]
    return [text(item) for item in (data if isinstance(data, list) else [data]) if item is not None]


def _exploded(name: str, data: Any) -> Iterator[tuple[str, object]]:
    for key, value in data.items() if isinstance(data, dict) else [(name, data)]:
        if is_flat_list(value):
            yield from ((key, item) for item in value if item is not None)
        else:
            yield from _nested(key, value)


def _nested(name: str, data: Any) -> Iterator[tuple[str, object]]:
    if isinstance(data, dict | list):
        for key, item in data.items() if isinstance(data, dict) else enumerate(data):
            yield from _nested(f"{name}[{key}]", item)
    elif data is not None:
        yield name, data


def is_flat_list(data: object) -> bool:
    return isinstance(data, list) and not any(isinstance(item, dict | list) for item in data)
