"""Reads the annotations of models, without the cost of building pydantic's validators."""

from __future__ import annotations

import sys
from dataclasses import dataclass
from functools import cache
from types import SimpleNamespace, UnionType
from typing import Annotated, Any, NamedTuple, Union, get_args, get_origin, get_type_hints

import pydantic
from pydantic.fields import FieldInfo
from pydantic_core import PydanticCustomError, core_schema
from typing_extensions import TypeAliasType


class Tagged:
    """Marks a member of a union as the one to use when the property `key` has one of the `values`."""

    def __init__(self, key: str, *values: str) -> None:
        self.key = key
        self.values = values

    def rules_out(self, data: object) -> bool:
        if not isinstance(data, dict) or self.key not in data:
            return False
        tag = data[self.key]
        return (str(tag).lower() if isinstance(tag, bool) else str(tag)) not in self.values

    def __get_pydantic_core_schema__(self, source: Any, handler: pydantic.GetCoreSchemaHandler) -> Any:
        return core_schema.no_info_before_validator_function(self._check, handler(source))

    def _check(self, data: object) -> object:
        if self.rules_out(data):
            context = {"key": self.key, "values": ", ".join(self.values)}
            raise PydanticCustomError("unknown_tag", "{key} should be one of: {values}", context)
        return data


class Choice(NamedTuple):
    """One member of a union. For `list[int]`, the origin is `list` and the arguments are `(int,)`."""

    origin: Any
    arguments: tuple[Any, ...]
    tag: Tagged | None


@dataclass(frozen=True)
class ModelField:
    name: str
    annotation: Any
    required: bool


def is_model(origin: object) -> bool:
    return isinstance(origin, type) and issubclass(origin, pydantic.BaseModel)


@cache
def choices_of(annotation: Any) -> tuple[Choice, ...]:
    """What an annotation allows, with aliases followed and unions flattened."""
    if isinstance(annotation, TypeAliasType):
        return choices_of(_value_of(annotation))
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        tag = next((mark for mark in arguments if isinstance(mark, Tagged)), None)
        return tuple(choice._replace(tag=choice.tag or tag) for choice in choices_of(arguments[0]))
    if origin in (Union, UnionType):
        return tuple(choice for member in arguments for choice in choices_of(member))
    return (Choice(origin or annotation or type(None), arguments, None),)


@cache
def fields_of(model: type[pydantic.BaseModel]) -> dict[str, ModelField]:
    """A model's fields, by the names that the API uses."""
    hints = _hints_of(model)
    fields: dict[str, ModelField] = {}
    for name, info in model.model_fields.items():
        marks = [mark for mark in getattr(hints[name], "__metadata__", ()) if isinstance(mark, FieldInfo)]
        wire_name = next((mark.alias for mark in (*marks, info) if mark.alias is not None), name)
        fields[wire_name] = ModelField(name, hints[name], info.is_required())
    return fields


def extras_of(model: type[pydantic.BaseModel]) -> Any:
    """The type of the values under keys that the model has no field for."""
    declared = _hints_of(model).get("__pydantic_extra__")
    return get_args(declared)[1] if declared else Any


@cache
def _hints_of(model: type[pydantic.BaseModel]) -> dict[str, Any]:
    hints: dict[str, Any] = {}
    for base in reversed(model.__mro__):
        if base not in pydantic.BaseModel.__mro__:
            hints |= _evaluate(base.__annotations__, base.__module__)
    return hints


def _value_of(alias: TypeAliasType) -> Any:
    return _evaluate({"value": alias.__value__}, alias.__module__ or __name__)["value"]


def _evaluate(annotations: dict[str, Any], module: str) -> dict[str, Any]:
    holder = SimpleNamespace(__annotations__=annotations)
    return get_type_hints(holder, vars(sys.modules[module]), {}, include_extras=True)
