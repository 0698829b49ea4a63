"""Request bodies, and the bytes that they are sent as."""

from __future__ import annotations

import secrets
from collections.abc import AsyncIterator, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import anyio.to_thread

from .arguments import NotGiven
from .encoding import to_json, to_plain, to_text
from .files import Upload
from .parameters import Style, Styled, is_flat_list, query_pairs


@dataclass(frozen=True)
class Payload:
    content_type: str
    pieces: list[bytes | Upload]

    @property
    def size(self) -> int | None:
        """`None` if there is a file that can be read only once."""
        sizes = [len(piece) if isinstance(piece, bytes) else piece.size for piece in self.pieces]
        return None if None in sizes else sum(filter(None, sizes))

    def content(self, *, is_async: bool) -> bytes | Payload | AsyncChunks:
        """What to give to httpx."""
        if all(isinstance(piece, bytes) for piece in self.pieces):
            return b"".join(self)
        return AsyncChunks(self) if is_async else self

    def __iter__(self) -> Iterator[bytes]:
        for piece in self.pieces:
            yield from [piece] if isinstance(piece, bytes) else piece


@dataclass(frozen=True)
class AsyncChunks:
    """Reads files in another thread, to keep the event loop free."""

    payload: Payload

    async def __aiter__(self) -> AsyncIterator[bytes]:
        chunks = iter(self.payload)
        while (chunk := await anyio.to_thread.run_sync(next, chunks, None)) is not None:
            yield chunk


@dataclass(frozen=True)
class Body:
    value: Any
    _: KW_ONLY
    content_type: str = ""
    optional: bool = False
    """Whether to send no body at all if none of its fields is given."""

    fixed: Mapping[str, object] | None = None
    """Fields that the method always sends."""

    def payload(self, extra_fields: Mapping[str, object]) -> Payload | None:
        data = self._data()
        extra_fields = {**(self.fixed or {}), **extra_fields}
        if extra_fields and not isinstance(data, dict):
            raise TypeError("Fields can be added only to a body that is an object.")
        if extra_fields:
            return self._encode(data | to_plain(extra_fields))
        is_absent = isinstance(self.value, NotGiven) or (self.optional and data == {})
        return None if is_absent else self._encode(data)

    def field(self, name: str) -> Any:
        return (self._data() or {}).get(name)

    def _data(self) -> Any:
        return {} if isinstance(self.value, NotGiven) else to_plain(self.value)

    def _encode(self, data: Any) -> Payload:
        raise NotImplementedError


class JSONBody(Body):
    def _encode(self, data: Any) -> Payload:
        # Half of a surrogate pair, as in text that a server cut short, goes back as the escape that it came in.
        return Payload(self.content_type or "application/json", [to_json(data).encode(errors="backslashreplace")])


class TextBody(Body):
    def _encode(self, data: Any) -> Payload:
        return Payload(self.content_type or "text/plain", [to_text(data).encode()])


class BinaryBody(Body):
    def _encode(self, data: Any) -> Payload:
        upload = data if isinstance(data, Upload) else Upload(to_text(data).encode())
        return Payload(upload.content_type(self.content_type), [upload])


@dataclass(frozen=True, kw_only=True)
class FormBody(Body):
    styles: Mapping[str, tuple[Style, bool]] = field(default_factory=dict[str, tuple[Style, bool]])
    """The style of a field and whether it is exploded, where that is not the default."""

    def _encode(self, data: Any) -> Payload:
        text = data if isinstance(data, str) else "&".join(query_pairs(dict(self._styled(data))))
        return Payload(self.content_type or "application/x-www-form-urlencoded", [text.encode()])

    def _styled(self, data: dict[str, Any]) -> Iterator[tuple[str, Styled]]:
        for name, value in data.items():
            default: tuple[Style, bool] = ("form" if is_flat_list(value) else "deepObject", True)
            yield name, Styled(value, *self.styles.get(name, default))


@dataclass(frozen=True, kw_only=True)
class MultipartBody(Body):
    part_types: Mapping[str, str] = field(default_factory=dict[str, str])
    """The content type of a field, where that is not the default."""

    def _encode(self, data: Any) -> Payload:
        boundary = secrets.token_hex(16)
        pieces: list[bytes | Upload] = []
        for name, value in data.items():
            part_type = self.part_types.get(name)
            is_repeated = isinstance(value, list) and "json" not in (part_type or "")
            for item in value if is_repeated or _has_file(value) else [value]:
                if item is not None:
                    head, content = _part(name, item, part_type)
                    pieces += [f"--{boundary}\r\n{head}\r\n\r\n".encode(), content, b"\r\n"]
        pieces.append(f"--{boundary}--\r\n".encode())
        return Payload(f"{self.content_type or 'multipart/form-data'}; boundary={boundary}", pieces)


def _has_file(value: object) -> bool:
    return isinstance(value, list) and any(isinstance(item, Upload) for item in value)


def _part(name: str, value: object, content_type: str | None) -> tuple[str, bytes | Upload]:
    head = f'Content-Disposition: form-data; name="{_escaped(name)}"'
    if isinstance(value, Upload):
        file_type = _escaped(value.content_type(content_type))
        return f'{head}; filename="{_escaped(value.name)}"\r\nContent-Type: {file_type}', value
    if isinstance(value, dict | list):
        content_type = content_type or "application/json"
    return (f"{head}\r\nContent-Type: {content_type}" if content_type else head), to_text(value).encode()


def _escaped(text: str) -> str:
    return text.replace('"', "%22").replace("\r", "%0D").replace("\n", "%0A")
