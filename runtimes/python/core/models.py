from __future__ import annotations

import json
import sys
import threading
from collections.abc import Generator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import pydantic

from .decoding import Decoder
from .encoding import to_json, to_plain
from .hints import fields_of

RECURSION_LIMIT = 20_000

_recursion_lock = threading.RLock()


@contextmanager
def deep_recursion() -> Generator[None]:
    """pydantic recurses through every model that a model leads to, which in a large API is too deep for Python."""
    with _recursion_lock:
        limit = sys.getrecursionlimit()
        sys.setrecursionlimit(max(limit, RECURSION_LIMIT))
        try:
            yield
        finally:
            sys.setrecursionlimit(limit)


class BaseModel(pydantic.BaseModel):
    """An object of the API.

    Fields that this library does not know are kept in `model_extra`. A field that was absent is `None`, like one that
    was null, but is not in `model_fields_set`.
    """

    model_config = pydantic.ConfigDict(extra="allow", populate_by_name=True, protected_namespaces=(), defer_build=True)

    def to_dict(self) -> dict[str, Any]:
        """The object as the API writes it: under the API's names, and without the fields that were never set."""
        return to_plain(self)

    def to_json(self, *, indent: int | None = 2) -> str:
        """`to_dict`, as JSON text."""
        return to_json(self.to_dict(), indent)

    if TYPE_CHECKING:
        # Lets a model say what type its extra values have.
        __pydantic_extra__: Any = pydantic.Field(init=False)
    else:

        @classmethod
        def model_rebuild(cls, *, _parent_namespace_depth=2, **options):
            with deep_recursion():
                return super().model_rebuild(_parent_namespace_depth=_parent_namespace_depth + 1, **options)

        @classmethod
        def model_validate(cls, obj, **options):
            """As in pydantic, but enum values and union members from a newer server are accepted."""
            try:
                return super().model_validate(obj, **options)
            except pydantic.ValidationError as error:
                return cls._accept_if_newer(obj, error, options)

        @classmethod
        def model_validate_json(cls, json_data, **options):
            """As `model_validate`, from JSON text."""
            try:
                return super().model_validate_json(json_data, **options)
            except pydantic.ValidationError as error:
                if error.errors()[0]["type"] == "json_invalid":
                    raise
                return cls._accept_if_newer(json.loads(json_data), error, options)

    @classmethod
    def _accept_if_newer(cls, data: object, error: pydantic.ValidationError, options: dict[str, Any]) -> Any:
        is_about_choices = any(detail["type"] in ("literal_error", "unknown_tag") for detail in error.errors())
        decoder = Decoder()
        instance = decoder.decode(cls, data)
        if options.get("strict") or decoder.found_fault or not is_about_choices:
            raise error
        return instance


class ClashingModel(BaseModel):
    """A model in which the API's name for one field is the attribute name of another.

    Such a name means the attribute in the constructor, and the API's field in data. pydantic would fill both.
    """

    model_config = pydantic.ConfigDict(populate_by_name=False)

    if not TYPE_CHECKING:

        def __init__(self, /, **attributes):
            super().__init__(**self._under_wire_names(attributes))

        # Keeps pydantic from passing the data that it validates through the constructor.
        __init__.__pydantic_base_init__ = True

    @pydantic.model_validator(mode="before")
    @classmethod
    def _accept_attribute_names(cls, data: Any) -> Any:
        """Data is under attribute names, as `model_dump` writes it, if it has one that the API does not use."""
        attributes_only = cls.model_fields.keys() - fields_of(cls).keys()
        return cls._under_wire_names(data) if isinstance(data, dict) and attributes_only & data.keys() else data

    @classmethod
    def _under_wire_names(cls, attributes: dict[str, Any]) -> dict[str, Any]:
        wire_names = {field.name: key for key, field in fields_of(cls).items()}
        return {wire_names.get(name, name): value for name, value in attributes.items()}
