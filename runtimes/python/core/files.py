"""Files to upload, which are read a chunk at a time."""

from __future__ import annotations

import io
import mimetypes
import os
import stat
from collections.abc import Iterator
from typing import IO, Annotated, Any, TypeAlias

from pydantic import GetPydanticSchema

FileContent: TypeAlias = bytes | IO[bytes] | os.PathLike[str]

FileInput: TypeAlias = Annotated[
    FileContent | tuple[str, FileContent] | tuple[str, FileContent, str],
    GetPydanticSchema(lambda _, handler: handler(Any)),
]
"""Bytes, an open binary file or a `Path`; or a tuple of a file name, one of those and perhaps a content type."""

CHUNK_SIZE = 64 * 1024


def is_file(value: object) -> bool:
    if isinstance(value, tuple) and len(value) in (2, 3) and isinstance(value[0], str):
        value = value[1]
    return isinstance(value, bytes | bytearray | os.PathLike) or hasattr(value, "read")


class Upload:
    """A file's content with what is known about it. Its `size` is `None` if it can be read only once."""

    def __init__(self, file: Any) -> None:
        name, content, content_type = (*file, None)[:3] if isinstance(file, tuple) else (None, file, None)
        if isinstance(content, io.TextIOBase):
            raise TypeError('A file to upload must be opened in binary mode, as with open(path, "rb").')
        self.name: str = name or _name_of(content)
        self.stated_type: str | None = content_type
        self.size: int | None = None
        self._content: Any = io.BytesIO(content) if isinstance(content, bytes | bytearray) else content
        self._start = 0
        if isinstance(content, os.PathLike):
            status = os.stat(content)
            self.size = status.st_size if stat.S_ISREG(status.st_mode) else None
        elif hasattr(self._content, "seekable") and self._content.seekable():
            self._start = self._content.tell()
            self._content.seek(0, os.SEEK_END)
            self.size = self._content.tell() - self._start
            self._content.seek(self._start)

    def content_type(self, expected: str | None) -> str:
        return self.stated_type or expected or mimetypes.guess_type(self.name)[0] or "application/octet-stream"

    def __iter__(self) -> Iterator[bytes]:
        if isinstance(self._content, os.PathLike):
            with open(self._content, "rb") as file:
                yield from _chunks(file)
            return
        if self.size is not None:
            self._content.seek(self._start)
        yield from _chunks(self._content)


def _name_of(content: object) -> str:
    path = os.fspath(content) if isinstance(content, os.PathLike) else getattr(content, "name", None)
    return os.path.basename(path) if isinstance(path, str) else "upload"


def _chunks(file: IO[bytes]) -> Iterator[bytes]:
    while chunk := file.read(CHUNK_SIZE):
        yield chunk
